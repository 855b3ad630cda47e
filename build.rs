//! Finds Tcl through pkg-config, builds the C shim, and binds the private headers if they are there.

use std::env;
use std::path::{Path, PathBuf};

const PRIVATE_HEADERS: &str = "TIPX_PRIVATE_HEADERS";

fn main() {
    println!("cargo::rustc-check-cfg=cfg(tcl9, private_headers)");
    println!("cargo::rerun-if-changed=src/tcl/shim.c");
    println!("cargo::rerun-if-changed=src/compile/private.h");
    println!("cargo::rerun-if-env-changed={PRIVATE_HEADERS}");

    // tcl-sys has already told cargo what to link.
    let tcl = pkg_config::Config::new()
        .cargo_metadata(false)
        .atleast_version("8.6")
        .probe("tcl")
        .unwrap_or_else(|error| panic!("Tcl's development files are missing; try `make setup`: {error}"));
    if !tcl.version.starts_with("8.") {
        println!("cargo::rustc-cfg=tcl9");
    }

    cc::Build::new().file("src/tcl/shim.c").includes(&tcl.include_paths).compile("shim");

    match bind_private_headers(&tcl) {
        Ok(()) => println!("cargo::rustc-cfg=private_headers"),
        Err(reason) => println!("cargo::warning=building without inline compilation: {reason}"),
    }
}

/// The folder with tclInt.h: where distributions put it, or beside tcl.h.
fn find_private_headers(tcl: &pkg_config::Library) -> Option<PathBuf> {
    let candidates: Vec<PathBuf> = match env::var_os(PRIVATE_HEADERS) {
        Some(folder) => vec![folder.into()],
        None => tcl.include_paths.iter().flat_map(|path| [path.join("tcl-private/generic"), path.clone()]).collect(),
    };
    candidates.into_iter().find(|folder| folder.join("tclCompile.h").exists())
}

fn bind_private_headers(tcl: &pkg_config::Library) -> Result<(), String> {
    let generic = find_private_headers(tcl).ok_or("Tcl's private headers were not found")?;
    let folders = [generic.join("../unix"), generic];
    let output = Path::new(&env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join("private.rs");

    bindgen::Builder::default()
        .header("src/compile/private.h")
        .clang_args(tcl.include_paths.iter().chain(&folders).map(|path| format!("-I{}", path.display())))
        .allowlist_type("Command|CompileEnv|InstructionDesc|JumptableInfo|List|ListSpan|ListStore|TclIntStubs")
        .allowlist_var("CMD_HAS_EXEC_TRACES|VAR_(ARRAY|ARRAY_ELEMENT|LINK|CONSTANT|DEAD_HASH|TRACED_READ|TRACED_WRITE)")
        // The public types come from tcl-sys.
        .blocklist_file(r".*/tcl\.h")
        .layout_tests(false)
        .generate_comments(false)
        .derive_debug(false)
        .prepend_enum_name(false)
        .generate()
        .map_err(|error| error.to_string())?
        .write_to_file(output)
        .map_err(|error| error.to_string())
}
