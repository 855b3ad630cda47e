# Runs Tcl's own tests with and without the overrides, and fails on any difference that is not in expected.tcl.
#
#   tclsh run.tcl TCL_SOURCE

set here [file dirname [file normalize [info script]]]
set tests [file normalize [file join [lindex $argv 0] tests]]
source [file join $here expected.tcl]

set subjects {
    lindex lset lsetComp lpop lrange lreplace listObj set set-old var upvar uplevel append appendComp incr trace
    proc proc-old apply namespace namespace-old rename compile compExpr execute error foreach for while if switch
    coroutine tailcall info dict oo
}

# Returns a dict of each test that ran to PASSED or FAILED.
proc outcomes {mode file} {
    set ::env(TIPX_CONFORMANCE) $mode
    set pipe [open |[list [info nameofexecutable] $file < /dev/null 2>@1]]
    chan configure $pipe -translation binary
    set output [read $pipe]
    set outcomes {}
    foreach {line name outcome} [regexp -all -inline -line {^(?:\+{4}|={4}) (\S+) (PASSED|FAILED)$} $output] {
        dict set outcomes $name $outcome
    }
    dict set outcomes "the end of [file tail $file]" [expr {[catch {close $pipe}] ? "FAILED" : "PASSED"}]
}

# The tests of `info frame` count lines and levels, so the prelude goes on the first line of the file itself.
proc addPrelude {file} {
    set channel [open $file r+b]
    set script [read $channel]
    seek $channel 0
    puts -nonewline $channel "[list source [file join $::here prelude.tcl]]; $script"
    close $channel
}

proc outcome {outcomes name} {
    expr {[dict exists $outcomes $name] ? [dict get $outcomes $name] : "not run"}
}

close [file tempfile scratch]
file delete $scratch
file copy $tests $scratch
cd $scratch

lassign {0 0 0} same allowed unexpected
foreach subject $subjects {
    set file [file join $scratch $subject.test]
    if {![file exists $file]} {
        continue
    }
    addPrelude $file
    set native [outcomes native $file]
    set overridden [outcomes override $file]
    set passed [dict size [dict filter $native value PASSED]]
    puts [format "%-14s %4d of %4d pass without the overrides" $subject $passed [dict size $native]]

    foreach name [dict keys [dict merge $native $overridden]] {
        if {[outcome $native $name] eq [outcome $overridden $name]} {
            incr same [expr {[outcome $native $name] eq "PASSED"}]
        } elseif {[dict exists $expected $name]} {
            incr allowed
            puts "    $name: [dict get $expected $name]"
        } else {
            incr unexpected
            puts "    UNEXPECTED: $name: [outcome $native $name], but with the overrides [outcome $overridden $name]"
        }
    }
}
cd $here
file delete -force $scratch

puts "Tcl [info patchlevel]: $same pass both ways, $allowed differ as expected, $unexpected differ unexpectedly"
if {$allowed == 0} {
    puts "The overrides made no difference at all, so Tcl's tests cannot have run. Is $tests the right folder?"
}
exit [expr {$unexpected > 0 || $allowed == 0}]
