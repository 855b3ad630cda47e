# Running Tcl's test files, in a scratch copy of their folder.

set here [file dirname [file normalize [info script]]]
source [file join $here expected.tcl]

# Runs the body in a copy of the tests of a source tree.
proc inCopyOfTests {source body} {
    set home [pwd]
    close [file tempfile scratch]
    file delete $scratch
    file copy [file join $source tests] $scratch
    cd $scratch
    try {
        uplevel 1 $body
    } finally {
        cd $home
        file delete -force $scratch
    }
}

# The tests of `info frame` count lines and levels, so the prelude goes on the first line of the file itself.
proc addPrelude {file} {
    set channel [open $file r+b]
    set script [read $channel]
    seek $channel 0
    puts -nonewline $channel "[list source [file join $::here prelude.tcl]]; $script"
    close $channel
}

# Starts a file, as "native", "loaded", "override" or "strict". The arguments are for tcltest.
proc start {mode file args} {
    set ::env(TIPX_CONFORMANCE) $mode
    set pipe [open |[list [info nameofexecutable] [file normalize $file] {*}$args < /dev/null 2>@1]]
    chan configure $pipe -translation binary
    return $pipe
}

# Returns a dict of each test that ran to PASSED or FAILED.
proc outcomes {file pipe} {
    set output [read $pipe]
    set outcomes {}
    foreach {line name outcome} [regexp -all -inline -line {^(?:\+{4}|={4}) (\S+) (PASSED|FAILED)$} $output] {
        dict set outcomes $name $outcome
    }
    dict set outcomes "the end of $file" [expr {[catch {close $pipe}] ? "FAILED" : "PASSED"}]
}

# Prints a test that has gone differently, and counts it in `allowed` or `unexpected`. Only under the plain
# overrides is a TIP an excuse.
proc judge {mode name difference} {
    if {[dict exists $::expected $name]
        && ($mode eq "override" || ![string match *TIP* [dict get $::expected $name]])} {
        incr ::allowed
        puts "    $name: [dict get $::expected $name]"
    } else {
        incr ::unexpected
        puts "    UNEXPECTED: $name: $difference"
    }
}
