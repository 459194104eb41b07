//! `i3t diagnose`: what is wrong with a scene, with source code, or with the moment that a live link wrote.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::import::Values;
use super::print;
use crate::core::diagnosis::{Diagnosis, Finding};
use crate::core::document::Document;
use crate::core::text::message::Message;
use crate::core::{code_import, live_link};

#[derive(Args)]
pub struct Diagnose {
    /// A scene, C++ with GLM, or the file that the live link writes
    file: PathBuf,
    /// Print the findings as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    values: Values,
}

impl Diagnose {
    /// Fails if there is any finding.
    pub fn run(&self, open_scene: impl Fn(&Path) -> Result<Document, Message>) -> Result<(), Message> {
        let document = match live_link::read(&self.file) {
            Some(moment) => moment.map_err(|cause| cause.about(self.file.display()))?.to_document(),
            None if code_import::is_source_file(&self.file) => self.values.import(&self.file)?,
            None => open_scene(&self.file)?,
        };
        let findings = Diagnosis::of(&document).findings;
        if self.json {
            let lines: Vec<_> = findings.iter().map(|finding| format!("\n  {}", as_json(finding))).collect();
            print(&format!("{{\"findings\": [{}\n]}}\n", lines.join(",")))?;
        } else if findings.is_empty() {
            print("No findings.\n")?;
        } else {
            print(&findings.iter().map(|finding| self.as_text(&document, finding)).collect::<String>())?;
        }
        match findings.len() {
            0 => Ok(()),
            1 => Err(Message::verbatim("1 finding").about(self.file.display())),
            count => Err(Message::verbatim(format_args!("{count} findings")).about(self.file.display())),
        }
    }

    /// Begins as a compiler's message does, so that editors can jump to the line.
    fn as_text(&self, document: &Document, finding: &Finding) -> String {
        let line = finding.line.map(|line| format!(":{line}")).unwrap_or_default();
        let title = document.node(finding.node).map_or("", |node| node.title());
        let (file, cause) = (self.file.display(), finding.cause.keyword());
        let mut text = format!("{file}{line}: {cause} at {title} #{}\n    {}\n", finding.node, finding.text);
        if let Some(mend) = &finding.mend {
            text += &format!("    {}: {}\n", mend.action, mend.code);
        }
        text
    }
}

fn as_json(finding: &Finding) -> serde_json::Value {
    json!({
        "cause": finding.cause.keyword(),
        "node": finding.node.0,
        "line": finding.line,
        "text": finding.text.to_string(),
        "corrected": finding.mend.as_ref().map(|mend| &mend.code),
    })
}
