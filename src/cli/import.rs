//! `i3t import`: a scene from C++ with GLM, or from a matrix as text.

use std::path::{Path, PathBuf};

use clap::Args;

use super::keep_inputs::keep_inputs;
use crate::core::code_import;
use crate::core::document::Document;
use crate::core::file;
use crate::core::math::expression::{self, AngleUnit};
use crate::core::text::message::Message;

#[derive(Args)]
pub struct Import {
    /// C++ with GLM, from two lines to a whole source file, or a matrix as text
    file: PathBuf,
    /// The scene to write
    out: PathBuf,
    #[command(flatten)]
    values: Values,
}

#[derive(Args)]
pub struct Values {
    /// A value for a name that the code does not define, spelt as it is there: 'boat->position=1,0,-2'
    #[arg(long, value_name = "NAME=X[,Y…]", value_parser = parse_value)]
    set: Vec<(String, Vec<f32>)>,
}

impl Import {
    pub fn run(&self) -> Result<(), Message> {
        keep_inputs(&self.out, [&self.file])?;
        if code_import::is_source_file(&self.out) {
            let cause = Message::verbatim("a scene would replace source code there; end the name in .scene");
            return Err(crate::message!("Cannot write {}", self.out.display()).because(cause));
        }
        file::save(&self.values.import(&self.file)?, &self.out)
    }
}

impl Values {
    /// Builds the scene, and prints what was assumed.
    pub fn import(&self, path: &Path) -> Result<Document, Message> {
        let imported = code_import::import_file(path, &self.set)?;
        for assumption in &imported.assumptions {
            super::warn(path, assumption.with_line());
        }
        Ok(imported.document)
    }
}

fn parse_value(text: &str) -> Result<(String, Vec<f32>), String> {
    let (name, list) = text.rsplit_once('=').ok_or("expected NAME=X[,Y…]")?;
    let number = |word: &str| {
        let number = expression::evaluate(word.trim(), AngleUnit::Radians).ok().filter(|number| number.is_finite());
        number.ok_or_else(|| format!("“{word}” is not a number"))
    };
    let numbers = list.split(',').map(number).collect::<Result<Vec<_>, _>>()?;
    if name.trim().is_empty() || !matches!(numbers.len(), 1..=4 | 9 | 16) {
        return Err("expected a name, and 1 to 4, 9 or 16 numbers".to_owned());
    }
    Ok((name.trim().to_owned(), numbers))
}
