# Runs the tcltest files here, each in a process of its own. It takes tcltest's options, such as -file.

package require tcltest 2.5

tcltest::configure -testdir [file dirname [file normalize [info script]]] {*}$argv

# tcltest forgets its totals once it has printed them.
proc tcltest::cleanupTestsHook {} {
    variable numTests
    set ::totals [array get numTests]
}

set failed [tcltest::runAllTests]
dict with totals {
    puts "$Passed passed, $Failed failed, $Skipped skipped"
    exit [expr {$failed || $Passed == 0}]
}
