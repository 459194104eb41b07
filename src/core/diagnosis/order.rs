//! Products in which projection, view and model stand in another order than that.
//!
//! A factor of unknown meaning is never blamed: a pick matrix or a shadow map's bias rightly stands to the left
//! of a projection.

use glam::{Mat4, Vec4};
use rustc_hash::FxHashSet;

use super::mend::Mend;
use super::placement::sources;
use super::{Cast, Cause, Finding, MAX_FINDINGS};
use crate::core::document::Document;
use crate::core::node::transform::TransformKind;
use crate::core::node::{CameraRole, Kind, Node, NodeId, Pin, sequence_pins};
use crate::core::text::message::phrase;

/// A longer product is judged by this many of its factors.
const MAX_FACTORS: usize = 32;

/// In the order of the right product.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Viewport,
    Projection,
    View,
    Model,
}

struct Roles {
    /// The outputs whose matrix has a projection among its factors.
    projections: FxHashSet<Pin>,
    views: FxHashSet<Pin>,
    /// The nodes that place a model.
    models: FxHashSet<NodeId>,
    /// The outputs that are wired into a camera. Each counts as one factor, even if it is a product.
    camera_inputs: Vec<Pin>,
}

pub(super) fn check(document: &Document, cast: &Cast, findings: &mut Vec<Finding>) {
    let mut projections: Vec<Pin> = cast.projections.iter().map(|id| id.pin(0)).collect();
    let mut views: Vec<Pin> = cast.look_ats.iter().map(|id| id.pin(0)).collect();
    let mut camera_inputs = Vec::new();
    for &id in &cast.cameras {
        let Some(camera) = document.node(id).and_then(Node::camera) else { continue };
        for (role, seeds) in [(CameraRole::Projection, &mut projections), (CameraRole::View, &mut views)] {
            // What is wired into the camera has the role too, wherever else it goes.
            let part = camera.sequence(role).pin(sequence_pins::LOCAL);
            seeds.push(part);
            if let Some(source) = document.node(part.node).and_then(|node| node.source(sequence_pins::MATRIX_IN)) {
                seeds.push(source);
                camera_inputs.push(source);
            }
        }
        findings.extend(check_camera(document, id));
    }
    if projections.is_empty() && views.is_empty() {
        return;
    }
    let roles = Roles {
        projections: products_with(document, projections),
        views: products_with(document, views),
        models: cast.models.iter().filter_map(|&id| Some(document.node(id)?.source(0)?.node)).collect(),
        camera_inputs,
    };

    let mut products: Vec<NodeId> = roles.projections.iter().chain(&roles.views).map(|pin| pin.node).collect();
    products.sort_unstable();
    products.dedup();
    for id in products {
        let finding = match document.node(id).map(|node| &node.kind) {
            Some(Kind::Sequence(_)) => check_sequence(document, &roles, id),
            Some(Kind::Operator(_)) => check_operators(document, &roles, id),
            _ => None,
        };
        if findings.len() < MAX_FINDINGS {
            findings.extend(finding);
        }
    }
}

fn is_multiplication(document: &Document, id: NodeId) -> bool {
    document.node(id).and_then(Node::operator).is_some_and(|operator| operator.kind.keyword == "MatrixMulMatrix")
}

/// These outputs, and all that have one of them as a factor. An inverse or a transpose ends the trail.
fn products_with(document: &Document, mut pending: Vec<Pin>) -> FxHashSet<Pin> {
    let mut found = FxHashSet::default();
    while let Some(pin) = pending.pop() {
        if !found.insert(pin) {
            continue;
        }
        for reader in document.readers(pin.node).chain([pin.node]) {
            let multiplies = match document.node(reader).map(|node| &node.kind) {
                Some(Kind::Sequence(_) | Kind::Camera(_)) => true,
                Some(Kind::Operator(operator)) => operator.kind.is_constant() || is_multiplication(document, reader),
                _ => false,
            };
            if multiplies {
                let outputs = (0..document.outputs(reader).len()).map(|index| reader.pin(index));
                pending.extend(outputs.filter(|&output| sources(document, output).contains(&pin)));
            }
        }
    }
    found
}

