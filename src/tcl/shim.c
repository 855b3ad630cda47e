/* Tcl_InitStubs is a macro that passes on the version of the headers, so only C can call it. */
#define USE_TCL_STUBS 1
#include <tcl.h>

int
tipx_init_stubs(Tcl_Interp *interp)
{
    return Tcl_InitStubs(interp, TCL_VERSION, 0) != NULL;
}
