# shellcheck shell=bash disable=SC2034
# What the packaging scripts share. Sourcing it enters the checkout.
set -euo pipefail
umask 022
cd "$(dirname "${BASH_SOURCE[0]}")/.."

root=$PWD
mkdir -p "${CARGO_TARGET_DIR:=target}"
export CARGO_TARGET_DIR
CARGO_TARGET_DIR=$(cd "$CARGO_TARGET_DIR" && pwd)
packages=$CARGO_TARGET_DIR/packages
# PROFILE=dev saves the release build while a script is being worked on.
profile=${PROFILE:-release}
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)

fail() {
    echo "$0: $*" >&2
    exit 1
}

# The folder of a downloaded crate. Usage: crate_folder NAME [VERSION]
crate_folder() {
    local wanted=${2:-$(grep -A 1 -Fx "name = \"$1\"" "$root/Cargo.lock" | sed -n 's/^version = "\(.*\)"/\1/p')}
    local folders=("${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$1-$wanted")
    [[ -d ${folders[0]} ]] || fail "the crate $1 $wanted has not been downloaded"
    echo "${folders[0]}"
}

# Builds GLFW as FOLDER/libglfw3.a from the source that glfw-sys carries. For Windows and macOS that crate would download
# a library, without a checksum. Usage: build_glfw FOLDER [CMAKE_ARGUMENT...]
build_glfw() {
    cargo metadata --locked --format-version 1 >/dev/null # downloads and unpacks the crates
    cmake -S "$(crate_folder glfw-sys)/glfw" -B "$1/glfw" "${@:2}" \
        -DCMAKE_BUILD_TYPE=Release -DGLFW_BUILD_{DOCS=OFF,EXAMPLES=OFF,TESTS=OFF} --log-level WARNING -Wno-dev
    cmake --build "$1/glfw" --parallel 4
    cp "$1/glfw/src/libglfw3.a" "$1"
}

# Makes an empty folder, in place of any old one.
fresh() {
    rm -rf "$1"
    mkdir -p "$1"
}

# Puts the manual and the licences into a package. Usage: add_documents FOLDER TARGET [DEBIAN_PACKAGE...]
add_documents() {
    mkdir -p "$1"
    cp -R README.md LICENSE docs "$1"
    packaging/licences "${@:2}" >"$1/THIRD-PARTY.txt"
    cp "$(rustc --print sysroot)/share/doc/rust/COPYRIGHT-library.html" "$1/THIRD-PARTY-RUST.html"
}
