//! Which entries of the add menu match what is typed, and which of them is most likely meant.

use super::add::shown_label;
use crate::core::node::CameraRole;
use crate::core::node::catalog::{MenuEntry, NodeType};
use crate::core::node::transform::TransformKind;
use crate::gui::widgets::Gui;

/// Ignores case and accents. A hit in a name or a synonym ranks before one in the menu path, and that before one in the
/// tooltip. Equal hits keep the order of `entries`, in which a transformation comes before the operator that builds it.
pub fn matches<'a>(gui: &Gui, entries: &'a [MenuEntry], query: &str) -> Vec<&'a MenuEntry> {
    let query = fold(query.trim());
    let mut ranked: Vec<_> = entries.iter().filter_map(|entry| Some((rank(gui, entry, &query)?, entry))).collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, entry)| entry).collect()
}

/// Whether a camera's sequence of this role is there for this kind of transformation.
pub fn suits_role(node_type: &NodeType, role: CameraRole) -> bool {
    let NodeType::Transform(kind) = *node_type else { return false };
    match role {
        CameraRole::View => kind == TransformKind::LookAt,
        CameraRole::Projection => kind.is_projection(),
        CameraRole::Viewport => kind == TransformKind::Viewport,
    }
}

fn fold(text: &str) -> String {
    deunicode::deunicode(text).to_lowercase()
}

/// Lower is better; `None` is no match.
fn rank(gui: &Gui, entry: &MenuEntry, query: &str) -> Option<usize> {
    let kind = entry.node_type.fresh_kind();
    let mut names = [shown_label(gui, entry), &entry.label, kind.default_title()].map(fold).to_vec();
    let synonyms = entry.node_type.synonyms();
    for synonym in synonyms.split(',').chain(gui.tr(synonyms).split(',')) {
        let synonym = fold(synonym.trim());
        // "rotate y" is eulerAngleY.
        if let NodeType::Transform(transform) = entry.node_type
            && let Some(axis) = transform.euler_axis()
        {
            names.push(format!("{synonym} {}", ["x", "y", "z"][axis]));
        }
        names.push(synonym);
    }
    let has_all_words = |text: &str| query.split_whitespace().all(|word| text.contains(word));
    let path: Vec<_> = entry.path.iter().flat_map(|name| [*name, gui.tr(name)]).collect();
    let placed = format!("{} {} {}", names.join(" "), fold(&path.join(" ")), fold(kind.keyword()));
    let hits = [
        query.is_empty() || names.iter().any(|name| name == query),
        // The beginning of the label that is shown says more than that of a synonym, but not for an operator, or
        // "rot" would find the operator "rotate" first.
        names[..3].iter().any(|name| name.starts_with(query)) && !matches!(entry.node_type, NodeType::Operator(_)),
        names.iter().any(|name| name.starts_with(query)),
        names.iter().any(|name| has_all_words(name)),
        has_all_words(&placed),
        has_all_words(&format!("{placed} {}", fold(gui.tr(kind.help())))),
    ];
    hits.iter().position(|&is_hit| is_hit)
}
