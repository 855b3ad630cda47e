/*
 * A Tcl 9 list type that runs a script whenever it is asked for anything, as another extension's might.
 *
 *     scripted FUNCTIONS ELEMENTS HOOK
 *
 * FUNCTIONS is "reading", "setting" (it has a setElementProc too), "replacing" (a replaceProc) or "editing" (both).
 * "stringing" is like "reading", but runs the script for its string form too, which most of Tcl's bytecode cannot take.
 * HOOK is a command prefix. It gets the name of the operation and its arguments, and its error is the operation's.
 */
#include "helper.h"

#define ELEMENTS(list) ((Tcl_Obj *) (list)->internalRep.twoPtrValue.ptr1)
#define HOOK(list) ((Tcl_Obj *) (list)->internalRep.twoPtrValue.ptr2)

/* Making a string form gets no interpreter. */
static Tcl_Interp *latestInterp;

static void
Fill(Tcl_Obj *list, const Tcl_ObjType *type, Tcl_Obj *elements, Tcl_Obj *hook)
{
    elements = Tcl_DuplicateObj(elements);
    Tcl_IncrRefCount(elements);
    Tcl_IncrRefCount(hook);
    list->internalRep.twoPtrValue.ptr1 = elements;
    list->internalRep.twoPtrValue.ptr2 = hook;
    list->typePtr = type;
}

static int
CallHook(Tcl_Interp *interp, Tcl_Obj *list, const char *operation, Tcl_Size count, Tcl_Obj *const arguments[])
{
    Tcl_Obj *command = Tcl_DuplicateObj(HOOK(list));
    int status;

    if (interp == NULL) {
        Tcl_Panic("a scripted list was given no interpreter");
    }
    Tcl_IncrRefCount(command);
    Tcl_ListObjAppendElement(NULL, command, Tcl_NewStringObj(operation, -1));
    Tcl_ListObjReplace(NULL, command, TCL_SIZE_MAX, 0, count, arguments);
    status = Tcl_EvalObjEx(interp, command, 0);
    Tcl_DecrRefCount(command);
    return status;
}

static void
Free(Tcl_Obj *list)
{
    Tcl_DecrRefCount(ELEMENTS(list));
    Tcl_DecrRefCount(HOOK(list));
}

static void
Duplicate(Tcl_Obj *list, Tcl_Obj *copy)
{
    Fill(copy, list->typePtr, ELEMENTS(list), HOOK(list));
}

static void
UpdateString(Tcl_Obj *list)
{
    Tcl_Size length;
    const char *text = Tcl_GetStringFromObj(ELEMENTS(list), &length);

    Tcl_InitStringRep(list, text, length);
}

static void
UpdateStringAloud(Tcl_Obj *list)
{
    UpdateString(list);
    CallHook(latestInterp, list, "string", 0, NULL);
}

static Tcl_Size
Length(Tcl_Obj *list)
{
    Tcl_Size length;

    Tcl_ListObjLength(NULL, ELEMENTS(list), &length);
    return length;
}

static int
Index(Tcl_Interp *interp, Tcl_Obj *list, Tcl_Size index, Tcl_Obj **element)
{
    if (CallHook(interp, list, "index", 0, NULL) != TCL_OK) {
        return TCL_ERROR;
    }
    return Tcl_ListObjIndex(interp, ELEMENTS(list), index, element);
}

/* Like Tcl's own lset, it takes an index of the list or the one just after it. Only the first index counts. */
static Tcl_Obj *
SetElement(Tcl_Interp *interp, Tcl_Obj *list, Tcl_Size count, Tcl_Obj *const indices[], Tcl_Obj *value)
{
    Tcl_Size index;

    if (CallHook(interp, list, value ? "set" : "remove", count, indices) != TCL_OK
            || Tcl_GetIntForIndex(interp, indices[0], Length(list) - 1, &index) != TCL_OK) {
        return NULL;
    }
    if (index < 0 || index > Length(list)) {
        Tcl_SetObjResult(interp, Tcl_NewStringObj("outside the scripted list", -1));
        return NULL;
    }
    if (Tcl_IsShared(list)) {
        list = Tcl_DuplicateObj(list);
    }
    Tcl_ListObjReplace(NULL, ELEMENTS(list), index, 1, value != NULL, &value);
    Tcl_InvalidateStringRep(list);
    return list;
}

static int
Replace(Tcl_Interp *interp, Tcl_Obj *list, Tcl_Size first, Tcl_Size count, Tcl_Size objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *range[] = {Tcl_NewWideIntObj(first), Tcl_NewWideIntObj(count)};

    if (CallHook(interp, list, "replace", 2, range) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_InvalidateStringRep(list);
    return Tcl_ListObjReplace(interp, ELEMENTS(list), first, count, objc, objv);
}

#define TYPE(updateString, setElement, replace) {"scripted", Free, Duplicate, updateString, NULL, \
        TCL_OBJTYPE_V2(Length, Index, NULL, NULL, NULL, setElement, replace, NULL)}

static int
ScriptedCmd(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const names[] = {"reading", "setting", "replacing", "editing", "stringing", NULL};
    static const Tcl_ObjType types[] = {
        TYPE(UpdateString, NULL, NULL), TYPE(UpdateString, SetElement, NULL), TYPE(UpdateString, NULL, Replace),
        TYPE(UpdateString, SetElement, Replace), TYPE(UpdateStringAloud, NULL, NULL)
    };
    Tcl_Obj *list;
    int kind;

    (void) data;
    if (objc != 4) {
        Tcl_WrongNumArgs(interp, 1, objv, "functions elements hook");
        return TCL_ERROR;
    }
    if (Tcl_GetIndexFromObj(interp, objv[1], names, "functions", 0, &kind) != TCL_OK) {
        return TCL_ERROR;
    }
    latestInterp = interp;
    list = Tcl_NewObj();
    Tcl_InvalidateStringRep(list);
    Fill(list, &types[kind], objv[2], objv[3]);
    Tcl_SetObjResult(interp, list);
    return TCL_OK;
}

HELPER(Scripted_Init, {"scripted", ScriptedCmd})
