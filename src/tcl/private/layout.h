/* The input to bindgen. Tcl's own build gets these definitions from configure. */
#define HAVE_UNISTD_H 1
#define HAVE_STDINT_H 1
#define HAVE_INTPTR_T 1
#define HAVE_UINTPTR_T 1
#define HAVE_STRUCT_ADDRINFO 1
#define HAVE_STRUCT_IN6_ADDR 1
#define HAVE_STRUCT_SOCKADDR_IN6 1
#define HAVE_STRUCT_SOCKADDR_STORAGE 1

#include "tclInt.h"
#include "tclCompile.h"
