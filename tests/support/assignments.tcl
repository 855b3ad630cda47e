# What the tests of assignments in place start with.

source [file join [file dirname [info script]] common.tcl]
source [file join $supportDir held.tcl]

if {![testConstraint typeReports]} {
    proc heldAs {value} {return unknown}
}

# Runs the script in a child that has the helpers which these tests use.
proc withHelpers {runner script} {
    set helpers [lmap name {numbers address storage heldAs} {list proc $name [info args $name] [info body $name]}]
    $runner "[join $helpers \n]\n$script"
}

# Tests that a script gives the same under tipx's set, strict or not, as without tipx, and that this is the result.
proc likeHost {id description script result {constraints {}}} {
    test $id $description -constraints $constraints -body [list apply {{script} {
        set ours [lmap option {{} -strict} {withHelpers inChild "tipx override $option set; $script"}]
        lsort -unique [list {*}$ours [withHelpers inBareChild $script]]
    }} [list apply [list {} $script]]] -result [list $result]
}

# The result of a procedure with this body, without tipx.
proc inHost {body} {
    withHelpers inBareChild [list apply [list {} $body]]
}

proc keepsBytecode {body} {
    set code "dict get \[[list tcl::unsupported::getbytecode lambda [list {} $body]]\] instructions"
    expr {[inChild "tipx override set; $code"] eq [inBareChild $code]}
}

# Tests that each edit, which is a word about the variable V, leaves the value where it is and makes the expected
# thing of it. It does so for each way to reach the variable, and to come by tipx's set.
proc inPlaceEverywhere {id value edits} {
    set trial [string map [list VALUE $value] {
        set i 1
        set key k
        set few [list 0 [expr {2 * $i}]]
        set V VALUE
        set before [address $V]
        SET V EDIT
        list [expr {[address $V] eq $before}] $V
    }]
    set inProcedure {apply {{} {BODY}}}
    set inLoop {apply {{} {foreach _ {1} {set result [if 1 {BODY}]}; set result}}}
    set inMethod {
        oo::class create Class {variable own; method run {} {BODY}}
        [Class new] run
    }
    foreach {place scope set name declaration frame} [list \
        local {tipx override set} set l {} $inProcedure \
        element {tipx override set} set {a($key)} {} $inProcedure \
        global {tipx override set} set g {global g} $inProcedure \
        upvar {tipx override set} set link {upvar #0 a(k) link} $inProcedure \
        variable {tipx override set} set v {variable v} {namespace eval app {proc run {} {BODY}}; app::run} \
        qualified {tipx override set; namespace eval app {}} set {::app::a($key)} {} $inProcedure \
        script {tipx override set} set l {} {if 1 {BODY}} \
        method {tipx override set} set own {} $inMethod \
        loop {tipx override set} set {a($key)} {} $inLoop \
        strict {tipx override -strict} set l {} $inProcedure \
        imported {namespace eval app {namespace import ::tipx::set}} set l {} {apply {{} {BODY} app}} \
        path {namespace eval app {namespace path ::tipx}} set l {} {apply {{} {BODY} app}} \
        written {} tipx::set own {} $inMethod \
    ] {
        set number 0
        # Under valgrind, one place of each kind of bytecode has to do.
        set constraints [expr {$place in {local qualified loop} ? "" : "noValgrind"}]
        foreach {edit expected} $edits {
            set body [string map [list V $name SET $set] [string map [list EDIT $edit] $trial]]
            set script "$scope\n[string map [list BODY $declaration\n$body] $frame]"
            test $id.$place.[incr number] "$edit is made in place" -constraints $constraints -body {
                withHelpers inChild $script
            } -result [list [testConstraint bytecode] $expected]
        }
    }
}
