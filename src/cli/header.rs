//! `i3t header`: writes out the live link's C++ header.

use std::path::PathBuf;

use super::print;
use crate::core::file::atomic;
use crate::core::live_link::{HEADER, HEADER_NAME};
use crate::core::text::message::Message;
use crate::message;

pub fn run(out: Option<PathBuf>) -> Result<(), Message> {
    let Some(out) = out else { return print(HEADER) };
    let path = if out.is_dir() { out.join(HEADER_NAME) } else { out };
    let cannot_write = || message!("Cannot write {}", path.display());
    // A slip such as `i3t header main.cpp` must not cost the student a source file.
    let is_our_header = |bytes: Vec<u8>| bytes.starts_with(format!("// {HEADER_NAME}").as_bytes());
    if path.is_file() && !std::fs::read(&path).is_ok_and(is_our_header) {
        return Err(cannot_write().because(Message::verbatim("it holds something else; choose another name")));
    }
    atomic::write(&path, HEADER.as_bytes()).map_err(|cause| cannot_write().because(cause))
}
