//! Unpacks zips into a scratch folder. No name in a zip can lead out of it, since each part of a name is made a plain
//! file name first, and a link is written as an ordinary file.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use tempfile::TempDir;
use zip::ZipArchive;

use crate::core::text::message::Message;
use crate::message;

/// All zips of one run together.
const MAX_TOTAL_MEGABYTES: u64 = 8192;
const MAX_FOLDER_DEPTH: usize = 32;
/// File systems allow 255, and a clashing name still needs room for a number.
const MAX_NAME_BYTES: usize = 240;
/// The upper half of code page 852, in which Czech Windows writes the names in a zip.
const CODE_PAGE_852: &str = "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u{ad}˝˛ˇ˘§÷¸°¨˙űŘř■\u{a0}";

/// What a zip may still unpack to. A student's zip shares it with the zips inside it, and with no other student's.
pub struct Allowance {
    megabytes: u64,
    files: usize,
    bytes_used: u64,
    files_used: usize,
}

impl Allowance {
    pub fn of_download() -> Self {
        Self { megabytes: 4096, files: 200_000, bytes_used: 0, files_used: 0 }
    }

    pub fn of_student() -> Self {
        Self { megabytes: 512, files: 20_000, bytes_used: 0, files_used: 0 }
    }
}

/// Everything in it is deleted when it is dropped.
#[derive(Default)]
pub struct Scratch {
    folder: Option<TempDir>,
    zips: usize,
    bytes_used: u64,
    /// The files that could not be unpacked, with the reasons. Each is left empty, so that its student is still found.
    pub failures: HashMap<PathBuf, Message>,
}

impl Scratch {
    /// Returns the folder that holds the zip's files.
    pub fn unpack(&mut self, zip: &Path, allowance: &mut Allowance) -> Result<PathBuf, Message> {
        let mut archive = ZipArchive::new(BufReader::new(File::open(zip)?)).map_err(damaged)?;
        self.reserve(&mut archive, allowance)?;
        let scratch = match self.folder.take() {
            Some(folder) => folder,
            None => tempfile::Builder::new().prefix("i3t-check-").tempdir()?,
        };
        self.zips += 1;
        let root = self.folder.insert(scratch).path().join(self.zips.to_string());
        fs::create_dir(&root)?;
        for index in 0..archive.len() {
            let entry = archive.by_index_raw(index).map_err(damaged)?;
            let (name, is_encrypted) = (decoded_name(entry.name_raw()), entry.encrypted());
            drop(entry);
            let path = root.join(confined_path(&name));
            if name.ends_with(['/', '\\']) {
                // This fails only if a file has the name, and then there is something to report on already.
                _ = fs::create_dir_all(&path);
                continue;
            }
            let (path, mut file) = create(&root, path, index)?;
            let copied = if is_encrypted {
                Err(message!("it is protected by a password"))
            } else {
                copy(&mut archive, index, &mut file)
            };
            if let Err(cause) = copied {
                file.set_len(0)?;
                self.failures.insert(path, cause);
            }
        }
        Ok(root)
    }

    /// Counts the sizes that the zip declares, to which [`copy`] then holds each file.
    fn reserve(&mut self, archive: &mut ZipArchive<BufReader<File>>, allowance: &mut Allowance) -> Result<(), Message> {
        if allowance.files_used + archive.len() > allowance.files {
            return Err(message!("the zip holds more than {} files", allowance.files));
        }
        let mut bytes: u64 = 0;
        for index in 0..archive.len() {
            bytes = bytes.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
        }
        if bytes.saturating_add(allowance.bytes_used) > allowance.megabytes << 20 {
            return Err(message!("the zip unpacks to more than {} MB", allowance.megabytes));
        }
        if bytes + self.bytes_used > MAX_TOTAL_MEGABYTES << 20 {
            return Err(message!("the zips together unpack to more than {} MB", MAX_TOTAL_MEGABYTES));
        }
        allowance.files_used += archive.len();
        allowance.bytes_used += bytes;
        self.bytes_used += bytes;
        Ok(())
    }
}

fn copy(archive: &mut ZipArchive<BufReader<File>>, index: usize, file: &mut File) -> Result<(), Message> {
    let entry = archive.by_index(index).map_err(damaged)?;
    let declared = entry.size();
    // Asking for one byte more reaches the end of the entry, where its checksum is tested.
    match io::copy(&mut entry.take(declared + 1), file) {
        Ok(bytes) if bytes == declared => Ok(()),
        Ok(_) => Err(damaged("wrong size")),
        Err(error) if error.kind() == io::ErrorKind::StorageFull => Err(error.into()),
        Err(error) => Err(damaged(error)),
    }
}

fn damaged(cause: impl std::fmt::Display) -> Message {
    message!("the zip is damaged or of an unknown kind ({})", cause)
}

/// Replaces nothing. A file whose name is taken, perhaps only by letter case, gets its number in the zip after the name.
/// One whose folder cannot be made goes to the top.
fn create(root: &Path, path: PathBuf, index: usize) -> io::Result<(PathBuf, File)> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let numbered = format!("{name} ({index})");
    let folder = path.parent().filter(|folder| fs::create_dir_all(folder).is_ok()).unwrap_or(root);
    for candidate in [folder.join(&*name), folder.join(&numbered)] {
        if let Ok(file) = File::create_new(&candidate) {
            return Ok((candidate, file));
        }
    }
    let path = root.join(numbered);
    File::create_new(&path).map(|file| (path, file))
}

fn decoded_name(bytes: &[u8]) -> String {
    let letter = |&byte: &u8| match byte.checked_sub(128) {
        Some(index) => CODE_PAGE_852.chars().nth(index.into()).unwrap_or('_'),
        None => char::from(byte),
    };
    str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(letter).collect(), str::to_owned)
}

/// A relative path of at least one plain name.
fn confined_path(name: &str) -> PathBuf {
    let mut parts: Vec<String> = name.split(['/', '\\']).map(plain_name).filter(|part| !part.is_empty()).collect();
    let last = parts.pop().unwrap_or_else(|| "_".to_owned());
    parts.truncate(MAX_FOLDER_DEPTH);
    parts.push(last);
    parts.iter().collect()
}

/// A name that every system takes for an ordinary file. It is empty for `.` and `..`.
fn plain_name(part: &str) -> String {
    let is_forbidden = |letter: char| letter.is_control() || r#":*?"<>|"#.contains(letter);
    let name = part[..part.floor_char_boundary(MAX_NAME_BYTES)].replace(is_forbidden, "_");
    let name = name.trim_end_matches(['.', ' ']);
    if crate::core::file::imports::is_device_name(name) { format!("_{name}") } else { name.to_owned() }
}
