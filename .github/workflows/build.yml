name: Build, test and package

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

env:
  RUSTUP_TOOLCHAIN: "1.95"
  CARGO_INCREMENTAL: "0"

defaults:
  run:
    shell: bash

jobs:
  linux-tests:
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
      - run: .ci/run

  # Debian 12's C library is the oldest that the packages then run on.
  linux-packages:
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: packaging/linux/build
      - run: packaging/linux/test
      - uses: actions/upload-artifact@v4
        with:
          name: linux
          path: target/packages/*
          if-no-files-found: error

  windows-package:
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target x86_64-pc-windows-gnu
      - run: packaging/windows/build
      - run: packaging/windows/test
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: target/packages/*
          if-no-files-found: error

  # These machines have no graphics card, so Windows and macOS run the tests that need no display.
  windows-tests:
    needs: windows-package
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: windows
      - name: Try the package
        run: |
          unzip -q i3t-*.zip -d package
          package/i3t.exe convert tests/core/fixtures/format-1.scene package/copy.scene
          package/i3t.exe eval package/copy.scene >/dev/null
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: cargo test --locked --no-fail-fast --lib --test core --test scripting
        env:
          CMAKE_TOOLCHAIN_FILE: ${{ github.workspace }}/packaging/assimp.cmake

  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: packaging/macos/build
      - name: Try the package
        run: |
          ditto -x -k target/packages/*.zip package
          package/i3t.app/Contents/MacOS/i3t convert tests/core/fixtures/format-1.scene package/copy.scene
          package/i3t.app/Contents/MacOS/i3t eval package/copy.scene >/dev/null
      - uses: actions/upload-artifact@v4
        with:
          name: macos
          path: target/packages/*
          if-no-files-found: error
      - run: cargo test --locked --no-fail-fast --lib --test core --test scripting
        env:
          CMAKE_TOOLCHAIN_FILE: ${{ github.workspace }}/packaging/assimp.cmake
