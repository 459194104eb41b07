//! `i3t check`, as a teacher runs it.

use glam::Mat4;
use i3t::core::document::Document;
use i3t::core::file;
use i3t::core::lua::Scripting;
use i3t::core::node::catalog::NodeType;

use crate::marking::{put, scene_of};
use crate::support::*;

pub fn duck_at(x: f32) -> String {
    file::to_text(&scene_of(&[("Duck", translation(x, 0.0, 0.0))]))
}

/// Has `right.scene`, with a duck at x = 1.
pub fn course() -> Folder {
    let folder = Folder::new();
    folder.write("right.scene", duck_at(1.0));
    folder
}

pub fn check(folder: &Folder, arguments: &[&str]) -> Run {
    folder.run(&[&["check", "--against", "right.scene"], arguments].concat())
}

pub fn rows(table: &str, separator: u8) -> Vec<Vec<String>> {
    let reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(table.as_bytes());
    reader.into_records().map(|row| row.unwrap().iter().map(String::from).collect()).collect()
}

#[test]
fn the_status_tells_same_from_different_and_from_wrong_usage() {
    let folder = course();
    folder.write("good.scene", duck_at(1.001));
    folder.write("bad.scene", duck_at(3.0));
    let run = check(&folder, &["good.scene"]);
    assert_eq!((run.status, run.stdout.as_str()), (Some(0), "good.scene: same\n"));
    let run = check(&folder, &["bad.scene", "good.scene", "./good.scene"]);
    assert_eq!(run.stdout, "bad.scene: differs\n  Duck: right rotation, 2.0 too far along x\ngood.scene: same\n");
    assert_eq!((run.status, run.stderr.as_str()), (Some(1), "i3t: checked 2: 1 same, 1 different, 0 with an error\n"));
    assert_eq!(check(&folder, &["good.scene", "--tolerance", "0,0001"]).status, Some(1));

    for wrong in [&[][..], &["good.scene", "--tolerance", "nan"], &["--out", "bad.scene", "good.scene"]] {
        assert_eq!(check(&folder, wrong).status, Some(2), "{wrong:?}");
    }
    let run = folder.run(&["check", "good.scene", "--against", "lost.scene"]);
    assert_eq!((run.status, run.stdout.as_str()), (Some(1), ""));
    assert_mentions(run.stderr, &["Nothing was marked", "lost.scene"]);
}

#[test]
fn broken_submissions_get_their_rows_and_stop_nothing() {
    let folder = course();
    folder.write("empty.scene", "");
    folder.write("cut.scene", &duck_at(1.0)[..600]);
    folder.write("zip.scene", b"PK\x03\x04\xff\x00\x81");
    std::fs::File::create(folder.path("huge.scene")).unwrap().set_len(1 << 30).unwrap();
    let files = ["empty.scene", "cut.scene", "zip.scene", "huge.scene", "lost.scene", "*.i3t", "right.scene"];
    let run = check(&folder, &[&files[..], &["--csv"]].concat());
    let rows = rows(&run.stdout, b',');
    assert_eq!((run.status, rows.len()), (Some(1), 8));
    for (row, file) in rows[1..7].iter().zip(files) {
        assert_eq!(row[..3], [file, "error", ""]);
        assert_mentions(&row[3], &[file]);
    }
    assert_mentions(&rows[4][3], &["larger than"]);
    assert_eq!(rows[7], ["right.scene", "same", "0", "", ""]);
}

#[test]
fn folders_and_unexpanded_patterns_are_searched() {
    let folder = course();
    for name in ["in/Žák [2]/task.SCENE", "in/b.scene", "in/a.scene", "in/__MACOSX/c.scene", "in/._a.scene"] {
        folder.write(name, duck_at(1.0));
    }
    folder.write("in/Novák/task.zip", "");
    let files = |argument| {
        let run = check(&folder, &[argument]);
        run.stdout.replace('\\', "/").replace(": same\n", " ")
    };
    let novak = "in/Novák: error\n  there is no scene, only task.zip (an empty file)\n";
    assert_eq!(files("in"), format!("{novak}in/a.scene in/b.scene in/Žák [2]/task.SCENE "));
    assert_eq!(files("in/*.scene"), "in/a.scene in/b.scene ");
    assert_eq!(files("in/Žák [2]/*.scene"), "in/Žák [2]/task.SCENE ");
    assert_mentions(files("in/Novák"), &["error", "no scene"]);
}

#[test]
fn the_table_keeps_czech_letters_and_holds_no_formula() {
    let folder = course();
    let mut scene = Document::default();
    for alias in ["=1+1", "x;=2+2", "x,\"@SUM(1)", "x;-1,5+A1", "x\n+3", "\u{1b}[2JKůň"] {
        put(&mut scene, alias, translation(0.0, -4.0, -5.0));
    }
    put(&mut scene, "=1+1", translation(0.0, -4.0, -5.0));
    folder.write("=Řehoř.scene", file::to_text(&scene));
    for flags in [&["--csv"][..], &["--csv", "--semicolons"]] {
        let run = check(&folder, &[flags, &["=Řehoř.scene", "--out", "marks.csv"]].concat());
        let table = folder.read("marks.csv");
        assert_eq!((run.status, run.stdout.as_str(), table.lines().count()), (Some(1), "", 2));
        assert!(table.starts_with("\u{feff}file") && table.ends_with("\r\n") && !table.contains('\u{1b}'));
        assert_mentions(&table, &["'=Řehoř.scene", "Kůň", "(0.0, -4.0, -5.0)"]);
        for cell in [b',', b';'].into_iter().flat_map(|separator| rows(&table, separator)).flatten() {
            assert!(!cell.starts_with(['=', '+', '-', '@']), "{cell}");
        }
    }
}

#[test]
fn scripts_run_apart_and_an_endless_one_stops_nothing() {
    let folder = course();
    let mut scene = Document::default();
    let build = r#"
        local script, sequence, duck = ScriptingNode.new(), Sequence.new(), Model.new()
        script:set_script([[
            self.operation = Operation.new({}, {m = ValueType.Matrix})
            self.on_update_values = function() self.node:set_value(Mat4.translation(spoilt or 1, 0, 0)) end]])
        duck:set_model("Duck")
        I3T.plug(script, 0, sequence, 1)
        I3T.plug(sequence, 0, duck, 0)"#;
    Scripting::default().run_script(&mut scene, build, "build").unwrap();
    folder.write("b.scene", file::to_text(&scene));

    let mut endless = scene_of(&[("Duck", Mat4::IDENTITY)]);
    let script = endless.add(NodeType::Script);
    endless.set_script_text(script, "print('b.scene: differs') spoilt = 9 while true do end");
    folder.write("a.scene", file::to_text(&endless));

    let run = check(&folder, &["a.scene", "b.scene"]);
    let lines: Vec<_> = run.stdout.lines().collect();
    assert_eq!([lines[0], lines[3]], ["a.scene: differs", "b.scene: same"]);
    assert_mentions(lines[2], &["warning", "endless loop"]);
}
