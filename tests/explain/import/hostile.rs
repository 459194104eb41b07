//! Broken and hostile source ends with a scene or an error.

use std::path::Path;

use i3t::core::code_import::{self, MAX_KILOBYTES};
use i3t::core::file;

use super::{PROJECT, import, listed};

#[test]
fn mutated_source_never_panics_and_its_scene_opens_again() {
    let mut random = fastrand::Rng::with_seed(3);
    let original: Vec<_> = PROJECT.split_inclusive([' ', '(', ')', ',', ';', '.', '\n']).collect();
    let strays =
        ["{", "}", "(", ")", "\"", "/*", "#if 0\n", "-", "&", "*", "[0]", "[-1]", "1e39f", "/ 0", "ř", "\0", "<"];
    let mut scenes = 0;
    for _ in 0..250 {
        let mut pieces = original.clone();
        for _ in 0..random.usize(1..8) {
            let (at, other) = (random.usize(..pieces.len()), random.usize(..pieces.len()));
            match random.u8(..5) {
                0 => _ = pieces.remove(at),
                1 => pieces.swap(at, other),
                2 => pieces.insert(at, pieces[other]),
                3 => pieces.insert(at, strays[random.usize(..strays.len())]),
                _ => _ = pieces.drain(at..pieces.len().min(at + 12)),
            }
        }
        if let Ok(imported) = code_import::import(&pieces.concat(), &[]) {
            let loaded = file::parse(&file::to_text(&imported.document), Path::new(".")).unwrap();
            assert_eq!(loaded.warnings, [], "{}", pieces.concat());
            scenes += 1;
        }
    }
    assert!(scenes > 200, "broken code still gives what can be read: {scenes}");
}

#[test]
fn what_would_never_end_is_stopped_and_says_so() {
    let nested = format!("float x = {}1{};", "(".repeat(5000), ")".repeat(5000));
    let endless = [
        ("void f() { f(); } int main() { f(); }", "recursion"),
        ("int i = 0; while (i < 1) {}", "stopped after"),
        ("struct A { A a, b; }; A a;", "runs too long"),
        (nested.as_str(), "not understood"),
    ];
    for (source, expected) in endless {
        let list = listed(&import(&format!("glm::mat4 m = glm::scale(glm::vec3(2));\n{source}")));
        assert!(list.contains(expected), "{source:.80}: {list}");
    }
}

#[test]
fn too_much_is_refused() {
    let doubling: String = (0..30).map(|level| format!("#define M{} M{level} M{level}\n", level + 1)).collect();
    let refusals = [
        ("x;".repeat(500 * MAX_KILOBYTES + 1), "larger than 1000 kB"),
        (doubling + "M30", "macros"),
        ("for (int i = 0; i < 99; ++i) for (int j = 0; j < 99; ++j) draw(glm::scale(glm::vec3(j)));".into(), "nodes"),
        ("int main() { return 0; }".into(), "no matrix"),
    ];
    for (source, expected) in refusals {
        assert!(code_import::import(&source, &[]).unwrap_err().to_string().contains(expected), "{expected}");
    }
}
