#!/usr/bin/env bash
# Running the whole suite in one Tcl, and reporting it in a line. Other scripts source this, and set scratch.

# Some shells cannot read a script from a pipe, and end their lines as Windows does.
level() {
    local script
    script=$(mktemp -p "${scratch:?}")
    echo 'puts [info patchlevel]' >"$script"
    "$1" "$script" </dev/null | tr -d '\r'
}

# The arguments are a label, the shell, the folder that has the package, and whether it should compile inline
# if that Tcl is new enough.
suite() {
    local label=$1 tclsh=$2 folder=$3 bytecode=$4 log
    log=$(mktemp -p "${scratch:?}")
    label+=", in Tcl $(level "$tclsh")"
    ((bytecode)) || label+=", without inline compilation"
    if TCLLIBPATH="{$folder}" TIPX_EXPECT_BYTECODE=$bytecode \
        "$tclsh" tests/all.tcl -tmpdir "$log.d" </dev/null >"$log" 2>&1; then
        echo "$label: $(tail -n 1 "$log")"
    else
        cat "$log"
        echo "$label: FAILED"
        return 1
    fi
}
