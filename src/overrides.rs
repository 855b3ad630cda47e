//! Putting tipx's commands in place of the global ones, and taking them out again.
//!
//! There is no table of overrides, since that would fall out of date when a program renames or deletes one. Instead the
//! client data of each overriding command has a tag, which says how it was installed and so how to undo that. Under
//! `-strict`, Tcl's own `set` stays in place and so has no tag. A flag on the interpreter records that override.

use std::ffi::{CStr, CString};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::autoload;
use crate::compile::{Compiler, Inline};
use crate::tcl::{Command, Core, Definition, Error, Interp, Obj, Result};

/// A command that can be made global.
pub struct Export {
    pub definition: &'static Definition,
    pub inline: Inline,
    pub under_strict: UnderStrict,
}

/// What `-strict` makes of an override.
pub enum UnderStrict {
    Same,
    LeftAlone,
    Becomes(&'static Export),
}

impl Export {
    pub fn name(&self) -> &'static str {
        self.definition.name.to_str().expect("command names are ASCII")
    }

    /// The command that `-strict` installs for this one, if any. If tipx's full `set` is already installed, that stays.
    pub fn strictly(&'static self, interp: &Interp) -> Option<&'static Export> {
        match self.under_strict {
            UnderStrict::Same => Some(self),
            UnderStrict::Becomes(strict) if Method::of(interp, self).is_none() => Some(strict),
            _ => None,
        }
    }

    /// If the global command is this one or its strict variant, returns which of the two it is, and how it was
    /// installed.
    fn installed(&self, interp: &Interp) -> Option<(&Export, Method)> {
        if let UnderStrict::Becomes(strict) = self.under_strict
            && let Some(method) = Method::of(interp, strict)
        {
            return Some((strict, method));
        }
        Some((self, Method::of(interp, self)?))
    }
}

const SET_IS_STRICT: &CStr = c"tipx compiles Tcl's set";

/// What to do about a global command that is the program's own.
#[derive(Clone, Copy, PartialEq)]
pub enum Foreign {
    Refuse,
    Leave,
    Replace,
}

/// How an override of a command that the host lacks treats the autoloader. A provisional one is deleted once the
/// autoloader knows of a procedure of its name. A firm one stays.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    Firm,
    Provisional,
}

#[derive(Clone, Copy, PartialEq)]
enum Method {
    /// Tcl's own `set` was given only a compile procedure.
    CompiledOnly,
    /// Tcl's own command was changed in place, so traces on it and imports of it carry on.
    Patched,
    /// There was no such command.
    Added,
    /// There was no such command, and it was not named in the call of `tipx override`. So this one is provisional.
    Offered,
    /// The earlier command was hidden under a name with this serial number.
    Displaced(usize),
}

impl Method {
    /// The tag zero is for a command that is not an override, such as `::tipx::lset`. `CompiledOnly` is never stored as
    /// a tag.
    fn to_tag(self) -> usize {
        match self {
            Method::CompiledOnly => 0,
            Method::Patched => 1,
            Method::Added => 2,
            Method::Offered => 3,
            Method::Displaced(serial) => 4 + serial,
        }
    }

    /// How the global command was overridden, if it is an override.
    fn of(interp: &Interp, export: &Export) -> Option<Method> {
        let command = global(interp, export)?;
        if export.inline == Inline::StrictSet && interp.has_flag(SET_IS_STRICT) && command.is_core(Core::Set) {
            return Some(Method::CompiledOnly);
        }
        match command.tag(export.definition)? {
            0 => None,
            1 => Some(Method::Patched),
            2 => Some(Method::Added),
            3 => Some(Method::Offered),
            tag => Some(Method::Displaced(tag - 4)),
        }
    }
}

pub fn is_installed(interp: &Interp, export: &Export) -> bool {
    export.installed(interp).is_some()
}

/// Overrides `exports`, or none of them if one is refused.
pub fn install(interp: &mut Interp, exports: &[&Export], foreign: Foreign, standing: Standing) -> Result<()> {
    let mut chosen = Vec::new();
    for &export in exports {
        if foreign == Foreign::Replace || !is_foreign(interp, export)? {
            chosen.push(export);
        } else if foreign == Foreign::Refuse {
            let name = export.name();
            let advice = "use -nocomplain to leave it alone, or -force to replace it";
            let message = format!("can't override \"{name}\": it is not Tcl's own command; {advice}");
            return Err(Error::new(message, &["TIPX", "OVERRIDE", "FOREIGN", name]));
        }
    }

    let is_firm = standing == Standing::Firm;
    let mut offered = Vec::new();
    for export in chosen {
        match (export.installed(interp), global(interp, export)) {
            (Some((strict, Method::CompiledOnly)), _) if strict.inline != export.inline => {
                restore(interp, strict)?;
                replace(interp, export)?;
            }
            (Some((strict, method)), Some(command)) if strict.inline != export.inline => {
                command.rebind(export.definition, method.to_tag());
                recompile(interp, export, true);
            }
            (Some((_, Method::Offered)), Some(command)) if is_firm => {
                command.rebind(export.definition, Method::Added.to_tag());
            }
            (Some(_), _) => {}
            (None, Some(_)) => replace(interp, export)?,
            (None, None) if is_firm => create(interp, export, Method::Added)?,
            (None, None) => offered.push(export),
        }
    }
    let names: Vec<_> = offered.iter().map(|export| export.name()).collect();
    let supplied = autoload::would_supply(interp, &names)?;
    for export in offered.into_iter().filter(|export| !supplied.contains(&export.name())) {
        // A trace on the autoloader's variables may have defined it.
        if global(interp, export).is_none() {
            create(interp, export, Method::Offered)?;
        }
    }
    Ok(())
}

