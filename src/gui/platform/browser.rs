//! Hands a web address to the system's browser.

use std::process::{Command, Stdio};

use crate::core::teaching::lesson::markdown::is_web_address;
use crate::core::text::message::{Message, phrase};
use crate::message;

/// Anything but `http` and `https` is refused, since the system would start a program for it.
pub fn open(url: &str) -> Result<(), Message> {
    let cannot_open = message!("Cannot open {}", url);
    if !is_web_address(url) {
        return Err(cannot_open.because(phrase("it is not a web address")));
    }
    let (program, arguments): (_, &[_]) = match std::env::consts::OS {
        "windows" => ("rundll32", &["url.dll,FileProtocolHandler"]),
        "macos" => ("open", &[]),
        _ => ("xdg-open", &[]),
    };
    let started = Command::new(program).args(arguments).arg(url).stdin(Stdio::null()).stdout(Stdio::null()).spawn();
    let mut child = started.map_err(|cause| cannot_open.because(Message::from(cause).about(program)))?;
    std::thread::spawn(move || child.wait());
    Ok(())
}
