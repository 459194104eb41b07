//! A save that fails or is killed leaves the old file whole.

use std::fs;

use i3t::core::document::Document;
use i3t::core::file;

use crate::support::*;

#[test]
fn a_path_that_cannot_be_written_is_reported() {
    let (folder, scene) = (Folder::new(), Document::new_scene());
    let protected = folder.write("sub/protected.scene", "old");
    let mut permissions = fs::metadata(&protected).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&protected, permissions).unwrap();
    for (path, cause) in [
        (protected, "permission denied"),
        (folder.path("sub"), "it is a folder"),
        (folder.path("absent").join("a.scene"), "no such file or folder"),
    ] {
        assert_mentions(file::save(&scene, &path).unwrap_err(), &[path.to_str().unwrap(), cause]);
    }
    assert_eq!(folder.read("sub/protected.scene"), "old");
}

#[test]
fn an_import_that_cannot_be_copied_leaves_the_old_scene() {
    let folder = Folder::new();
    folder.write("scene_data", "a file in the way");
    let path = folder.write("a.scene", "old");
    assert_mentions(file::save(&file::open(&every_key()).unwrap().document, &path).unwrap_err(), &["Cannot copy"]);
    assert_eq!(folder.read("a.scene"), "old");
}

#[test]
fn a_killed_save_leaves_the_old_file_or_the_new_one() {
    let folder = Folder::new();
    folder.write("big.scene", constants_text(5000, [].into_iter()));
    folder.run(&["convert", "big.scene", "new.scene"]);
    for round in 0..5 {
        let target = format!("{round}/a.scene");
        let path = folder.write(&target, "old");
        let mut child = folder.command(&["convert", "big.scene", &target]).spawn().unwrap();
        // The kill comes at the first sign of writing.
        let is_untouched =
            || path.parent().unwrap().read_dir().unwrap().count() == 1 && path.metadata().unwrap().len() == 3;
        while is_untouched() && child.try_wait().unwrap().is_none() {
            std::thread::yield_now();
        }
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(["old".to_owned(), folder.read("new.scene")].contains(&folder.read(&target)));
    }
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
    use std::os::unix::process::CommandExt;
    use std::process::Command;

    use super::*;

    /// Runs a command that saves over `a.scene` in the folder.
    #[track_caller]
    fn assert_fails_cleanly(folder: &Folder, command: &mut Command, cause: &str) {
        let before = (folder.read("a.scene"), folder.files(""));
        let run = Run::from(command.current_dir(folder.path(".")).output().unwrap());
        assert_eq!(run.status, Some(1));
        assert_mentions(run.stderr, &["Cannot save a.scene", cause]);
        assert_eq!((folder.read("a.scene"), folder.files("")), before);
    }

    #[test]
    fn running_out_of_room_gives_a_message_and_no_litter() {
        let folder = Folder::new();
        folder.write("a.scene", constants_text(100, [].into_iter()));
        let script = r#"ulimit -f 4 && exec "$0" convert a.scene a.scene"#;
        assert_fails_cleanly(&folder, Command::new("sh").args(["-c", script, env!("CARGO_BIN_EXE_i3t")]), "too large");
    }

    #[test]
    fn a_read_only_folder_gives_a_message() {
        let folder = Folder::new();
        let scene = folder.write("a.scene", constants_text(1, [].into_iter()));
        let mut command = folder.command(&["convert", "a.scene", "a.scene"]);
        // Permissions do not bind root, so the program then runs as nobody, from where nobody can reach it.
        if scene.metadata().unwrap().uid() == 0 {
            let (built, program) = (env!("CARGO_BIN_EXE_i3t"), folder.path("i3t"));
            assert!(Command::new("cp").arg(built).arg(&program).status().unwrap().success());
            command = Command::new(program);
            command.args(["convert", "a.scene", "a.scene"]).uid(65534);
        }
        let set_mode = |mode| fs::set_permissions(folder.path("."), fs::Permissions::from_mode(mode)).unwrap();
        set_mode(0o555);
        assert_fails_cleanly(&folder, &mut command, "permission denied");
        set_mode(0o755);
    }

    #[test]
    fn saving_keeps_a_link_and_the_permissions() {
        let folder = Folder::new();
        let (real, link) = (folder.write("real.scene", "old"), folder.path("link.scene"));
        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
        symlink(&real, &link).unwrap();
        file::save(&Document::new_scene(), &link).unwrap();
        assert!(link.is_symlink() && file::open(&real).is_ok());
        assert_eq!(real.metadata().unwrap().mode() & 0o777, 0o640);
    }
}

#[test]
fn no_subcommand_replaces_its_input_with_another_format() {
    let folder = Folder::new();
    let scene = r#"{"resources": {"imported": [{"name": "m", "path": "m.obj"}]}, "workspace": {}}"#;
    let inputs = [
        ("s.lua", "dofile('helper.lua')"),
        ("helper.lua", "Model.new()"),
        ("a.scene", scene),
        ("scene.lua", scene),
        ("bare", scene),
        ("m.obj", "mtllib m.mtl"),
        ("m.mtl", "map_Kd skin.png"),
        ("skin.png", "a texture"),
    ];
    for (name, contents) in inputs {
        folder.write(name, contents);
    }
    for command in [
        "run s.lua --save s.lua",
        "run s.lua --save ./s.lua",
        "run s.lua --save helper.lua",
        "run s.lua --scene a.scene --save m.obj",
        "convert a.scene m.mtl",
        "export scene.lua scene.lua",
        "export a.scene skin.png",
        "render bare bare",
        "render --model m.obj skin.png",
    ] {
        let run = folder.run(&command.split(' ').collect::<Vec<_>>());
        assert_eq!(run.status, Some(1), "{command}");
        assert_mentions(run.stderr, &["it is an input of this command"]);
    }
    for (name, contents) in inputs {
        assert_eq!(folder.read(name), contents);
    }
    assert_eq!(folder.run(&["run", "s.lua", "--scene", "a.scene", "--save", "a.scene"]).status, Some(0));
}
