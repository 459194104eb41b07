//! That a tick means right, and that a lesson and its scene stay in step.

use glam::Vec2;
use i3t::core::document::Document;
use i3t::core::lua::Player;
use i3t::core::node::catalog::NodeType;
use i3t::core::teaching::lesson::{ElementKind, Language, Lesson, Library, Progress, Quiz, RunningLesson, answer};

use crate::lesson_files::lesson;
use crate::rig::Rig;
use crate::support::*;

/// Two steps, of which each sets up a translation and wants it at x = 2.
const TWO_STEPS: &str = "script:
  function x_of(label) return node(label) and node(label):get_mat4():w().x end
  setup(function() Transform.new('Translation'):set_label('a') end)
task: A
check: x_of('a') == 2
solution: set('a', 2)
choice: Q
o: no
x: yes
--
script: setup(function() Transform.new('Translation'):set_label('b') end)
task: B
check: x_of('a') == 2 and x_of('b') == 2
solution: set('b', 2)
--
End";

impl Rig {
    fn set_x(&mut self, label: &str, x: f32) {
        self.run(&format!("Lesson.node('{label}'):set_value(Mat4.translation({x}, 0, 0))"));
    }

    fn x(&mut self, label: &str) -> String {
        self.run(&format!("local it = Lesson.node('{label}') print(it and math.floor(it:get_mat4():w().x))"))
    }

    fn task_ticks(&self) -> Vec<bool> {
        self.step().elements.iter().filter_map(|element| element.borrow().is_completed()).collect()
    }

    fn set_gesture(&mut self, is_in_gesture: bool) {
        self.scripting.lesson_mut().unwrap().is_in_gesture = is_in_gesture;
        self.wait(0.0);
    }

    fn quiz(&self, index: usize) -> Quiz {
        let ElementKind::Quiz(quiz) = self.step().elements[index].borrow().kind.clone() else { panic!() };
        quiz
    }
}

#[test]
fn a_drag_through_the_answer_earns_nothing_and_a_spoilt_answer_loses_its_tick() {
    let mut rig = Rig::playing(lesson(TWO_STEPS));
    rig.set_gesture(true);
    rig.set_x("a", 2.0);
    rig.set_x("a", 3.0);
    rig.set_gesture(false);
    assert!(rig.step().is_blocked());
    rig.set_x("a", 2.0);
    assert!(rig.step().is_solved());
    rig.set_gesture(true);
    rig.set_x("a", 3.0);
    assert!(!rig.scripting.go_forward(&mut rig.scene) && rig.step().has_lapsed && !rig.task_ticks()[0]);
}

#[test]
fn an_earlier_check_may_be_undone_by_the_next_task_unless_it_is_to_be_kept() {
    for (first, last, expected) in
        [("check", "check", [true, false]), ("keep", "check", [false, false]), ("check", "once", [true, true])]
    {
        let body = format!("task: A\n{first}: count('Scale') > 0\ntask: B\n{last}: count('Free') > 0");
        let mut rig = Rig::playing(lesson(&body));
        rig.run("Transform.new('Scale') Transform.new('Free')");
        rig.run("I3T.workspace.clear()");
        assert_eq!(rig.task_ticks(), expected, "{body}");
    }
}

#[test]
fn undo_stops_at_the_start_of_a_step_and_each_step_keeps_its_scene_and_history() {
    let mut rig = Rig::playing(lesson(TWO_STEPS));
    assert!(!rig.scene.undo());
    rig.set_x("a", 2.0);
    assert!(rig.turn(RunningLesson::go_forward) && !rig.scene.undo());
    rig.set_x("b", 5.0);
    rig.turn(RunningLesson::go_back);
    assert_eq!([rig.x("a"), rig.x("b")], ["2", "nil"]);
    assert!(rig.scene.undo() && !rig.turn(|_| false) && rig.step().is_blocked() && rig.scene.redo());
    assert!(rig.scripting.go_forward(&mut rig.scene));
    assert_eq!(rig.x("b"), "5");
    rig.scripting.reset_step(&mut rig.scene);
    assert_eq!(rig.x("b"), "0");
    rig.scene.undo();
    assert_eq!(rig.x("b"), "5");
}

