# What every test file starts with.

package require tcltest 2.3
namespace import tcltest::*
configure {*}$argv
package require tipx

set supportDir [file dirname [file normalize [info script]]]
set projectDir [file dirname [file dirname $supportDir]]
source [file join $projectDir tools build tcl85.tcl]
source [file join $supportDir observe.tcl]

testConstraint tcl9 [package vsatisfies [package provide Tcl] 9]
testConstraint tcl8 [expr {![testConstraint tcl9]}]
testConstraint tcl85 [expr {[info tclversion] eq "8.5"}]
foreach feature {coroutines TclOO bytecodeListings tracesThroughImports} {
    testConstraint $feature [expr {![testConstraint tcl85]}]
}
testConstraint bytecode [dict get [tipx info] bytecode]
testConstraint plain [expr {![testConstraint bytecode]}]
# The library is for another minor version, so not even `set` and `lindex` are compiled.
testConstraint otherVersion [string match "the library was built for Tcl *" [dict get [tipx info] reason]]
# The run is under wine, qemu or a 32-bit loader, so this machine's own programs cannot use the library.
testConstraint native [expr {![info exists env(TIPX_FOREIGN)]}]
testConstraint noValgrind [expr {![info exists env(TIPX_MEMCHECK)]}]
# `representation` prints a field that some types leave unset. memcheck.supp hides that in 8.6, but in Tcl 9 valgrind
# objects to whatever reads the report.
testConstraint typeReports [expr {[testConstraint noValgrind] || [testConstraint tcl8]}]
# An emulated machine has no compiler of its own.
testConstraint compiler [expr {[testConstraint native] && [auto_execok cc] ne ""}]
# A list's length is as wide as an address.
testConstraint hugeLists [expr {[testConstraint tcl9] && $tcl_platform(pointerSize) == 8}]

# A system may refuse `ulimit -v`, or accept it and take no notice.
proc startsWithin {kilobytes} {
    expr {![catch {exec sh -c "ulimit -c 0 && ulimit -v $kilobytes && exec env true"}]}
}
testConstraint memoryLimit \
    [expr {[testConstraint unix] && [testConstraint native] && [startsWithin 1000000] && ![startsWithin 100]}]
source [file join $supportDir tcl9.tcl]

set library [lindex [lsearch -inline -index 1 [info loaded] Tipx] 0]

# Ends the file, which is reported as one skipped test, unless the constraint holds.
proc wholeFileNeeds {constraint} {
    if {![testConstraint $constraint]} {
        test [file tail [info script]] "the whole file" -constraints $constraint -body {error "it has been skipped"}
        cleanupTests
        return -code return
    }
}

# What an observation of 8.5's own command, of Tcl 9's or of the model leads one to expect of tipx's on this host. In
# 8.5, only tipx's own errors have 8.6's codes.
proc expectable {seen ours} {
    if {![testConstraint tcl85] || ![dict exists $seen errorcode] || [dict get $seen errorcode] eq ""} {
        return $seen
    }
    if {[dict exists $seen result] && [string match "bad index *" [dict get $seen result]]} {
        return [dict replace $seen errorcode {TCL VALUE INDEX}]
    }
    set isHosts [expr {[dict get $ours errorcode] eq "NONE" && ![string match "* INDEX*" [dict get $seen errorcode]]}]
    expr {$isHosts ? [dict replace $seen errorcode NONE] : $seen}
}

# Runs the body once for every way to call a command and every state of its variable.
proc forEachVariant {body} {
    upvar 1 form form state state
    foreach form [dict keys $::forms] {
        foreach state [dict keys $::states] {
            uplevel 1 $body
        }
    }
}

# Tests that tipx's command shows just what the reference command shows, which takes the arguments of observe.
proc sameAs {reference constraints id description setup command} {
    forEachVariant {
        set arguments [list $form $state $setup $command]
        test $id.$form.$state $description -constraints $constraints -result same -body [list apply {{ours theirs} {
            set ours [{*}$ours]
            set theirs [expectable [{*}$theirs] $ours]
            expr {$ours eq $theirs ? "same" : "tipx:\n$ours\nreference:\n$theirs"}
        }} [list observe ::tipx {*}$arguments] [list {*}$reference {*}$arguments]]
    }
}