/// Whether the command is overridden only for as long as the autoloader has no procedure of its name.
pub fn is_provisional(interp: &Interp, export: &Export) -> bool {
    Method::of(interp, export) == Some(Method::Offered)
}

/// Deletes each provisional override for which the autoloader now has a procedure. `key` is the element of `auto_index`
/// that has just been written. Without a key, all that the autoloader knows is searched.
pub fn give_way(interp: &mut Interp, exports: &[Export], key: Option<&[u8]>) -> Result<()> {
    // Test the key first. The autoloader writes hundreds of keys that have nothing to do with these commands.
    let is_concerned = |export: &&Export| key.is_none_or(|key| autoload::is_awaited(interp, key, export.name()));
    let at_stake = exports.iter().filter(is_concerned).filter(|export| is_provisional(interp, export));
    let names: Vec<_> = at_stake.map(Export::name).collect();
    let supplied = if key.is_some() { names } else { autoload::would_supply(interp, &names)? };
    for export in exports.iter().filter(|export| supplied.contains(&export.name())) {
        // Deleting the previous command may have fired a trace that redefined this one.
        if is_provisional(interp, export) {
            interp.delete_command(export.definition.name);
        }
    }
    Ok(())
}

fn replace(interp: &mut Interp, export: &Export) -> Result<()> {
    // Without inline compilation, a patched command would keep Tcl's compile procedure. For `lset` that would be wrong:
    // its compiled calls would refuse an index out of range, which tipx's `lset` accepts.
    let can_patch = Compiler::of(interp).is_ok() || export.inline.core_agrees();
    match global(interp, export) {
        Some(command) if export.inline == Inline::StrictSet && command.is_core(Core::Set) => {
            interp.set_flag(SET_IS_STRICT);
            recompile(interp, export, true);
            Ok(())
        }
        Some(command) if can_patch && command.is_core(export.inline.core()) && command.can_be_redefined() => {
            command.redefine(export.definition, Method::Patched.to_tag());
            recompile(interp, export, true);
            Ok(())
        }
        _ => carrying_traces(interp, export, |interp| {
            let serial = hide(interp, export)?;
            create(interp, export, Method::Displaced(serial))
        }),
    }
}

/// Undoes an override, if the global command is still one.
pub fn restore(interp: &mut Interp, export: &Export) -> Result<()> {
    let name = export.definition.name;
    let Some((export, method)) = export.installed(interp) else { return Ok(()) };
    match method {
        Method::CompiledOnly => {
            interp.clear_flag(SET_IS_STRICT);
            recompile(interp, export, false);
        }
        Method::Patched => {
            global(interp, export).expect("it was patched").reinstate();
            recompile(interp, export, false);
        }
        Method::Added | Method::Offered => interp.delete_command(name),
        Method::Displaced(serial) => carrying_traces(interp, export, |interp| {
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

/// Whether there is a global command that is neither Tcl's nor tipx's, looking through `namespace import`.
fn is_foreign(interp: &mut Interp, export: &Export) -> Result<bool> {
    let name = export.definition.name;
    let is_known = |command: Command| {
        command.definition().is_some_and(|own| own.name == name) || command.is_core(export.inline.core())
    };
    if global(interp, export).is_none_or(is_known) {
        return Ok(false);
    }
    let origin = interp.builtin(&["namespace", "origin"], &[Obj::string(full_name(export))])?;
    let origin = origin.text_to_copy(interp)?;
    let origin = CString::new(&*origin).ok();
    Ok(!origin.and_then(|name| interp.find_command(&name)).is_some_and(is_known))
}

fn create(interp: &mut Interp, export: &Export, method: Method) -> Result<()> {
    interp.create_command(export.definition.name, export.definition, method.to_tag())?;
    recompile(interp, export, true);
    Ok(())
}

/// Makes an override, or its end, count for compiled scripts too.
fn recompile(interp: &mut Interp, export: &Export, is_overridden: bool) {
    if let Ok(compiler) = Compiler::of(interp) {
        compiler.recompile(interp, export.inline, is_overridden);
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

/// Runs `swap`, which puts another command under the global name. The program's traces on the old command are moved to
/// the new one.
fn carrying_traces(interp: &mut Interp, export: &Export, swap: impl FnOnce(&mut Interp) -> Result<()>) -> Result<()> {
    let trace = |interp: &mut Interp, action: &str, kind: &str, details: &[Obj]| {
        let words = [action, kind, &full_name(export)].map(Obj::string);
        interp.builtin(&["trace"], &[&words, details].concat())
    };
    let mut traces = Vec::new();
    for kind in ["command", "execution"] {
        for details in trace(interp, "info", kind, &[])?.list_elements(interp)?.iter() {
            traces.try_reserve(1)?;
            traces.push((kind, details.list_elements(interp)?));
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
