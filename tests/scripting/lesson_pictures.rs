//! Formulas, diagrams and staging, without a window.

use glam::Vec4;
use i3t::core::teaching::lesson::markdown::{self, Block, Span};
use i3t::core::teaching::lesson::{Language, Lesson, LessonEntry, Library, RunningLesson};
use i3t::core::teaching::staging::Diagram;
use i3t::core::text::formula::Formula;

use crate::rig::Rig;

/// The formulas of these blocks, with the captions of their diagrams, which must have no mistakes.
pub fn formulas(blocks: &[Block]) -> Vec<Formula> {
    let mut found = Vec::new();
    for block in blocks {
        match block {
            Block::Formula(formula) => found.push(formula.clone()),
            Block::Line { spans, .. } | Block::Heading { spans, .. } => {
                found.extend(
                    spans.iter().filter_map(|span| if let Span::Formula(it) = span { Some(it.clone()) } else { None }),
                );
            }
            Block::Diagram(diagram) => {
                assert_eq!(diagram.mistakes, []);
                found.extend(diagram.figures.iter().filter_map(|figure| figure.style.caption.clone()));
            }
            _ => {}
        }
    }
    found
}

fn sources(text: &str) -> Vec<String> {
    formulas(&markdown::parse(text)).into_iter().map(|formula| formula.source).collect()
}

fn playing(body: &str) -> Rig {
    let entry = LessonEntry::clone(Library::discover(None).list(Language::English)[0]);
    Rig::playing(Lesson::parse(entry, &format!("---\ntitle: Test\n---\n{body}")).unwrap())
}

#[test]
fn a_lesson_that_follows_the_first_step_of_another_is_framed_anew() {
    let mut rig = playing("staging: Stage.point({0, 0, 0})");
    let (first_visit, lesson) = (rig.scripting.staging().visit, rig.scripting.lesson().unwrap().lesson().clone());
    rig.scripting.start_lesson(&mut rig.scene, RunningLesson::new(lesson));
    rig.wait(0.0);
    let second_visit = rig.scripting.staging().visit;
    assert!(second_visit.is_some() && second_visit != first_visit);
}

#[test]
fn dollar_signs_of_prose_stay_text() {
    for prose in ["$5 or $6", "5$ a 10$", "$HOME/$USER", "$ x $", "$$$", "$$$$", "$$ rich", "`$x$`", r"\$x$", "$5-$6"] {
        assert_eq!(sources(prose), [""; 0], "{prose}");
    }
    assert_eq!(sources("($a_1$, $b_2$) and **the $x$ axis**\n$$\ny\n$$\n$$z$$"), ["a_1", "b_2", "x", "y", "z"]);
}

#[test]
fn what_is_not_understood_is_named() {
    for (source, mistake) in [
        (r"\foo x", r"\foo"),
        ("{x", "{"),
        ("x}", "}"),
        (r"\frac{1}", "{?}"),
        (r"\left( x", r"\left"),
        (r"\color{pink}{x}", r"\color"),
        (r"\begin{bmatrix} 1", r"\begin{bmatrix}"),
    ] {
        assert_eq!(Formula::parse(source).mistakes, [mistake], "{source}");
    }
    let diagram = Diagram::parse("arrow 0,0\nblob\nline 0,0 1,x\narrow 0, 0 2@90 red");
    assert_eq!((diagram.mistakes.len(), diagram.figures.len()), (3, 1));
    assert!(diagram.figures[0].points[1].abs_diff_eq(Vec4::new(0.0, 2.0, 0.0, 1.0), 1e-6));
}

#[test]
fn any_jumble_of_tex_is_read_and_deep_nesting_is_refused() {
    let tokens: Vec<_> =
        r"{ } ^ _ & \\ \ \frac \sqrt [ \left \right \begin{bmatrix} \end \rows \text ž $ 1".split(' ').collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let source: String = (0..12).map(|_| tokens[random.usize(..tokens.len())]).collect();
        assert_eq!(Formula::parse(&source).source, source);
    }
    assert!(!Formula::parse(&r"\sqrt{".repeat(100_000)).mistakes.is_empty());
}

#[test]
fn the_course_has_no_mistakes_in_its_formulas() {
    let library = Library::discover(None);
    for entry in [Language::English, Language::Czech].into_iter().flat_map(|language| library.list(language)) {
        for element in Lesson::load(entry).unwrap().steps.iter().flat_map(|step| &step.elements) {
            for formula in formulas(element.blocks()) {
                assert_eq!(formula.mistakes, [""; 0], "{}: {}", entry.path(), formula.source);
            }
        }
    }
}

#[test]
fn staging_follows_the_scene_and_survives_the_loss_of_a_node() {
    let mut rig = playing(
        "script: local v = Operator.new('Vector3ToVector3'); v:set_label('v')
staging: Stage.arrow({0, 0, 0}, 'v'); Stage.point_at('v'); Stage.live('third', 1 / 3); Stage.live('zero', -0.001)
--
Plain.",
    );
    rig.run("I3T.get_node_by_label('v'):set_value(Vec3.new(1, 2, 3))");
    let staging = rig.scripting.staging();
    assert_eq!(staging.figures[0].points, [Vec4::W, Vec4::new(1.0, 2.0, 3.0, 1.0)]);
    assert_eq!([&staging.values["third"].source, &staging.values["zero"].source], ["0.33", "0"]);

    assert!(rig.turn(RunningLesson::go_forward) && rig.scripting.staging().figures.is_empty());
    assert!(rig.turn(RunningLesson::go_back) && rig.scripting.staging().figures == staging.figures);
    rig.run("I3T.delete_node(I3T.get_node_by_label('v'))");
    let staging = rig.scripting.staging();
    assert!(staging.figures.is_empty() && staging.node_pointers.is_empty() && staging.problem.is_none());
}

#[test]
fn a_live_quaternion_has_w_last_as_its_node_does() {
    let rig = playing("staging: Stage.live('q', Quat.new(1, 2, 3, 4))\n--\nPlain.");
    let digits: String = rig.scripting.staging().values["q"].source.chars().filter(char::is_ascii_digit).collect();
    assert_eq!(digits, "1234");
}

#[test]
fn a_faulty_staging_script_says_why_and_leaves_the_checks_alone() {
    for (script, reason) in [
        ("Stage.point({0, 0, 0}, {colour = 'red'})", "no option colour"),
        ("Stage.arrow({0, 0, 0})", "2 vectors expected"),
        ("Stage.point_at('x', {input = 0})", "counts from 1"),
        ("Sequence.new()", "must not change the scene"),
    ] {
        let mut rig = playing(&format!("task: Never\ncheck: false\nstaging: {script}"));
        let node_count = rig.scene.nodes().count();
        rig.wait(1.0);
        let problem = rig.scripting.staging().problem.clone().unwrap();
        assert!(problem.contains(reason), "{problem}");
        assert!(rig.step().is_blocked() && rig.scene.nodes().count() == node_count);
    }
}
