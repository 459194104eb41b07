//! `i3t check` on what a class really hands in: zips, renamed files, shortcuts and other people's meshes.

use std::io::{Cursor, Write};

use glam::Mat4;
use i3t::core::file;
use i3t::core::file::imports::Import;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::check_command::{check, course, duck_at, rows};
use crate::marking::{built, scene_of};
use crate::support::*;

const PDF: &[u8] = b"%PDF-1.4\n";

fn zip_of(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name, SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored)).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The rows of the table without its header, with `/` in paths on every system.
fn table(folder: &Folder, arguments: &[&str]) -> Vec<Vec<String>> {
    rows(&check(folder, &[arguments, &["--csv"]].concat()).stdout.replace('\\', "/"), b',').split_off(1)
}

fn results(table: &[Vec<String>]) -> Vec<&str> {
    table.iter().map(|row| row[1].as_str()).collect()
}

#[test]
fn nobody_vanishes_from_a_folder_of_renamed_files() {
    let (folder, scene) = (course(), duck_at(1.0));
    for name in ["in/a.scene", "in/b.scene.txt", "in/d"] {
        folder.write(name, &scene);
    }
    folder.write("in/a.pdf", PDF);
    folder.write("in/c.zip", zip_of(&[("task/task.scene", scene.as_bytes())]));
    folder.write("in/e.scene", PDF);
    folder.write("in/f.rar", "Rar!");
    // The second run finds the results of the first among the submissions.
    check(&folder, &["in", "--csv", "--out", "in/marks.csv", "--html", "in/marks.html"]);
    let table = table(&folder, &["in"]);
    assert_eq!(results(&table), ["same", "same", "same", "same", "error", "error"]);
    assert_eq!(table[0][4], "Also handed in, and not marked: a.pdf (a PDF document)");
    assert_eq!(table[2][0], "in/c.zip/task/task.scene");
    assert_eq!(table[4][3], "there is no scene, only e.scene (a PDF document)");
    assert_eq!(check(&folder, &["in", "--out", "in/d"]).status, Some(2));
}

#[test]
fn each_student_of_a_moodle_download_has_one_row() {
    let (folder, right, wrong) = (course(), duck_at(1.0), duck_at(2.0));
    let inner = zip_of(&[("again.zip", &zip_of(&[("úkol", wrong.as_bytes())])), ("__MACOSX/._x.scene", b"")]);
    let files: [(&str, &[u8]); 8] = [
        ("HW/Ann_1_assignsubmission_file_/a.scene", right.as_bytes()),
        ("HW/Ann_1_assignsubmission_onlinetext_/onlinetext.html", b"<p>Done"),
        ("HW/Bob_2_assignsubmission_file_/b.zip", &inner),
        ("HW/Bob_3_assignsubmission_onlinetext_/onlinetext.html", b"<p>Sorry"),
        ("HW/Cyd_4_assignsubmission_file_/cut.zip", &inner[..40]),
        ("HW/Dan_5_assignsubmission_file_/cut.scene", &right.as_bytes()[..30]),
        ("HW/Eva_6_assignsubmission_file_report.pdf", PDF),
        ("HW/Eva_6_assignsubmission_file_task.scene", right.as_bytes()),
    ];
    folder.write("download.zip", zip_of(&files));
    for (name, bytes) in files {
        folder.write(&format!("download/{name}"), bytes);
    }
    for source in ["download", "download.zip", "download/HW/*"] {
        let table = table(&folder, &[source]);
        assert_eq!(results(&table), ["same", "differs", "error", "error", "error", "same"], "{source}");
        assert_mentions(&table[2][3], &["no scene", "onlinetext.html"]);
        assert_mentions(&table[3][3], &["damaged"]);
        assert_mentions(&table[4][3], &[&table[4][0], "cut off"]);
    }
}

#[test]
fn a_student_in_a_study_group_is_not_hidden_by_the_others() {
    let folder = course();
    for name in ["in/101/ann/a.scene", "in/101/bob/b.scene", "in/102/dan/d.scene"] {
        folder.write(name, duck_at(1.0));
    }
    folder.write("in/101/cyd/c.pdf", PDF);
    assert_eq!(results(&table(&folder, &["in"])), ["same", "same", "error", "same"]);
}

