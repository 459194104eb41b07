//! The points that an affine matrix leaves where they are.

use glam::{DMat3, DVec3, Vec3};

/// Each `point` is the one nearest to the origin, and each direction has unit length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fixed {
    Nothing,
    Point(Vec3),
    Axis {
        point: Vec3,
        direction: Vec3,
    },
    /// No point stays, but this axis slides along itself by `slide` while space turns about it.
    Screw {
        point: Vec3,
        direction: Vec3,
        slide: f32,
    },
    Plane {
        point: Vec3,
        normal: Vec3,
    },
    Everything,
}

impl Fixed {
    /// `turn_axis` is the axis of `linear` if that is a rotation.
    pub(super) fn of(linear: DMat3, translation: DVec3, turn_axis: Option<DVec3>) -> Self {
        let slack = (1e-4 * translation.length()).max(1e-6);
        if let Some(axis) = turn_axis {
            let slide = translation.dot(axis);
            // Across its axis a rotation moves every point, so pinning the third direction leaves one solution.
            let pinned = DMat3::IDENTITY - linear + DMat3::from_cols(axis * axis.x, axis * axis.y, axis * axis.z);
            let point = (pinned.inverse() * (translation - axis * slide)).as_vec3();
            let direction = axis.as_vec3();
            return if slide.abs() <= slack {
                Self::Axis { point, direction }
            } else {
                Self::Screw { point, direction, slide: slide as f32 }
            };
        }

        // Each row of (I − linear) · p = translation is a plane. Gram-Schmidt makes the planes perpendicular, taking
        // the longest normal first for accuracy.
        let planes = (0..3).map(|row| {
            let size = linear.row(row).length().max(1.0);
            ((DVec3::AXES[row] - linear.row(row)) / size, translation[row] / size)
        });
        let mut planes: Vec<_> = planes.collect();
        let mut point = DVec3::ZERO;
        let mut normals = Vec::new();
        loop {
            planes.sort_by(|a, b| a.0.length().total_cmp(&b.0.length()));
            let Some((normal, offset)) = planes.pop_if(|(normal, _)| normal.length() > 1e-5) else { break };
            let offset = offset / normal.length();
            let normal = normal.normalize();
            for (other_normal, other_offset) in &mut planes {
                let overlap = other_normal.dot(normal);
                *other_normal -= normal * overlap;
                *other_offset -= offset * overlap;
            }
            point += normal * offset;
            normals.push(normal.as_vec3());
        }
        let point = point.as_vec3();
        match normals[..] {
            _ if planes.iter().any(|(_, offset)| offset.abs() > slack) => Self::Nothing,
            [] => Self::Everything,
            [normal] => Self::Plane { point, normal },
            [first, second] => Self::Axis { point, direction: first.cross(second) },
            _ => Self::Point(point),
        }
    }
}
