//! The body of a lesson: steps made of blocks, each opened by a keyword or by plain text.

use super::markdown::{self, is_fence};
use super::{Element, ElementKind, FormerStep, LessonEntry, LessonFiles, Quiz, QuizKind, QuizOption, answer, slips};
use crate::core::text::message::{Message, phrase};
use crate::message;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct StepSource {
    pub elements: Vec<Element>,
    /// All the step's scripts, as one chunk.
    pub script: Option<Code>,
    pub checks: Vec<Check>,
    /// Lua that describes what the step draws, points at and frames.
    pub staging: Vec<Code>,
    /// The steps of earlier editions whose saved scenes open at this one.
    pub former_steps: Vec<FormerStep>,
    /// Why a script is missing.
    pub problem: Option<Message>,
}

/// Lua, and where it comes from.
#[derive(Clone, Debug, PartialEq)]
pub struct Code {
    pub file_name: String,
    /// From 1.
    pub first_line: usize,
    pub text: String,
}

impl Code {
    pub(super) fn from_file(files: &LessonFiles, name: &str) -> Result<Self, Message> {
        let text = files.read_text(name).map_err(|cause| message!("Cannot run the script {}", name).because(cause))?;
        Ok(Self { file_name: name.to_owned(), first_line: 1, text })
    }
}

/// A condition that blocks its step until the scene meets it.
#[derive(Clone, Debug, PartialEq)]
pub struct Check {
    pub condition: Code,
    pub kind: CheckKind,
    /// The moves that meet it.
    pub solution: Option<Code>,
    /// The element to tick.
    pub task: Option<usize>,
    /// Conditions that describe a wrong solution, each with what to say about it.
    pub mistakes: Vec<(Code, String)>,
}

/// For how long a check must hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CheckKind {
    /// Until Next if it is the step's last, quizzes apart. Otherwise once, since the next task may undo it.
    Plain,
    /// Until Next.
    Keep,
    Once,
    /// Waits for the step's quizzes.
    Quizzes,
}

#[derive(Clone, Copy, PartialEq)]
enum Keyword {
    Explanation,
    Headline,
    Task,
    Hint,
    Script,
    ScriptFile,
    Staging,
    Formerly,
    Check(CheckKind),
    Mistake,
    Solution,
    Why,
    Quiz(QuizKind),
    Option { is_right: bool },
    Answers,
}

impl Keyword {
    fn of(word: &str) -> Option<Self> {
        Some(match word {
            "headline:" => Self::Headline,
            "task:" => Self::Task,
            "hint:" => Self::Hint,
            "script:" => Self::Script,
            "scriptFile:" => Self::ScriptFile,
            "staging:" => Self::Staging,
            "formerly:" => Self::Formerly,
            "check:" => Self::Check(CheckKind::Plain),
            "keep:" => Self::Check(CheckKind::Keep),
            "once:" => Self::Check(CheckKind::Once),
            "solution:" => Self::Solution,
            "why:" => Self::Why,
            "mistake:" => Self::Mistake,
            "choice:" => Self::Quiz(QuizKind::Choice),
            "multichoice:" => Self::Quiz(QuizKind::MultiChoice),
            "input:" => Self::Quiz(QuizKind::Input),
            "x:" => Self::Option { is_right: true },
            "o:" => Self::Option { is_right: false },
            "answers:" => Self::Answers,
            _ => return None,
        })
    }
}

struct Parser<'a> {
    entry: &'a LessonEntry,
    lines: Vec<&'a str>,
    next: usize,
    step: StepSource,
    /// Where each quiz of the step starts.
    question_lines: Vec<usize>,
    warnings: Vec<Message>,
}

/// Skips the first `start` lines of `text`. Also returns warnings.
pub(super) fn parse(text: &str, start: usize, entry: &LessonEntry) -> (Vec<StepSource>, Vec<Message>) {
    let lines = text.lines().collect();
    let mut parser = Parser {
        entry,
        lines,
        next: start,
        step: StepSource::default(),
        question_lines: Vec::new(),
        warnings: Vec::new(),
    };
    let mut steps = Vec::new();
    while let Some(&line) = parser.lines.get(parser.next) {
        let (word, rest) = first_word(line);
        match (word, Keyword::of(word)) {
            ("" | "%", _) => parser.next += 1,
            ("--", _) => {
                steps.push(parser.finish_step());
                parser.next += 1;
            }
            (_, keyword) => parser.block(keyword, rest),
        }
    }
    steps.push(parser.finish_step());
    (steps, parser.warnings)
}

