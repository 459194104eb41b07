//! The results of `i3t check` as one web page that needs no other file. It has no script and forbids all, so that
//! nothing a student wrote could run even if it were not escaped.

use super::report::{Report, Row, Verdict, one_line};
use crate::core::text::html::escaped;
use crate::core::text::language::Translator;

/// By this a later run knows that the page is no submission.
pub const GENERATOR: &str = r#"<meta name="generator" content="i3t check">"#;
const STYLE: &str = include_str!("../../../Data/report.css");

pub fn page(report: &Report, translator: &Translator) -> String {
    let (language, title, summary) = (translator.language.code(), safe(&report.title), safe(&report.summary));
    let (tiles, common, table) = (tiles(report, translator), common(report, translator), table(report, translator));
    format!(
        r#"<!DOCTYPE html>
<html lang="{language}">
<head>
<meta charset="utf-8">
{GENERATOR}
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>{STYLE}</style>
</head>
<body>
<h1>{title}</h1>
<p class="summary">{summary}</p>
{tiles}{common}{table}</body>
</html>
"#
    )
}

fn safe(text: &str) -> String {
    escaped(&one_line(text))
}

/// The class of the style sheet, which gives the colour and the sign.
fn class(row: &Row) -> &'static str {
    match row.verdict {
        Verdict::Same if !row.warnings.is_empty() => "same remarked",
        Verdict::Same => "same",
        Verdict::Differs => "differs",
        Verdict::Error => "error",
    }
}

/// A bar with the share of each verdict, and a tile for each student that leads to their row.
fn tiles(report: &Report, translator: &Translator) -> String {
    let mut html = String::from("<div class=\"bar\">");
    for (verdict, class) in [(Verdict::Same, "same"), (Verdict::Differs, "differs"), (Verdict::Error, "error")] {
        let count = report.rows.iter().filter(|row| row.verdict == verdict).count();
        if count > 0 {
            html += &format!("<span class=\"{class}\" style=\"flex-grow: {count}\">{count}</span>");
        }
    }
    html += "</div>\n<nav>\n";
    for (index, row) in report.rows.iter().enumerate() {
        let (class, student, result) = (class(row), safe(&row.student), safe(translator.tr(&row.result)));
        html += &format!("<a class=\"{class}\" href=\"#row{index}\" title=\"{student}: {result}\">{student}</a>\n");
    }
    html + "</nav>\n"
}

fn common(report: &Report, translator: &Translator) -> String {
    if report.common.is_empty() {
        return String::new();
    }
    let mut html = format!("<h2>{}</h2>\n<ul class=\"common\">\n", translator.tr("Most common mistakes"));
    for (mistake, count) in &report.common {
        let meter = format!("<meter max=\"{}\" value=\"{count}\"></meter>", report.rows.len());
        html += &format!("<li><b>{count}×</b>{meter}<span>{}</span></li>\n", safe(mistake));
    }
    html + "</ul>\n"
}

fn table(report: &Report, translator: &Translator) -> String {
    let mut html = String::from("<table>\n<thead><tr>");
    for heading in [translator.tr("Student"), translator.tr("Result"), translator.tr("Feedback")] {
        html += &format!("<th>{heading}</th>");
    }
    html += "</tr></thead>\n<tbody>\n";
    for (index, row) in report.rows.iter().enumerate() {
        let (student, file) = (safe(&row.student), safe(&row.file));
        let (class, result) = (class(row), safe(translator.tr(&row.result)));
        html += &format!("<tr id=\"row{index}\"><td><b>{student}</b><small>{file}</small></td>");
        html += &format!("<td><span class=\"{class}\">{result}</span></td><td>");
        for sentence in &row.details {
            html += &format!("<p>{}</p>", safe(sentence));
        }
        for warning in &row.warnings {
            html += &format!("<p class=\"warning\">{}</p>", safe(warning));
        }
        html += "</td></tr>\n";
    }
    html + "</tbody>\n</table>\n"
}
