# What the benchmarks measure. Each script runs in a loop in a procedure, where $l is an unshared list of $n
# elements, $mid is its middle index and $i counts the rounds. A script leaves the list as long as it found it.
#
#   job name ?-setup script? ?-sizes list? ?-timed size? ?-rounds count? ?-needs rival? ?-namespace name?
#       tipxScript {rival script ...}
#
# A job is timed at a size where memory traffic matters more than instructions.
# A rival is left out on a host that does not have it.

foreach {where index} {"the middle" {[expr {[llength $l] / 2}]} "the front" 0 "the end" end} {
    set drain [list apply {{index step} {
        return "set l \[row \$n\]; while {\[llength \$l\]} {set at $index; $step}"
    }} $index]
    job "emptying by lremove, from $where" -sizes {3000 30000} -timed 30000 -rounds 1 \
        [{*}$drain {tipx::set l [tipx::lremove $l $at]}] [list tipx::lpop [{*}$drain {tipx::lpop l $at}]]
}
job "lremove into an element" -sizes 1000 -setup {set a(k) $l; unset l} {
    tipx::set a(k) [tipx::lremove $a(k) end]; lappend a(k) $i
} {
    tipx::lpop {tipx::lpop a(k) end; lappend a(k) $i}
}
job "lremove along a path" -sizes 1000 -namespace ::onPath {set l [lremove $l end]; lappend l $i} {
    tipx::lpop {::tipx::lpop l end; lappend l $i}
}

job "lpop along a path" -sizes 10 -namespace ::onPath {lpop l; lappend l $i} {
    ::tipx::lpop {::tipx::lpop l; lappend l $i}
}
job "set, two pairs along a path" -sizes 10 -namespace ::onPath {set a $i b $n} {
    ::tipx::set {::tipx::set a $i b $n}
}

foreach {command step} {lpop {lpop l 0} ledit {ledit l 0 0}} {
    set loop {set l [row $n]; while {[llength $l]} }
    job "emptying a queue by $command" -sizes 20000 -rounds 1 "$loop {tipx::$step}" [list "Tcl 9" "$loop {$step}"]
}

# A ratio of 1 means that each step takes constant time.
foreach {name needs loop} {
    "emptying by lremove, from the end" {} {set l [row N]; while {[llength $l]} {tipx::set l [tipx::lremove $l end]}}
    "emptying a queue by lpop" "Tcl 9" {set l [row N]; while {[llength $l]} {tipx::lpop l 0}}
    "emptying a queue by ledit" "Tcl 9" {set l [row N]; while {[llength $l]} {tipx::ledit l 0 0}}
    "prepending by lset" "Tcl 9" {set l {}; foreach each [row N] {tipx::lset l -1 $each}}
} {
    job "$name, ten times as long" -sizes 40000 -rounds 1 -needs $needs [string map {N {[expr {10 * $n}]}} $loop] \
        [list "ten short runs" "foreach _ \[row 10\] {[string map {N $n} $loop]}"]
}

job "compiling lsets" -sizes {4000 40000} -rounds 1 {compileOnce [string repeat {tipx::lset x 0 [f];} $n]} {
    native {compileOnce [string repeat {lset x 0 [f];} $n]}
}

job "lindex" {tipx::lindex $l $mid} {
    native {lindex $l $mid}
}
job "lindex through \$cmd" -setup {set ours tipx::lindex; set native lindex} {$ours $l $mid} {
    native {$native $l $mid}
}

job "lset" {tipx::lset l $mid $i} {
    native {lset l $mid $i}
}
job "lset, literal index" -sizes 10 {tipx::lset l 7 $i} {
    native {lset l 7 $i}
}
job "lset at end" {tipx::lset l end $i} {
    native {lset l end $i}
}
job "lset, two indices" -setup {set l [list $l $l]} {tipx::lset l 1 $mid $i} {
    native {lset l 1 $mid $i}
}
job "lset, index list" -setup {set l [list $l $l]; set path [list 1 $mid]} {tipx::lset l $path $i} {
    native {lset l $path $i}
}
job "lset, array element" -setup {set a(k) $l; unset l} {tipx::lset a(k) $mid $i} {
    native {lset a(k) $mid $i}
}
job "lset, global" -setup {set ::shared $l; unset l} {tipx::lset ::shared $mid $i} {
    native {lset ::shared $mid $i}
}
job "lset, shared list" -timed 1000000 {set copy $l; tipx::lset copy $mid $i} {
    native {set copy $l; lset copy $mid $i}
}
job "lset, on text" -sizes {10 1000} -setup {set text [join $l]} {set copy "$text y"; tipx::lset copy $mid $i} {
    native {set copy "$text y"; lset copy $mid $i}
}
job "lset, appending" -sizes 10 {tipx::lset l end+1 $i} {
    native {lset l end+1 $i}
}
job "lset, inside {*}" -sizes {10000 100000} -rounds 1 {
    count {*}$l {*}[lmap each $l {tipx::lset mid 0 $each; set each}]
} {
    native {count {*}$l {*}[lmap each $l {lset mid 0 $each; set each}]}
}
job "lset through \$cmd" -setup {set ours tipx::lset; set native lset} {$ours l $mid $i} {
    native {$native l $mid $i}
}

