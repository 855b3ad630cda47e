# Runs Tcl's own tests without tipx, with the overrides, and with -strict. Those of the commands that loading mends also
# run with tipx only loaded. It fails on any difference that is not in expected.tcl.
#
#   tclsh compare.tcl TCL_SOURCE

source [file join [file dirname [info script]] files.tcl]

set subjects {
    lindex lset lsetComp lpop lrange lreplace linsert concat cmdIL list listObj
    set set-old var upvar uplevel append appendComp incr trace
    proc proc-old apply namespace namespace-old rename compile compExpr execute error foreach for while if switch
    coroutine tailcall info dict oo string stringComp binary
}
if {[package vsatisfies [package provide Tcl] 9]} {
    lappend subjects lseq abstractlist listRep link interp
}

proc outcome {outcomes name} {
    expr {[dict exists $outcomes $name] ? [dict get $outcomes $name] : "not run"}
}

lassign {0 0 0 0 0} same(loaded) same(override) same(strict) allowed unexpected
inCopyOfTests [lindex $argv 0] {
    foreach subject $subjects {
        set file $subject.test
        if {![file exists $file]} {
            continue
        }
        addPrelude $file
        set native [outcomes $file [start native $file]]
        set passed [dict size [dict filter $native value PASSED]]
        puts [format "%-14s %4d of %4d pass without tipx" $subject $passed [dict size $native]]

        foreach mode [concat override strict [if {$subject in {linsert lreplace listRep}} {list loaded}]] {
            set overridden [outcomes $file [start $mode $file]]
            foreach name [dict keys [dict merge $native $overridden]] {
                if {[outcome $native $name] eq [outcome $overridden $name]} {
                    incr same($mode) [expr {[outcome $native $name] eq "PASSED"}]
                } else {
                    judge $mode $name "[outcome $native $name], but under $mode [outcome $overridden $name]"
                }
            }
        }
    }
}

puts "Tcl [info patchlevel]: $same(override) also pass under the overrides, $same(strict) under -strict, and\
    $same(loaded) with tipx only loaded; $allowed differ as expected, $unexpected differ unexpectedly"
if {$allowed == 0} {
    puts "The overrides made no difference at all, so Tcl's tests cannot have run. Is the folder right?"
}
exit [expr {$unexpected > 0 || $allowed == 0}]
