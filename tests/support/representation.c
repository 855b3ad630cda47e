/*
 * tcl::unsupported::representation for Tcl 8.5, in the words of 8.6.
 */
#include <stdio.h>
#include "helper.h"

static int
RepresentationCmd(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *value = objv[objc - 1];
    char report[300];

    snprintf(report, sizeof(report),
            "value is a %s with a refcount of %d, object pointer at %p, internal representation %p, %s",
            value->typePtr ? value->typePtr->name : "pure string", value->refCount, (void *) value,
            value->typePtr ? value->internalRep.twoPtrValue.ptr1 : NULL,
            value->bytes ? "string representation" : "no string representation");
    Tcl_SetObjResult(interp, Tcl_NewStringObj(report, -1));
    return TCL_OK;
}

HELPER(Representation_Init, {"::tcl::unsupported::representation", RepresentationCmd})
