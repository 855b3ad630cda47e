/*
 * Shows how a value lies in its storage, without changing it.
 *
 *     extent LIST           a dict: the gap before the list and the capacity, in slots
 *     slotOf LIST ELEMENT   the address of the slot that holds this very value
 *     room VALUE            how many bytes are allocated for a text, with its characters, or for bytes
 *     bufferOf VALUE        the address of its string form
 */
#include <string.h>
#include "helper.h"

/* How List begins, or ListStore and ListSpan. They are in tclInt.h, which a host may lack. */
#if TCL_MAJOR_VERSION < 9
#define Tcl_Size int
typedef struct {int refCount, capacity;} Storage;
#else
typedef struct {Tcl_Size firstUsed, numUsed, capacity;} Storage;
#endif
typedef struct {Tcl_Size spanStart;} Span;
typedef struct {Tcl_Size numChars, allocated, maxChars;} String;
typedef struct {Tcl_Size used, allocated;} ByteArray;

static int
ExtentCmd(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Storage *storage;
    Span *span;

    if (objc != 2 || objv[1]->typePtr != Tcl_GetObjType("list")) {
        Tcl_AppendResult(interp, "expected one stored list", NULL);
        return TCL_ERROR;
    }
    storage = objv[1]->internalRep.twoPtrValue.ptr1;
    span = TCL_MAJOR_VERSION < 9 ? NULL : objv[1]->internalRep.twoPtrValue.ptr2;
    Tcl_SetObjResult(interp, Tcl_ObjPrintf("gap %d capacity %d", span ? (int) span->spanStart : 0,
            (int) storage->capacity));
    return TCL_OK;
}

static int
SlotOfCmd(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Size length;
    Tcl_Obj **slot;

    if (objc == 3 && Tcl_ListObjGetElements(NULL, objv[1], &length, &slot) == TCL_OK) {
        for (; length > 0; length--, slot++) {
            if (*slot == objv[2]) {
                Tcl_SetObjResult(interp, Tcl_NewWideIntObj((Tcl_WideInt) (size_t) slot));
                return TCL_OK;
            }
        }
    }
    Tcl_AppendResult(interp, "expected a list and one of its elements", NULL);
    return TCL_ERROR;
}

static int
RoomCmd(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *value = objv[objc - 1];
    String *string = value->internalRep.twoPtrValue.ptr1;
    ByteArray *bytes = value->internalRep.twoPtrValue.ptr1;
    Tcl_WideInt room = value->length;

    if (value->typePtr == Tcl_GetObjType("string")) {
        room = string->allocated + string->maxChars * sizeof(Tcl_UniChar);
    } else if (value->typePtr != NULL && strcmp(value->typePtr->name, "bytearray") == 0) {
        room = bytes->allocated;
    }
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(room));
    return TCL_OK;
}

static int
BufferOfCmd(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj((Tcl_WideInt) (size_t) objv[objc - 1]->bytes));
    return TCL_OK;
}

HELPER(Extent_Init, {"extent", ExtentCmd}, {"slotOf", SlotOfCmd}, {"room", RoomCmd}, {"bufferOf", BufferOfCmd})
