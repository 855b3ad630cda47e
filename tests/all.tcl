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
if {![package vsatisfies [package provide Tcl] 9] && ![info exists env(TIPX_TCLSH9)] && [auto_execok tclsh9.0] eq ""
    && [file exists [file join [tcltest::testsDirectory] property.test]]} {
    puts "The comparisons with Tcl 9 were skipped. To run them, name a Tcl 9 in TIPX_TCLSH9, as in:"
    puts {    make test TIPX_TCLSH9="$(tools/get-tcl 9.0)/bin/tclsh"}
}
dict with totals {
    puts "$Passed passed, [incr Failed $hasStopped] failed, $Skipped skipped"
    exit [expr {$Failed > 0 || $Passed == 0}]
}
