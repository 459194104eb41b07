//! What a matrix is for, as its ingredients and its name tell.

use super::{TermId, TermKind, Terms};
use crate::core::code_import::guesses::words_of;
use crate::core::node::transform::TransformKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It may place a model.
    Placement,
    View,
    Projection,
    /// It places nothing and is no part of a camera: `projection * view * model`, or a normal matrix.
    Derived,
}

impl Role {
    /// `None` for a name that tells nothing.
    pub fn of_name(name: &str) -> Option<Self> {
        let words = words_of(name);
        let has = |parts: &[&str]| words.iter().any(|word| parts.iter().any(|part| word.starts_with(part)));
        let is = |whole: &[&str]| words.iter().any(|word| whole.contains(&word.as_str()));
        let letters: String = words.concat().replace("matrix", "").replace("mat", "");
        let is_view = (has(&["view", "pohled"]) || is(&["modelview"]) || letters == "v") && !has(&["viewport"]);
        let is_projection = (has(&["proj", "persp", "ortho"]) && !has(&["projectile"])) || letters == "p";
        let is_model = has(&["model"]);
        if is(&["mvp", "pvm", "mv", "vm", "vp", "pv", "viewproj", "viewprojection", "normal", "bias", "viewport"])
            || (is_view && is_projection)
            || ((is_view || is_projection) && (is_model || has(&["inv"])))
        {
            Some(Self::Derived)
        } else if is_view {
            Some(Self::View)
        } else if is_projection {
            Some(Self::Projection)
        } else {
            None
        }
    }

    fn of_transform(kind: TransformKind) -> Self {
        match kind {
            TransformKind::LookAt => Self::View,
            TransformKind::Viewport => Self::Derived,
            _ if kind.is_projection() => Self::Projection,
            _ => Self::Placement,
        }
    }
}

impl Terms {
    pub(super) fn role_of(&self, kind: &TermKind) -> Role {
        let role = |id: &TermId| self.list[*id].role;
        match kind {
            TermKind::Literal | TermKind::Undefined { .. } => Role::Placement,
            TermKind::Transform(transform) => Role::of_transform(transform.kind),
            TermKind::Product(left, right) if [role(left), role(right)] == [Role::Placement; 2] => Role::Placement,
            TermKind::Product(..) => Role::Derived,
            TermKind::Operator { kind, inputs, .. } => {
                if let Some(built) = kind.keyword.strip_prefix("Make").and_then(TransformKind::by_keyword) {
                    return Role::of_transform(built);
                }
                let first = inputs.first().copied().flatten().map(|id| &self.list[id]);
                let follows = |keyword| first.is_some_and(|first| first.inputs_of(keyword).is_some());
                match (kind.keyword, first.map(|first| first.role)) {
                    ("NormalMatrix", _) => Role::Derived,
                    ("Transpose", _) if follows("Inversion") => Role::Derived,
                    ("Inversion", _) if follows("Transpose") => Role::Derived,
                    ("Inversion" | "Transpose" | "MatrixToTR", Some(Role::Projection | Role::Derived)) => Role::Derived,
                    _ => Role::Placement,
                }
            }
        }
    }

    /// Lets the name of a variable, a parameter or a function say what a matrix is for. A name does not outweigh a
    /// projection among the factors: `view = projection * …` is no view. Returns the term to go on with.
    pub fn learn_role(&mut self, mut id: TermId, name: &str) -> TermId {
        let Some(named) = Role::of_name(name) else { return id };
        let fits = match (named, self.list[id].role) {
            (Role::Derived, role) => role == Role::Placement && !self.is_known_as_other(id, name),
            (_, Role::Placement) => true,
            (Role::View, Role::Derived) => !self.has_factor(id, Role::Projection),
            (Role::Projection, Role::Derived) => !self.has_factor(id, Role::View),
            _ => false,
        };
        if fits {
            if self.list[id].is_identity() {
                // Many matrices may start from one identity.
                self.list.push(self.list[id].clone());
                id = self.list.len() - 1;
            }
            self.list[id].role = named;
        }
        id
    }

    /// Only a view or a projection is learnt: a matrix alone that is sent as `PVM` still places its model.
    pub fn learn_role_of_uniform(&mut self, id: TermId, uniform: &str) -> TermId {
        if Role::of_name(uniform) == Some(Role::Derived) { id } else { self.learn_role(id, uniform) }
    }

    /// `normalMatrix = model` leaves the model a model.
    fn is_known_as_other(&self, id: TermId, name: &str) -> bool {
        self.list[id].label.as_deref().is_some_and(|label| label != name)
    }

    fn has_factor(&self, id: TermId, role: Role) -> bool {
        self.factors(id).iter().any(|&factor| self.list[factor].role == role)
    }

    /// The views, projections and placements that a derived product consists of, from left to right. Of a very long
    /// product only the start is given.
    pub fn factors(&self, id: TermId) -> Vec<TermId> {
        let (mut factors, mut pending) = (Vec::new(), vec![id]);
        for _ in 0..64 {
            let Some(id) = pending.pop() else { break };
            match self.list[id].kind {
                TermKind::Product(left, right) if self.list[id].role == Role::Derived => pending.extend([right, left]),
                _ => factors.push(id),
            }
        }
        factors
    }
}
