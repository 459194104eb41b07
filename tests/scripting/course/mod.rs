//! The built-in lessons, played as a student would, and the example scenes.

mod editions;
mod examples;
mod formulas;
mod house_style;

use std::path::{Path, PathBuf};

use i3t::core::lua::Player;
use i3t::core::teaching::lesson::markdown::{Block, Span};
use i3t::core::teaching::lesson::{
    CheckKind, ElementKind, Language, Lesson, LessonEntry, Library, Quiz, QuizKind, RunningLesson,
};

use crate::rig::Rig;

const HANDS: &str = include_str!("hands.lua");

fn project_path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

/// The edits for one check.
#[derive(Default)]
struct Edits {
    /// The step and the check, from 1, as in `3.2`.
    task: String,
    /// Each with a part of the English advice that it earns.
    wrong: Vec<(String, String)>,
    right: Option<String>,
}

fn edits_of(entry: &LessonEntry) -> Vec<Edits> {
    let text = std::fs::read_to_string(project_path("tests/scripting/course/moves.txt")).unwrap();
    let is_own = |section: &&str| entry.path().contains(&format!("/{}/", section.lines().next().unwrap()));
    let mut tasks: Vec<Edits> = Vec::new();
    for (word, rest) in
        text.split("\nlesson: ").filter(is_own).flat_map(str::lines).filter_map(|it| it.split_once(": "))
    {
        match (word, rest.split_once(" => "), tasks.last_mut()) {
            ("task", None, _) => tasks.push(Edits { task: rest.into(), ..Edits::default() }),
            ("wrong", Some((edit, advice)), Some(task)) => task.wrong.push((edit.into(), advice.replace('`', ""))),
            ("right", None, Some(task)) => task.right = Some(rest.into()),
            _ => panic!("no move: {word}: {rest}"),
        }
    }
    tasks
}

/// Each lesson in English and in Czech, or those that `I3T_LESSON` names.
fn course() -> Vec<[Lesson; 2]> {
    let library = Library::discover(None);
    let [english, czech] = [Language::English, Language::Czech].map(|language| library.list(language));
    assert!(english.len() >= 16 && english.len() == czech.len());
    let wanted = std::env::var("I3T_LESSON").unwrap_or_default();
    let is_wanted = |entry: &LessonEntry| wanted.split(',').any(|part| entry.key.contains(part));
    let pairs: Vec<_> = english.into_iter().zip(czech).filter(|(entry, _)| is_wanted(entry)).collect();
    assert!(!pairs.is_empty(), "no lesson's path contains {wanted}");
    let pairs = pairs.into_iter();
    pairs.map(|pair| <[_; 2]>::from(pair).map(|entry| Lesson::load(entry).unwrap())).collect()
}

impl Rig {
    fn advice(&self) -> String {
        let spans = self.step().feedback.iter().flat_map(|block| match block {
            Block::Line { spans, .. } => spans.as_slice(),
            _ => &[],
        });
        spans.filter_map(|span| if let Span::Text { text, .. } = span { Some(text.as_str()) } else { None }).collect()
    }

    fn ticks(&self) -> usize {
        self.step().elements.iter().filter(|element| element.borrow().is_completed() == Some(true)).count()
    }

    /// Returns the advice that the wrong edits got.
    fn make_move(&mut self, edits: &Edits, place: &str) -> Vec<String> {
        let ticks = self.ticks();
        assert_eq!(self.advice(), "", "{place} scolds before any edit");
        let mut advice = Vec::new();
        for (edit, _) in &edits.wrong {
            let revision = self.scene.revision();
            self.run(edit);
            assert_eq!((self.ticks(), &self.step().problem), (ticks, &None), "{place} after {edit}");
            assert!(!self.turn(RunningLesson::go_forward), "{place} accepts {edit}");
            assert_eq!(self.scripting.staging().problem, None, "{place} after {edit}");
            advice.push(self.advice());
            if self.scene.revision() != revision {
                self.scene.undo();
                self.wait(0.0);
            }
        }
        match &edits.right {
            Some(edit) => _ = self.run(edit),
            None => self.watch_solution(),
        }
        assert_eq!(self.ticks(), ticks + 1, "{place} refuses {:?}: {}", edits.right, self.advice());
        assert_eq!(self.scripting.staging().problem, None, "{place}");
        advice
    }

    fn answer_quizzes(&mut self, place: &str) {
        for element in self.step().elements.clone() {
            for is_right in [false, true] {
                let mut element = element.borrow_mut();
                let ElementKind::Quiz(quiz) = &mut element.kind else { break };
                assert_eq!(submit(quiz, is_right), is_right, "{place}");
                drop(element);
                self.wait(0.0);
                assert!(is_right || self.step().is_blocked(), "{place} accepts a wrong answer");
            }
        }
    }
}

/// The wrong answer comes first, and the right one builds on what it has ticked.
fn submit(quiz: &mut Quiz, is_right: bool) -> bool {
    let options: Vec<_> = (0..quiz.options.len()).filter(|&index| quiz.options[index].is_right == is_right).collect();
    match quiz.kind {
        QuizKind::Input => quiz.typed = if is_right { quiz.options[0].text.clone() } else { "17".into() },
        QuizKind::MultiChoice if is_right => (0..quiz.options.len()).for_each(|option| quiz.choose(option)),
        _ => options.into_iter().for_each(|option| quiz.choose(option)),
    }
    quiz.submit()
}

