//! Saves what can be saved of a file that ends too early, as I3T 2.1 leaves one on meeting NaN or infinity.

use super::json_tree::Tree;
use super::names::CONTENT_KEYS;

/// Drops the node, wire or setting that the cut went through. A sequence or camera keeps its complete contents.
pub fn keep_whole_nodes(tree: &mut Tree) {
    let first_broken = tree.unfinished().enumerate().position(|(level, (key, container))| match (level, key) {
        (0, _) => false,
        (1, _) => key != Some("workspace"),
        (2, _) => !container.is_array(),
        (_, Some(key)) => !CONTENT_KEYS.contains(&key),
        (_, None) => !CONTENT_KEYS.iter().any(|key| container.get(key).is_some()),
    });
    if let Some(level) = first_broken {
        tree.drop_unfinished(level);
    }
}