# Some of Tcl's error codes depend on whether the command was compiled, so the reference is compiled only if tipx is.
set nativeScope [expr {[testConstraint bytecode] ? "" : "::called"}]
set tcl9Scope [expr {[testConstraint tcl9] ? $nativeScope : "::called"}]

proc likeNative {id description setup command} {
    sameAs [list observe $::nativeScope] {} $id $description $setup $command
}

proc likeTcl9 {id description setup command {constraints tcl9Available}} {
    sameAs [list inTcl9 observe $::tcl9Scope] $constraints $id $description $setup $command
}

# Tests that the command shows the expected keys of what observe returns.
proc shows {id description setup command expected {constraints {}}} {
    forEachVariant {
        test $id.$form.$state $description -constraints $constraints -body [list apply {{observation expected} {
            set seen [{*}$observation]
            lmap {key value} [expectable $expected $seen] {
                if {[dict get $seen $key] eq $value} continue
                list $key [dict get $seen $key] "is not" $value
            }
        }} [list observe ::tipx $form $state $setup $command] $expected] -result {}
    }
}

proc gives {id description setup command result {constraints {}}} {
    shows $id $description $setup $command [list status 0 result $result] $constraints
}

# Tests that the command both returns the value and leaves it in x.
proc stores {id description setup command value {constraints {}}} {
    shows $id $description $setup $command [list status 0 result $value x [list scalar $value]] $constraints
}

# Tests that the command succeeds, and does not change the value that one of its words has put in ::kept.
proc spares {id description setup command value} {
    forEachVariant {
        test $id.$form.$state $description -result [list 0 $value] -cleanup {unset ::kept} -body [list apply {{run} {
            list [dict get [{*}$run] status] $::kept
        }} [list observe ::tipx $form $state $setup $command]]
    }
}

# Tests that the command, run with the value in x, fails and leaves x spelled as it was.
proc failsCleanly {id description value command message code} {
    set expected [list status 1 result $message errorcode $code x [list scalar $value]]
    shows $id $description "set x \[string range [list .$value] 1 end\]" $command $expected
}

# Runs the script in a new child interpreter, which has a command loadTipx.
proc inBareChild {script args} {
    set child [interp create {*}$args]
    interp alias $child loadTipx {} load $::library Tipx $child
    if {[testConstraint tcl85]} {
        $child eval [viewFile tcl85.tcl [file join $::projectDir tools build]]
    }
    try {
        $child eval $script
    } finally {
        interp delete $child
    }
}

proc inChild {script args} {
    inBareChild "loadTipx; $script" {*}$args
}

# Runs the script in a new process, and returns its output. A limit on its memory needs the constraint memoryLimit.
proc inProcess {script {kilobytes ""}} {
    set script "[list source [file join $::projectDir tools build tcl85.tcl]]; $script"
    set script "if {\[catch [list $script] message\]} {puts stderr \$::errorInfo; exit 1}"
    set limited [expr {$kilobytes eq "" ? "" : [list sh -c "ulimit -v $kilobytes && exec \"\$0\""]}]
    exec {*}$limited [info nameofexecutable] << $script
}

# Builds and loads a C file of this folder. A child then gets it by `load {} Name`.
proc loadExtension {name} {
    lassign [lmap key {include stubs} {
        exec [info nameofexecutable] [file join $::projectDir tools build find-tcl.tcl] $key
    }] include stubs
    set extension [makeFile {} $name[pid][info sharedlibextension]]
    exec cc -shared -fPIC -Wall -Werror -I$include -o $extension $::supportDir/$name.c $stubs
    load $extension [string totitle $name]
    removeFile [file tail $extension]
}

if {[testConstraint tcl85] && [testConstraint compiler]} {
    loadExtension representation
}

# An unshared list of the integers from 1 to count.
proc numbers {count} {
    lmap _ [lrepeat $count {}] {incr n}
}

# Which value this is, as opposed to what it holds.
proc address {value} {
    regexp {object pointer at (\w+)} [tcl::unsupported::representation $value] -> address
    return $address
}

# Which storage holds the elements of this list.
proc storage {list} {
    regexp {internal representation (\w+)} [tcl::unsupported::representation $list] -> address
    return $address
}

proc typeOf {value} {
    lindex [split [tcl::unsupported::representation $value]] 3
}
