//! Playing lessons.

use i3t::core::document::Document;
use i3t::core::teaching::lesson::{Bookmark, ElementKind, Lesson, Library, RunningLesson, Step, markdown};

use crate::lesson_files::lesson;
use crate::rig::Rig;
use crate::support::*;

impl Rig {
    pub fn playing(lesson: Lesson) -> Self {
        let mut rig = Self { scene: lesson.open_scene().document, ..Self::default() };
        rig.scripting.start_lesson(&mut rig.scene, RunningLesson::new(lesson));
        rig
    }

    pub fn step(&self) -> &Step {
        self.scripting.lesson().unwrap().step()
    }

    pub fn turn(&mut self, turn: fn(&mut RunningLesson) -> bool) -> bool {
        let has_turned = turn(self.scripting.lesson_mut().unwrap());
        self.wait(0.0);
        has_turned
    }

    pub fn watch_solution(&mut self) {
        self.scripting.show_me(&mut self.scene);
        while self.scripting.is_showing_solution() {
            self.wait(0.6);
        }
    }

    fn answer(&mut self, element: usize, option: usize) {
        if let ElementKind::Quiz(quiz) = &mut self.step().elements[element].borrow_mut().kind {
            quiz.choose(option);
            quiz.submit();
        }
        self.wait(0.0);
    }
}

#[test]
fn a_check_runs_only_when_something_has_changed() {
    let mut rig = Rig::playing(lesson("task: T\ncheck:\n  print('run')\n  return count('Scale') > 0, 'Not yet'"));
    (0..5).for_each(|_| rig.wait(1.0));
    assert_eq!((rig.output().as_str(), rig.step().feedback.len()), ("run", 1));
    assert_eq!((rig.run("Transform.new('Scale')").as_str(), rig.step().is_blocked()), ("run", false));
    (0..5).for_each(|_| rig.wait(1.0));
    assert_eq!(rig.output(), "");
}

#[test]
fn a_named_mistake_wins_over_the_general_advice_of_its_check() {
    let mut rig = Rig::playing(lesson("check: false, 'General'\nmistake: count('Scale') > 0 => Particular"));
    assert_eq!(rig.step().feedback, markdown::parse("General"));
    rig.run("Transform.new('Scale')");
    assert_eq!(rig.step().feedback, markdown::parse("Particular"));
}

#[test]
fn returning_to_a_step_repeats_nothing_and_wakes_its_timers() {
    let body = "script:
  local tutorial = I3T.get_tutorial()
  local step, quiz = tutorial:get_current_step(), ChoiceTask.new('Q', {'a', 'b'}, 1)
  Model.new() tutorial:push_element(quiz) step.completed = false
  on_enter(function() print('enter') end)
  I3T.set_timer(1, function() print('tick') step.completed = quiz.completed end)
--
Second";
    let mut rig = Rig::playing(lesson(body));
    rig.answer(0, 1);
    assert!(!rig.turn(RunningLesson::go_forward));
    rig.wait(1.0);
    assert!(rig.turn(RunningLesson::go_forward));
    rig.wait(5.0);
    assert!(rig.scripting.next_timer().is_none() && rig.turn(RunningLesson::go_back));
    rig.wait(1.0);
    assert_eq!(rig.output(), "enter|tick|enter|tick");
    assert_eq!((rig.scene.nodes().count(), rig.step().elements.len(), rig.step().is_blocked()), (3, 1, false));
    rig.scene = Document::default();
    rig.wait(1.0);
    assert!(rig.scripting.lesson().is_none() && rig.output().is_empty());
}

#[test]
fn a_failing_script_explains_itself_and_does_not_block() {
    let block = "script: I3T.get_tutorial():get_current_step().completed = false";
    for (rest, reason) in [
        ("script: oops()", ".tut:5:"),
        ("script: I3T.set_timer(1, oops or error)", "nil"),
        ("check: oops.field", "oops"),
        ("check: while true do end", "too long"),
        ("scriptFile: gone.lua", "gone.lua"),
    ] {
        let mut rig = Rig::playing(lesson(&format!("{block}\n{rest}\n--\nEnd")));
        rig.wait(1.0);
        assert_mentions(rig.step().problem.as_ref().unwrap(), &[reason]);
        assert!(rig.turn(RunningLesson::go_forward));
    }
}

#[test]
fn the_tutorial_api_edits_the_current_step() {
    let mut rig = Rig::playing(lesson("headline: H\ntask: T\n--\nEnd"));
    let output = rig.run("local t = I3T.get_tutorial()
        t:push_element_at(Hint.new('h'), 1).expanded = true
        t:push_element(Headline.new('no')) t:pop_element(4) t:set_step(3)
        local content = t.steps[1].content
        content[3]:as_task().completed = true
        print(t.header.title, #t.steps, #content, content[1].expanded, content[2].content, content[2]:as_task() == nil)
        print(MultiChoiceTask.new('q', {'a', 'b'}, {1}).correct_choices[1], InputTask.new('q', {'x'}).correct_answers[1])
        t:set_step(2)");
    assert_mentions(output, &["index 4 out of bounds|index 2 out of bounds|T 2 3 true H true|1 x"]);
    assert!(rig.scripting.lesson().unwrap().is_last_step());
}

#[test]
fn a_saved_scene_resumes_its_lesson_without_setting_up_again() {
    let body = "task: First\ncheck: count('Model') == 1\n--\nscript: setup(function() Model.new() end)\ncheck: count('Model') == 3";
    let mut rig = Rig::playing(lesson(body));
    rig.turn(RunningLesson::go_forward);
    Bookmark::store(&mut rig.scene, rig.scripting.lesson());
    rig.scene = reopened(&rig.scene);
    let bookmark = Bookmark::read(&rig.scene).unwrap();
    assert!(Library::discover(None).find(&bookmark.path).is_some());
    rig.scripting.start_lesson(&mut rig.scene, RunningLesson::resumed(lesson(body), bookmark.step));
    assert_eq!((rig.scene.nodes().count(), rig.step().is_blocked()), (3, true));
    assert!(rig.turn(RunningLesson::go_back) && rig.turn(RunningLesson::go_forward), "a passed step blocks again");
    Bookmark::store(&mut rig.scene, None);
    assert_eq!(Bookmark::read(&rig.scene), None);
}
