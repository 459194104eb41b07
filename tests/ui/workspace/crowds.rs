//! Very large scenes, zoomed all the way out.

use glfw::Key;

use super::*;
use crate::harness::{ALT, CTRL};

/// Zooms to show everything, and checks that a header's colour is at each of these Workspace positions.
fn assert_all_drawn(scene: &Scene, headers: &[Vec2]) {
    let mut app = scene.show();
    app.keys(&[CTRL, ALT, Key::A]);
    let (area, picture) = (app.document().work_area, app.shell.screenshot());
    let origin = app.rect("Workspace/canvas").min - Vec2::Y * 52.0;
    for position in headers {
        let pixel = (origin + (*position - area.min) * area.zoom).as_uvec2();
        let near = (0..9).map(|index| picture.get_pixel(pixel.x + index % 3 - 1, pixel.y + index / 3 - 1));
        assert!(near.into_iter().any(|color| color[0] > 110 && color[1] < 60), "no header at {position}");
    }
    // On the way back in, every level of detail is drawn with thousands of nodes in sight.
    for _ in 0..6 {
        app.scroll(BACKGROUND / 2.0, 2.5);
    }
    assert!(app.shows("cell 0,3"));
}

#[test]
fn a_chain_of_ten_thousand_sequences_is_drawn_whole() {
    let mut scene = Scene::default();
    let corners: Vec<_> =
        (0..10_000).map(|index| Vec2::new((index % 100) as f32 * 280.0, (index / 100) as f32 * 200.0)).collect();
    let ids: Vec<_> =
        corners.iter().map(|corner| scene.sequence([TransformKind::Translation], corner.x, corner.y).0).collect();
    ids.windows(2).for_each(|pair| scene.wire(pair[0], 0, pair[1], 0));
    assert_all_drawn(&scene, &corners.iter().map(|corner| corner + Vec2::new(100.0, 13.0)).collect::<Vec<_>>());
}

#[test]
fn two_thousand_models_are_drawn_whole() {
    let mut scene = Scene::default();
    let (root, _) = scene.sequence([TransformKind::Translation], 0.0, 0.0);
    let corners: Vec<_> =
        (0..2000).map(|index| Vec2::new(300.0 + (index % 45) as f32 * 620.0, (index / 45) as f32 * 200.0)).collect();
    for corner in &corners {
        let (sequence, _) = scene.sequence([TransformKind::Translation, TransformKind::Scale], corner.x, corner.y);
        let model = scene.model(corner.x + 450.0, corner.y);
        scene.wire(root, 0, sequence, 0);
        scene.wire(sequence, 0, model, 0);
    }
    assert_all_drawn(&scene, &corners.iter().map(|corner| corner + Vec2::new(180.0, 13.0)).collect::<Vec<_>>());
}
