# Runs Tcl 9's tests of the commands that 8.6 lacks, under the overrides. Each must pass or be in expected.tcl.
#
#   tclsh newer.tcl TCL_9_SOURCE

source [file join [file dirname [info script]] files.tcl]

lassign {0 0 0} passed allowed unexpected
inCopyOfTests [lindex $argv 0] {
    foreach {file pattern} {lpop.test lpop-* lreplace.test ledit-* cmdIL.test cmdIL-8.*} {
        addPrelude $file
        set outcomes [outcomes $file [start override $file -match $pattern]]
        puts [format "%-14s %4d of Tcl 9's tests ran" $pattern [expr {[dict size $outcomes] - 1}]]
        incr unexpected [expr {[dict size $outcomes] < 10}]
        dict for {name outcome} $outcomes {
            if {$outcome eq "PASSED"} {
                incr passed
            } else {
                judge override $name FAILED
            }
        }
    }
}

puts "Tcl [info patchlevel], with Tcl 9's tests: $passed pass, $allowed differ as expected, $unexpected fail"
exit [expr {$unexpected > 0}]
