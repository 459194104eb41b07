//! Turns a model's style and its texture matrix into the surface that it wears.

use std::sync::Arc;

use glam::Mat4;

use crate::core::document::Document;
use crate::core::node::style::PICTURE;
use crate::core::node::{Model, NodeId};
use crate::viewport::Surface;
use crate::viewport::models::ModelSource;
use crate::viewport::surface::texture_matrix;

/// `None` for a model that looks as its mesh does.
pub fn surface(document: &Document, id: NodeId, model: &Model) -> Option<Arc<Surface>> {
    // Most models have nothing set, and there may be thousands.
    if model.style.changed().is_empty() && !model.has_texture_pin {
        return None;
    }
    let is_textured = model.style.flag("textured");
    let picture = document.import(model.style.text(PICTURE)).filter(|_| is_textured);
    let matrix = model.texture_pin().and_then(|pin| document.input(id.pin(pin))?.get::<Mat4>());
    let surface = Surface {
        is_lit: model.style.flag("lit"),
        has_own_maps: is_textured,
        picture: picture.map(|import| ModelSource::file(&import.file)),
        texture_matrix: matrix.map_or(Surface::OWN.texture_matrix, texture_matrix),
    };
    if surface == Surface::OWN { None } else { Some(Arc::new(surface)) }
}
