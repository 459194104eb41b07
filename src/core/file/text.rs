//! Reads text files in the encodings that editors on Windows and elsewhere save.

use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1250};

use super::limits::{Exceeded, MAX_FILE_BYTES};
use crate::core::text::message::Message;

pub struct Decoded {
    pub text: String,
    /// The bytes were not Unicode and were read as Windows-1250, the Czech code page.
    pub is_guess: bool,
}

pub fn read(path: &Path) -> Result<Decoded, Message> {
    let file = std::fs::File::open(path)?;
    let length = file.metadata()?.len();
    if length > MAX_FILE_BYTES {
        return Err(Exceeded::FileSize.into());
    }
    // A pipe or a device has no length, and may have no end.
    let mut bytes = Vec::with_capacity(length as usize);
    file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(Exceeded::FileSize.into());
    }
    if unicode_encoding(&bytes).is_some() {
        return Ok(decode(&bytes));
    }
    Ok(String::from_utf8(bytes).map_or_else(|error| decode(error.as_bytes()), |text| Decoded { text, is_guess: false }))
}

/// Understands UTF-8 and UTF-16, with or without a byte-order mark.
pub fn decode(bytes: &[u8]) -> Decoded {
    if let Some(encoding) = unicode_encoding(bytes) {
        return Decoded { text: encoding.decode(bytes).0.into_owned(), is_guess: false };
    }
    // UTF-8 that was cut off inside a letter is still UTF-8.
    let is_utf8 = std::str::from_utf8(bytes)
        .map_or_else(|error| error.error_len().is_none() && !bytes[..error.valid_up_to()].is_ascii(), |_| true);
    let text = if is_utf8 { String::from_utf8_lossy(bytes) } else { WINDOWS_1250.decode(bytes).0 };
    Decoded { text: text.into_owned(), is_guess: !is_utf8 }
}

/// The encoding that a byte-order mark or the zeros of UTF-16 show.
fn unicode_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=127, 0, _, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, 0, _, ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(bytes).map(|(encoding, _)| encoding),
    }
}
