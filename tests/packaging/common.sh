#!/usr/bin/env bash
# What each part of `run` starts with. It leaves them in a scratch folder that has the clone.
set -euo pipefail
project=$(realpath "$(dirname "$0")/../..")

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "packaging: the check at line $LINENO of $0 failed" >&2' ERR
unset TCLSH PKG_CONFIG_PATH TCLLIBPATH MAKEFLAGS PREFIX PLATFORM TIPX_TCLSH9
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$project/target}/packaging
git clone --quiet "file://$project" "$scratch/clone"
cd "$scratch"

build() {
    make --silent -C clone "$@"
}

# Whether the shell finds tipx in the folder, whether it then works, and whether it is compiled inline.
outcome() {
    TCLLIBPATH=$2 "$1" <<'END'
if {[catch {package require tipx}]} {puts absent; exit}
puts [tipx::lremove {it works} 0][expr {[dict get [tipx info] bytecode] ? "" : " slowly"}]
END
}

# The version of Tcl that the command runs a script in, and what is overridden there.
echo 'puts "[info tclversion] [dict get [tipx info] overridden]"' >report.tcl
launched() {
    "$1" report.tcl
}

# The arguments are a folder, the name of a command, and its line of shell.
mock() {
    mkdir -p "$1"
    rm -f "$1/$2"
    printf '#!/bin/sh\n%s\n' "$3" >"$1/$2"
    chmod +x "$1/$2"
}

# Makes a folder for the PATH that has BusyBox's commands, and those named.
userland() {
    local name
    mkdir "$1"
    for name in $(busybox --list); do ln -s "$(command -v busybox)" "$1/$name"; done
    for name in "${@:2}"; do ln -sf "$(command -v "$name")" "$1/$name"; done
}
