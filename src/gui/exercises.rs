//! Practice and homework in the window. Both run as lessons that keep answers without judging them.

use std::path::Path;

use super::lessons;
use super::state::{Destination, Exercise, OpenHomework, Request, State};
use crate::core::lua::TaskGenerator;
use crate::core::teaching::homework::HomeworkFile;
use crate::core::teaching::lesson::RunningLesson;
use crate::core::teaching::practice::{Marker, Task, Wish, Work, review};
use crate::core::text::message::{Message, phrase};
use crate::message;

/// Puts a new task in place of the open scene.
pub fn practise(state: &mut State, wish: Wish) -> Result<(), Message> {
    let practice = &mut state.lessons.practice;
    let families = practice.families(&state.folders, &mut state.log);
    let code = practice.record(&state.folders, &mut state.log).next_task(&wish, &families, &mut fastrand::Rng::new());
    let language = lessons::language(&state.preferences, state.translator.language);
    let task = TaskGenerator::new(&families).generate(&code, language)?;
    lessons::begin(state, task.question()?, None);
    state.lessons.run.exercise = Some(Exercise::Question(Box::new(task), Wish { seed: None, ..wish }));
    Ok(())
}

pub fn open_homework(state: &mut State, path: &Path) -> Result<(), Message> {
    let cannot_open = |cause| message!("Cannot open {}", path.display()).because(cause);
    let file = HomeworkFile::read(path).map_err(cannot_open)?;
    let lesson = file.lesson().map_err(cannot_open)?;
    // Without its progress the lesson would start on an empty scene, and save that over the student's work.
    if RunningLesson::continued(lesson.clone(), &file.progress).is_none() {
        return Err(cannot_open(phrase("it is no homework, or is damaged").into()));
    }
    lessons::begin(state, lesson, Some(&file.progress));
    state.preferences.remember_file(path);
    let homework = OpenHomework { path: std::path::absolute(path)?, file, has_failed: false };
    state.lessons.run.exercise = Some(Exercise::Homework(Box::new(homework)));
    // A file that cannot be written is found out before any work goes into it.
    save_homework(state);
    Ok(())
}

/// Does nothing unless a homework is open.
pub fn save_homework(state: &mut State) {
    if let (Some(running), Some(Exercise::Homework(homework))) =
        (state.scripting.lesson(), &mut state.lessons.run.exercise)
    {
        homework.save(running, &mut state.session.document, &mut state.log);
    }
}

/// Says which file to hand in. False unless a homework is open and saved.
pub fn tell_of_saved_homework(state: &mut State) -> bool {
    match &state.lessons.run.exercise {
        Some(Exercise::Homework(homework)) if !homework.has_failed && state.scripting.lesson().is_some() => {
            state.log.remark(message!("Saved. The file to hand in is {}", homework.path.display()), Vec::new());
            true
        }
        _ => false,
    }
}

/// The label of the button that ends the running lesson, if that is practice or homework.
pub fn ending(state: &State) -> Option<&'static str> {
    Some(match state.lessons.run.exercise.as_ref()? {
        Exercise::Question(..) => phrase("Submit"),
        Exercise::Review(_) => phrase("Next task"),
        Exercise::Homework(_) => phrase("Save"),
    })
}

/// Does what that button says.
pub fn end(state: &mut State) {
    match &mut state.lessons.run.exercise {
        Some(Exercise::Question(task, wish)) => {
            let (task, wish) = (task.clone(), wish.clone());
            let result = submit(state, &task, wish);
            state.log.report(result);
        }
        Some(Exercise::Review(wish)) => state.requests.push(Request::Leave(Destination::Practice(wish.clone()))),
        Some(Exercise::Homework(homework)) => {
            // An error is told again.
            homework.has_failed = false;
            save_homework(state);
            tell_of_saved_homework(state);
        }
        None => {}
    }
}

fn submit(state: &mut State, task: &Task, wish: Wish) -> Result<(), Message> {
    let Some(running) = state.scripting.lesson() else { return Ok(()) };
    let work = Work { scene: state.session.document.snapshot(), answers: running.step().answers() };
    let families = state.lessons.practice.families(&state.folders, &mut state.log);
    let mut marker = Marker::new(&families, std::slice::from_ref(task))?;
    let marks = marker.mark(0, &work)?;
    let (lesson, progress) = review(&mut marker, task, &work, &marks)?;
    state.lessons.practice.note(&state.folders, &mut state.log, &task.code, task.credit(&marks));
    lessons::begin(state, lesson, Some(&progress));
    state.lessons.run.exercise = Some(Exercise::Review(wish));
    Ok(())
}
