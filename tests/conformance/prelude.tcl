# Sourced at the start of each of Tcl's own test files.

if {$env(TIPX_CONFORMANCE) ne "native"} {
    package require tipx
}
package require tcltest 2.5
tcltest::configure -verbose {pass error} {*}$argv

# Tcl's test shell has this command, which evaluates a script without compiling it. A step trace has that effect.
if {[catch {package require tcl::test}]} {
    proc testevalex {script {scope ""}} {
        uplevel [expr {$scope eq "global" ? "#0" : 1}] $script
    }
    trace add execution testevalex enterstep {apply {args {}}}
}

namespace import ::tcltest::*
switch $env(TIPX_CONFORMANCE) {
    override {tipx override}
    strict {tipx override -strict}
}
