//! The importing process: reads one model file and writes the result for its parent.

use std::{
    cell::Cell,
    fs::File,
    io::{self, BufWriter, Write},
    path::Path,
    process::ExitCode,
};

use glam::Mat4;

use super::{
    Imported, Reading, Splitting,
    assimp::{AssimpScene, Node},
    file_system::FileSystem,
    geometry::{Baker, PartKey},
    hierarchy::{self, Tree},
    materials::MaterialReader,
    pose::Pose,
    transfer,
};
use crate::viewport::Bounds;
use crate::viewport::models::data::{ModelData, Part};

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
    let reading = serde_json::from_slice(arguments.next()?.as_encoded_bytes()).ok()?;
    super::limits::apply();
    std::thread::spawn(|| {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        std::process::exit(1);
    });

    let outcome = import(Path::new(&file), reading);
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

fn import(file: &Path, reading: Reading) -> Result<Imported, String> {
    let reported = Cell::new(0);
    let report = |share: f32| {
        let percent = (share * 100.0) as u32;
        if percent > reported.get() {
            reported.set(percent);
            let _ = writeln!(io::stdout(), "\n{PROGRESS_PREFIX}{percent}");
        }
    };
    let report_reading = |share: f32| report(0.4 * share);
    let mut files = FileSystem::new(file, &report_reading)?;
    let mut warnings = Vec::new();
    let gltf = files.mend_model(&mut warnings)?;
    // A file that needs what we lack may load all the same. If it does not, that is the likely cause.
    let unsupported = gltf.as_ref().and_then(|gltf| gltf.unsupported.clone());
    let explain = |cause: String| unsupported.clone().unwrap_or(cause);
    let scene = AssimpScene::read(&files, || report(0.5)).map_err(explain)?;
    report(0.65);
    warnings.extend(unsupported.clone());
    warnings.extend(files.missing_material_library());

    let (pose, notes, node_names) = match gltf {
        Some(gltf) => (Pose::of(&scene), Some(gltf.materials), gltf.node_names),
        None => (Pose::AS_STORED, files.defined_materials(), Vec::new()),
    };
    let mut materials = MaterialReader::new(&scene, &files, notes);
    let upright_from_file = scene.upright_from_file();
    let turn = upright_from_file.filter(|_| reading.upright).unwrap_or(Mat4::IDENTITY);
    let mut baker = Baker::default();
    for (node, model_from_node) in scene.placed_nodes() {
        for posed in node.mesh_indices().iter().filter_map(|&index| scene.mesh(index)).map(|mesh| pose.apply(mesh)) {
            baker.add(&posed, if posed.is_skinned { turn } else { turn * model_from_node }, &materials)?;
        }
    }
    baker.check(&mut warnings).map_err(explain)?;
    let mut parts = baker.finish();
    let count = parts.len() as f32;
    for (index, (key, part)) in parts.iter_mut().enumerate() {
        report(0.7 + 0.2 * index as f32 / count);
        materials.apply(key.material, part);
    }
    warnings.append(&mut materials.warnings);

    let mut imported = Imported { lies_otherwise: upright_from_file.is_some(), ..Imported::default() };
    if reading.in_pieces {
        // The rest was told when the model was imported whole.
        warnings.clear();
        let name_of = |node: Node| {
            let gltf_name = node.name().parse().ok().and_then(|index: usize| node_names.get(index));
            gltf_name.cloned().unwrap_or_else(|| node.name())
        };
        let tree = hierarchy::take_apart(&scene, &pose, name_of, &mut warnings)?;
        (imported.data, imported.splitting) = bake_pieces(tree, &parts, turn, &materials)?;
    } else {
        imported.data.parts = parts.into_iter().map(|(_, part)| part).collect();
    }
    report(0.9);
    Ok(Imported { warnings, side_files: files.side_files(), ..imported })
}

/// `whole` is the model in one piece, from which the pieces take their materials.
fn bake_pieces(
    tree: Tree,
    whole: &[(PartKey, Part)],
    upright_from_file: Mat4,
    materials: &MaterialReader,
) -> Result<(ModelData, Splitting), String> {
    let bounds = Bounds::around(whole.iter().flat_map(|(_, part)| part.positions.iter().copied())).unwrap_or_default();
    let mut splitting =
        Splitting { joints: tree.joints, origins: Vec::new(), corners: [bounds.min, bounds.max], upright_from_file };
    let mut data = ModelData::default();
    for (piece, meshes) in tree.pieces.iter().enumerate() {
        let mut baker = Baker::default();
        for posed in meshes {
            baker.add(posed, Mat4::IDENTITY, materials)?;
        }
        for (key, part) in baker.finish() {
            let Some(index) = whole.iter().position(|(known, _)| *known == key) else { continue };
            data.parts.push(Part {
                name: whole[index].1.name.clone(),
                material: whole[index].1.material.clone(),
                ..part
            });
            splitting.origins.push(super::PartOrigin { piece, part_of_whole: index });
        }
    }
    Ok((data, splitting))
}
