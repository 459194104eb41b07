//! What a file is, by its first bytes. Students rename files, and so do their browsers and editors.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::core::file::{EXTENSION, text};
use crate::core::teaching::homework::{self, HomeworkFile};
use crate::core::text::message::phrase;

/// A scene's keys are looked for in this much of a file.
const HEAD_BYTES: u64 = 1 << 20;
/// These are zips inside, but nobody packs homework in them.
const OFFICE_EXTENSIONS: [&str; 6] = ["docx", "xlsx", "pptx", "odt", "ods", "odp"];
const OTHER_ARCHIVE: &str = phrase("an archive that is no zip; unpack it first");
const PICTURE: &str = phrase("a picture");
const SIGNATURES: [(&[u8], &str); 9] = [
    (b"%PDF", phrase("a PDF document")),
    (b"Rar!", OTHER_ARCHIVE),
    (b"7z\xbc\xaf", OTHER_ARCHIVE),
    (b"\x1f\x8b", OTHER_ARCHIVE),
    (b"\xfd7zXZ", OTHER_ARCHIVE),
    (b"\x89PNG", PICTURE),
    (b"\xff\xd8\xff", PICTURE),
    (b"GIF8", PICTURE),
    (b"L\0\0\0\x01\x14\x02\0", phrase("a Windows shortcut, not the file itself")),
];

#[derive(PartialEq)]
pub enum Content {
    /// Or a homework. Also a file that only has a scene's extension, since loading it tells best what is wrong with it.
    Scene,
    Zip,
    /// A table or a report that an earlier run of `i3t check` wrote.
    Results,
    /// With an English phrase that says what it is, if that is known.
    Other(Option<&'static str>),
}

/// `path` must be a regular file.
pub fn of(path: &Path) -> io::Result<Content> {
    let mut head = Vec::new();
    File::open(path)?.take(HEAD_BYTES).read_to_end(&mut head)?;
    if head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06") {
        let is_office = OFFICE_EXTENSIONS.iter().any(|extension| has_extension(path, extension));
        return Ok(if is_office { Content::Other(Some(phrase("an office document"))) } else { Content::Zip });
    }
    if let Some((_, description)) = SIGNATURES.iter().find(|(signature, _)| head.starts_with(signature)) {
        return Ok(Content::Other(Some(description)));
    }
    if has_extension(path, EXTENSION) || has_extension(path, homework::EXTENSION) || HomeworkFile::recognises(&head) {
        return Ok(Content::Scene);
    }
    let text = text::decode(&head).text;
    Ok(if is_scene(&text) {
        Content::Scene
    } else if text.starts_with("file,result,")
        || text.starts_with("file;result;")
        || text.contains(crate::cli::check::html::GENERATOR)
    {
        Content::Results
    } else if head.get(257..262) == Some(b"ustar") {
        Content::Other(Some(OTHER_ARCHIVE))
    } else {
        Content::Other(head.is_empty().then_some(phrase("an empty file")))
    })
}

/// It need not be whole or valid: a student with a damaged scene should be told what the damage is.
fn is_scene(text: &str) -> bool {
    let has = |key: &str| text.contains(&format!("\"{key}\""));
    text.trim_start().starts_with('{') && (has("workspace") || (has("viewport") && has("resources")))
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}
