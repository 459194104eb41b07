//! Lessons and examples are compiled in by folder, so Cargo must be told to look for new and changed files there.

fn main() {
    println!("cargo::rerun-if-changed=Data/lessons");
    println!("cargo::rerun-if-changed=scenes");
}
