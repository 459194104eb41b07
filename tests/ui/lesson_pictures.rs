//! What lessons show besides prose: formulas, diagrams, figures, pointers, and views that fit a small laptop.

use glam::{UVec2, Vec2};
use i3t::core::node::NodeId;
use i3t::core::teaching::lesson::{Language, Lesson, LessonEntry, Library, RunningLesson};

use crate::harness::App;

const LAPTOP: UVec2 = UVec2::new(1366, 768);

const GALLERY: &str = r#"---
title: Gallery
---
It costs $5 or $6. With $x_1^2 + \vec a \cdot \hat n = \frac{1}{\sqrt{2}}$, turn by $90^\circ$ or $-\alpha$, using $(M^{-1})^\top$.
$$R_z(\alpha) = \begin{bmatrix} \columns{\color{red}{X} & \color{green}{Y} & \text{origin}} \rows{x' & y' & w'}
\cos\alpha & -\sin\alpha & \boxed{t_x} \\ \sin\alpha & \cos\alpha & t_y \\ 0 & 0 & 1 \end{bmatrix}$$
$$P = \left[\begin{array}{ccc|c} \frac{2n}{r-l} & 0 & \frac{r+l}{r-l} & 0 \\ 0 & \frac{2n}{t-b} & \frac{t+b}{t-b} & 0 \\
0 & 0 & -\frac{f+n}{f-n} & -\frac{2fn}{f-n} \\ \hline 0 & 0 & -1 & 0 \end{array}\right] \begin{pmatrix} x \\ y \\ z \\ 1 \end{pmatrix}$$
$$\underbrace{P \cdot V}_{\text{camera}} \mathbf{M} \Rightarrow \left( \frac{\sin(1-t)\Omega}{\sin\Omega} \right)^2 \approx \sqrt[3]{x^2+y^2}$$
$$\begin{aligned} |x| &= \begin{cases} x & x \ge 0 \\ -x & x < 0 \end{cases} \\ M &= \live{M} \oops \end{aligned}$$
```diagram
height 110
grid -1,0 4,2
axes -1,0 4.5,2.5
arrow 0,0 3,1 red "$\vec a$"
arrow 0,0 2@70 green "$\vec b$"
arc 0,0 1 18 70 orange filled head "$\varphi$"
line 2@70 3,1 dashed "gap"
point 4,2 blue "$P$"
```
staging:
  local M = Mat4.translation(2, 0, 0) * Mat4.rotation_y(0.5)
  Stage.live("M", Vec3.new(1.5, -0.001, 2))
  Stage.basis(M, [[$\vec x$]], [[$\vec y$]], [[$\vec z$]], {length = 1.5})
  Stage.ring({0, 0, 0}, {0, 1, 0}, 1.8, {color = "cyan", label = "yaw"})
  Stage.box({-1, -1, -1}, {1, 1, 1}, {dashed = true, label = "NDC", matrix = Mat4.translation(-4, 0, 0)})
  Stage.plane({0, 2, 0}, {1, 0, 0}, {0, 0, 1}, {color = "purple", label = "$w = 1$"})
  Stage.ray({0, 0, 2}, {1, 0.2, 0}, {color = "orange"})
  Stage.frame_view()
  Stage.point_at(I3T.get_nodes_of_type("Sequence")[1], {output = 1, label = "The × pin"})
  Stage.point_at_menu("Workspace/Add/Transformation/translate")
--
Nothing is staged here.
"#;

pub fn on_laptop() -> App {
    App::start_with(|options| options.size = Some(LAPTOP))
}

fn play(app: &mut App, lesson: Lesson) {
    app.adjust(|state| {
        state.session.replace(lesson.open_scene().document, None);
        state.scripting.start_lesson(&mut state.session.document, RunningLesson::new(lesson));
    });
    app.settle();
}

pub fn play_text(app: &mut App, text: &str) {
    let entry = LessonEntry::clone(Library::discover(None).list(Language::English)[0]);
    play(app, Lesson::parse(entry, text).unwrap());
}

#[test]
fn a_step_shows_its_pictures_and_shows_them_again_after_back() {
    let mut app = on_laptop();
    play_text(&mut app, GALLERY);
    for _ in 0..2 {
        let view = app.rect("Scene View/canvas");
        for caption in ["yaw", "NDC", r"$\vec x$", "$w = 1$"] {
            assert!(view.encloses(app.rect(&format!("Scene View/{caption}"))), "{caption}");
        }
        assert!(app.shows("It costs $5 or $6.") && app.has("Workspace/The × pin"));
        assert!(app.rect("diagram").encloses(app.rect("gap")));
        app.click("Tutorial/Next");
        assert!(!app.has("Scene View/yaw") && !app.shows("pointer"));
        app.click("Tutorial/Back");
    }
}

#[test]
fn reset_step_frames_the_step_anew() {
    let mut app = on_laptop();
    app.skip_pixels();
    play_text(&mut app, GALLERY);
    let places = |app: &App| [app.rect("Scene View/yaw").center(), app.rect("The × pin").center()];
    let before = places(&app);
    app.scroll("Scene View/canvas", -3.0);
    app.scroll("Workspace/canvas", -3.0);
    app.wait(1.0);
    assert!(places(&app).iter().zip(before).all(|(now, before)| now.distance(before) > 2.0));
    app.click("Tutorial/Reset step");
    assert!(places(&app).iter().zip(before).all(|(now, before)| now.distance(before) <= 2.0));
}

#[test]
fn a_pointer_leads_through_a_menu() {
    let mut app = on_laptop();
    play_text(&mut app, GALLERY);
    for name in ["Workspace/Add", "Add/Transformation", "Transformation/translate"] {
        assert_eq!(app.rect("menu pointer"), app.rect(name));
        app.keep_screenshot("menu-pointer");
        app.click(name);
    }
}

#[test]
fn the_example_of_the_manual_follows_the_scene() {
    let manual = include_str!("../../docs/lesson-pictures.md");
    let mut app = on_laptop();
    play_text(&mut app, &format!("---\ntitle: Dot\n---{}", manual.split("````").nth(1).unwrap()));
    app.keep_screenshot("manual-example");
    let dot = |app: &App| app.state().scripting.staging().values["dot"].source.clone();
    let before = app.rect(r"Scene View/$\vec b$");
    assert!(dot(&app) == "4" && app.has("Change this one"));
    let command = "I3T.get_node_by_label('b'):set_value(Vec3.new(0, 2, 0))";
    app.adjust(|state| state.scripting.run(&mut state.session.document, command));
    assert!(dot(&app) == "0" && !app.has("Change this one"));
    assert!(app.rect(r"Scene View/$\vec b$").max.x < before.min.x);
}

#[test]
fn no_amount_of_drawing_overflows_a_window() {
    let formula = format!("$${}$$\n", r"\left(\sqrt{\vec a}\right)".repeat(100));
    let circles = "circle 0,0 1 dashed filled \"$x$\"\n".repeat(600);
    let staging = "staging: for i = 1, 2000 do Stage.ring({0, 0, 0}, {i, 9, 1}, 3, {dashed = true, label = 'x'}) end";
    let mut app = on_laptop();
    app.skip_pixels();
    play_text(&mut app, &format!("---\ntitle: Much\n---\n```diagram\n{circles}```\n{}{staging}", formula.repeat(3)));
    assert!(app.shows("too many things") && app.shows("too many figures"));
}

#[test]
fn a_ghost_is_outlined_inside_a_selected_model() {
    let mut app = on_laptop();
    let outline_pixels = |app: &App| {
        let picture =
            app.pixels(node_canvas::Rect::centered(app.rect("Scene View/canvas").center(), Vec2::splat(200.0)));
        picture
            .pixels()
            .filter(|pixel| pixel.0[..3].iter().zip([98, 211, 132]).all(|(a, b)| a.abs_diff(b) < 12))
            .count()
    };
    let steps = "A cube\n--\nscript: show_ghost('model', S(0.5))";
    play_text(&mut app, &format!("---\nscriptFile: ../course.lua\n---\n{steps}"));
    assert_eq!(outline_pixels(&app), 0);
    app.click("Tutorial/Next");
    let (cube, _) = app.document().nodes().find(|(_, node)| node.title() == "model").unwrap();
    app.edit(|document| document.select([cube]));
    assert!(outline_pixels(&app) > 50);
}

#[test]
fn the_tracking_panel_leaves_the_framed_nodes_in_sight() {
    let mut app = on_laptop();
    play_text(
        &mut app,
        "---\nscene: ../04-order/start.scene\n---\nstaging: Stage.point_at('sequence', {part = 'title'})\nstaging: Stage.point_at_menu('Workspace/popup/Tracking')",
    );
    let (sequence, _) = app.document().nodes().find(|(_, node)| node.title() == "sequence").unwrap();
    app.right_click(&format!("pointer at {sequence}"));
    app.click("menu pointer");
    app.click("Start tracking from right");
    assert!(app.state().tracking.tracking().is_some());
    assert!(app.rect("Workspace/canvas").encloses(app.rect(&format!("node {sequence}"))));
}

/// What is wrong with the views of the step that is shown.
fn faults_of_step(app: &mut App) -> Vec<String> {
    let (view, canvas) = (app.rect("Scene View/canvas"), app.rect("Workspace/canvas"));
    let mut faults = Vec::new();
    if view.size().y < 350.0 {
        faults.push(format!("the Scene View is {} pixels high", view.size().y));
    }
    if 16.0 * app.document().work_area.zoom < 11.0 {
        faults.push("its cells are too small".to_owned());
    }
    let staging = app.state().scripting.staging();
    faults.extend(staging.problem.clone());
    if staging.menu_pointers.iter().any(|path| !path.contains("/popup/")) && !app.has("menu pointer") {
        faults.push("it points at no menu".to_owned());
    }
    let document = app.document();
    let ancestry = |id| std::iter::successors(Some(id), |&inner| document.node(inner)?.parent);
    let is_shown = |id: NodeId| ancestry(id).all(|outer| !document.node(outer).unwrap().hidden);
    let shown: Vec<_> = document.nodes().map(|(id, _)| id).filter(|&id| is_shown(id)).collect();
    let outermost = shown.iter().filter(|&&id| document.node(id).unwrap().parent.is_none()).copied().collect();
    for id in if staging.framed_nodes.is_empty() { &outermost } else { &staging.framed_nodes } {
        let name = format!("node {id}");
        if !app.has(&name) || !canvas.encloses(app.rect(&name)) {
            faults.push(format!("{} is cut off", document.node(*id).unwrap().title()));
        }
    }
    let transforms: Vec<_> = shown.into_iter().filter(|&id| document.node(id).unwrap().transform().is_some()).collect();
    app.edit(|document| document.select(transforms));
    let under_toolbar = node_canvas::Rect { min: view.min + Vec2::Y * 36.0, ..view };
    if app.has("reach of manipulators") && !under_toolbar.encloses(app.rect("reach of manipulators")) {
        faults.push("a handle is cut off".to_owned());
    }
    app.edit(|document| document.select([]));
    faults
}

#[test]
fn every_step_of_the_course_fits_a_small_laptop() {
    let mut app = on_laptop();
    let height_before = app.rect("Scene View/canvas").size().y;
    if std::env::var_os("I3T_SCREENSHOTS").is_none() {
        app.skip_pixels();
    }
    let mut faults = Vec::new();
    for (number, entry) in Library::discover(None).list(Language::English).into_iter().enumerate() {
        if !std::env::var("I3T_LESSON").unwrap_or_default().split(',').any(|part| entry.key.contains(part)) {
            continue;
        }
        let lesson = Lesson::load(entry).unwrap();
        let step_count = lesson.steps.len();
        play(&mut app, lesson);
        for step in 0..step_count {
            app.adjust(|state| state.scripting.lesson_mut().unwrap().go_to(step));
            app.keep_screenshot(&format!("lesson-{:02}-{}", number + 1, step + 1));
            let place = format!("{}, step {}", entry.title(), step + 1);
            faults.extend(faults_of_step(&mut app).iter().map(|fault| format!("{place}: {fault}")));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    app.menu(&["File", "New"]);
    if app.has("Save current scene?/No") {
        app.click("Save current scene?/No");
    }
    assert!((app.rect("Scene View/canvas").size().y - height_before).abs() <= 2.0);
}

#[test]
fn a_lesson_gets_its_own_share_of_the_height_whichever_came_before() {
    let mut app = on_laptop();
    app.skip_pixels();
    let library = Library::discover(None);
    let mut height_in = |title: &str| {
        let entry = library.list(Language::English).into_iter().find(|entry| entry.title().contains(title)).unwrap();
        play(&mut app, Lesson::load(entry).unwrap());
        app.rect("Workspace/canvas").size().y
    };
    let (low, tall) = (height_in("First steps"), height_in("Hierarchies"));
    assert!(tall > low + 20.0, "{low} {tall}");
    assert!((height_in("First steps") - low).abs() <= 2.0);
}
