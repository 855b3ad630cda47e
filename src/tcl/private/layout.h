/* The input to bindgen. Tcl's own build gets these definitions from configure. */
#define HAVE_UNISTD_H 1
#define HAVE_STDINT_H 1
#define HAVE_INTPTR_T 1
#define HAVE_UINTPTR_T 1
#define HAVE_STRUCT_ADDRINFO 1
#define HAVE_STRUCT_IN6_ADDR 1
#define HAVE_STRUCT_SOCKADDR_IN6 1
#define HAVE_STRUCT_SOCKADDR_STORAGE 1

#include "tcl.h"

/* Tcl 9.1's Command has objProc2 and its kin in the place of objProc. Give them the names of the earlier versions. */
#if TCL_MAJOR_VERSION * 100 + TCL_MINOR_VERSION >= 901
#define objProc2 objProc
#define objClientData2 objClientData
#define nreProc2 nreProc
#endif

#include "tclInt.h"
#include "tclCompile.h"
