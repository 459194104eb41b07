//! The notation of code templates, and the templates that several operators share.
//!
//! `{1}` stands for input 1. `{1?text}` gives `text` when that input is unplugged, and `{1?}` the initial value of its
//! type. Alternatives are parted by ` | `; the first one whose inputs are all there is used. If there is none, or the
//! node has no wires at all, the output is written as the value that it has.

type Templates = &'static [&'static str];

pub const SUM: Templates = &["{0} + {1} | {0} | {1}"];
pub const DIFFERENCE: Templates = &["{0} - {1} | {0} | -{1}"];
pub const PRODUCT: Templates = &["{0} * {1} | {0} | {1}"];
pub const SCALED: Templates = &["{0} * {1} | {1}"];
pub const DOT: Templates = &["glm::dot({0}, {1})"];
pub const LENGTH: Templates = &["glm::length({0})"];
pub const NORMALIZED: Templates = &["glm::normalize({0})"];
pub const MIX: Templates = &["glm::mix({0}, {1}, {2}) | {0} | {1}"];
