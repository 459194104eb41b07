use image::imageops::{self, FilterType};

use super::*;

#[test]
fn a_page_works_offline_and_looks_like_the_scene_view() {
    let desk = Desk::new();
    assert_eq!(desk.run_without_display("export a.scene a.html"), "");
    desk.script(include_str!("effects.lua"), "--save effects.scene");
    assert_eq!(desk.run("export effects.scene effects.html"), "");
    desk.add_lights_scene();
    assert_eq!(desk.run("export lights.scene lights.html"), "");
    desk.node("page.js", &[".", LABEL, "320", "180"]);
    desk.script("I3T.get_node(100):set_current_value(2)", "--scene a.scene --save end.scene");
    for (shown, scene, options, tolerance) in [
        ("first.png", "a.scene", "--size 320x180", 12),
        ("last.png", "end.scene", "--size 320x180", 12),
        // Here bright lines and rims are everywhere.
        ("effects.png", "effects.scene", "--size 320x180", 24),
        ("lights.png", "lights.scene", "--size 320x180", 24),
        ("camera.png", "end.scene", "--size 240x180 --screen 400", 12),
    ] {
        // The page smooths edges in another way, which a smaller copy hides.
        let [page, own] = [desk.image(shown), desk.picture(scene, options)]
            .map(|image| imageops::resize(&image, 120, 90, FilterType::Triangle));
        let share = difference(&page, &own, tolerance);
        assert!(share < 0.01, "{shown}: {share}");
    }
}