job "set" -sizes 10 {tipx::set a $i} {
    native {set a $i}
}
job "set through \$cmd" -sizes 10 -setup {set ours tipx::set; set native set} {$ours a $i} {
    native {$native a $i}
}
job "set, two pairs" -sizes 10 {tipx::set a $i b $n} {
    native {set a $i; set b $n}
    lassign {lassign [list $i $n] a b}
}
job "set, four pairs" -sizes 10 {tipx::set a $i b $n c 0 d $mid} {
    native {set a $i; set b $n; set c 0; set d $mid}
}
job "set, two globals" -sizes 10 {tipx::set ::a $i ::b $n} {
    native {set ::a $i; set ::b $n}
}
job "set, two elements" -sizes 10 {tipx::set a($n) $i a($mid) $n} {
    native {set a($n) $i; set a($mid) $n}
}

job "lremove, one index" -timed 1000000 {tipx::lremove $l $mid} {
    "Tcl 9" {lremove $l $mid}
    lreplace {lreplace $l $mid $mid}
}
job "lremove, three indices" -timed 1000000 {tipx::lremove $l 1 $mid end-1} {
    "Tcl 9" {lremove $l 1 $mid end-1}
    lreplace {lreplace [lreplace [lreplace $l end-1 end-1] $mid $mid] 1 1}
}
job "lremove, in place" -timed 1000000 {tipx::set l [tipx::lremove $l $mid]; lappend l $i} {
    "Tcl 9" {set l [lremove $l[set l {}] $mid]; lappend l $i}
    lreplace {set l [lreplace $l[set l {}] $mid $mid]; lappend l $i}
}
job "lremove through \$cmd" -sizes 1000 -setup {set ours tipx::lremove; set native lreplace} {
    set l [$ours $l[set l {}] end]; lappend l $i
} {
    lreplace {set l [$native $l[set l {}] end end]; lappend l $i}
}
job "lremove, every second" -timed 1000000 -setup {set odd [everyNth 2 $n]} {tipx::lremove $l {*}$odd} {
    "Tcl 9" {lremove $l {*}$odd}
    lmap {lmap {keep drop} $l {set keep}}
}
job "lremove, ten times as long" -sizes 1000000 -rounds 1 -setup {
    set long [row [expr {10 * $n}]]
    set many [everyNth 10 [llength $long]]
    set few [everyNth 10 $n]
} {tipx::lremove $long {*}$many} {
    "ten short runs" {time {tipx::lremove $l {*}$few} 10}
}

job "lpop, last" {tipx::lpop l; lappend l $i} {
    "Tcl 9" {lpop l; lappend l $i}
    procedure {plainPop l; lappend l $i}
    TclX {lvarpop l end; lappend l $i}
}
job "lpop, first" -timed 1000000 {tipx::lpop l 0; lappend l $i} {
    "Tcl 9" {lpop l 0; lappend l $i}
    procedure {plainPop l 0; lappend l $i}
    TclX {lvarpop l; lappend l $i}
    struct::list {struct::list shift l; lappend l $i}
}
job "lpop, middle" -sizes 10 {tipx::lpop l $mid; lappend l $i} {
    "Tcl 9" {lpop l $mid; lappend l $i}
}
job "lpop, array element" -sizes 10 -setup {set a(k) $l; unset l} {tipx::lpop a(k); lappend a(k) $i} {
    "Tcl 9" {lpop a(k); lappend a(k) $i}
}
job "ledit, array element" -sizes 10 -setup {set a(k) $l; unset l} {tipx::ledit a(k) $mid $mid $i} {
    "Tcl 9" {ledit a(k) $mid $mid $i}
}
job "ledit, inserting" -sizes 10 {tipx::ledit l $mid -1 $i; tipx::ledit l 0 0} {
    "Tcl 9" {ledit l $mid -1 $i; ledit l 0 0}
}

# Tcl 9.1.0's compiled ledit copies the list, and so does its lpop except at the ends.
foreach {name script} {
    "ledit, overwriting" {@ledit l $mid $mid $i}
    "ledit, appending" {@ledit l $n $n $i; @lpop l}
    "lpop, near the front" {@lpop l 5; lappend l $i}
} {
    job "$name in a long list" -sizes 20000 -timed 20000 [string map {@ tipx::} $script] \
        [list "Tcl 9" [string map {@ ""} $script]]
}

job "ledit, last" {tipx::ledit l end end $i} {
    "Tcl 9" {ledit l end end $i}
    procedure {plainEdit l end end $i}
}
job "ledit, middle two" -setup {set next [expr {$mid + 1}]} {tipx::ledit l $mid $next $i $n} {
    "Tcl 9" {ledit l $mid $next $i $n}
    procedure {plainEdit l $mid $next $i $n}
}
