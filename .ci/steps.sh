#!/usr/bin/env bash
# What run and release share. They source this.

step() {
    echo "==== [$((SECONDS / 60)) min] $*"
    "$@"
}

# Sets nine and newest to the shells of Tcl 9.0 and 9.1. The tests compare 8.x's commands with the first.
get_tcl9() {
    nine=$(tools/get-tcl 9.0 forky)/bin/tclsh
    # shellcheck disable=SC2034
    newest=$(tools/get-tcl 9.1)/bin/tclsh
    export TIPX_TCLSH9=$nine
}

# Runs with_tcl8 and with_tcl9 side by side, since most steps keep only one processor busy. Cargo locks its folder, so
# each has its own.
run_both() {
    local first second status=0
    with_tcl8 2>&1 | sed -u 's/^/8| /' &
    first=$!
    CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}/nine with_tcl9 2>&1 | sed -u 's/^/9| /' &
    second=$!
    wait "$first" || status=1
    wait "$second" || status=1
    echo "==== [$((SECONDS / 60)) min] $( ((status)) && echo FAILED || echo passed)"
    return "$status"
}
