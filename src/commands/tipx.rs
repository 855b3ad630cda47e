//! The subcommands of the `tipx` ensemble.

use std::ffi::CStr;
use std::ptr;

use super::table::EXPORTS;
use crate::autoload::Lookout;
use crate::compile::Compiler;
use crate::index::parse_length;
use crate::overrides::{self, Export, Foreign};
use crate::path;
use crate::tcl::{DIALECT, Definition, Error, Interp, Obj, Result, memory};

pub const VERSION: &CStr = match CStr::from_bytes_with_nul(concat!(env!("CARGO_PKG_VERSION"), "\0").as_bytes()) {
    Ok(version) => version,
    Err(_) => panic!("a version has no NUL in it"),
};

pub static SUBCOMMANDS: [Definition; 4] = [
    Definition { name: c"index", usage: c"index length", run: index },
    Definition { name: c"info", usage: c"", run: info },
    Definition { name: c"override", usage: c"?option? ?command ...?", run: r#override },
    Definition { name: c"restore", usage: c"?command ...?", run: restore },
];

/// `tipx index index length`
fn index(_: &mut Interp, args: &[Obj]) -> Result<Obj> {
    let [index, length] = args else { return Err(Error::Usage) };
    let len = parse_length(&length.text()?, DIALECT).ok_or_else(|| {
        Error::quoting("expected non-negative integer but got", length, "", &["TCL", "VALUE", "NUMBER"])
    })?;
    let index = path::exact(index).ok_or_else(|| path::bad_index(index))?;
    Ok(Obj::int(index.position(len).clamp(-1, len)))
}

/// `tipx info`
fn info(interp: &mut Interp, args: &[Obj]) -> Result<Obj> {
    let [] = args else { return Err(Error::Usage) };
    let compiler = Compiler::of(interp);
    Ok(Obj::list(&[
        Obj::string("version"),
        Obj::string(VERSION.to_bytes()),
        Obj::string("overridden"),
        overridden(interp),
        Obj::string("bytecode"),
        Obj::int(compiler.is_ok().into()),
        Obj::string("reason"),
        Obj::string(compiler.err().unwrap_or_default()),
    ]))
}

/// `tipx override ?option? ?command ...?`
fn r#override(interp: &mut Interp, args: &[Obj]) -> Result<Obj> {
    let (foreign, names) = match args {
        [option, names @ ..] if option.text()?.starts_with(b"-") => {
            ([Foreign::Replace, Foreign::Leave][choose("option", option, &["-force", "-nocomplain"])?], names)
        }
        names => (Foreign::Refuse, names),
    };
    overrides::install(interp, &exports_named(names)?, foreign, !names.is_empty())?;
    if EXPORTS.iter().any(|export| overrides::is_provisional(interp, export)) {
        static LOOKOUT: Lookout = Lookout::new(|interp, key| overrides::give_way(interp, &EXPORTS, key));
        LOOKOUT.post(interp);
    }
    Ok(overridden(interp))
}

/// `tipx restore ?command ...?`
fn restore(interp: &mut Interp, args: &[Obj]) -> Result<Obj> {
    for export in exports_named(args)? {
        overrides::restore(interp, export)?;
    }
    Ok(Obj::empty())
}

fn overridden(interp: &Interp) -> Obj {
    Obj::words(EXPORTS.iter().filter(|export| overrides::is_installed(interp, export)).map(Export::name))
}

/// No names means all of them.
fn exports_named(names: &[Obj]) -> Result<Vec<&'static Export>> {
    if names.is_empty() {
        return Ok(EXPORTS.iter().collect());
    }
    let choices = EXPORTS.each_ref().map(Export::name);
    let mut exports: Vec<&Export> = Vec::new();
    for name in names {
        let export = &EXPORTS[choose("command", name, &choices)?];
        if !exports.iter().any(|&earlier| ptr::eq(earlier, export)) {
            exports.push(export);
        }
    }
    Ok(exports)
}

/// The position of `word` among `choices`, or the error that Tcl gives for a bad choice.
fn choose(kind: &str, word: &Obj, choices: &[&str]) -> Result<usize> {
    let text = word.text()?;
    if !memory::fits_copies(&text) {
        return Err(Error::no_memory());
    }
    choices.iter().position(|choice| choice.as_bytes() == &*text).ok_or_else(|| {
        let allowed = match choices {
            [others @ .., last] if others.len() > 1 => format!("{}, or {last}", others.join(", ")),
            _ => choices.join(" or "),
        };
        let message = [b"bad ", kind.as_bytes(), b" \"", &text, b"\": must be ", allowed.as_bytes()].concat();
        Error::Message(Obj::string(message), Obj::words([b"TCL", &b"LOOKUP"[..], b"INDEX", kind.as_bytes(), &text]))
    })
}
