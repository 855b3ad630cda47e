//! Putting tipx's commands in place of the global ones, and taking them out again.
//!
//! There is no table of overrides to fall out of date when a program renames or deletes one. Each override carries
//! a tag that says how it was installed, and so how to undo it.

use std::ffi::CString;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::compile::{Compiler, Inline};
use crate::tcl::{Command, Error, Interp, Obj, Procedure, Result, core_procedures};
use crate::{EXPORTS, Export};

#[derive(Clone, Copy)]
enum Method {
    /// Tcl's own command was changed in place, so traces on it and imports of it carry on.
    Patched,
    /// There was no such command.
    Added,
    /// The earlier command was hidden under a name with this serial number.
    Displaced(usize),
}

impl Method {
    fn to_tag(self) -> usize {
        match self {
            Method::Patched => 1,
            Method::Added => 2,
            Method::Displaced(serial) => 3 + serial,
        }
    }

    /// How the global command was overridden, if it is an override.
    fn of(interp: &Interp, export: &Export) -> Option<Method> {
        match global(interp, export).filter(|command| command.runs(export.definition))?.tag() {
            0 => None,
            1 => Some(Method::Patched),
            2 => Some(Method::Added),
            tag => Some(Method::Displaced(tag - 3)),
        }
    }
}

pub fn is_installed(interp: &Interp, export: &Export) -> bool {
    Method::of(interp, export).is_some()
}

/// Overrides all of `exports`, or none if one of them would hide a program's own command without `force`.
pub fn install(interp: &mut Interp, exports: &[&Export], force: bool) -> Result<()> {
    for export in exports {
        if !force && is_foreign(interp, export)? {
            let name = export.name();
            let message = format!("can't override \"{name}\": it is not Tcl's own command; use -force to replace it");
            return Err(Error::new(message, &["TIPX", "OVERRIDE", "FOREIGN", name]));
        }
    }
    for export in exports {
        if !is_installed(interp, export) {
            install_one(interp, export)?;
        }
    }
    Ok(())
}

fn install_one(interp: &mut Interp, export: &Export) -> Result<()> {
    // Without a compiler of our own, a patched command keeps Tcl's.
    let can_patch = Compiler::of(interp).is_some() || export.inline.is_some_and(Inline::core_agrees);
    match global(interp, export) {
        None => create(interp, export, Method::Added),
        Some(command) if can_patch && is_core(command, export) => {
            take_over(interp, export, Method::Patched);
            Ok(())
        }
        Some(_) => carrying_traces(interp, export, |interp| {
            let serial = hide(interp, export)?;
            create(interp, export, Method::Displaced(serial))
        }),
    }
}

/// Undoes an override, if the global command is still one.
pub fn restore(interp: &mut Interp, export: &Export) -> Result<()> {
    let name = export.definition.name;
    match Method::of(interp, export) {
        None => {}
        Some(Method::Patched) => {
            let (command, core) = global(interp, export).zip(core_procedure(export)).expect("it was patched");
            command.reinstate(core);
            if let Some(compiler) = Compiler::of(interp) {
                compiler.detach(command, export.inline);
                compiler.discard_bytecode(interp);
            }
        }
        Some(Method::Added) => interp.delete_command(name),
        Some(Method::Displaced(serial)) => carrying_traces(interp, export, |interp| {
            interp.delete_command(name);
            interp.expose_command(&hidden_name(export, serial), name);
            Ok(())
        })?,
    }
    Ok(())
}

fn global<'a>(interp: &'a Interp, export: &Export) -> Option<Command<'a>> {
    interp.find_command(export.definition.name)
}

fn full_name(export: &Export) -> String {
    format!("::{}", export.name())
}

/// The C function behind Tcl's own command of this name, if the host has one.
fn core_procedure(export: &Export) -> Option<Procedure> {
    static CORE: LazyLock<[Option<Procedure>; EXPORTS.len()]> =
        LazyLock::new(|| core_procedures(EXPORTS.each_ref().map(|export| export.definition.name)));
    CORE[EXPORTS.iter().position(|known| known.name() == export.name())?]
}

fn is_core(command: Command, export: &Export) -> bool {
    core_procedure(export).is_some_and(|core| command.runs_procedure(core))
}

/// Whether there is a global command that is neither Tcl's nor tipx's, looking through `namespace import`.
fn is_foreign(interp: &mut Interp, export: &Export) -> Result<bool> {
    let is_known = |command: Command| is_core(command, export) || command.runs(export.definition);
    if global(interp, export).is_none_or(is_known) {
        return Ok(false);
    }
    let origin = interp.call(&["::namespace", "origin", &full_name(export)].map(Obj::string))?;
    let origin = CString::new(&*origin.text()?).ok();
    Ok(!origin.and_then(|name| interp.find_command(&name)).is_some_and(is_known))
}

fn create(interp: &mut Interp, export: &Export, method: Method) -> Result<()> {
    interp.create_command(export.definition.name, export.definition)?;
    take_over(interp, export, method);
    Ok(())
}

/// Makes the global command an override, for compiled scripts too.
fn take_over(interp: &Interp, export: &Export, method: Method) {
    let command = global(interp, export).expect("it was just found or created");
    command.redefine(export.definition, method.to_tag());
    if let Some(compiler) = Compiler::of(interp) {
        compiler.attach(command, export.inline);
        compiler.discard_bytecode(interp);
    }
}

fn hidden_name(export: &Export, serial: usize) -> CString {
    CString::new(format!("tipx:{}:{serial}", export.name())).expect("names have no NUL in them")
}

/// Hides the global command. Unlike a renamed one, a hidden procedure stays in its namespace.
fn hide(interp: &mut Interp, export: &Export) -> Result<usize> {
    // An override that the program has renamed may still need the command that it displaced, so no name is reused.
    static SERIAL: AtomicUsize = AtomicUsize::new(0);
    let serial = SERIAL.fetch_add(1, Relaxed);
    interp.hide_command(export.definition.name, &hidden_name(export, serial))?;
    Ok(serial)
}

/// Runs `swap`, which puts another command under the global name, and moves the script's traces to that one.
fn carrying_traces(interp: &mut Interp, export: &Export, swap: impl FnOnce(&mut Interp) -> Result<()>) -> Result<()> {
    let trace = |interp: &mut Interp, action: &str, kind: &str, details: &[Obj]| {
        interp.call(&[&["::trace", action, kind, &full_name(export)].map(Obj::string), details].concat())
    };
    let mut traces = Vec::new();
    for kind in ["command", "execution"] {
        for details in trace(interp, "info", kind, &[])?.list_elements()?.iter() {
            traces.push((kind, details.list_elements()?));
        }
    }
    for (kind, details) in &traces {
        trace(interp, "remove", kind, details)?;
    }
    let swapped = swap(interp);
    if global(interp, export).is_some() {
        // Tcl lists the newest trace first.
        for (kind, details) in traces.iter().rev() {
            trace(interp, "add", kind, details)?;
        }
    }
    swapped
}
