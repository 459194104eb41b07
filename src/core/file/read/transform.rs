//! Reads a transform.

use glam::Mat4;

use super::fields::Fields;
use crate::core::math::{CoordinateSystem, same_numbers};
use crate::core::node::transform::{Parameters, Transform, TransformKind};

/// What I3T 2.1 cannot show is saved as a Free, with its real self under `muted` or `standsFor`.
pub fn real_transform(kind: TransformKind, fields: &mut Fields, is_ours: bool) -> Transform {
    let has_matrix = fields.peek("value").is_some();
    let outer = transform(kind, fields, is_ours);
    let mut inner = |key: &str| {
        let kind = TransformKind::by_keyword(fields.peek(key)?.get("type")?.as_str()?)?;
        fields.nested(key, |inner| {
            inner.skip("type");
            transform(kind, inner, is_ours)
        })
    };
    match (inner("muted"), inner("standsFor")) {
        (Some(real), _) => Transform { muted: true, ..real },
        // A program that keeps the key without knowing it may have edited the Free.
        (_, Some(real)) if has_matrix && is_ours && !same_numbers(outer.matrix().as_ref(), real.matrix().as_ref()) => {
            with_matrix(&real, outer.matrix())
        }
        (_, real) => real.unwrap_or(outer),
    }
}

/// In a file that is not ours, a locked transform is rebuilt from its parameters; any other keeps its `value`.
/// Parameters that the file lacks are recovered from the matrix.
fn transform(kind: TransformKind, fields: &mut Fields, is_ours: bool) -> Transform {
    let mut transform = Transform::new(kind);
    if kind.has_coordinate_system() {
        transform.system = coordinate_system(fields);
    }
    let synergies = fields.take("synergies").unwrap_or(transform.synergies);
    transform.set_synergies(fields.take("synergiesOn").unwrap_or(synergies));
    transform.set_locked(fields.take("locked").unwrap_or(true));

    if let Some(matrix) = fields.take("savedValue") {
        let mut stored = with_matrix(&transform, matrix);
        parameters(kind, fields, "savedDefaults", &mut stored.value.parameters);
        transform.stored = Some(Box::new(stored.value));
    } else {
        parameters(kind, fields, "savedDefaults", &mut Parameters::default());
    }

    let matrix = fields.take("value");
    if let Some(matrix) = matrix {
        transform = with_matrix(&transform, matrix);
    }
    let has_parameters = parameters(kind, fields, "defaultValues", &mut transform.value.parameters);
    if matrix.is_none() || (has_parameters && transform.locked && !is_ours) {
        transform.value.matrix = transform.built_matrix();
    }
    transform
}

fn coordinate_system(fields: &mut Fields) -> CoordinateSystem {
    let system = fields.take_with("coordinateSystem", |value| match value.as_str()? {
        "OpenGL" => Some(CoordinateSystem::OpenGl),
        "Vulkan" => Some(CoordinateSystem::Vulkan),
        _ => None,
    });
    system.unwrap_or_default()
}

fn with_matrix(transform: &Transform, matrix: Mat4) -> Transform {
    let mut result = transform.clone();
    result.value.matrix = matrix;
    result.recover_parameters();
    result
}

/// Whether the object under `key` had any of the kind's parameters.
fn parameters(kind: TransformKind, fields: &mut Fields, key: &str, target: &mut Parameters) -> bool {
    let read_all = |fields: &mut Fields| {
        kind.parameters().fold(false, |found, (spec, range)| fields.read_numbers(spec.name, &mut target[range]) | found)
    };
    fields.nested(key, read_all) == Some(true)
}
