//! Any pair of view and projection matrices as the nearest glTF camera, which is rigid and symmetric.

use glam::{DMat4, DVec3, DVec4, Vec4Swizzles};
use serde_json::{Value, json};

use crate::viewport::View;

const TOLERANCE: f64 = 1e-3;

pub struct Camera {
    pub json: Value,
    pub world_from_camera: DMat4,
    /// It shows the same picture.
    pub is_exact: bool,
}

/// Only the product of view and projection counts, so either of them may hold a scale or a shift.
pub fn convert(view: &View, name: &str) -> Option<Camera> {
    let clip_from_world = view.picture_from_view().as_dmat4() * view.view_from_world.as_dmat4();
    let [x, y, z, w] = [0, 1, 2, 3].map(|index| clip_from_world.row(index));
    let world_from_clip = clip_from_world.inverse();
    let point =
        |clip: DVec4| Some(world_from_clip * clip).map(|point| point.xyz() / point.w).filter(|it| it.is_finite());
    let near_middle = point(DVec4::new(0.0, 0.0, -1.0, 1.0))?;
    let is_parallel = w.xyz().length() < 1e-9 * w.w.abs();

    let forward = if is_parallel { y.xyz().cross(x.xyz()) } else { w.xyz() }.try_normalize()?;
    // Without any projection the depth grows towards the eye, and the picture is that of a mirror.
    let forward = if is_parallel && forward.dot(z.xyz()) * w.w < 0.0 { -forward } else { forward };
    let up = y.xyz().reject_from_normalized(forward).try_normalize()?;
    let right = forward.cross(up);
    let unit = if is_parallel { w.w } else { w.xyz().length() };
    let [zoom_x, zoom_y] = [x.xyz().dot(right).abs() / unit, y.xyz().dot(up) / unit];
    let far_middle = point(DVec4::new(0.0, 0.0, 1.0, 1.0));
    let eye = if is_parallel {
        // glTF has no negative near distance, so the eye steps back instead.
        let own = view.view_from_world.as_dmat4().inverse().w_axis.xyz();
        near_middle - forward * forward.dot(near_middle - own).max(0.0)
    } else {
        point(DVec4::Z)?
    };
    let near = forward.dot(near_middle - eye).max(0.0) as f32;
    let far = far_middle.map(|far| forward.dot(far - eye) as f32).filter(|&far| far > near && far.is_finite());

    let positive = |number: f64| Some(number as f32).filter(|number| number.is_normal() && *number > 0.0);
    let json = if is_parallel {
        let lens =
            json!({ "xmag": positive(1.0 / zoom_x)?, "ymag": positive(1.0 / zoom_y)?, "znear": near, "zfar": far? });
        json!({ "name": name, "type": "orthographic", "orthographic": lens })
    } else {
        let (angle, aspect) = (positive((2.0 * zoom_y.recip().atan()).min(3.1))?, positive(zoom_y / zoom_x)?);
        let mut lens = json!({ "yfov": angle, "aspectRatio": aspect, "znear": positive(near.into())? });
        if let Some(far) = far {
            lens["zfar"] = far.into();
        }
        json!({ "name": name, "type": "perspective", "perspective": lens })
    };
    let lies_along = |row: DVec4, axis: DVec3| row.xyz().normalize_or_zero().abs_diff_eq(axis, TOLERANCE);
    let world_from_camera = DMat4::from_cols(right.extend(0.0), up.extend(0.0), -forward.extend(0.0), eye.extend(1.0));
    Some(Camera { json, world_from_camera, is_exact: lies_along(x, right) && lies_along(y, up) })
}

#[cfg(test)]
mod tests {
    use glam::camera::rh::proj::{opengl, vulkan};
    use glam::{Mat4, Quat, UVec2, Vec3};

    use super::*;

    #[test]
    fn cameras_keep_their_place_and_their_lens() {
        let placed = Mat4::from_rotation_translation(Quat::from_rotation_y(0.7), Vec3::new(1.0, 2.0, 3.0));
        let converted =
            |projection, vulkan| convert(&View { vulkan, ..View::new(placed.inverse(), projection, UVec2::ONE) }, "");
        let assert_lens = |camera: &Camera, kind: &str, lens: [(&str, f64); 4]| {
            assert!(camera.is_exact);
            assert!(
                lens.iter().all(|(key, it)| (camera.json[kind][key].as_f64().unwrap() - it).abs() < 1e-3),
                "{}",
                camera.json
            );
        };
        for (projection, vulkan) in
            [(opengl::perspective(1.0, 1.5, 0.5, 9.0), false), (vulkan::perspective(1.0, 1.5, 0.5, 9.0), true)]
        {
            let camera = converted(projection, vulkan).unwrap();
            assert_lens(&camera, "perspective", [("yfov", 1.0), ("aspectRatio", 1.5), ("znear", 0.5), ("zfar", 9.0)]);
            assert!(camera.world_from_camera.as_mat4().abs_diff_eq(placed, 1e-4));
        }
        let shifted = converted(opengl::orthographic(0.0, 4.0, -1.0, 1.0, -2.0, 5.0), false).unwrap();
        assert_lens(&shifted, "orthographic", [("xmag", 2.0), ("ymag", 1.0), ("znear", 0.0), ("zfar", 7.0)]);
        assert!(
            shifted
                .world_from_camera
                .as_mat4()
                .abs_diff_eq(placed * Mat4::from_translation(Vec3::new(2.0, 0.0, 2.0)), 1e-4)
        );
        assert!(!converted(opengl::frustum(0.0, 1.0, -1.0, 1.0, 1.0, 5.0), false).unwrap().is_exact);
        assert!(converted(Mat4::ZERO, false).is_none() && converted(Mat4::NAN, false).is_none());
    }
}
