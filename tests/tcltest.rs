//! Runs the tcltest files against the library that cargo has just built. `TCLSH` chooses the shell.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::Path;
use std::process::Command;
use std::{env, fs};

fn list_element(text: &str) -> String {
    text.chars().flat_map(|each| " \t\"{}\\".contains(each).then_some('\\').into_iter().chain([each])).collect()
}

/// Lays out the package in a new folder, and runs the whole suite with that on the `auto_path`.
fn run_suite(bytecode: &str) {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    let stage = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("suite-{}-{bytecode}", std::process::id()));
    let package = stage.join("tipx");
    fs::create_dir_all(&package).unwrap();

    let built = env::current_exe().unwrap().with_file_name(format!("{DLL_PREFIX}tipx{DLL_SUFFIX}"));
    fs::copy(built, package.join(format!("{DLL_PREFIX}{}{DLL_SUFFIX}", env!("TIPX_LIBRARY_STEM")))).unwrap();
    for name in ["cures.tcl", "init.tcl", "report.tcl", "tipxsh"] {
        fs::copy(project.join("package").join(name), package.join(name)).unwrap();
    }
    let index = fs::read_to_string(project.join("pkgIndex.tcl.in")).unwrap();
    fs::write(package.join("pkgIndex.tcl"), index.replace("@VERSION@", env!("CARGO_PKG_VERSION"))).unwrap();

    let tclsh = env::var("TCLSH").unwrap_or_else(|_| "tclsh".into());
    let output = Command::new(&tclsh)
        .arg(project.join("tests/all.tcl"))
        .arg("-tmpdir")
        .arg(&stage)
        .env("TCLLIBPATH", list_element(&stage.to_string_lossy()))
        .env("TIPX_BYTECODE", bytecode)
        // A host that failed its checks would pass every other test, only more slowly.
        .env("TIPX_EXPECT_BYTECODE", if cfg!(private_headers) { bytecode } else { "0" })
        .output()
        .unwrap_or_else(|error| panic!("cannot run {tclsh}: {error}"));
    fs::remove_dir_all(&stage).unwrap();

    println!("{}{}", String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success(), "the suite failed in {tclsh}");
}

#[test]
fn with_inline_compilation() {
    run_suite("1");
}

#[test]
fn with_plain_commands() {
    run_suite("0");
}
