//! Tells Cargo to watch the folders that are compiled in, and dresses the program for Windows.

use std::env::var;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=Data/lessons");
    println!("cargo::rerun-if-changed=Data/practice");
    println!("cargo::rerun-if-changed=scenes");
    if var("CARGO_CFG_WINDOWS").is_ok() {
        dress_for_windows()?;
    }
    Ok(())
}

fn dress_for_windows() -> std::io::Result<()> {
    const ICON: &str = "packaging/windows/i3t.ico";
    const MANIFEST: &str = "packaging/windows/i3t.manifest";
    // The limits on nesting in scenes and scripts assume the main stack of Linux and macOS.
    const STACK_BYTES: u32 = 8 << 20;

    println!("cargo::rerun-if-changed={ICON}\ncargo::rerun-if-changed={MANIFEST}");
    let is_msvc = var("CARGO_CFG_TARGET_ENV").is_ok_and(|name| name == "msvc");
    println!("cargo::rustc-link-arg={}{STACK_BYTES}", if is_msvc { "/STACK:" } else { "-Wl,--stack," });
    // GLFW gives its windows the icon of this name.
    winresource::WindowsResource::new().set_icon_with_id(ICON, "GLFW_ICON").set_manifest_file(MANIFEST).compile()
}
