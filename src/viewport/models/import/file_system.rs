//! The files as assimp sees them. Serving them ourselves lets us forgive misspelt names, mend what assimp would
//! misread, report progress, and know which side files a model needs.

use std::{
    cell::RefCell,
    collections::BTreeSet,
    ffi::{CStr, CString, c_char},
    fs::File,
    io::{self, BufRead, BufReader, Cursor, Read, Seek, SeekFrom},
    path::{Path, PathBuf},
    rc::Rc,
};

use super::gltf::{self, GltfNotes};
use super::notes::NotesByName;
use super::obj;
use super::ply::{self, MendedPly};
use super::sys::{aiFile, aiFileIO, aiOrigin, aiOrigin_aiOrigin_CUR, aiOrigin_aiOrigin_END, aiReturn};
use crate::core::file::imports::{decode_name, find_side_file};

const MAX_FILE_BYTES: u64 = 1 << 30;

pub struct FileSystem<'a> {
    model: PathBuf,
    /// What assimp calls the model: its name without a folder.
    pub model_name: CString,
    /// What assimp gets in place of the model's own content, and of glTF's buffer of decoded data.
    mended_model: Option<Rc<[u8]>>,
    decoded_buffer: Rc<[u8]>,
    used: RefCell<BTreeSet<PathBuf>>,
    missing: RefCell<Vec<String>>,
    report_progress: &'a dyn Fn(f32),
}

impl<'a> FileSystem<'a> {
    pub fn new(model: &Path, report_progress: &'a dyn Fn(f32)) -> Result<Self, String> {
        let model = std::path::absolute(model).map_err(unreadable)?;
        match model.metadata().map_err(unreadable)? {
            about if !about.is_file() => return Err("this is not a file".into()),
            about if about.len() == 0 => return Err("the file is empty".into()),
            about if about.len() > MAX_FILE_BYTES => return Err("the file is larger than the limit of 1 GB".into()),
            _ => File::open(&model).map_err(unreadable)?,
        };
        let model_name =
            CString::new(model.file_name().unwrap_or_default().to_string_lossy().as_bytes()).unwrap_or_default();
        Ok(Self {
            model,
            model_name,
            mended_model: None,
            decoded_buffer: Rc::default(),
            used: RefCell::default(),
            missing: RefCell::default(),
            report_progress,
        })
    }

    /// Rewrites in memory what assimp would misread in the model. Gives notes if it is glTF 2.
    pub fn mend_model(&mut self, warnings: &mut Vec<String>) -> Result<Option<GltfNotes>, String> {
        if self.has_extension(&["obj"]) {
            self.mended_model = obj::with_leading_zeros(&read_whole(&self.model).map_err(unreadable)?).map(Rc::from);
        } else if self.has_extension(&["ply"]) {
            self.mended_model = ply::inspect(&self.model, warnings).map_err(unreadable)?.map(Rc::from);
        } else if self.has_extension(&["gltf", "glb"]) {
            let bytes = read_whole(&self.model).map_err(unreadable)?;
            if let Some(plain) = gltf::make_plain(&bytes, &|name| self.resolve(name.as_bytes()))? {
                self.mended_model = Some(plain.file.into());
                self.decoded_buffer = plain.decoded.into();
                return Ok(Some(plain.notes));
            }
        }
        Ok(None)
    }

    pub fn has_extension(&self, extensions: &[&str]) -> bool {
        has_extension(&self.model, extensions)
    }

    /// The file that the model means by `name`, which from now on counts as a side file.
    pub fn resolve(&self, name: &[u8]) -> Option<PathBuf> {
        if name == self.model_name.as_bytes() {
            return Some(self.model.clone());
        }
        let found = find_side_file(self.model.parent()?, name);
        match &found {
            Some(path) => {
                self.used.borrow_mut().insert(path.clone());
            }
            None => self.missing.borrow_mut().push(decode_name(name)),
        }
        found
    }

    pub fn side_files(&self) -> Vec<PathBuf> {
        self.used.borrow().iter().filter(|path| **path != self.model).cloned().collect()
    }

    /// A warning, if the model asked for a material library and got none.
    pub fn missing_material_library(&self) -> Option<String> {
        let missing = self.missing.borrow();
        let name = missing.iter().find(|name| has_extension(Path::new(name), &["mtl"]))?;
        let has_another = self.used.borrow().iter().any(|path| has_extension(path, &["mtl"]));
        (!has_another).then(|| format!("the material library {name} is missing"))
    }

    /// The materials of the libraries that were read; `None` if there were none.
    pub fn defined_materials(&self) -> Option<NotesByName> {
        let used = self.used.borrow();
        let mut libraries = used.iter().filter(|path| has_extension(path, &["mtl"])).peekable();
        libraries.peek()?;
        Some(libraries.filter_map(|path| read_whole(path).ok()).flat_map(|text| obj::read_library(&text)).collect())
    }

