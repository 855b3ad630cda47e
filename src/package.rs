//! What `package require tipx` adds to an interpreter.

use std::ffi::{CStr, CString};

use crate::commands::{EXEC, EXPORTS, RUN, SUBCOMMANDS, VERSION};
use crate::compile::Compiler;
use crate::overrides::Export;
use crate::tcl::{Args, Definition, Error, Interp, Obj, Result};

const COMMANDS: &CStr = c"::tipx";
/// The subcommands live outside `::tipx`, so that `namespace path ::tipx` does not pick them up.
const INTERNALS: &CStr = c"::tcl::tipx";

/// `load` calls the entry point only once in an interpreter. So after `package forget tipx`, pkgIndex.tcl calls this
/// command to provide the package again.
static PROVIDE: Definition = Definition { name: c"Provide", usage: c"", run: provide_again };

fn provide_again(interp: &mut Interp, args: Args) -> Result<Obj> {
    let [] = &*args else { return Err(Error::Usage) };
    provide(interp)?;
    Ok(Obj::empty())
}

/// Creates whichever commands are missing. Those that are there keep their imports and traces.
pub fn provide(interp: &mut Interp) -> Result<()> {
    let compiler = Compiler::of(interp);
    for Export { definition, inline, .. } in &EXPORTS {
        let name = define(interp, COMMANDS, definition)?;
        interp.export(COMMANDS, definition.name)?;
        if let (Ok(compiler), Some(command)) = (compiler, interp.find_command(&name)) {
            compiler.attach(command, *inline);
        }
    }
    let mut map = Vec::new();
    for definition in &SUBCOMMANDS {
        let name = define(interp, INTERNALS, definition)?;
        map.extend([definition.name, &name].map(|word| Obj::string(word.to_bytes())));
    }
    for internal in [&PROVIDE, &RUN, &EXEC] {
        define(interp, INTERNALS, internal)?;
    }
    interp.create_ensemble(COMMANDS, &Obj::list(&map))?;
    interp.provide(c"tipx", VERSION)
}

/// Returns the command's full name.
fn define(interp: &mut Interp, namespace: &CStr, definition: &'static Definition) -> Result<CString> {
    let name = [namespace.to_bytes(), b"::", definition.name.to_bytes()].concat();
    let name = CString::new(name).expect("names have no NUL in them");
    if interp.find_command(&name).is_none_or(|command| command.tag(definition).is_none()) {
        interp.create_command(&name, definition, 0)?;
    }
    Ok(name)
}
