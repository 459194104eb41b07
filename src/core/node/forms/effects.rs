//! Forms that are more than a mesh.

use super::Form;

pub static ALL: &[Form] = &[];
