//! `i3t eval` and `i3t convert`, run as a user runs them.

use serde_json::{Value as Json, json};

use crate::support::*;

fn nodes(run: &Run) -> Json {
    assert_eq!(run.status, Some(0), "{}", run.stderr);
    serde_json::from_str::<Json>(&run.stdout).unwrap()["nodes"].take()
}

#[test]
fn eval_prints_every_node() {
    let run = Folder::new().run(&["eval", every_key().to_str().unwrap(), "--time", "0,5"]);
    let nodes = nodes(&run);
    assert_eq!(run.stderr, "");
    assert_eq!(nodes["1"], json!({ "type": "FloatToFloat", "outputs": [2.5] }));
    assert_eq!(nodes["2"]["outputs"], json!([[null, null, null]]));
    assert_eq!((&nodes["11"]["valid"], &nodes["60"]["matrix"][3]), (&json!(true), &json!([1.0, 2.0, 3.0, 1.0])));
    assert!(nodes["40"]["outputs"][0]["projection"].is_array());
    assert_close(&[nodes["30"]["outputs"][0].as_f64().unwrap() as f32], &[1.5]);
}

#[test]
fn a_file_that_cannot_be_opened_gives_status_1_with_its_name_and_the_cause() {
    let folder = Folder::new();
    folder.write("text.scene", "hello");
    folder.write("cut.scene", "{\n\"workspace\": {");
    folder.path("folder.scene/inside");
    for (name, cause) in [
        ("none.scene", "no such file"),
        ("text.scene", "line 1, column 1"),
        ("cut.scene", "line 2"),
        ("folder.scene", ""),
    ] {
        for arguments in [&["eval", name][..], &["convert", name, "out.scene"], &["--recover", "eval", name]] {
            let run = folder.run(arguments);
            assert_eq!((run.status, run.stdout.as_str()), (Some(1), ""));
            assert!(!run.stderr.contains("--recover"));
            assert_mentions(run.stderr, &[name, cause]);
        }
    }
    assert!(!folder.path("out.scene").exists());
}

#[test]
fn a_cut_off_file_fails_and_names_the_flag_that_recovers_it() {
    let (folder, text) = (Folder::new(), constants_text(3, [].into_iter()));
    folder.write("cut.scene", &text[..text.rfind("\"value\"").unwrap()]);
    let refused = folder.run(&["eval", "cut.scene"]);
    assert_eq!(refused.status, Some(1));
    assert_mentions(refused.stderr, &["cut off", "--recover"]);
    assert_mentions(folder.run(&["convert", "cut.scene", "whole.scene", "--recover"]).stderr, &["nodes: 2"]);
    assert_eq!(nodes(&folder.run(&["eval", "whole.scene"])).as_object().unwrap().len(), 2);
}

#[test]
fn wrong_usage_gives_status_2() {
    for arguments in [&["eval"][..], &["convert", "a.scene"], &["eval", "a.scene", "--time", "nan"], &["--nonsense"]] {
        assert_eq!(Folder::new().run(arguments).status, Some(2), "{arguments:?}");
    }
}

#[test]
fn convert_warns_drops_read_only_and_gives_the_same_bytes_again() {
    let folder = Folder::new();
    folder.write("moje úloha.SCENE", r#"{"readOnly": true, "workspace": {"models": [{"id": 1}]}}"#);
    let run = folder.run(&["convert", "moje úloha.SCENE", "копия.scene"]);
    assert_eq!(run.status, Some(0));
    assert_mentions(run.stderr, &["warning", "moje úloha.SCENE", "no position"]);
    assert_eq!(folder.run(&["convert", "копия.scene", "again.scene"]).stderr, "");
    assert_eq!(folder.read("again.scene"), folder.read("копия.scene"));
    assert!(!folder.read("again.scene").contains("readOnly"));
}
