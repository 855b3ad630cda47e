/* What only C can do, because it depends on Tcl's macros. */
#define USE_TCL_STUBS 1
#include <tcl.h>

int
tipx_init_stubs(Tcl_Interp *interp)
{
    return Tcl_InitStubs(interp, TCL_VERSION, 0) != NULL;
}
