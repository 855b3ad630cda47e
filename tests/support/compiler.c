/*
 * A stand-in for tclcompiler, which tipx knows by the associated data that it sets as it loads.
 */
#include "helper.h"

static int
BecomeCompilerCmd(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_SetAssocData(interp, "compiler", NULL, interp);
    return TCL_OK;
}

HELPER(Compiler_Init, {"becomeCompiler", BecomeCompilerCmd})