/// Returns the advice for every wrong edit.
fn play(lesson: &Lesson, moves: &[Edits]) -> Vec<String> {
    let mut rig = Rig::playing(lesson.clone());
    rig.run(HANDS);
    let (mut moves, mut advice) = (moves.iter().peekable(), Vec::new());
    for (index, step) in lesson.steps.iter().enumerate() {
        let place = format!("{}, step {}", lesson.entry.file_name, index + 1);
        for (number, check) in (1..).zip(&step.checks) {
            assert_eq!((rig.step().is_blocked(), &rig.step().problem), (true, &None), "{place}");
            if check.kind == CheckKind::Quizzes {
                rig.answer_quizzes(&place);
            } else {
                let edits = moves.next_if(|edits| edits.task == format!("{}.{number}", index + 1));
                advice.extend(rig.make_move(edits.unwrap_or(&Edits::default()), &place));
            }
        }
        assert_eq!((rig.step().is_blocked(), &rig.step().problem, rig.advice()), (false, &None, "".into()), "{place}");
        assert!(rig.step().elements.iter().all(|element| element.borrow().is_completed() != Some(false)), "{place}");
        assert_eq!(rig.turn(RunningLesson::go_forward), index + 1 < lesson.steps.len(), "{place}");
    }
    assert!(moves.next().is_none(), "{} has moves to spare", lesson.entry.file_name);
    advice
}

#[test]
fn every_check_blocks_advises_on_a_wrong_edit_and_opens_after_the_right_one() {
    for [english, czech] in course() {
        let moves = edits_of(&english.entry);
        let advice = play(&english, &moves).into_iter().zip(play(&czech, &moves));
        for ((edit, expected), (english, czech)) in moves.iter().flat_map(|edits| &edits.wrong).zip(advice) {
            assert!(english.contains(expected), "{edit} earns “{english}”, not “{expected}”");
            assert!(!czech.is_empty() && czech != english, "“{english}” is not translated");
        }
    }
}

#[test]
fn every_task_has_a_solution_that_works_and_an_untouched_step_does_not_pass() {
    for lesson in course().into_iter().flatten() {
        let mut player = Player::start(lesson.clone());
        for (index, step) in lesson.steps.iter().enumerate() {
            let place = format!("{}, step {}", lesson.entry.file_name, index + 1);
            player.go_to(index);
            assert!(step.checks.iter().all(|it| it.solution.is_some() || it.kind == CheckKind::Quizzes), "{place}");
            assert!(player.judge().unwrap().iter().all(|verdict| !verdict.is_met), "{place}");
            assert_eq!(player.solve_step(), Ok(true), "{place}");
        }
    }
}

#[test]
fn both_languages_have_the_same_steps_scripts_and_answers() {
    let outline = |lesson: &Lesson| -> Vec<String> {
        let steps = lesson.steps.iter().map(|step| {
            let elements = step.elements.iter().map(|element| match &element.kind {
                ElementKind::Quiz(quiz) => format!("{:?}", Vec::from_iter(quiz.options.iter().map(|it| it.is_right))),
                kind => format!("{kind:?}"),
            });
            let checks = step.checks.iter().flat_map(|check| {
                [&check.condition]
                    .into_iter()
                    .chain(&check.solution)
                    .chain(check.mistakes.iter().map(|(condition, _)| condition))
            });
            elements.chain(checks.chain(&step.script).map(|code| code.text.clone())).collect::<Vec<_>>().join("\n")
        });
        steps.collect()
    };
    for [english, czech] in course() {
        assert_eq!((&english.entry.key, outline(&english)), (&czech.entry.key, outline(&czech)));
        let [in_english, in_czech] = [&english, &czech].map(|lesson| {
            let former_steps: Vec<_> = lesson.steps.iter().map(|step| &step.former_steps).collect();
            (lesson.entry.header.order, lesson.entry.header.edition, former_steps)
        });
        assert_eq!(in_english, in_czech, "{}", english.entry.key);
    }
}

#[test]
fn every_picture_is_there() {
    for lesson in course().iter().flatten() {
        let blocks = lesson.steps.iter().flat_map(|step| &step.elements).flat_map(|element| element.blocks());
        let pictures = blocks.filter_map(|block| if let Block::Image { file, .. } = block { Some(file) } else { None });
        for name in pictures.chain([lesson.entry.header.thumbnail.as_ref().unwrap()]) {
            let bytes = lesson.entry.files.read(name).unwrap_or_else(|_| panic!("{}: {name}", lesson.entry.path()));
            image::load_from_memory(&bytes).unwrap();
        }
    }
}

#[test]
fn no_step_needs_a_function_from_the_script_of_an_earlier_one() {
    for [lesson, _] in course() {
        for index in 0..lesson.steps.len() {
            let mut rig = Rig { scene: lesson.open_scene().document, ..Rig::default() };
            rig.scripting.start_lesson(&mut rig.scene, RunningLesson::resumed(lesson.clone(), index));
            assert_eq!(rig.step().problem, None, "{}, step {}", lesson.entry.file_name, index + 1);
        }
    }
}

#[test]
fn no_script_fails_when_the_student_has_deleted_everything() {
    for [lesson, _] in course() {
        let mut rig = Rig::playing(lesson.clone());
        for index in 0..lesson.steps.len() {
            rig.scripting.lesson_mut().unwrap().go_to(index);
            rig.wait(0.0);
            rig.run("I3T.workspace.clear()");
            assert_eq!(rig.step().problem, None, "{}, step {}", lesson.entry.file_name, index + 1);
        }
    }
}