impl Roles {
    /// A matrix that is projection · view counts as a projection.
    fn of(&self, document: &Document, pin: Pin) -> Option<Role> {
        let transform = document.node(pin.node).and_then(Node::transform);
        if transform.is_some_and(|transform| transform.kind == TransformKind::Viewport) {
            Some(Role::Viewport)
        } else if self.projections.contains(&pin) {
            Some(Role::Projection)
        } else if self.models.contains(&pin.node) {
            Some(Role::Model)
        } else if self.views.contains(&pin) {
            Some(Role::View)
        } else {
            None
        }
    }
}

/// The places of the factors in the right order, or `None` if they stand in it.
fn right_order(roles: &[Option<Role>]) -> Option<Vec<usize>> {
    let known = || roles.iter().flatten();
    if known().is_sorted() {
        return None;
    }
    let mut order: Vec<usize> = (0..roles.len()).collect();
    order.sort_by_key(|&place| roles[place].unwrap_or(Role::Model));
    Some(order)
}

fn finding(id: NodeId, mend: Option<Mend>) -> Finding {
    let text = phrase(
        "These matrices are multiplied in the wrong order. The one on the right acts on a vertex first, so the product is projection * view * model.",
    );
    Finding::new(Cause::ProductOrder, id, text).mended_by(mend)
}

/// A perspective in the place of the view, while the place of the projection has none.
fn check_camera(document: &Document, id: NodeId) -> Option<Finding> {
    let signal = document.camera_signal(id)?;
    let is_central = |matrix: &Mat4| matrix.z_axis.w.abs() == 1.0 && matrix.w_axis.w == 0.0;
    let is_swapped = is_central(&signal.view) && signal.projection.row(3) == Vec4::W;
    if !is_swapped || signal.projection == Mat4::IDENTITY {
        return None;
    }
    let text = phrase("The view and the projection have changed places: the perspective belongs in the projection.");
    Some(Finding::new(Cause::ProductOrder, id, text))
}

fn check_sequence(document: &Document, roles: &Roles, id: NodeId) -> Option<Finding> {
    let local = id.pin(sequence_pins::LOCAL);
    let factors = sources(document, local);
    let factor_roles: Vec<_> = factors.iter().map(|&factor| roles.of(document, factor)).collect();
    if let Some(order) = right_order(&factor_roles) {
        let transforms = order.into_iter().map(|place| factors[place].node).collect();
        return Some(finding(id, Some(Mend::reorder_sequence(document, id, transforms))));
    }
    // A lookAt below a parent may just aim a model, so only a projection is out of place there.
    let parent = document.node(id)?.source(sequence_pins::PARENT)?;
    let is_misplaced = roles.projections.contains(&local) && roles.of(document, parent) > Some(Role::Projection);
    is_misplaced.then(|| finding(id, None))
}

/// Judges a whole tree of `mat * mat` operators, at the one that gives its result.
fn check_operators(document: &Document, roles: &Roles, id: NodeId) -> Option<Finding> {
    if !is_multiplication(document, id) || document.readers(id).any(|reader| is_multiplication(document, reader)) {
        return None;
    }
    let mut inputs = Vec::new();
    let mut factors = Vec::new();
    let mut is_shared = false;
    let mut pending = vec![id.pin(1), id.pin(0)];
    for _ in 0..2 * MAX_FACTORS {
        let Some(input) = pending.pop() else { break };
        let Some(source) = document.node(input.node)?.source(input.index) else { continue };
        let is_inner_product = is_multiplication(document, source.node) && !roles.camera_inputs.contains(&source);
        if is_inner_product {
            is_shared |= document.readers(source.node).nth(1).is_some();
            pending.extend([source.node.pin(1), source.node.pin(0)]);
        } else {
            inputs.push(input);
            factors.push(source);
        }
    }
    let factor_roles: Vec<_> = factors.iter().map(|&factor| roles.of(document, factor)).collect();
    let order = right_order(&factor_roles)?;
    let sorted: Vec<Pin> = order.into_iter().map(|place| factors[place]).collect();
    // Rewiring a product that others read would change what they get.
    let can_rewire = !is_shared && pending.is_empty();
    Some(finding(id, can_rewire.then(|| Mend::reorder_product(document, id, &sorted, &inputs))))
}
