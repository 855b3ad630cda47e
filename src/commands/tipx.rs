//! The subcommands of the `tipx` ensemble.

use std::ffi::CStr;
use std::ptr;

use super::exports::{EXPORTS, STRICT_SET};
use crate::autoload;
use crate::compile::Compiler;
use crate::index::parse_length;
use crate::overrides::{self, Export, Foreign, Standing};
use crate::path;
use crate::report::Report;
use crate::tcl::{Args, DIALECT, Definition, Error, Interp, Obj, Result, Trace};

pub const VERSION: &CStr = match CStr::from_bytes_with_nul(concat!(env!("CARGO_PKG_VERSION"), "\0").as_bytes()) {
    Ok(version) => version,
    Err(_) => panic!("a version has no NUL in it"),
};

pub static SUBCOMMANDS: [Definition; 4] = [
    Definition { name: c"index", usage: c"index length", run: index },
    Definition { name: c"info", usage: c"", run: info },
    Definition { name: c"override", usage: c"?option ...? ?command ...?", run: r#override },
    Definition { name: c"restore", usage: c"?command ...?", run: restore },
];

/// `tipx index index length`
fn index(interp: &mut Interp, args: Args) -> Result<Obj> {
    let [index, length] = &*args else { return Err(Error::Usage) };
    let Some(len) = parse_length(&length.text(interp)?, DIALECT) else {
        return Err(Error::quoting(
            interp,
            "expected non-negative integer but got",
            length,
            "",
            &["TCL", "VALUE", "NUMBER"],
        ));
    };
    let index = path::read(interp, index, path::exact)?;
    Ok(Obj::int(index.position(len).clamp(-1, len)))
}

/// `tipx info`
fn info(interp: &mut Interp, args: Args) -> Result<Obj> {
    let [] = &*args else { return Err(Error::Usage) };
    let obstacle = Compiler::obstacle(interp);
    Ok(Obj::list(&[
        Obj::string("version"),
        Obj::string(VERSION.to_bytes()),
        Obj::string("overridden"),
        overridden(interp),
        Obj::string("bytecode"),
        Obj::int(obstacle.is_none().into()),
        Obj::string("reason"),
        Obj::string(obstacle.unwrap_or_default()),
        Obj::string("strict"),
        Obj::int(overrides::is_installed(interp, &STRICT_SET).into()),
    ]))
}

/// `tipx override ?option ...? ?command ...?`
fn r#override(interp: &mut Interp, args: Args) -> Result<Obj> {
    const OPTIONS: [&str; 3] = ["-force", "-nocomplain", "-strict"];
    const TRACES_AUTOLOADER: &CStr = c"tipx traces the autoloader";
    let mut foreign = Foreign::Refuse;
    let mut is_strict = false;
    let mut names = &*args;
    while let [option, rest @ ..] = names
        && option.text(interp)?.starts_with(b"-")
    {
        match OPTIONS[choose(interp, "option", option, &OPTIONS)?] {
            "-force" => foreign = Foreign::Replace,
            "-nocomplain" => foreign = Foreign::Leave,
            _ => is_strict = true,
        }
        names = rest;
    }
    let mut exports = exports_named(interp, names)?;
    if is_strict {
        exports = exports.into_iter().filter_map(|export| export.strictly(interp)).collect();
    }
    let is_firm = !names.is_empty() || foreign == Foreign::Replace;
    let standing = if is_firm { Standing::Firm } else { Standing::Provisional };
    overrides::install(interp, &exports, foreign, standing)?;
    if EXPORTS.iter().any(|export| overrides::is_provisional(interp, export)) && interp.set_flag(TRACES_AUTOLOADER) {
        static TRACES: [Trace; 3] = autoload::traces(|interp, key| overrides::give_way(interp, &EXPORTS, key));
        TRACES.iter().for_each(|trace| interp.trace(trace));
    }
    if let Some(report) = Report::get()
        && EXPORTS.iter().any(|export| overrides::is_installed(interp, export))
    {
        let obstacle = Compiler::obstacle(interp);
        report.count_interpreter(interp, obstacle);
    }
    Ok(overridden(interp))
}

/// `tipx restore ?command ...?`
fn restore(interp: &mut Interp, args: Args) -> Result<Obj> {
    for export in exports_named(interp, &args)? {
        overrides::restore(interp, export)?;
    }
    Ok(Obj::empty())
}

fn overridden(interp: &Interp) -> Obj {
    Obj::words(EXPORTS.iter().filter(|export| overrides::is_installed(interp, export)).map(Export::name))
}

/// No names means all of them.
fn exports_named(interp: &mut Interp, names: &[Obj]) -> Result<Vec<&'static Export>> {
    if names.is_empty() {
        return Ok(EXPORTS.iter().collect());
    }
    let choices = EXPORTS.each_ref().map(Export::name);
    let mut exports: Vec<&Export> = Vec::new();
    for name in names {
        let export = &EXPORTS[choose(interp, "command", name, &choices)?];
        if !exports.iter().any(|&earlier| ptr::eq(earlier, export)) {
            exports.push(export);
        }
    }
    Ok(exports)
}

/// The position of `word` among `choices`, or the error that Tcl gives for a bad choice.
fn choose(interp: &mut Interp, kind: &str, word: &Obj, choices: &[&str]) -> Result<usize> {
    let text = word.text_to_copy(interp)?;
    if let Some(position) = choices.iter().position(|choice| choice.as_bytes() == &*text) {
        return Ok(position);
    }
    let allowed = match choices {
        [others @ .., last] if others.len() > 1 => format!("{}, or {last}", others.join(", ")),
        _ => choices.join(" or "),
    };
    let message = [b"bad ", kind.as_bytes(), b" \"", &text, b"\": must be ", allowed.as_bytes()].concat();
    let code = Obj::words([b"TCL", &b"LOOKUP"[..], b"INDEX", kind.as_bytes(), &text]);
    Err(Error::Message(Obj::string(message), code))
}