#[test]
fn zips_stay_in_the_scratch_folder_and_within_their_limits() {
    let (folder, scene) = (course(), duck_at(1.0));
    let absolute = folder.path("absolute.scene").display().to_string();
    folder.write("in/a.zip", zip_of(&[("../../up.scene", scene.as_bytes())]));
    folder.write("in/b.zip", zip_of(&[(&absolute, scene.as_bytes())]));
    let deep = (0..5).fold(scene.clone().into_bytes(), |inner, _| zip_of(&[("x", &inner)]));
    folder.write("in/c.zip", deep);
    let mut large = zip_of(&[("task.scene", scene.as_bytes())]);
    let directory = large.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
    large[directory + 24..directory + 28].copy_from_slice(&(600_u32 << 20).to_le_bytes());
    folder.write("in/d.zip", large);
    let mut spoilt = zip_of(&[("task.scene", scene.as_bytes())]);
    spoilt[200] ^= 1;
    folder.write("in/e.zip", spoilt);

    std::fs::create_dir(folder.path("scratch")).unwrap();
    let before = folder.files("");
    let mut command = folder.command(&["check", "in", "--against", "right.scene", "--csv"]);
    let output = command.env("TMPDIR", folder.path("scratch")).env("TMP", folder.path("scratch")).output().unwrap();
    let table = rows(&String::from_utf8(output.stdout).unwrap(), b',').split_off(1);
    assert_eq!(results(&table), ["same", "same", "error", "error", "error"]);
    for (row, reason) in table[2..].iter().zip(["more than 4 deep", "more than 512 MB", "damaged"]) {
        assert_mentions(&row[3], &[reason]);
    }
    assert_eq!(folder.files(""), before);
}

#[test]
fn a_typed_matrix_is_remarked_on_and_can_be_refused() {
    let folder = Folder::new();
    let reference = built(
        "local sequence, duck, move = Sequence.new(), Model.new(), Transform.new('Translation')
         duck:set_model('Duck') sequence:push(move) I3T.plug(sequence, 0, duck, 0)
         move:set_value(Mat4.translation(1, 0, 0))
         local unused = Transform.new('Scale')",
    );
    folder.write("right.scene", file::to_text(&reference));
    folder.write("free.scene", duck_at(1.0));
    let row = &table(&folder, &["free.scene"])[0];
    assert_eq!(row[1], "same");
    assert_mentions(&row[4], &["Free"]);
    for limit in [["--forbid", "free"], ["--allow", "translate,rotation"]] {
        let table = table(&folder, &[&["right.scene", "free.scene"], &limit[..]].concat());
        assert_eq!(table[0][1..], ["same", "0", "", ""]);
        assert_eq!(table[1][1..4], ["differs", "1", "Free: a typed matrix is not allowed in this task (used 1×)"]);
    }
    assert_mentions(
        check(&folder, &["free.scene", "--allow", "scale"]).stderr,
        &["right.scene: Translation: not allowed"],
    );
    assert_eq!(check(&folder, &["free.scene", "--forbid", "fre"]).status, Some(2));
}

#[test]
fn imported_meshes_are_compared_by_content() {
    let folder = Folder::new();
    let triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    let hand_in = |name: &str, alias: &str, mesh: &str| {
        folder.write(&format!("meshes/{name}.obj"), mesh);
        let mut scene = scene_of(&[(alias, Mat4::IDENTITY)]);
        scene.add_import(Import::listed(alias, &format!("meshes/{name}.obj"), &folder.path(""))).unwrap();
        folder.write(&format!("{name}.scene"), file::to_text(&scene));
    };
    hand_in("right", "robot", triangle);
    hand_in("renamed", "mine", &format!("# mine\r\n{}", triangle.replace('\n', "\r\n")));
    hand_in("other", "robot", &triangle.replace("v 1", "v 2"));
    hand_in("bare", "robot (1)", "");
    std::fs::remove_file(folder.path("meshes/bare.obj")).unwrap();
    let table = table(&folder, &["renamed.scene", "other.scene", "bare.scene"]);
    assert_eq!(results(&table), ["same", "differs", "same"]);
    assert_eq!(table[1][3], "robot: right place, but the model is another mesh called robot");
    assert_mentions(&table[2][4], &["only its name is compared"]);
}

#[test]
fn czech_messages_keep_the_columns_and_statuses_and_the_page_shows_text_as_text() {
    let folder = course();
    folder.write("in/a.scene", duck_at(3.0));
    folder.write("in/b.scene", duck_at(3.0));
    folder.write("in/c&d.scene", file::to_text(&scene_of(&[("<script>alert(1)</script>", Mat4::IDENTITY)])));
    let table = table(&folder, &["in", "--language", "cs", "--html", "class.html"]);
    let mistake = "Duck: správné natočení, posunuto o 2.0 navíc ve směru x";
    assert_eq!(table[0], ["in/a.scene", "differs", "1", mistake, ""]);
    let page = folder.read("class.html");
    assert_mentions(&page, &["lang=\"cs\"", "liší se", "c&amp;d", "&lt;script>", "<b>2×</b>", mistake]);
    assert!(!page.contains("<script") && !page.contains("http:") && !page.contains("https:"));
}
