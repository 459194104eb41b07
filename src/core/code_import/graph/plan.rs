//! Decides which terms get nodes of their own, which place models, and which make cameras.

use rustc_hash::FxHashSet;

use crate::core::code_import::guesses::words_of;
use crate::core::code_import::run::Outcome;
use crate::core::code_import::terms::{Role, Term, TermId, TermKind, Terms};
use crate::core::node::value::Value;

const MAX_CAMERAS: usize = 8;

#[derive(Clone, Default)]
pub struct Entry {
    /// The variable that holds the term in the end.
    pub name: Option<String>,
    /// Some node must have its value.
    is_result: bool,
    /// Its value travels along a wire.
    is_wired: bool,
    /// How often it is a factor in a sequence, and how often the first of two.
    uses: usize,
    uses_as_left: usize,
    /// It is a step on the way to another placement or to a view.
    is_part: bool,
    pub is_model: bool,
    /// Without a node, the term is unused or is spread over the sequence that uses it.
    pub has_node: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub struct CameraPlan {
    pub view: TermId,
    pub projection: TermId,
}

pub struct Plan {
    /// One for each term.
    pub entries: Vec<Entry>,
    pub cameras: Vec<CameraPlan>,
}

impl Plan {
    pub fn of(outcome: &Outcome) -> Self {
        let mut plan = Self { entries: vec![Entry::default(); outcome.terms.list.len()], cameras: Vec::new() };
        plan.find_results(outcome);
        plan.find_cameras(outcome);
        plan.find_nodes(&outcome.terms);
        plan.find_models(outcome);
        // A model needs a node even where its matrix is also a mere factor elsewhere.
        for entry in &mut plan.entries {
            entry.has_node |= entry.is_model;
        }
        plan
    }

    /// The results are what variables hold in the end, what is drawn with, and what is overwritten unread.
    fn find_results(&mut self, outcome: &Outcome) {
        let terms = &outcome.terms.list;
        let read: FxHashSet<TermId> = terms.iter().flat_map(ingredients).collect();
        let is_matrix = |id: TermId| matches!(terms[id].value, Value::Matrix(_));
        let has_matrices = outcome.bindings.iter().any(|binding| is_matrix(binding.term));
        for binding in &outcome.bindings {
            let (term, entry) = (&terms[binding.term], &mut self.entries[binding.term]);
            if binding.is_last && entry.name.is_none() {
                entry.name = Some(binding.name.clone());
            }
            let is_dull =
                is_undefined(term) || (term.is_identity() && (!binding.is_last || read.contains(&binding.term)));
            if !is_dull && is_matrix(binding.term) == has_matrices {
                entry.is_result |= binding.is_last || !read.contains(&binding.term);
            }
        }
        for drawing in &outcome.drawings {
            self.entries[drawing.term].is_result |= !is_undefined(&terms[drawing.term]);
        }
        for &id in outcome.discarded.keys() {
            self.entries[id].is_result = true;
        }
    }

    /// A view and a projection that are multiplied make a camera. Any other view takes the nearest projection.
    fn find_cameras(&mut self, outcome: &Outcome) {
        let terms = &outcome.terms;
        let role = |id: &TermId| terms.list[*id].role;
        let held = outcome.bindings.iter().filter(|binding| binding.is_last && binding.is_whole);
        let mut ends: Vec<_> = held.map(|b| b.term).chain(outcome.drawings.iter().map(|d| d.term)).collect();
        ends.sort_unstable();
        ends.dedup();
        let mut pairs = Vec::new();
        for &id in ends.iter().filter(|id| role(id) == Role::Derived) {
            let factors = terms.factors(id);
            let find = |wanted| factors.iter().copied().find(|id| role(id) == wanted);
            pairs.extend(find(Role::View).zip(find(Role::Projection)));
        }
        let with_role = |wanted| ends.iter().copied().filter(move |id| role(id) == wanted);
        let projections: Vec<_> = with_role(Role::Projection).collect();
        let is_weak = |id: TermId| {
            let term = &terms.list[id];
            is_undefined(term) || term.is_identity() || term.inputs_of("MatrixToTR").is_some()
        };
        let mut views: Vec<_> = with_role(Role::View).collect();
        views.sort_by_key(|&view| is_weak(view));
        let is_real = |&(view, projection): &(TermId, TermId)| {
            !is_undefined(&terms.list[view]) || !is_undefined(&terms.list[projection])
        };
        pairs.retain(is_real);
        for view in views.into_iter().take(MAX_CAMERAS) {
            let nearest = projections.iter().min_by_key(|&&id| (is_weak(id), id.abs_diff(view)));
            if pairs.iter().all(|(paired, _)| *paired != view) && (pairs.is_empty() || !is_weak(view)) {
                pairs.extend(nearest.map(|&projection| (view, projection)).filter(is_real));
            }
        }
        for (view, projection) in pairs {
            let camera = CameraPlan { view, projection };
            if self.cameras.len() < MAX_CAMERAS && !self.cameras.contains(&camera) {
                self.cameras.push(camera);
                self.entries[view].is_wired = true;
                self.entries[projection].is_wired = true;
            }
        }
    }

