/*
 * What the C helpers of the tests share. HELPER defines an entry point that creates the given commands.
 */
#define USE_TCL_STUBS 1
#include <tcl.h>

typedef struct {
    const char *name;
    Tcl_ObjCmdProc *proc;
} HelperCommand;

#define HELPER(init, ...) \
    DLLEXPORT int \
    init(Tcl_Interp *interp) \
    { \
        static const HelperCommand commands[] = {__VA_ARGS__}; \
        size_t i; \
        \
        if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL) { \
            return TCL_ERROR; \
        } \
        for (i = 0; i < sizeof(commands) / sizeof(commands[0]); i++) { \
            Tcl_CreateObjCommand(interp, commands[i].name, commands[i].proc, NULL, NULL); \
        } \
        return TCL_OK; \
    }
