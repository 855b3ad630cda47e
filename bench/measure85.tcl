# What measure.tcl is for later hosts, for Tcl 8.5, which has no coroutines and none of the gains. It only counts.
#
#   tclsh measure85.tcl count|time PATTERN

info hostname
lassign $argv mode pattern
set here [file dirname [info script]]

# Counts the rounds of a script in a procedure of a new interpreter, where $l is an unshared list of $n elements.
proc measure {name size contender scope script {scale 1}} {
    set interp [interp create]
    $interp eval "[list source [file join $::here idioms.tcl]]; $scope"
    $interp eval [list apply [list {n rounds} "
        set l \[lrepeat \$n x\]
        set mid \[expr {\$n / 2}\]
        foreach i {0 1} {$script}
        info hostname
        for {set i 0} {\$i < \$rounds} {incr i} {$script}
        info hostname
    "] [expr {$size * $scale}] [set rounds [expr {[string match sieve* $name] ? 1 : 4000}]]]
    interp delete $interp
    puts [list $name $size $contender $rounds 0]
}

proc job {name sizes script rival rivalScript} {
    if {[string match $::pattern $name]} {
        foreach size $sizes {
            measure $name $size tipx $::overridden $script
            measure $name $size $rival {} $rivalScript
        }
    }
}

if {$mode eq "count"} {
    set overridden {package require tipx; tipx override}
    foreach {name sizes script} {
        set 10 {set a $i}
        lindex 1000 {lindex $l $mid}
        lset {1000 1000000} {lset l $mid $i}
        sieve 50000 {
            set prime [lrepeat $n 1]
            for {set p 2} {$p * $p < $n} {incr p} {
                if {[lindex $prime $p]} {
                    for {set j [expr {$p * $p}]} {$j < $n} {incr j $p} {
                        lset prime $j 0
                    }
                }
            }
        }
    } {
        job $name $sizes $script native $script
    }
    job "lpop, last" {10 1000 1000000} {lpop l; lappend l $i} procedure {plainPop l; lappend l $i}
    job "ledit, last" {10 1000 1000000} {ledit l end end $i} procedure {plainEdit l end end $i}

    # A ratio of 1 means that an edit takes constant time.
    foreach script {{lset l $mid $i} {lpop l; lappend l $i} {ledit l $mid $mid $i}} {
        set name "[lindex $script 0], a thousand times as long"
        if {[string match $pattern $name]} {
            measure $name 1000 tipx $overridden $script 1000
            measure $name 1000 "a short list" $overridden $script
        }
    }
}