    /// Goes backwards, so that all that uses a term has been seen before it.
    fn find_nodes(&mut self, terms: &Terms) {
        for (id, term) in terms.list.iter().enumerate().rev() {
            let entry = &mut self.entries[id];
            if !entry.is_result && !entry.is_wired && entry.uses == 0 {
                continue;
            }
            entry.has_node = match term.kind {
                TermKind::Operator { .. } | TermKind::Undefined { .. } => true,
                TermKind::Product(..) => entry.is_result || entry.is_wired || entry.uses > 1,
                // A single transform shows its value inside any sequence.
                TermKind::Literal | TermKind::Transform(_) => {
                    entry.is_wired || entry.uses == 0 || (entry.uses_as_left > 1 && !term.is_identity())
                }
            };
            let is_sequence =
                matches!(term.kind, TermKind::Product(..)) && !(entry.has_node && is_operator_product(terms, id));
            let passes_on = is_sequence || (term.role == Role::View && term.inputs_of("Inversion").is_some());
            for (place, ingredient) in ingredients(term).into_iter().enumerate() {
                let used = &mut self.entries[ingredient];
                used.is_part |= passes_on || term.inputs_of("VectorsToMatrix").is_some();
                if is_sequence {
                    used.uses += 1;
                    used.uses_as_left += usize::from(place == 0);
                } else {
                    used.is_wired = true;
                }
            }
        }
    }

    /// What is drawn with places a model. Where nothing is drawn, so does every result that leads to no other.
    fn find_models(&mut self, outcome: &Outcome) {
        let terms = &outcome.terms;
        let is_placement = |id: TermId| terms.list[id].role == Role::Placement;
        let mut drawing_runs = FxHashSet::default();
        for drawing in &outcome.drawings {
            let placed = match is_placement(drawing.term) || drawing.is_model {
                true => Some(drawing.term),
                false => placed_by(terms, drawing.term),
            };
            if let Some(id) = placed.filter(|&id| drawing.is_model || !is_undefined(&terms.list[id])) {
                self.entries[id].is_model = true;
                drawing_runs.insert(drawing.run);
            }
        }
        for binding in &outcome.bindings {
            let entry = &self.entries[binding.term];
            if !binding.is_whole || !entry.is_result || drawing_runs.contains(&binding.run) {
                continue;
            }
            let words = words_of(&binding.name);
            let is_called = |start: &str| words.iter().any(|word| word.starts_with(start));
            let placed = match is_placement(binding.term) {
                true if is_called("model") && binding.is_last => Some(binding.term),
                true => Some(binding.term).filter(|_| !entry.is_part && !is_called("inv")),
                false => placed_by(terms, binding.term).filter(|&id| !is_undefined(&terms.list[id])),
            };
            if let Some(id) = placed {
                self.entries[id].is_model = true;
            }
        }
    }
}

/// The placement in `projection * view * placement`.
fn placed_by(terms: &Terms, product: TermId) -> Option<TermId> {
    let factors = terms.factors(product);
    let is_of_camera = |id: &TermId| matches!(terms.list[*id].role, Role::View | Role::Projection);
    factors.last().copied().filter(|&id| terms.list[id].role == Role::Placement && factors.iter().any(is_of_camera))
}

/// A product with a camera's matrix is shown with `mat * mat` operators, in the order in which it is written.
pub fn is_operator_product(terms: &Terms, id: TermId) -> bool {
    let TermKind::Product(left, right) = terms.list[id].kind else { return false };
    terms.list[id].role == Role::Derived && [left, right].iter().any(|&part| terms.list[part].role != Role::Placement)
}

fn is_undefined(term: &Term) -> bool {
    matches!(term.kind, TermKind::Undefined { .. })
}

fn ingredients(term: &Term) -> Vec<TermId> {
    match &term.kind {
        TermKind::Product(left, right) => vec![*left, *right],
        TermKind::Operator { inputs, .. } => inputs.iter().flatten().copied().collect(),
        TermKind::Literal | TermKind::Undefined { .. } | TermKind::Transform(_) => Vec::new(),
    }
}
