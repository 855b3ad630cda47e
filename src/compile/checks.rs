//! Is the host the Tcl that the private headers describe? These run once per process, in a scratch interpreter.

use std::ffi::{CStr, c_int};

use crate::tcl::sys::{Tcl_Interp, Tcl_Parse};

use super::compiler::{Compiler, structure};
use super::private::{self, CompileEnv};
use super::{Inline, shortcuts};
use crate::tcl::{Definition, ERROR, Interp, Obj, stub};

/// Compares fields with what the public API says of them. A wrong pointer is never followed.
pub fn layouts_match(interp: &mut Interp) -> bool {
    version_matches()
        && interp_matches(interp)
        && command_matches(interp)
        && list_matches()
        && env_matches(interp)
        && variable_matches(interp)
}

fn version_matches() -> bool {
    // SAFETY: Tcl has called in.
    unsafe { crate::tcl::sys::is_version_of_headers() }
}

fn interp_matches(interp: &Interp) -> bool {
    let result = interp.result();
    // SAFETY: these fields lie well inside any version's structure. The result comes after the engine, which is
    // followed only if that is right.
    unsafe {
        let fields = interp.as_ptr().cast::<private::Interp>();
        (*fields).globalNsPtr.cast() == stub!(tcl_GetGlobalNamespace(interp.as_ptr()))
            && (*fields).objResultPtr == result.as_ptr()
            && (*(*fields).execEnvPtr).interp == interp.as_ptr()
    }
}

fn command_matches(interp: &Interp) -> bool {
    interp.find_command(c"set").is_some_and(|command| {
        let info = command.info();
        // SAFETY: the command is live.
        let fields = unsafe { &*structure(command) };
        fields.nsPtr.cast() == info.namespacePtr
            && fields.objProc.is_some_and(|procedure| command.runs_procedure(procedure))
            && fields.clientData == info.clientData
            && fields.importRefPtr.is_null()
    })
}

fn list_matches() -> bool {
    let elements = [Obj::int(1), Obj::int(2), Obj::int(3)];
    let list = Obj::list(&elements);
    // SAFETY: the value is a stored list.
    let seen = || unsafe { shortcuts::exclusive_elements(&list) }.map(|array| (array.cast::<Obj>(), array.len()));
    let Some((start, 3)) = seen() else { return false };
    list.list_elements().is_ok_and(|duplicate| duplicate.as_ptr() == start.as_ptr() && seen().is_none())
}

fn variable_matches(interp: &mut Interp) -> bool {
    let name = Obj::string("probe");
    let Ok(value) = interp.set_var(&name, &Obj::int(1)) else { return false };
    // SAFETY: only the address in the variable is read.
    shortcuts::plain_variable(interp, &name).is_some_and(|slot| unsafe { slot.as_ref() }.as_ptr() == value.as_ptr())
        && interp.eval("trace add variable probe write list").is_ok()
        && shortcuts::plain_variable(interp, &name).is_none()
}

/// Tcl shows a compile environment only to a compile procedure, so one is planted that looks and then declines.
fn env_matches(interp: &mut Interp) -> bool {
    const MATCHED: &CStr = c"tipx environment matched";
    static PROBE: Definition = Definition { name: c"probe", usage: c"", run: |_, _| Ok(Obj::empty()) };

    unsafe extern "C" fn look(
        interp: *mut Tcl_Interp,
        parse: *mut Tcl_Parse,
        _: *mut private::Command,
        env: *mut CompileEnv,
    ) -> c_int {
        // SAFETY: these are the arguments of a compile procedure. In a short script each array is still the one
        // inside the structure, which shows that the fields and the sizes of the items are as expected.
        unsafe {
            let env = &mut *env;
            let matched = env.iPtr.cast() == interp
                && env.codeStart == env.staticCodeSpace.as_mut_ptr()
                && env.codeEnd == env.staticCodeSpace.as_mut_ptr_range().end
                && env.exceptArrayPtr == env.staticExceptArraySpace.as_mut_ptr()
                && env.exceptAuxArrayPtr == env.staticExAuxArraySpace.as_mut_ptr()
                && env.cmdMapPtr == env.staticCmdMapSpace.as_mut_ptr()
                && env.auxDataArrayPtr == env.staticAuxDataArraySpace.as_mut_ptr()
                && (env.numCommands, env.currStackDepth, env.line, env.expandCount) == (1, 0, 1, 0)
                && (*env.extCmdMapPtr).nuloc == 1
                && (*(*env.extCmdMapPtr).loc).nline == (*parse).numWords
                && (*env.procPtr).numCompiledLocals == 1
                && (*(*env.procPtr).firstLocalPtr).nameLength == 1
                && *(*(*env.procPtr).firstLocalPtr).name.as_ptr() as u8 == b'x';
            if matched {
                Interp::from_raw(interp).set_flag(MATCHED);
            }
        }
        ERROR
    }

    let Ok(probe) = interp.create_command(PROBE.name, &PROBE) else { return false };
    // SAFETY: the command is live, and its layout has been checked.
    unsafe { (*structure(probe)).compileProc = Some(look) };
    interp.eval("apply {x {probe a b}} 0").is_ok() && interp.has_flag(MATCHED)
}

/// Runs a sample of the compiled code. The commands behind it remain Tcl's, which would get it wrong.
pub fn compiled_code_works(interp: &mut Interp, compiler: Compiler) -> bool {
    for (name, inline) in [(c"lset", Inline::Lset), (c"set", Inline::Set)] {
        let Some(command) = interp.find_command(name) else { return false };
        compiler.attach(command, Some(inline));
    }
    let lambda = Obj::words(["", include_str!("../../tcl/selftest.tcl")]);
    interp.call(&[Obj::string("apply"), lambda]).is_ok_and(|verdict| verdict.text().is_ok_and(|text| *text == *b"1"))
}
