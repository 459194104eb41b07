//! Reads text files in the encodings that editors on Windows and elsewhere save.

use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1250};

use crate::core::message::Message;
use crate::message;

pub const MAX_FILE_MEGABYTES: u64 = 256;

pub struct Decoded {
    pub text: String,
    /// The bytes were not Unicode and were read as Windows-1250, the Czech code page.
    pub is_guess: bool,
}

pub fn read(path: &Path) -> Result<Decoded, Message> {
    let limit = MAX_FILE_MEGABYTES << 20;
    let too_large = || message!("it is larger than {} MB", MAX_FILE_MEGABYTES);
    let file = std::fs::File::open(path)?;
    if file.metadata()?.len() > limit {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    file.take(limit + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit { Err(too_large()) } else { Ok(decode(&bytes)) }
}

/// Understands UTF-8 and UTF-16, with or without a byte-order mark.
pub fn decode(bytes: &[u8]) -> Decoded {
    let unmarked_utf16 = match bytes {
        [1..=127, 0, _, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, 0, _, ..] => Some(UTF_16BE),
        _ => None,
    };
    if let Some(encoding) = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or(unmarked_utf16) {
        return Decoded { text: encoding.decode(bytes).0.into_owned(), is_guess: false };
    }
    match std::str::from_utf8(bytes) {
        Ok(text) => Decoded { text: text.to_owned(), is_guess: false },
        Err(_) => Decoded { text: WINDOWS_1250.decode(bytes).0.into_owned(), is_guess: true },
    }
}