fn first_word(line: &str) -> (&str, &str) {
    if let Some(keyword_and_rest) = slips::forgiven(line) {
        return keyword_and_rest;
    }
    let line = line.trim();
    line.split_once(char::is_whitespace).map_or((line, ""), |(word, rest)| (word, rest.trim_start()))
}

fn is_indented(line: &str) -> bool {
    line.starts_with([' ', '\t'])
}

/// Tells the rest of an unindented script from the prose that may follow it after a blank line.
fn looks_like_lua(line: &str) -> bool {
    let (word, rest) = first_word(line);
    let openers =
        ["local", "function", "end", "end)", "if", "else", "elseif", "for", "while", "repeat", "until", "return"];
    let after_name = line.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric() || "_.:".contains(letter));
    openers.contains(&word)
        || (word == "--" && !rest.is_empty())
        || (after_name.len() < line.len() && (after_name.starts_with('(') || after_name.trim_start().starts_with('=')))
}

impl Parser<'_> {
    fn block(&mut self, keyword: Option<Keyword>, rest: &str) {
        let line = self.next + 1;
        self.next += usize::from(keyword.is_some());
        let keyword = keyword.unwrap_or(Keyword::Explanation);
        match keyword {
            Keyword::Explanation => {
                let text = self.text_lines(false);
                self.add(keyword, &text, line);
            }
            _ if !rest.is_empty() => self.add(keyword, rest, line),
            Keyword::Script | Keyword::Staging | Keyword::Check(_) | Keyword::Mistake | Keyword::Solution => {
                let text = self.code_lines();
                self.add(keyword, &text, line + 1);
            }
            _ => {
                let text = self.text_lines(true);
                self.add(keyword, &text, line);
            }
        }
    }

    /// Takes lines up to a blank one, a step's end or a keyword. Within a code fence nothing ends the block.
    fn text_lines(&mut self, unindent: bool) -> String {
        let mut taken = Vec::new();
        let mut is_in_fence = false;
        while let Some(&line) = self.lines.get(self.next) {
            let word = first_word(line).0;
            if !is_in_fence && (matches!(word, "" | "--") || Keyword::of(word).is_some()) {
                break;
            }
            self.next += 1;
            if let Some(remark) = slips::remark_on_text(line).filter(|_| !is_in_fence) {
                self.warn(remark, self.next);
            }
            let is_closed = || self.lines[self.next..].iter().any(|line| is_fence(line));
            if is_fence(line) {
                is_in_fence = !is_in_fence && is_closed();
            }
            if is_in_fence || word != "%" {
                let unindented = line.strip_prefix([' ', '\t']).and_then(|line| line.strip_prefix([' ', '\t']));
                match unindented {
                    Some(unindented) if unindent => taken.push(unindented),
                    _ => taken.push(line),
                }
            }
        }
        taken.join("\n")
    }

    /// Takes Lua, comments and blank lines included, for as long as it goes on.
    fn code_lines(&mut self) -> String {
        let start = self.next;
        let is_block_indented = self.lines.get(start).is_some_and(|line| is_indented(line));
        for (index, line) in self.lines.iter().enumerate().skip(start).filter(|(_, line)| !line.trim().is_empty()) {
            let (word, rest) = first_word(line);
            let belongs = match word {
                _ if Keyword::of(word).is_some() => false,
                "--" => is_indented(line) || (!is_block_indented && !rest.is_empty()),
                _ if index > self.next => is_indented(line) || (!is_block_indented && looks_like_lua(line)),
                _ => true,
            };
            if !belongs {
                break;
            }
            self.next = index + 1;
        }
        let lines = self.lines[start..self.next].iter().map(|&line| if line.starts_with("% ") { "" } else { line });
        lines.collect::<Vec<_>>().join("\n")
    }

    fn add(&mut self, keyword: Keyword, text: &str, line: usize) {
        if let Err(problem) = self.try_add(keyword, text, line) {
            self.warn(problem, line);
        }
    }

    fn warn(&mut self, problem: Message, line: usize) {
        self.warnings.push(problem.about(format_args!("{}:{line}", self.entry.file_name)));
    }

    fn try_add(&mut self, keyword: Keyword, text: &str, line: usize) -> Result<(), Message> {
        let code =
            |text: &str| Code { file_name: self.entry.file_name.clone(), first_line: line, text: text.to_owned() };
        let step = &mut self.step;
        let mut show = |kind| step.elements.push(Element::new(kind, text));
        match keyword {
            Keyword::Explanation => show(ElementKind::Explanation),
            Keyword::Headline => show(ElementKind::Headline),
            Keyword::Task => show(ElementKind::Task { completed: false }),
            Keyword::Hint => show(ElementKind::Hint { expanded: false }),
            Keyword::Quiz(kind) => {
                let is_unjudged = self.entry.header.is_unjudged;
                show(ElementKind::Quiz(Quiz { is_unjudged, ..Quiz::new(kind, Vec::new()) }));
                self.question_lines.push(line);
            }
            Keyword::Option { .. } | Keyword::Answers | Keyword::Why => {
                let Some(ElementKind::Quiz(quiz)) = step.elements.last_mut().map(|element| &mut element.kind) else {
                    return Err(phrase("an answer must follow its question").into());
                };
                match keyword {
                    Keyword::Option { is_right } => quiz.options.push(QuizOption::new(text, is_right)),
                    Keyword::Answers => {
                        quiz.options
                            .extend(answer::split_list(text).iter().map(|answer| QuizOption::new(answer, true)));
                    }
                    _ => {
                        let option = quiz.options.last_mut().ok_or(phrase("an explanation must follow its answer"))?;
                        option.explanation = markdown::parse(text);
                    }
                }
            }
            Keyword::Script => step.add_script(code(text)),
            Keyword::Staging => step.staging.push(code(text)),
            Keyword::Formerly => {
                for item in text.split(',') {
                    let former = FormerStep::parse(item)
                        .ok_or(phrase("a former step is written as 3, or as 2/3 with its edition"))?;
                    step.former_steps.push(former);
                }
            }
            Keyword::ScriptFile => {
                for name in text.lines().map(str::trim) {
                    let script = Code::from_file(&self.entry.files, name);
                    let script = script.inspect_err(|problem| step.problem = Some(problem.clone()))?;
                    step.add_script(script);
                }
            }
            Keyword::Check(kind) => {
                let kind = if text.trim() == "answered()" { CheckKind::Quizzes } else { kind };
                let task = step.elements.iter().rposition(|element| matches!(element.kind, ElementKind::Task { .. }));
                // A task with a check of its own does not wait for the quiz below it.
                let is_taken = kind == CheckKind::Quizzes && step.checks.iter().any(|check| check.task == task);
                let task = task.filter(|_| !is_taken);
                step.checks.push(Check { condition: code(text), kind, solution: None, task, mistakes: Vec::new() });
            }
            Keyword::Solution => {
                let check = step.checks.last_mut().ok_or(phrase("a solution must follow its check"))?;
                match &mut check.solution {
                    Some(solution) => solution.text.extend(["\n", text]),
                    None => check.solution = Some(code(text)),
                }
            }
            Keyword::Mistake => {
                let check = step.checks.last_mut().ok_or(phrase("a mistake must follow its check"))?;
                let (condition, advice) =
                    text.split_once("=>").ok_or(phrase("a mistake needs a condition, “=>” and a text"))?;
                check.mistakes.push((code(condition), advice.trim().to_owned()));
            }
        }
        Ok(())
    }

    fn finish_step(&mut self) -> StepSource {
        let mut step = std::mem::take(&mut self.step);
        let questions = step.elements.iter().filter(|element| matches!(element.kind, ElementKind::Quiz(_)));
        for (element, line) in questions.zip(std::mem::take(&mut self.question_lines)) {
            if let ElementKind::Quiz(quiz) = &element.kind
                && quiz.kind != QuizKind::MultiChoice
                && !quiz.is_unjudged
                && !quiz.options.iter().any(|option| option.is_right)
            {
                let problem = message!("The question “{}” has no right answer", element.text());
                self.warn(problem.clone(), line);
                step.problem = Some(problem);
            }
        }
        step
    }
}

impl StepSource {
    fn add_script(&mut self, code: Code) {
        match &mut self.script {
            Some(script) => script.text.extend(["\n", &code.text]),
            None => self.script = Some(code),
        }
    }
}
