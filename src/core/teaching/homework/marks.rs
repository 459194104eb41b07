//! Marks one student's file. Only its scenes and answers are read; the tasks are made anew from the sheet.

use std::path::Path;

use super::{HomeworkFile, Sheet};
use crate::core::file;
use crate::core::teaching::lesson::StepProgress;
use crate::core::teaching::practice::{Families, Marker, PartKind, PartMark, Task, Work, one_line, translator_for};
use crate::core::text::message::{Message, phrase};
use crate::message;

/// What a file's stamp and seal say of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It was made from this sheet, for the student whom it names.
    Genuine,
    OtherSheet,
    /// The student's id in it has been changed.
    Relabelled,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TaskResult {
    pub points: f64,
    /// One line, in the sheet's language.
    pub feedback: String,
    /// The titles of the misconceptions that were recognised, each once.
    pub mistakes: Vec<String>,
    /// The file asks something else than the sheet does now, so the points may be unfair.
    pub was_asked_differently: bool,
}

impl Sheet {
    pub fn origin(&self, homework: &HomeworkFile) -> Origin {
        if homework.seal == self.seal(&homework.student) {
            Origin::Genuine
        } else if homework.sheet == self.stamp() {
            Origin::Relabelled
        } else {
            Origin::OtherSheet
        }
    }

    /// A result for each task of the sheet. Work that cannot be read loses the points of its own task only.
    pub fn mark(&self, families: &Families, homework: &HomeworkFile) -> Result<Vec<TaskResult>, Message> {
        let tasks = self.variant(families, &homework.student)?;
        let mut marker = Marker::new(families, &tasks)?;
        let translator = translator_for(self.language);
        let say = |message: Message| translator.say(&message);
        let mut results = Vec::new();
        for (index, (task, listed)) in tasks.iter().zip(&self.tasks).enumerate() {
            let marks = work_in(homework.progress.steps.get(index + 1)).and_then(|work| marker.mark(index, &work));
            let (credit, feedback) = match &marks {
                Ok(marks) => (task.credit(marks), feedback(task, marks, &say)),
                Err(cause) => (0.0, say(message!("The work cannot be judged").because(cause.clone()))),
            };
            let mut mistakes = Vec::new();
            for mistake in marks.into_iter().flatten().filter_map(|mark| mark.mistake) {
                if !mistakes.contains(&mistake.title) {
                    mistakes.push(mistake.title);
                }
            }
            // A student may have got the sheet in its other language.
            let was_asked_differently = homework.has_language(self.language)
                && !(homework.lesson.contains(task.text.trim()) && homework.lesson.contains(&one_line(&task.title)));
            results.push(TaskResult { points: credit * listed.points, feedback, mistakes, was_asked_differently });
        }
        Ok(results)
    }
}

fn work_in(step: Option<&StepProgress>) -> Result<Work, Message> {
    let (step, scene) = step.and_then(|it| Some((it, it.scene.as_ref()?))).ok_or(phrase("it is not in the file"))?;
    Ok(Work { scene: file::parse(scene, Path::new(""))?.document, answers: step.answers.clone() })
}

fn feedback(task: &Task, marks: &[PartMark], say: &impl Fn(Message) -> String) -> String {
    if marks.iter().all(|mark| mark.is_right) {
        return say(phrase("Correct!").into());
    }
    if marks.iter().all(|mark| !mark.is_answered) {
        return say(phrase("Not answered.").into());
    }
    let (mut sentences, mut question_number) = (Vec::new(), 0);
    for (part, mark) in task.parts.iter().zip(marks) {
        let is_question = !matches!(part.kind, PartKind::Scene { .. });
        question_number += usize::from(is_question);
        if mark.is_right {
            continue;
        }
        sentences.push(say(if is_question {
            message!("Question {}: the right answer is “{}”.", question_number, part.right_answer())
        } else {
            message!("Not met: {}.", part.question)
        }));
        let named = mark.mistake.as_ref().map(|mistake| format!("{}: {}", mistake.title, mistake.advice));
        sentences.extend(named.filter(|named| !sentences.contains(named)));
    }
    one_line(&sentences.join(" ").replace(['`', '*'], ""))
}
