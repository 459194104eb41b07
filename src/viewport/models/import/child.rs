//! The importing process: reads one model file and writes the result for its parent.

use std::{
    cell::Cell,
    fs::File,
    io::{self, BufWriter, Write},
    path::Path,
    process::ExitCode,
};

use super::{Imported, assimp::AssimpScene, file_system::FileSystem, geometry, materials::MaterialReader, transfer};
use crate::viewport::models::data::ModelData;

pub const ARGUMENT: &str = "--internal-import-model";
const PROGRESS_PREFIX: &str = "i3t progress ";

/// Call this first in `main`. If the process was started as an importer, it does that job and gives the status to
/// exit with.
pub fn serve_if_requested() -> Option<ExitCode> {
    let mut arguments = std::env::args_os().skip(1);
    if arguments.next()? != ARGUMENT {
        return None;
    }
    let (file, result_file) = (arguments.next()?, arguments.next()?);
    super::limits::apply();
    std::thread::spawn(|| {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        std::process::exit(1);
    });

    let outcome = import(Path::new(&file));
    let written = File::options().write(true).open(result_file).map(BufWriter::new).and_then(|mut output| {
        transfer::write(&mut output, outcome)?;
        output.flush()
    });
    Some(if written.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

pub fn parse_progress(line: &[u8]) -> Option<u32> {
    let percent: u32 = str::from_utf8(line).ok()?.strip_prefix(PROGRESS_PREFIX)?.trim().parse().ok()?;
    Some(percent.min(100))
}

fn import(file: &Path) -> Result<Imported, String> {
    let reported = Cell::new(0);
    let report = |share: f32| {
        let percent = (share * 100.0) as u32;
        if percent > reported.get() {
            reported.set(percent);
            let _ = writeln!(io::stdout(), "\n{PROGRESS_PREFIX}{percent}");
        }
    };
    let report_reading = |share: f32| report(0.4 * share);
    let files = FileSystem::new(file, &report_reading)?;
    let scene = AssimpScene::read(&files, || report(0.5))?;
    report(0.65);

    let mut warnings: Vec<String> = files.missing_material_library().into_iter().collect();
    if files.has_extension(&["ply"]) && super::ply::is_cut_short(file).unwrap_or(false) {
        warnings.push("the file ends before its last vertex".into());
    }
    let pieces = geometry::bake(&scene, &mut warnings)?;
    let mut reader = MaterialReader::new(&scene, &files, &mut warnings);
    let (count, exact) = (pieces.len() as f32, super::phong::Phong::of_file(file));
    let parts = pieces.into_iter().enumerate().map(|(index, (material, mut part))| {
        report(0.7 + 0.2 * index as f32 / count);
        reader.apply(material, &mut part);
        if let Some(phong) = exact.get(&part.name) {
            phong.apply(&mut part.material);
        }
        part
    });
    let data = ModelData { parts: parts.collect() };
    report(0.9);
    Ok(Imported { data, warnings, side_files: files.side_files() })
}
