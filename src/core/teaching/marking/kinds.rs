//! Which kinds of node a scene's result rests on, so that a teacher can refuse a final matrix that was simply typed in.

use std::collections::{BTreeMap, BTreeSet};
use std::str::FromStr;

use glam::Mat4;

use super::Recording;
use super::words::name;
use crate::core::document::Document;
use crate::core::node::catalog::{self, NodeType};
use crate::core::node::transform::TransformKind;
use crate::core::node::{Kind, Node, NodeId};
use crate::core::text::message::Message;
use crate::message;

const FREE: &str = TransformKind::Free.spec().keyword;
const MATRIX_CONSTANT: &str = "MatrixToMatrix";

/// How many nodes of each kind, by its keyword, lead to a visible model, a camera or a scene object.
///
/// Only kinds that make values are counted. Whatever holds a typed matrix counts as a Free.
pub(super) struct UsedKinds(BTreeMap<String, usize>);

impl UsedKinds {
    pub fn of(document: &Document) -> Self {
        // A script can change the scene without any wire.
        let is_result = |node: &Node| {
            matches!(node.kind, Kind::Camera(_) | Kind::SceneObject(_) | Kind::Script(_))
                || node.model().is_some_and(|model| model.visible)
        };
        let results: Vec<NodeId> = document.nodes().filter(|(_, node)| is_result(node)).map(|(id, _)| id).collect();
        let mut counts = BTreeMap::new();
        for id in document.upstream_of(&results) {
            let Some(node) = document.node(id).filter(|_| !document.is_bypassed(id)) else { continue };
            if let Some(keyword) = counted_keyword(node) {
                *counts.entry(keyword.to_owned()).or_default() += 1;
            }
        }
        Self(counts)
    }

    /// The number of typed matrices, and of all other nodes.
    fn typed_and_built(&self) -> (usize, usize) {
        let typed = self.0.get(FREE).copied().unwrap_or(0);
        (typed, self.0.values().sum::<usize>() - typed)
    }
}

/// `None` for a node that only holds or shows things, and for a typed matrix that changes nothing.
fn counted_keyword(node: &Node) -> Option<&str> {
    let typed = |matrix: Mat4| (matrix != Mat4::IDENTITY).then_some(FREE);
    match &node.kind {
        Kind::Transform(transform) if transform.acts_as_free() => typed(transform.effective_matrix()),
        Kind::Operator(operator) if operator.kind.keyword == MATRIX_CONSTANT && node.source(0).is_none() => {
            typed(operator.value.get()?)
        }
        kind if makes_values(kind) => Some(kind.keyword()),
        _ => None,
    }
}

fn makes_values(kind: &Kind) -> bool {
    match kind {
        Kind::Transform(_)
        | Kind::Operator(_)
        | Kind::Cycle(_)
        | Kind::Spline(_)
        | Kind::Script(_)
        | Kind::Unknown(_) => true,
        Kind::Sequence(_)
        | Kind::Camera(_)
        | Kind::Screen(_)
        | Kind::Model(_)
        | Kind::SceneObject(_)
        | Kind::Note(_) => false,
    }
}

/// Speaks up if a submission types more matrices than the reference, or types some and gets the right result
/// with fewer other nodes. A wrong result with fewer nodes is only unfinished work.
pub(crate) fn remark_on_typed_matrices(
    submission: &Recording,
    reference: &Recording,
    is_right: bool,
) -> Option<Message> {
    let (typed, built) = submission.kinds.typed_and_built();
    let (wanted_typed, wanted_built) = reference.kinds.typed_and_built();
    let is_shortcut = typed > wanted_typed || (is_right && typed > 0 && built < wanted_built);
    is_shortcut.then(|| {
        message!("Matrices typed in, as into a Free node: {}, with other transforms and operators: {}. The reference has {} and {}", typed, built, wanted_typed, wanted_built)
    })
}

/// A kind of node or a group of kinds, as a teacher names it. It holds the keywords that the name stands for.
#[derive(Clone, Debug)]
pub(crate) struct KindName(BTreeSet<String>);

impl FromStr for KindName {
    type Err = String;

    /// Takes a keyword, a transform's name in the add menu, or a group, in any letter case.
    fn from_str(text: &str) -> Result<Self, String> {
        let wanted = text.trim().to_lowercase();
        let mut keywords = BTreeSet::new();
        for entry in catalog::entries([]) {
            let kind = entry.node_type.fresh_kind();
            let is_named_otherwise = match entry.node_type {
                NodeType::Transform(transform) => match wanted.as_str() {
                    "transform" => transform != TransformKind::Free,
                    "rotation" => transform.is_rotation(),
                    "projection" => transform.is_projection(),
                    _ => entry.label.eq_ignore_ascii_case(&wanted),
                },
                NodeType::Operator(_) => wanted == "operator",
                _ => false,
            };
            if makes_values(&kind) && (is_named_otherwise || kind.keyword().eq_ignore_ascii_case(&wanted)) {
                keywords.insert(kind.keyword().to_owned());
            }
        }
        if keywords.is_empty() {
            let transforms = TransformKind::ALL.map(|kind| kind.spec().keyword).join(", ");
            return Err(format!(
                "expected one of {transforms}, Cycle, Spline, Script, the type of an operator as `i3t eval` prints it, \
                 or a group: transform, rotation, projection, operator. Sequences, models, cameras, screens, lights \
                 and clip planes are always allowed"
            ));
        }
        Ok(Self(keywords))
    }
}

/// The kinds of node that a submission may use.
pub(crate) struct Limit<'a> {
    /// Empty allows all.
    pub allowed: &'a [KindName],
    pub forbidden: &'a [KindName],
}

impl Limit<'_> {
    /// A sentence for each kind that the scene uses and may not.
    pub fn breaches(&self, scene: &Recording) -> Vec<Message> {
        let mut sentences = Vec::new();
        for (keyword, count) in &scene.kinds.0 {
            let is_in = |names: &[KindName]| names.iter().any(|name| name.0.contains(keyword));
            if !is_in(self.forbidden) && (self.allowed.is_empty() || is_in(self.allowed)) {
                continue;
            }
            sentences.push(if keyword == FREE {
                message!("Free: a typed matrix is not allowed in this task (used {}×)", count)
            } else {
                message!("{}: not allowed in this task (used {}×)", name(keyword), count)
            });
        }
        sentences
    }
}
