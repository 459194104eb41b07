//! The lesson that follows an answer: the student's result beside the right one, and then the worked solution.

use super::task::{code_block, header, one_line};
use super::{Marker, PartKind, PartMark, Task, Work};
use crate::core::file;
use crate::core::teaching::lesson::{Element, ElementKind, Language, Lesson, Progress, StepProgress, answer};
use crate::core::text::language::{self, Translator};
use crate::core::text::message::{Message, phrase};

const MAX_QUOTED_LETTERS: usize = 80;

/// Translates into the language of a lesson, which need not be that of the interface.
pub(crate) fn translator_for(language: Language) -> Translator {
    Translator::new(if language == Language::Czech { language::Language::Czech } else { language::Language::English })
}

/// `marker` holds this task alone. The progress gives each of the two steps its scene.
pub fn review(
    marker: &mut Marker,
    task: &Task,
    work: &Work,
    marks: &[PartMark],
) -> Result<(Lesson, Progress), Message> {
    let translator = translator_for(task.language);
    let solved = marker.solution(0)?;
    let solved_scene = marker.play(0, &solved.scene, &task.reveal)?;
    // The student may have deleted the nodes that would show the result.
    let own_scene = marker.play(0, &work.scene, &task.reveal).unwrap_or_else(|_| work.scene.clone());

    let staging = |given: &str| {
        code_block("staging:", &task.staging)
            + &code_block("staging:", &format!("local given = {{{given}}}\n{}", task.result_staging))
    };
    let mut text = header(&task.code.to_string());
    text += &format!("{}\n\n***\n\n{}\n", task.comparison, task.text.replace("task: ", ""));
    text += &staging(&wrong_numbers(task, marks));
    text += &format!("--\nheadline: {}\n\n{}\n", translator.tr(phrase("Worked solution")), task.worked);
    text += &staging("");
    if !task.tracked.is_empty() {
        text += &code_block("script:", &format!("local tracked_label = [[{}]]\n{PLAY_TRACKING}", task.tracked));
    }
    let mut lesson = Lesson::from_text(&task.code.to_string(), task.language, &text, None)?;
    lesson.steps[0].elements.splice(..0, verdicts(task, marks, &translator));

    let steps = [own_scene, solved_scene].map(|scene| {
        let scene = Some(file::to_text(&scene));
        StepProgress { start: scene.clone(), scene, ..StepProgress::default() }
    });
    Ok((lesson, Progress { steps: steps.into(), ..Progress::default() }))
}

/// Tracks the solution once from start to end, and stops as soon as the student takes the timeline over.
const PLAY_TRACKING: &str = "
local timer
on_enter(function()
  if timer then I3T.clear_timer(timer) end
  local t = 0
  Lesson.moves.track(tracked_label, 'right', t)
  timer = I3T.set_timer(0.03, function()
    if t >= 1 or not tracking() or math.abs(tracking().t - t) > 0.001 then return I3T.clear_timer(timer) end
    t = math.min(1, t + 0.006)
    Lesson.moves.track_to(t)
  end)
end)";

/// The fields of a Lua table that gives the numbers of each wrong typed answer, by the number of its part.
fn wrong_numbers(task: &Task, marks: &[PartMark]) -> String {
    let mut fields = String::new();
    for (index, (part, mark)) in task.parts.iter().zip(marks).enumerate() {
        let count = answer::numbers(part.right_answer()).map_or(0, |numbers| numbers.len());
        let numbers = answer::numbers(&mark.given).unwrap_or_default();
        if !mark.is_right && count > 0 && numbers.len() == count && numbers.iter().all(|number| number.is_finite()) {
            let numbers: Vec<_> = numbers.iter().map(f32::to_string).collect();
            fields += &format!("[{}] = {{{}}}, ", index + 1, numbers.join(", "));
        }
    }
    fields
}

fn verdicts(task: &Task, marks: &[PartMark], translator: &Translator) -> Vec<Element> {
    let headline = match task.credit(marks) {
        1.0 => phrase("Correct!"),
        0.0 => phrase("Not right yet"),
        _ => phrase("Partly right"),
    };
    let mut elements = vec![Element::new(ElementKind::Headline, translator.tr(headline))];
    let mut named = Vec::new();
    for (part, mark) in task.parts.iter().zip(marks) {
        elements.push(Element::new(ElementKind::Task { completed: mark.is_right }, &part.question));
        let mut lines = Vec::new();
        let given = match part.kind {
            PartKind::Scene { .. } => None,
            _ if !mark.is_answered => Some("–".to_owned()),
            PartKind::Choice { .. } => Some(mark.given.clone()),
            PartKind::Input { .. } => {
                let quoted =
                    one_line(&mark.given).chars().filter(|&it| it != '`').take(MAX_QUOTED_LETTERS).collect::<String>();
                Some(format!("`{quoted}`"))
            }
        };
        if let Some(given) = given {
            lines.push(format!("{}: {given}", translator.tr(phrase("Your answer"))));
            if !mark.is_right {
                let quote = if matches!(part.kind, PartKind::Input { .. }) { "`" } else { "" };
                lines.push(format!("{}: {quote}{}{quote}", translator.tr(phrase("Right answer")), part.right_answer()));
            }
        }
        if let Some(mistake) = mark.mistake.as_ref().filter(|mistake| !named.contains(&&mistake.name)) {
            named.push(&mistake.name);
            lines.push(format!("**{}.** {}", mistake.title, mistake.advice));
        }
        if !lines.is_empty() {
            elements.push(Element::new(ElementKind::Explanation, &lines.join("\n")));
        }
    }
    elements
}