    /// What assimp is to read under this name.
    fn content(&self, name: &[u8]) -> Option<Box<dyn Content>> {
        if name == gltf::DECODED_BUFFER.as_bytes() {
            return Some(Box::new(Cursor::new(Rc::clone(&self.decoded_buffer))));
        }
        let path = self.resolve(name)?;
        if has_extension(&path, &["mtl"]) {
            return Some(Box::new(Cursor::new(obj::plain_library(&read_whole(&path).ok()?))));
        }
        let content: Box<dyn Content> = match &self.mended_model {
            Some(bytes) if path == self.model => Box::new(Cursor::new(Rc::clone(bytes))),
            _ => content_of(&path).ok()?,
        };
        if has_extension(&path, &["ply"]) {
            return Some(Box::new(MendedPly::new(BufReader::new(content)).ok()?));
        }
        Some(content)
    }

    /// Valid while `self` stays where it is.
    pub fn callbacks(&self) -> aiFileIO {
        aiFileIO { OpenProc: Some(open), CloseProc: Some(close), UserData: std::ptr::from_ref(self).cast_mut().cast() }
    }
}

fn unreadable(error: io::Error) -> String {
    format!("the file cannot be read: {error}")
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|extension| extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted)))
}

trait Content: Read + Seek {}
impl<T: Read + Seek> Content for T {}

/// Text with a byte-order mark, which assimp misreads, becomes plain UTF-8.
fn content_of(path: &Path) -> io::Result<Box<dyn Content>> {
    let mut reader = BufReader::new(File::open(path)?);
    if has_extension(path, &["obj", "mtl", "dae", "gltf", "ply"])
        && encoding_rs::Encoding::for_bom(reader.fill_buf()?).is_some()
    {
        return Ok(Box::new(Cursor::new(encoding_rs::UTF_8.decode(&std::fs::read(path)?).0.into_owned())));
    }
    Ok(Box::new(reader))
}

fn read_whole(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    content_of(path)?.read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// `header` comes first, so that assimp's pointer to it is a pointer to the whole.
#[repr(C)]
struct OpenFile<'a> {
    header: aiFile,
    reader: Box<dyn Content>,
    size: u64,
    report_progress: Option<&'a dyn Fn(f32)>,
}

unsafe extern "C" fn open(callbacks: *mut aiFileIO, name: *const c_char, _mode: *const c_char) -> *mut aiFile {
    // SAFETY: assimp passes the structure made by `callbacks`, and a terminated name.
    let (files, name) = unsafe { (&*(*callbacks).UserData.cast::<FileSystem>(), CStr::from_ptr(name)) };
    let opened = files.content(name.to_bytes()).and_then(|mut reader| {
        let bytes = reader.seek(SeekFrom::End(0)).ok()?;
        reader.rewind().ok()?;
        let header = aiFile {
            ReadProc: Some(read),
            WriteProc: None,
            TellProc: Some(tell),
            FileSizeProc: Some(size),
            SeekProc: Some(seek),
            FlushProc: None,
            UserData: std::ptr::null_mut(),
        };
        let report_progress = (name == files.model_name.as_c_str()).then_some(files.report_progress);
        Some(OpenFile { header, size: bytes, reader, report_progress })
    });
    opened.map_or(std::ptr::null_mut(), |file| Box::into_raw(Box::new(file)).cast())
}

unsafe extern "C" fn close(_: *mut aiFileIO, file: *mut aiFile) {
    if !file.is_null() {
        // SAFETY: `open` made this box, and assimp closes each file once.
        drop(unsafe { Box::from_raw(file.cast::<OpenFile>()) });
    }
}

unsafe extern "C" fn read(file: *mut aiFile, destination: *mut c_char, item_bytes: usize, items: usize) -> usize {
    // SAFETY: `open` made the file, and nothing else uses it during this call.
    let file = unsafe { &mut *file.cast::<OpenFile>() };
    let (wanted, mut done) = (item_bytes.saturating_mul(items), 0);
    let mut chunk = [0; 1 << 14];
    while done < wanted {
        let limit = chunk.len().min(wanted - done);
        let Ok(count @ 1..) = file.reader.read(&mut chunk[..limit]) else { break };
        // SAFETY: assimp has room for `wanted` bytes, and `done + count` is no more than that.
        unsafe { destination.add(done).copy_from_nonoverlapping(chunk.as_ptr().cast(), count) };
        done += count;
    }
    if let (Some(report), Ok(position)) = (file.report_progress, file.reader.stream_position()) {
        report((position as f32 / file.size as f32).min(1.0));
    }
    done / item_bytes.max(1)
}

unsafe extern "C" fn tell(file: *mut aiFile) -> usize {
    // SAFETY: as in `read`.
    unsafe { &mut *file.cast::<OpenFile>() }.reader.stream_position().unwrap_or(0) as usize
}

unsafe extern "C" fn size(file: *mut aiFile) -> usize {
    // SAFETY: as in `read`.
    unsafe { &*file.cast::<OpenFile>() }.size as usize
}

unsafe extern "C" fn seek(file: *mut aiFile, offset: usize, origin: aiOrigin) -> aiReturn {
    let target = if origin == aiOrigin_aiOrigin_CUR {
        SeekFrom::Current(offset as isize as i64)
    } else if origin == aiOrigin_aiOrigin_END {
        SeekFrom::End(offset as isize as i64)
    } else {
        SeekFrom::Start(offset as u64)
    };
    // SAFETY: as in `read`.
    unsafe { &mut *file.cast::<OpenFile>() }.reader.seek(target).map_or(-1, |_| 0)
}
