#!/usr/bin/env bash
# What run and release share. They source this.

# A step that fails does not keep the later ones from running, since a whole run is slow to repeat.
failures=0
step() {
    echo "==== [$((SECONDS / 60)) min] $*"
    if ! "$@"; then
        echo "==== [$((SECONDS / 60)) min] FAILED: $*"
        failures=$((failures + 1))
    fi
}

# Ends the script with the outcome of all its steps.
conclude() {
    echo "==== [$((SECONDS / 60)) min] $( ((failures)) && echo FAILED || echo passed)"
    exit $((failures > 0))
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
    local first second
    { with_tcl8; ((failures == 0)); } 2>&1 | sed -u 's/^/8| /' &
    first=$!
    { CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}/nine with_tcl9; ((failures == 0)); } 2>&1 | sed -u 's/^/9| /' &
    second=$!
    wait "$first" || failures=$((failures + 1))
    wait "$second" || failures=$((failures + 1))
}