#[test]
fn a_lesson_without_checks_has_one_scene_as_in_the_original() {
    let mut rig = Rig::playing(lesson("One\n--\nTwo"));
    rig.turn(RunningLesson::go_forward);
    rig.run("Transform.new('Translation'):set_label('a')");
    rig.turn(RunningLesson::go_back);
    assert!(rig.x("a") == "0" && rig.scene.undo());
}

#[test]
fn reset_and_show_me_mend_what_was_broken_before_the_step_began() {
    for uses_reset in [true, false] {
        let mut rig = Rig::playing(lesson(&TWO_STEPS.replacen("check:", "once:", 1)));
        rig.set_x("a", 2.0);
        rig.run("I3T.workspace.clear()");
        assert!(rig.turn(RunningLesson::go_forward));
        if uses_reset {
            rig.scripting.reset_step(&mut rig.scene);
            rig.set_x("b", 2.0);
        } else {
            rig.watch_solution();
        }
        assert!(rig.step().is_solved() && rig.x("a") == "2");
    }
}

#[test]
fn show_me_names_its_moves_and_is_one_undo_step() {
    let mut rig = Rig::playing(lesson(TWO_STEPS));
    [1.0, 3.0, 4.0].into_iter().for_each(|x| rig.set_x("a", x));
    assert_eq!((rig.step().tries, rig.step().has_solution), (3, true));
    rig.watch_solution();
    assert_eq!(rig.step().shown_moves[0].to_string(), "In “a”, set row 1, column 4 to 2.");
    assert!(rig.step().is_solved() && rig.scene.undo());
    assert_eq!(rig.x("a"), "4");
}

#[test]
fn a_check_tries_other_values_without_disturbing_the_scene() {
    let body = "script: t = Transform.new('EulerY')
check: for_values(t, 'angle', {1, 2}, function(angle) return near(t:get_mat4(), Mat4.rotation_y(angle)) end)
check: trying(function() I3T.workspace.clear() return count('Model') == 0 end)
check: pcall(trying, function() I3T.workspace.clear() error('oh') end) == false";
    let mut rig = Rig::playing(lesson(body));
    assert!(rig.step().is_solved() && !rig.scene.undo());
    assert_eq!(rig.run("print(t:get_default_value('angle'), Lesson.count('Model'))"), "0.0 1");
}

#[test]
fn progress_brings_back_every_scene_and_answer_but_no_false_tick() {
    let mut player = Player::start(lesson(TWO_STEPS));
    assert_eq!(player.solve_step(), Ok(true));
    player.go_to(1);
    let text = serde_json::to_string(&player.scripting.lesson().unwrap().progress(&player.document)).unwrap();
    let mut progress: Progress = serde_json::from_str(&text).unwrap();
    progress.steps[1].ticks = vec![true];
    let script = "---\nscriptFile: x.lua\n---\n";
    assert!(
        Player::continued(Lesson::from_text("other", Language::English, script, None).unwrap(), &progress).is_none()
    );

    let self_contained =
        TWO_STEPS.replace("--\nscript: ", "--\nscript:\n  function x_of(it) return node(it):get_mat4():w().x end\n  ");
    let Player { document, scripting } = Player::continued(lesson(&self_contained), &progress).unwrap();
    let mut rig = Rig { scene: document, scripting };
    assert!(rig.step().is_blocked() && rig.scene.nodes().count() == 4);
    rig.turn(RunningLesson::go_back);
    assert_eq!((rig.x("b").as_str(), rig.task_ticks()), ("nil", vec![true, true]));
}

#[test]
fn a_lesson_in_memory_is_judged_without_a_window() {
    let mut scene = Document::new_scene();
    scene.add_node(&NodeType::Camera, Vec2::ZERO);
    let text = "---\nscriptFile: course.lua\n---\ncheck: is_loose('Free')\nsolution: add('Free')\nmistake: false => A\nmistake: count('Camera') == 1 => B";
    let mut player = Player::start(Lesson::from_text("task", Language::Czech, text, Some(&scene)).unwrap());
    let verdict = player.judge().unwrap().remove(0);
    assert_eq!((verdict.is_met, verdict.mistake, verdict.advice.as_deref()), (false, Some(1), Some("B")));
    assert!(player.solve_step().unwrap() && player.judge().unwrap()[0].is_met);
}

