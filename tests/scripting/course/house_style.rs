//! What every built-in lesson promises the student.

use i3t::core::lua::Player;
use i3t::core::teaching::lesson::markdown::Block;
use i3t::core::teaching::lesson::{CheckKind, ElementKind, Language, Lesson, Library, Quiz, StepSource, glossary};

use super::course;

fn quizzes(lesson: &Lesson) -> Vec<(&str, &Quiz)> {
    let mut quizzes = Vec::new();
    for element in lesson.steps.iter().flat_map(|step| &step.elements) {
        if let ElementKind::Quiz(quiz) = &element.kind {
            quizzes.push((element.text(), quiz));
        }
    }
    quizzes
}

#[test]
fn every_wrong_option_explains_its_misconception() {
    for lesson in course().iter().flatten() {
        for (question, quiz) in quizzes(lesson) {
            let is_explained = quiz.options.iter().all(|option| option.is_right || !option.explanation.is_empty());
            assert!(is_explained, "{}: {question}", lesson.entry.file_name);
        }
    }
}

#[test]
fn the_course_asks_at_least_forty_questions() {
    let library = Library::discover(None);
    let counts = library.list(Language::English).into_iter().map(|entry| quizzes(&Lesson::load(entry).unwrap()).len());
    assert!(counts.sum::<usize>() >= 40);
}

#[test]
fn the_last_task_of_every_lesson_is_solved_without_dragging() {
    for [lesson, _] in course() {
        let is_task = |step: &StepSource| step.checks.iter().any(|check| check.kind != CheckKind::Quizzes);
        let last_task = lesson.steps.iter().rposition(is_task).unwrap();
        let mut player = Player::start(lesson.clone());
        for step in 0..lesson.steps.len() {
            player.go_to(step);
            let restrictions = player.document.restrictions();
            let place = format!("{}, step {}", lesson.entry.file_name, step + 1);
            if step == last_task {
                assert!(restrictions.no_cell_dragging && restrictions.no_manipulators, "{place}");
            } else if step + 1 == lesson.steps.len() {
                assert!(!restrictions.no_cell_dragging && !restrictions.no_manipulators, "{place} leaves dragging off");
            }
        }
    }
}

#[test]
fn every_step_of_a_lesson_draws_something() {
    let is_picture = |block: &Block| matches!(block, Block::Diagram(_) | Block::Image { .. });
    for [lesson, _] in course().into_iter().filter(|[lesson, _]| lesson.entry.number.is_some()) {
        for (index, step) in lesson.steps.iter().enumerate() {
            let has_picture = step.elements.iter().flat_map(|element| element.blocks()).any(is_picture);
            assert!(has_picture || !step.staging.is_empty(), "{}, step {}", lesson.entry.file_name, index + 1);
        }
    }
}

#[test]
fn each_group_of_the_course_stands_together() {
    let library = Library::discover(None);
    for language in [Language::English, Language::Czech] {
        let mut groups: Vec<_> = library.list(language).iter().map(|entry| entry.header.group.as_str()).collect();
        groups.dedup();
        let distinct: std::collections::BTreeSet<_> = groups.iter().collect();
        assert!(groups.len() == distinct.len() && !groups.contains(&""), "{groups:?}");
    }
}

#[test]
fn the_glossary_has_each_term_once_and_finds_it_in_either_language_without_accents() {
    for language in [Language::English, Language::Czech] {
        let terms = glossary::terms(language).unwrap();
        assert!(terms.iter().all(|term| !term.meaning.is_empty()));
        assert!(terms.windows(2).all(|pair| pair[0].name != pair[1].name));
    }
    let terms = glossary::terms(Language::English).unwrap();
    assert_eq!(glossary::search(&terms, " KRABICKA")[0].name, "node");
    assert_eq!(glossary::search(&terms, "").len(), terms.len());
}
