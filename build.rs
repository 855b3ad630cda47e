//! Binds the headers of the Tcl that `tools/build/find-tcl.tcl` finds, and links its stubs library.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::{self, Command, Stdio};
use std::{env, fs};

const FINDER: &str = "tools/build/find-tcl.tcl";
const SHIM: &str = "src/tcl/shim.c";
const PRIVATE: &str = "src/tcl/private";
/// Set for an archive, which is promised to compile inline.
const REQUIRE: &str = "TIPX_REQUIRE_PRIVATE_HEADERS";
/// Where the private headers are: their folder, Tcl's source, or an archive of that.
const SOURCE: &str = "TIPX_PRIVATE_HEADERS";
const SETTINGS: [&str; 7] =
    ["TCLSH", "PKG_CONFIG", "PKG_CONFIG_PATH", "PKG_CONFIG_LIBDIR", "PKG_CONFIG_SYSROOT_DIR", "SDKROOT", SOURCE];

fn main() {
    println!("cargo::rustc-check-cfg=cfg(tcl9, tcl9_1, private_headers, misuse)");
    println!("cargo::rustc-check-cfg=cfg(tcl, values(any()))");
    println!("cargo::rerun-if-changed={FINDER}");
    println!("cargo::rerun-if-changed={SHIM}");
    for setting in SETTINGS.into_iter().chain([REQUIRE]) {
        println!("cargo::rerun-if-env-changed={setting}");
    }

    let tcl = find_tcl();
    let mut numbers = tcl["version"].split(['.', 'a', 'b']).map(|number| number.parse::<u32>().unwrap_or(0));
    let (major, minor) = (numbers.next().unwrap_or(0), numbers.next().unwrap_or(0));
    if (major, minor) < (8, 5) {
        fail(&format!("Tcl {} is too old; name 8.5 or later with TCLSH=", tcl["version"]));
    }
    // `tcl` is the exact version, for the private structures. The others mean "or later", for the public API.
    println!("cargo::rustc-cfg=tcl=\"{major}.{minor}\"");
    for (name, since) in [("tcl9", (9, 0)), ("tcl9_1", (9, 1))] {
        if (major, minor) >= since {
            println!("cargo::rustc-cfg={name}");
        }
    }
    println!("cargo::rustc-env=TIPX_TCL_VERSION={major}.{minor}");
    println!("cargo::rustc-env=TIPX_LIBRARY_STEM={}", tcl["stem"]);

    cc::Build::new().file(SHIM).include(&tcl["include"]).compile("shim");
    link(Path::new(&tcl["stubs"]));
    bind_public_headers(&tcl["include"]).unwrap_or_else(|error| fail(&format!("cannot read tcl.h: {error}")));

    if (major, minor) == (8, 5) {
        // Its build has the public API alone, and `tipx info` says so before it comes to this.
        return println!("cargo::rustc-env=TIPX_BUILD_PROBLEM=");
    }
    let bound = match tcl.get("private") {
        _ if !Path::new(&format!("{PRIVATE}/tcl{major}_{minor}.rs")).exists() => {
            Err(format!("this tipx does not know the internals of Tcl {major}.{minor}; look for a later one"))
        }
        Some(folder) => bind_private_headers(&tcl["include"], Path::new(folder)),
        None => Err(tcl["problem"].clone()),
    };
    match bound {
        Ok(()) => println!("cargo::rustc-cfg=private_headers"),
        Err(problem) if env::var_os(REQUIRE).is_some() => fail(&problem),
        Err(problem) => {
            println!("cargo::warning=building without inline compilation: {problem}");
            println!("cargo::rustc-env=TIPX_BUILD_PROBLEM={problem}");
        }
    }
}

fn fail(message: &str) -> ! {
    println!("cargo::error={message}");
    process::exit(0)
}

fn find_tcl() -> HashMap<String, String> {
    let tclsh = env::var("TCLSH").ok().filter(|name| !name.is_empty()).unwrap_or_else(|| "tclsh".into());
    let output = Command::new(&tclsh)
        .arg(FINDER)
        .envs(source_folder().map(|folder| (SOURCE, folder)))
        .stdin(Stdio::null())
        .output()
        .unwrap_or_else(|error| fail(&format!("cannot run {tclsh} ({error}); run `make setup`, or set TCLSH")));
    if !output.status.success() {
        fail(String::from_utf8_lossy(&output.stderr).lines().next().unwrap_or("cannot find Tcl"));
    }
    let lines = String::from_utf8_lossy(&output.stdout);
    lines.lines().filter_map(|line| line.split_once(' ')).map(|(key, value)| (key.into(), value.into())).collect()
}

