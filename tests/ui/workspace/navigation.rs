//! Zooming and panning.

use glfw::Key;

use super::*;
use crate::harness::{ALT, CTRL, MIDDLE, RIGHT};

#[test]
fn the_wheel_zooms_about_the_pointer_and_three_gestures_pan() {
    let mut scene = Scene::default();
    let free = scene.transform(TransformKind::Free, 300.0, 200.0);
    let mut app = scene.open();
    let corner = rect(&app, free).min;
    app.scroll(corner, 2.0);
    assert_near(app.document().work_area.zoom, 1.5);
    assert!(rect(&app, free).min.distance(corner) < 0.5);

    let step = Vec2::new(-30.0, 20.0);
    app.drag_with(RIGHT, BACKGROUND, BACKGROUND + step);
    app.drag_with(MIDDLE, &title(free), app.rect(&title(free)).center() + step);
    app.holding(&[Key::Space], |app| app.drag_by(BACKGROUND, step));
    assert!(rect(&app, free).min.distance(corner + 3.0 * step) < 0.5);
    assert!(!app.shows("popup/"));
    assert_eq!((app.document().undo_label(), app.document().is_modified()), (None, false));
}

#[test]
fn fitting_leaves_a_margin_below_the_menu_bar() {
    let mut scene = Scene::default();
    let (near, far) = (scene.model(100.0, 100.0), scene.model(2500.0, -1200.0));
    let mut app = scene.open();
    let is_inside =
        |app: &App, id| app.has(&title(id)) && app.rect("Workspace/canvas").grown(-8.0).encloses(rect(app, id));
    app.keys(&[CTRL, ALT, Key::A]);
    assert!(is_inside(&app, near) && is_inside(&app, far));

    app.click(&title(far));
    app.keys(&[CTRL, ALT, Key::S]);
    assert!(is_inside(&app, far) && !is_inside(&app, near));

    app.menu(&["Workspace/View", "Zoom", "Reset zoom"]);
    assert_eq!(app.document().work_area.zoom, 1.0);
    for path in [["Workspace/View", "Zoom", "Zoom all"], ["Workspace/Edit", "Zoom", "To all"]] {
        app.menu(&["Workspace/Edit", "Zoom", "To selection"]);
        assert!(!is_inside(&app, near));
        app.menu(&path);
        assert!(is_inside(&app, near));
    }
}

#[test]
fn a_scene_whose_saved_view_is_empty_opens_on_its_nodes() {
    let mut scene = Scene::default();
    let model = scene.model(9000.0, 9000.0);
    assert!(App::open(&scene.0).has(&title(model)));
}

#[test]
fn a_scene_saved_in_a_larger_window_shows_the_nodes_that_its_author_saw() {
    let (all_below, half_beside) = ([(300.0, 350.0), (300.0, 500.0), (300.0, 650.0)], [(50.0, 80.0), (1700.0, 80.0)]);
    for places in [&all_below[..], &half_beside] {
        let mut scene = Scene::default();
        let models: Vec<_> = places.iter().map(|&(x, y)| scene.model(x, y)).collect();
        scene.0.work_area.max = Vec2::new(1900.0, 1000.0);
        let app = App::open(&scene.0);
        assert!(models.iter().all(|&id| app.rect("Workspace/canvas").encloses(rect(&app, id))), "{places:?}");
    }
}

#[test]
fn the_grid_can_be_dots_lines_or_absent() {
    let mut app = Scene::default().show();
    let marked = |app: &App| {
        let pixels = app.pixels(node_canvas::Rect::new(300.0, 300.0, 300.0, 300.0));
        let background = app.pixel(BACKGROUND + 13.0);
        pixels.pixels().filter(|pixel| pixel.0 != background).count()
    };
    let dots = marked(&app);
    app.menu(&["Workspace/View", "Grid", "Use dots"]);
    assert!(dots > 0 && marked(&app) > 10 * dots);
    app.menu(&["Workspace/View", "Grid", "Show"]);
    assert_eq!(marked(&app), 0);
}

#[test]
fn text_is_as_sharp_zoomed_in_as_it_is_at_its_own_size() {
    let mut scene = Scene::default();
    let free = scene.transform(TransformKind::Free, 100.0, 100.0);
    let mut app = scene.show();
    app.scroll(rect(&app, free).min, 6.3);
    app.hover(BACKGROUND);
    let cell = app.pixels(app.rect(&part(free, "cell 0,1")).grown(-2.0));
    let row: Vec<_> = (0..cell.width()).map(|x| cell.get_pixel(x, cell.height() / 2)[0]).collect();
    let blurred = row.iter().filter(|&&red| red > row[0] + 10 && red < 245).count();
    // "0.0" has four upright strokes, each with two edges a pixel wide.
    assert!(row.contains(&255) && blurred <= 8, "{row:?}");
}
