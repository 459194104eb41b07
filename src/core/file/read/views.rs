//! Reads the viewpoints of the Scene Views and the Workspace.

use glam::Vec2;

use super::fields::{Fields, FromJson};
use crate::core::document::views::{MAX_VIEWS, SceneView, WorkArea};
use crate::core::math::view_camera::{CameraMode, ViewCamera};
use crate::core::node::within_workspace;

/// Reads both forms: `views` with `scene`, and the older `mainScene`.
pub fn scene_views(viewport: &mut Fields) -> Vec<SceneView> {
    let mut shared = SceneView::default();
    viewport.nested("scene", |scene| scene.read("lightFollowsCamera", &mut shared.light_follows_camera));
    let listed = viewport.list("views").into_iter().filter_map(Fields::of).take(MAX_VIEWS);
    let mut views: Vec<_> = listed.map(|fields| scene_view(fields, &shared, viewport)).collect();
    viewport.read("manipulator_enabled", &mut shared.show_manipulators);
    if let Some(main) = viewport.take_with("mainScene", Fields::of)
        && views.is_empty()
    {
        views.push(scene_view(main, &shared, viewport));
    }
    if views.is_empty() { vec![shared] } else { views }
}

fn scene_view(mut fields: Fields, defaults: &SceneView, viewport: &mut Fields) -> SceneView {
    let mut view = defaults.clone();
    fields.read("manipulator_enabled", &mut view.show_manipulators);
    fields.read("lightFollowsCamera", &mut view.light_follows_camera);
    fields.read("settings", &mut view.settings);
    fields.nested("camera", |fields| camera(fields, &mut view.camera));
    viewport.rejected.append(&mut fields.rejected);
    SceneView { unknown_keys: fields.into_unknown_keys(), ..view }
}

fn camera(fields: &mut Fields, camera: &mut ViewCamera) {
    if fields.take::<String>("mode").as_deref() == Some("TRACKBALL") {
        camera.mode = CameraMode::Trackball;
    }
    fields.read("orthographic", &mut camera.orthographic);
    read_finite(fields, "iorbitCameraPivot", camera.pivot.as_mut());
    read_finite(fields, "trackballCameraRotation", camera.trackball_rotation.as_mut());
    for (key, number) in [
        ("iorbitCameraRadius", &mut camera.radius),
        ("orbitCameraRotationX", &mut camera.azimuth_degrees),
        ("orbitCameraRotationY", &mut camera.elevation_degrees),
        ("fov", &mut camera.fov_degrees),
        ("zNear", &mut camera.near),
        ("zFar", &mut camera.far),
    ] {
        read_finite(fields, key, std::slice::from_mut(number));
    }
}

fn read_finite(fields: &mut Fields, key: &str, target: &mut [f32]) {
    let mut numbers = target.to_vec();
    if fields.read_numbers(key, &mut numbers) && numbers.iter().all(|number| number.is_finite()) {
        target.copy_from_slice(&numbers);
    }
}

pub fn work_area(workspace: &mut Fields) -> WorkArea {
    let mut area = WorkArea::default();
    read_finite(workspace, "zoom", std::slice::from_mut(&mut area.zoom));
    area.zoom = area.zoom.clamp(WorkArea::MIN_ZOOM, WorkArea::MAX_ZOOM);
    workspace.nested("workArea", |fields| {
        for (key, corner) in [("Min", &mut area.min), ("Max", &mut area.max)] {
            *corner = fields.take_with(key, Vec2::from_json).map_or(*corner, within_workspace);
        }
    });
    area
}
