//! Where the results of `i3t check` go, in which form and in which language.

use std::path::{Path, PathBuf};

use super::report::{self, Report};
use super::{html, submissions};
use crate::cli::print;
use crate::core::file::atomic;
use crate::core::text::language::{Language, Translator};
use crate::core::text::message::Message;
use crate::message;

#[derive(clap::Args)]
pub struct Output {
    /// Print a table with a row for each student's scene
    #[arg(long)]
    csv: bool,
    /// Part the columns by semicolons, as Excel expects where the decimal mark is a comma
    #[arg(long, requires = "csv")]
    semicolons: bool,
    /// Write the results to this file instead of stdout
    #[arg(long, value_name = "FILE", value_parser = parse_out)]
    out: Option<PathBuf>,
    /// Also write a web page that shows the class at a glance
    #[arg(long, value_name = "FILE", value_parser = parse_out)]
    html: Option<PathBuf>,
    /// The language of the messages: en, cs, ru or uk
    #[arg(long, value_name = "CODE", default_value = "en", value_parser = parse_language)]
    language: Language,
}

/// `--out *.scene`, with the name forgotten, would replace the first submission.
fn parse_out(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    if submissions::may_hold_work(&path) { Err("the results cannot be written to a scene or a zip") } else { Ok(path) }
}

fn parse_language(text: &str) -> Result<Language, &'static str> {
    Language::of_locale(&text.to_lowercase()).ok_or("expected en, cs, ru or uk")
}

impl Output {
    pub fn translator(&self) -> Translator {
        Translator::new(self.language)
    }

    /// Whether the table is for a spreadsheet whose decimal mark is a comma.
    pub fn has_decimal_comma(&self) -> bool {
        self.semicolons
    }

    /// The files that [`Self::write`] writes.
    pub fn files(&self) -> Vec<&Path> {
        self.out.iter().chain(&self.html).map(PathBuf::as_path).collect()
    }

    pub fn write(&self, report: &Report) -> Result<(), Message> {
        let translator = self.translator();
        let separator = if self.semicolons { b';' } else { b',' };
        let results = if self.csv { report::table(report, separator)? } else { report::text(report, &translator) };
        match &self.out {
            Some(out) => write_file(out, &results)?,
            None => print(&results)?,
        }
        match &self.html {
            Some(page) => write_file(page, &html::page(report, &translator)),
            None => Ok(()),
        }
    }
}

fn write_file(path: &Path, text: &str) -> Result<(), Message> {
    atomic::write(path, text.as_bytes()).map_err(|cause| message!("Cannot write {}", path.display()).because(cause))
}