/// The folder that the user has named, or the one that their archive has been unpacked into.
fn source_folder() -> Option<PathBuf> {
    let named = PathBuf::from(env::var_os(SOURCE)?);
    // Most shells leave the tilde in `make NAME=~/path` alone.
    let path = match named.strip_prefix("~") {
        Ok(rest) => env::home_dir()?.join(rest),
        Err(_) => named,
    };
    if path.is_file() { Some(unpack(&path)) } else { Some(path) }
}

fn unpack(archive: &Path) -> PathBuf {
    let folder = output("tcl-source");
    // It may hold another archive's files.
    fs::remove_dir_all(&folder).ok();
    let is_zip = archive.extension().is_some_and(|extension| extension == "zip");
    let [program, extract, into] = if is_zip { ["unzip", "-q", "-d"] } else { ["tar", "-xf", "-C"] };
    let status = fs::create_dir(&folder)
        .and_then(|()| Command::new(program).arg(extract).arg(archive).arg(into).arg(&folder).status());
    if !status.is_ok_and(|status| status.success()) {
        fail(&format!("cannot unpack {} with {program}; name its unpacked folder in {SOURCE}", archive.display()));
    }
    println!("cargo::rerun-if-changed={}", archive.display());
    folder
}

fn link(stubs: &Path) {
    let (folder, name) = stubs.parent().zip(stubs.file_name()).expect("the finder gives the path of a file");
    // A copy, because the folder may be a system's, whose C library a build for another one must not see.
    fs::copy(stubs, output("libtclstub.a"))
        .unwrap_or_else(|error| fail(&format!("cannot read {} in {}: {error}", name.display(), folder.display())));
    println!("cargo::rustc-link-lib=static=tclstub");
    if env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple") {
        // The default is the path that it is built at.
        println!("cargo::rustc-link-arg-cdylib=-Wl,-install_name,@rpath/libtipx.dylib");
    }
}

fn output(name: &str) -> PathBuf {
    Path::new(&env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join(name)
}

fn builder(includes: &[&Path]) -> bindgen::Builder {
    bindgen::Builder::default()
        .clang_arg("-DUSE_TCL_STUBS")
        .clang_args(includes.iter().map(|folder| format!("-I{}", folder.display())))
        .parse_callbacks(Box::new(bindgen::CargoCallbacks::new()))
        // Every call goes through a stubs table.
        .ignore_functions()
        .layout_tests(false)
        .generate_comments(false)
        .derive_debug(false)
        .prepend_enum_name(false)
        .formatter(bindgen::Formatter::None)
}

fn bind_public_headers(include: &str) -> Result<(), Box<dyn std::error::Error>> {
    let bindings =
        builder(&[Path::new(include)]).header(format!("{include}/tcl.h")).allowlist_file(r".*[/\\]tcl(Decls)?\.h");
    Ok(bindings.generate()?.write_to_file(output("public.rs"))?)
}

fn bind_private_headers(include: &str, generic: &Path) -> Result<(), String> {
    let system = generic.join(if env::var_os("CARGO_CFG_WINDOWS").is_some() { "../win" } else { "../unix" });
    // Tcl may have installed some of the private headers, at another patch level than this source's.
    let bindings = builder(&[generic, &system, Path::new(include)])
        .header(format!("{PRIVATE}/layout.h"))
        .allowlist_type("ByteCode|Command|CompileEnv|ImportedCmdData|JumptableInfo|List(Span|Store)?|VarInHash")
        .allowlist_type("TclIntStubs|TclVarFlags|CmdFrameTypes|(ByteCode|CallFrame|Command|ListStore|Namespace)Flags")
        .allowlist_var("(CMD|FRAME|LISTSTORE|NS|TCL_BYTECODE|TCL_LOCATION|VAR)_.*|tclIntStubsPtr")
        .blocklist_file(r".*[/\\]tcl\.h")
        .generate();
    let unusable = |error: &dyn std::fmt::Display| {
        let cause = error.to_string().lines().next().unwrap_or_default().to_owned();
        format!("the private headers are unusable ({cause}); set {SOURCE} to the folder or archive of Tcl's source")
    };
    bindings.map_err(|error| unusable(&error))?.write_to_file(output("private.rs")).map_err(|error| unusable(&error))
}