#[test]
fn typed_answers_are_read_as_numbers_vectors_and_matrices() {
    for (expected, right, wrong) in [
        ("2", &["6/3", "2,0", " 2.0 ", "x = 2", "sqrt(4)"][..], &["2,1", "20", "-2", "", "two", "(2, 0, 0)"][..]),
        ("600", &["x = 600", "600 px", "600px", "x=400+200"], &["601", "600 cats"]),
        ("1/3", &["0.33", "0,333"], &["0.3", "0.34"]),
        ("0.001", &["1e-3"], &["0"]),
        ("90°", &["90", "pi/2", "90deg"], &["1.57"]),
        ("pi/2", &["1.57", "90°"], &["90"]),
        ("(4, 1, −1)", &["4 1 -1", "[4; 1; -1]", "vec3(4, 1, -1)", "p = (8/2, 1, -1)"], &["4 1", "4 1 1", "4"]),
        ("(1,2)", &["1, 2"], &["1.2"]),
        ("[[0 -1; 1 0]]", &["0 -1; 1 0", "[[0, -1], [1, 0]]"], &["0 1; -1 0"]),
        ("affine", &["affine "], &["0", "Affine"]),
    ] {
        right.iter().for_each(|typed| assert!(answer::matches(expected, typed), "{typed} is {expected}"));
        wrong.iter().for_each(|typed| assert!(!answer::matches(expected, typed), "{typed} is not {expected}"));
    }
}

#[test]
fn options_are_shuffled_and_explain_themselves() {
    let body = "choice: Q\no: a\nwhy: Not a\nx: b\no: c\ninput: N\nanswers: (1, 2), 3\no: 4\nwhy: Not 4";
    let places: std::collections::BTreeSet<_> =
        (0..60).map(|_| Rig::playing(lesson(body)).quiz(0).shown_order()[0]).collect();
    assert_eq!(places.len(), 3);
    let rig = Rig::playing(lesson(body));
    let (mut choice, mut input) = (rig.quiz(0), rig.quiz(1));
    choice.choose(0);
    assert!(!choice.explains(&choice.options[0]) && !choice.submit() && choice.explains(&choice.options[0]));
    input.typed = "2*2".into();
    assert!(!input.submit() && input.explains(&input.options[2]));
    input.typed = "1 2".into();
    assert!(input.submit());
}

#[test]
fn a_nil_element_is_logged_and_the_script_goes_on() {
    let mut rig = Rig::playing(lesson("script: I3T.get_tutorial():push_element(nil) print('on')"));
    assert_eq!((rig.output().as_str(), &rig.step().problem), ("push_element: the element is nil|on", &None));
}

#[test]
fn slips_of_typing_work_or_are_reported_with_file_and_line() {
    let folder = Folder::new();
    let titles = ["Lesson 1: Moving", "Task #3 moving", "\"Up\" isn't fixed", "Cut # short", "* and more"];
    for (index, title) in titles.iter().enumerate() {
        folder.write(&format!("Tutorials/{index}.tut"), format!("---\ntitle: {title}\n---\nText"));
    }
    folder.write(
        "Tutorials/a.tut.txt",
        "---\ntitle: A\n---\nTask: Move\ncheck:near(1, 2)\nCheck: near(1, 3)\nchoice: Q\no: a",
    );
    folder.write("Tutorials/b.tut", "---\ntitle: B\nscene: a: b\n---\n");
    let library = Library::discover(Some(&folder.path("")));
    let own: Vec<_> = library.entries.iter().filter(|entry| !entry.files.is_built_in()).collect();
    let found: Vec<_> = own.iter().map(|entry| entry.title()).collect();
    assert_eq!(found, [titles[0], titles[1], titles[2], "Cut", titles[4], "A"]);
    assert_eq!(Lesson::load(own[5]).unwrap().steps[0].checks.len(), 2);
    assert_eq!(library.warnings.len(), 4);
    for (warning, place) in library.warnings.iter().zip(["3.tut:2", "a.tut.txt:4", "a.tut.txt:7", "b.tut:3"]) {
        assert_mentions(warning, &[place]);
    }
}
