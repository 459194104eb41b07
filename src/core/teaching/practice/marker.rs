//! Judges work on generated tasks, with the checks and quizzes of the lesson engine and without a window.

use super::family::script;
use super::{Families, Mistake, Part, PartKind, Task};
use crate::core::document::Document;
use crate::core::lua::{Player, Verdict};
use crate::core::teaching::lesson::{
    Answer, Check, CheckKind, Language, Lesson, Quiz, QuizKind, QuizOption, RunningLesson, StepSource, answer,
};
use crate::core::text::message::Message;

/// What a student has made of a task.
#[derive(Clone)]
pub struct Work {
    pub scene: Document,
    /// One for each part that is a question, in their order. Those that are missing count as empty.
    pub answers: Vec<Answer>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PartMark {
    pub is_right: bool,
    /// False if nothing was typed or chosen, or the scene is as it was given.
    pub is_answered: bool,
    /// The typed text or the chosen option.
    pub given: String,
    /// The misconception that explains a wrong answer.
    pub mistake: Option<Mistake>,
}

impl Task {
    /// The share of the task's points that these marks earn, from 0 to 1.
    pub fn credit(&self, marks: &[PartMark]) -> f64 {
        let (mut earned, mut all) = (0.0, 0.0);
        for (part, mark) in self.parts.iter().zip(marks) {
            all += part.weight;
            if mark.is_right {
                earned += part.weight;
            }
        }
        earned / all
    }
}

impl Part {
    /// The answer of a student who types this text, or chooses this option. `None` for a part about the scene.
    pub fn answer(&self, text: &str) -> Option<Answer> {
        match &self.kind {
            PartKind::Input { .. } => Some(Answer { typed: text.to_owned(), ..Answer::default() }),
            PartKind::Choice { options, .. } => {
                let chosen = options.iter().position(|option| option == text).into_iter().collect();
                Some(Answer { chosen, ..Answer::default() })
            }
            PartKind::Scene { .. } => None,
        }
    }

    /// Empty for a part about the scene.
    pub fn right_answer(&self) -> &str {
        match &self.kind {
            PartKind::Input { accepted } => accepted.first().map_or("", String::as_str),
            PartKind::Choice { right, .. } => right,
            PartKind::Scene { .. } => "",
        }
    }
}

/// Holds a lesson with an empty first step, and then a step of checks for each task.
pub struct Marker<'a> {
    tasks: &'a [Task],
    player: Player,
}

impl<'a> Marker<'a> {
    pub fn new(families: &Families, tasks: &'a [Task]) -> Result<Self, Message> {
        let language = tasks.first().map_or(Language::English, |task| task.language);
        let mut lesson = Lesson::from_text("checks", language, "---\n---\n", None)?;
        lesson.steps.extend(tasks.iter().map(checks_of));
        let mut running = RunningLesson::new(lesson);
        // Keeps the checks from running by themselves, to set ticks that nobody reads.
        running.is_in_gesture = true;
        let mut player = Player::on(Document::default(), running);
        for code in &families.shared {
            player.run(code).map_err(Message::verbatim)?;
        }
        Ok(Self { tasks, player })
    }

    /// A mark for each part of the task with this index.
    pub fn mark(&mut self, index: usize, work: &Work) -> Result<Vec<PartMark>, Message> {
        let task = &self.tasks[index];
        let mut verdicts = Vec::new().into_iter();
        if task.parts.iter().any(|part| matches!(part.kind, PartKind::Scene { .. })) {
            self.open(index, &work.scene);
            verdicts = self.player.judge().map_err(Message::verbatim)?.into_iter();
        }
        let mut answers = work.answers.iter().cloned();
        let mut marks = Vec::new();
        for part in &task.parts {
            marks.push(match &part.kind {
                PartKind::Scene { .. } => {
                    let broken = || Message::verbatim(format_args!("{}: the check is no Lua condition", task.title));
                    mark_scene(part, &verdicts.next().ok_or_else(broken)?, is_changed(&work.scene, &task.scene))
                }
                _ => mark_question(part, &answers.next().unwrap_or_default()),
            });
        }
        Ok(marks)
    }

    /// The scene after these moves, or any other Lua.
    pub fn play(&mut self, index: usize, scene: &Document, moves: &str) -> Result<Document, Message> {
        if moves.is_empty() {
            return Ok(scene.clone());
        }
        self.open(index, scene);
        self.player.run(&script(&self.tasks[index].code.family, moves)).map_err(Message::verbatim)?;
        self.player.document.commit();
        Ok(self.player.document.snapshot())
    }

    /// The work of a student who does everything right.
    pub fn solution(&mut self, index: usize) -> Result<Work, Message> {
        let task = &self.tasks[index];
        let answers = task.parts.iter().filter_map(|part| part.answer(part.right_answer())).collect();
        Ok(Work { scene: self.play(index, &task.scene, &task.solution)?, answers })
    }

    fn open(&mut self, index: usize, scene: &Document) {
        self.player.go_to(index + 1);
        let document = &mut self.player.document;
        document.change_over_to(scene);
        // A student's script shares its variables with the checks, and could rewrite them.
        let scripts: Vec<_> = document.scripting_nodes().collect();
        if !scripts.is_empty() {
            document.delete_nodes(&scripts);
        }
        document.commit();
    }
}

fn checks_of(task: &Task) -> StepSource {
    let lua = |text: &str| script(&task.code.family, text);
    let mut step = StepSource::default();
    for part in &task.parts {
        if let PartKind::Scene { check } = &part.kind {
            let mistakes = part.mistakes.iter().map(|it| (lua(&it.condition), it.advice.clone())).collect();
            let condition = lua(check);
            step.checks.push(Check { condition, kind: CheckKind::Keep, solution: None, task: None, mistakes });
        }
    }
    step
}

/// Moving nodes about or turning the view is no change.
fn is_changed(scene: &Document, given: &Document) -> bool {
    let matrices = |document: &Document| {
        let found =
            document.nodes().map(|(_, node)| (node.transform().map(|it| it.matrix()), node.children().to_vec()));
        found.collect::<Vec<_>>()
    };
    matrices(scene) != matrices(given)
}

fn mark_scene(part: &Part, verdict: &Verdict, is_answered: bool) -> PartMark {
    let mistake = verdict.mistake.filter(|_| is_answered).map(|index| part.mistakes[index].clone());
    PartMark { is_right: verdict.is_met, is_answered, given: String::new(), mistake }
}

fn mark_question(part: &Part, answer: &Answer) -> PartMark {
    let (mut is_right, mut given, mut mistake) = (false, String::new(), None);
    if let PartKind::Input { accepted } = &part.kind {
        let mut quiz = Quiz::new(QuizKind::Input, accepted.iter().map(|text| QuizOption::new(text, true)).collect());
        quiz.typed.clone_from(&answer.typed);
        is_right = quiz.submit();
        given = answer.typed.trim().to_owned();
        mistake = part.mistakes.iter().find(|mistake| answer::matches(&mistake.answer, &given));
    } else if let PartKind::Choice { options, right } = &part.kind
        // A file that claims several options has been edited, and has chosen none.
        && let [chosen] = answer.chosen[..]
        && let Some(option) = options.get(chosen)
    {
        is_right = option == right;
        given.clone_from(option);
        mistake = part.mistakes.iter().find(|mistake| mistake.answer == *option);
    }
    PartMark { is_right, is_answered: !given.is_empty(), given, mistake: mistake.filter(|_| !is_right).cloned() }
}
