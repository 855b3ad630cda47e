# Runs the tcltest files here, each in a process of its own. It takes tcltest's options, such as -file.

package require tcltest 2.3

tcltest::configure -testdir [file dirname [file normalize [info script]]] {*}$argv

# tcltest forgets its totals once it has printed them. Before 2.5, only runAllTests knows of a file that stopped early.
proc tcltest::cleanupTestsHook {} {
    variable numTests
    set ::totals [array get numTests]
    set ::hasStopped [uplevel 2 {info exists testFileFailures}]
}

tcltest::runAllTests
dict with totals {
    puts "$Passed passed, [incr Failed $hasStopped] failed, $Skipped skipped"
    exit [expr {$Failed > 0 || $Passed == 0}]
}
