//! Copies a model's files, keeping their places relative to each other.

use std::fs;
use std::path::{Path, PathBuf};

use super::paths::{SCENE_DATA, folder_name, with_slashes};
use super::side_files::side_files;
use crate::core::text::message::Message;
use crate::message;

pub struct Bundle {
    /// The deepest folder that holds all the files.
    root: PathBuf,
    /// Relative to the root, the model first.
    files: Vec<PathBuf>,
}

impl Bundle {
    /// A model that has a folder of its own in a `scene_data` takes that whole folder along.
    pub fn of_model(model: &Path) -> Result<Self, Message> {
        let model = canonical(model);
        let is_own_folder = |folder: &&Path| folder.parent().is_some_and(|parent| parent.ends_with(SCENE_DATA));
        let mut files = side_files(&model);
        if let Some(folder) = model.ancestors().skip(1).find(is_own_folder) {
            files.extend(
                files_below(folder).map_err(|error| message!("Cannot read {}", folder.display()).because(error))?,
            );
        }
        Ok(Self::of_files(&model, &files))
    }

    pub fn of_files(model: &Path, side_files: &[PathBuf]) -> Self {
        let model = canonical(model);
        let mut others: Vec<_> = side_files.iter().map(|file| canonical(file)).filter(|file| *file != model).collect();
        others.sort();
        others.dedup();
        let holds_all = |folder: &&Path| others.iter().all(|file| file.starts_with(folder));
        let root = model.ancestors().skip(1).find(holds_all).or(model.parent()).unwrap_or(Path::new("")).to_owned();
        let files =
            [&model].into_iter().chain(&others).filter_map(|file| Some(file.strip_prefix(&root).ok()?.to_owned()));
        Self { files: files.collect(), root }
    }

    /// Copies to `scene_data/<alias>`, or to a numbered folder if other files are in the way there.
    /// Returns the model's path relative to the scene.
    pub fn copy_beside_scene(&self, scene_folder: &Path, alias: &str) -> Result<String, Message> {
        if scene_folder.join(SCENE_DATA).is_symlink() {
            return Err(message!("{} is a link, and Save writes nothing outside the scene's folder", SCENE_DATA));
        }
        let name = folder_name(alias);
        let names = std::iter::once(name.clone()).chain((2..1000).map(|number| format!("{name}-{number}")));
        let mut folders = names.map(|name| Path::new(SCENE_DATA).join(name));
        let folder = folders.find(|folder| self.fits_in(&scene_folder.join(folder)));
        let folder = folder.ok_or_else(|| message!("{} has no room for “{}”", SCENE_DATA, alias))?;
        for file in &self.files {
            let (source, target) = (self.root.join(file), scene_folder.join(&folder).join(file));
            if !target.exists() {
                copy_whole(&source, &target)
                    .map_err(|error| message!("Cannot copy {}", source.display()).because(error))?;
            }
        }
        Ok(with_slashes(&folder.join(self.files.first().map_or(Path::new(""), PathBuf::as_path))))
    }

    /// Whether each file is either absent from `folder` or already there, with no link leading elsewhere on its way.
    fn fits_in(&self, folder: &Path) -> bool {
        self.files.iter().all(|file| {
            let target = folder.join(file);
            let is_linked = target.ancestors().take_while(|path| path.starts_with(folder)).any(Path::is_symlink);
            !is_linked && !folder.is_file() && (!target.exists() || have_same_contents(&self.root.join(file), &target))
        })
    }
}

/// The file's path relative to `scene_folder`, if it lies in that folder's `scene_data`.
pub fn path_within_scene_data(file: &Path, scene_folder: &Path) -> Option<String> {
    let inside = canonical(file).strip_prefix(canonical(&scene_folder.join(SCENE_DATA))).ok()?.to_owned();
    Some(with_slashes(&Path::new(SCENE_DATA).join(inside)))
}

pub fn have_same_contents(a: &Path, b: &Path) -> bool {
    let length = |path: &Path| fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|metadata| metadata.len());
    length(a).is_some() && length(a) == length(b) && fs::read(a).ok().zip(fs::read(b).ok()).is_some_and(|(a, b)| a == b)
}

fn canonical(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// Links are not followed.
fn files_below(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let (mut files, mut folders) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = folders.pop() {
        for entry in folder.read_dir()? {
            let entry = entry?;
            match entry.file_type()? {
                kind if kind.is_dir() => folders.push(entry.path()),
                kind if kind.is_file() => files.push(entry.path()),
                _ => {}
            }
        }
    }
    Ok(files)
}

fn copy_whole(source: &Path, target: &Path) -> std::io::Result<()> {
    fs::create_dir_all(target.parent().unwrap_or(Path::new(".")))?;
    crate::core::file::atomic::write(target, &fs::read(source)?)
}
