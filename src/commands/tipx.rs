//! The subcommands of the `tipx` ensemble.

use crate::compile::Compiler;
use crate::index::{Place, parse_length};
use crate::tcl::{DIALECT, Definition, Error, Interp, Obj, Result};
use crate::{EXPORTS, Export, VERSION, overrides, path};

pub static SUBCOMMANDS: [Definition; 4] = [
    Definition { name: c"index", usage: c"index length", run: index },
    Definition { name: c"info", usage: c"", run: info },
    Definition { name: c"override", usage: c"?-force? ?command ...?", run: r#override },
    Definition { name: c"restore", usage: c"?command ...?", run: restore },
];

/// `tipx index index length`
fn index(_: &mut Interp, args: &[Obj]) -> Result<Obj> {
    let [index, length] = args else { return Err(Error::Usage) };
    let len = parse_length(&length.text()?, DIALECT).ok_or_else(|| {
        Error::quoting("expected non-negative integer but got", length, "", &["TCL", "VALUE", "NUMBER"])
    })?;
    Ok(Obj::int(match path::place(index, len, path::exact)? {
        Place::Before => -1,
        Place::At(position) => position as i64,
        Place::After => len as i64,
    }))
}

/// `tipx info`
fn info(interp: &mut Interp, args: &[Obj]) -> Result<Obj> {
    let [] = args else { return Err(Error::Usage) };
    Ok(Obj::list(&[
        Obj::string("version"),
        Obj::string(VERSION.to_bytes()),
        Obj::string("overridden"),
        overridden(interp),
        Obj::string("bytecode"),
        Obj::int(Compiler::of(interp).is_some().into()),
    ]))
}

/// `tipx override ?-force? ?command ...?`
fn r#override(interp: &mut Interp, args: &[Obj]) -> Result<Obj> {
    let (force, names) = match args {
        [option, names @ ..] if option.text()?.starts_with(b"-") => {
            choose("option", option, &["-force"])?;
            (true, names)
        }
        names => (false, names),
    };
    overrides::install(interp, &exports_named(names)?, force)?;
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
    names.iter().map(|name| Ok(&EXPORTS[choose("command", name, &choices)?])).collect()
}

/// The position of `word` among `choices`, or the error that Tcl gives for a bad choice.
fn choose(kind: &str, word: &Obj, choices: &[&str]) -> Result<usize> {
    let text = word.text()?;
    choices.iter().position(|choice| choice.as_bytes() == &*text).ok_or_else(|| {
        let allowed = match choices {
            [others @ .., last] if !others.is_empty() => format!("{}, or {last}", others.join(", ")),
            _ => choices.concat(),
        };
        let message = [b"bad ", kind.as_bytes(), b" \"", &text, b"\": must be ", allowed.as_bytes()].concat();
        Error::Message(Obj::string(message), Obj::words([b"TCL", &b"LOOKUP"[..], b"INDEX", kind.as_bytes(), &text]))
    })
}
