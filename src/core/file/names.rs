//! The words that scene files use for our enums and arrays.

use crate::core::node::Detail;

/// The arrays of nodes in `workspace`, in the order in which they are loaded.
pub(crate) const SECTIONS: [&str; 12] = [
    "operators",
    "sequences",
    "cycles",
    "cameras",
    "screens",
    "models",
    "scriptingNodes",
    "transforms",
    "annotations",
    "moreOperators",
    "splines",
    "sceneObjects",
];

/// Whether I3T 2.1 reads this array.
pub fn is_original_section(section: &str) -> bool {
    SECTIONS[..8].contains(&section)
}

pub const DETAILS: [(Detail, &str); 4] = [
    (Detail::Expanded, "Full"),
    (Detail::Parameters, "SetValues"),
    (Detail::Light, "LightCycle"),
    (Detail::Collapsed, "Label"),
];

/// The arrays in which a node lists the nodes inside it.
pub const CONTENT_KEYS: [&str; 2] = ["transforms", "sequences"];

/// Marks a node that the file has only for I3T 2.1.
pub const STAND_IN_KEY: &str = "standIn";
