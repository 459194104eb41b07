//! The table of `i3t check --sheet`: each student's points and feedback, and how the class has done.

use std::collections::BTreeMap;

use super::report::{self, Report, Row, Verdict};
use crate::core::teaching::homework::{Sheet, TaskResult};
use crate::core::text::language::Translator;
use crate::core::text::message::Message;
use crate::message;

/// From `points` on, all but the last two columns hold numbers.
const FIRST_NUMBER_COLUMN: usize = 3;

/// A row of the table, before it is written.
#[derive(Default)]
pub struct Entry<'a> {
    pub file: &'a str,
    pub student: &'a str,
    /// `marked`, or why there are no points.
    pub result: &'static str,
    pub tasks: &'a [TaskResult],
    pub warnings: Vec<Message>,
}

pub fn points(tasks: &[TaskResult]) -> f64 {
    tasks.iter().map(|task| task.points).sum()
}

/// With at most two decimals. Adding zero turns −0 into 0.
pub fn number(value: f64) -> String {
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}

fn mean(values: &[f64]) -> String {
    number(values.iter().sum::<f64>() / values.len().max(1) as f64)
}

pub struct Table<'a> {
    pub sheet: &'a Sheet,
    /// By student, the results of the test before, if there was one.
    pub earlier: Option<BTreeMap<&'a str, &'a [TaskResult]>>,
    pub translator: &'a Translator,
    pub has_decimal_comma: bool,
}

impl Table<'_> {
    pub fn report(&self, entries: &[Entry]) -> Report {
        let mut columns = Vec::from(["file", "result", "student", "points", "out_of"].map(String::from));
        if self.earlier.is_some() {
            columns.extend(["before", "gain"].map(String::from));
        }
        for (task, number) in self.sheet.tasks.iter().zip(1..) {
            columns.push(format!("{number}_{}", task.family));
        }
        columns.extend(["feedback", "warnings"].map(String::from));

        let mistakes = |entry: &Entry| entry.tasks.iter().flat_map(|task| task.mistakes.clone()).collect();
        let common = report::most_common(entries.iter().map(mistakes));
        let rows = entries.iter().map(|entry| self.row(entry)).collect();
        Report { title: self.sheet.title.clone(), summary: self.summary(entries, &common), columns, rows, common }
    }

    fn summary(&self, entries: &[Entry], common: &[(String, usize)]) -> String {
        let marked: Vec<_> = entries.iter().filter(|entry| entry.result == "marked").collect();
        let totals: Vec<_> = marked.iter().map(|entry| points(entry.tasks)).collect();
        let out_of = number(self.sheet.points());
        let mut parts = vec![message!(
            "marked {} of {}, with a mean of {} / {}",
            marked.len(),
            entries.len(),
            mean(&totals),
            out_of
        )];
        if self.earlier.is_some() {
            let gains: Vec<_> =
                marked.iter().filter_map(|entry| Some(points(entry.tasks) - self.points_before(entry)?)).collect();
            parts.push(message!("the mean gain of the {} with both tests is {}", gains.len(), mean(&gains)));
        }
        if !common.is_empty() {
            let counted: Vec<_> =
                common.iter().take(3).map(|(mistake, count)| format!("{mistake} ({count})")).collect();
            parts.push(message!("most common: {}", counted.join(", ")));
        }
        parts.iter().map(|part| self.translator.say(part)).collect::<Vec<_>>().join("; ")
    }

    fn points_before(&self, entry: &Entry) -> Option<f64> {
        self.earlier.as_ref()?.get(entry.student).map(|tasks| points(tasks))
    }

    fn row(&self, entry: &Entry) -> Row {
        let (total, out_of, is_marked) = (points(entry.tasks), self.sheet.points(), entry.result == "marked");
        let (file, student) = (entry.file.to_owned(), entry.student.to_owned());
        let mut cells = vec![file.clone(), entry.result.to_owned(), student.clone(), number(total), number(out_of)];
        if self.earlier.is_some() {
            let before = self.points_before(entry);
            let gain = before.filter(|_| is_marked).map(|before| total - before);
            cells.extend([before, gain].map(|value| value.map(number).unwrap_or_default()));
        }
        let mut details = Vec::new();
        for (index, listed) in self.sheet.tasks.iter().enumerate() {
            let task = entry.tasks.get(index);
            cells.push(task.map(|task| number(task.points)).unwrap_or_default());
            if let Some(task) = task {
                let share = format!("{}/{}", number(task.points), listed.points);
                details.push(report::one_line(&format!("{}. {} {share}: {}", index + 1, listed.family, task.feedback)));
            }
        }
        if self.has_decimal_comma {
            for cell in &mut cells[FIRST_NUMBER_COLUMN..] {
                *cell = cell.replace('.', ",");
            }
        }
        let warnings = report::shortened(&entry.warnings, self.translator);
        cells.extend([details.join(" | "), warnings.join(" | ")]);

        let (verdict, result) = match is_marked {
            true if total == out_of => (Verdict::Same, format!("{} / {}", number(total), number(out_of))),
            true => (Verdict::Differs, format!("{} / {}", number(total), number(out_of))),
            false => (Verdict::Error, entry.result.to_owned()),
        };
        Row {
            file: if file.is_empty() { student.clone() } else { file },
            student,
            verdict,
            result,
            details,
            warnings,
            cells,
        }
    }
}
