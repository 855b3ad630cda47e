# Assignments that add to a text or edit a dictionary, run as those of assignments.tcl are.

# The columns are the name, the first value, the assignment, and what a program would write to avoid the copy by hand.
foreach {name first assignment byHand} {
    {"$v..."} {{}} {set v "${v}line $round of thirty bytes\n"} {append v "line $round of thirty bytes\n"}
    "string cat" {{}} {set v [string cat $v $text]} {append v $text}
    "bytes" {[binary format c 0]} {set v $v$bytes} {append v $bytes}
    "concat with a word" {{}} {set v [concat $v $text]} {append v " " $text}
    "concat with a number" {{}} {set v [concat $v $round]} {append v " " $round}
    "concat with a literal" {{}} {set v [concat $v word]} {append v " word"}
} {
    set setup {set text [string repeat abc 10]; set bytes [binary format a30 x]}
    set loop [list apply {{first step rounds} {
        return "set v $first; for {set round 0} {\$round < $rounds} {incr round} {$step}"
    }} $first]
    assignment "$name, building" -sizes 30000 -timed 30000 -rounds 1 -setup $setup [{*}$loop $assignment {$n}]
    job "set: $name, against append" -sizes 30000 -rounds 1 -setup $setup -namespace ::withSet \
        [{*}$loop $assignment {$n}] [list "by hand" [{*}$loop $byHand {$n}]]
    # A ratio of 1 means that each round takes constant time.
    job "set: $name, ten times as long" -sizes 30000 -rounds 1 -setup $setup -namespace ::withSet \
        [{*}$loop $assignment {10 * $n}] [list "ten short runs" "foreach _ \[row 10\] {[{*}$loop $assignment {$n}]}"]
}

# Each of these reads the whole text, or replaces it, whoever has added to it.
foreach read {"string length" llength} {
    assignment "\"\$v...\", with $read on each round" -sizes 2000 -timed 2000 -rounds 1 \
        "set v {}; foreach word \$l {set v \"\$v \$word of about thirty bytes in all\"; $read \$v}"
}

foreach {name assignment} {
    {"$v..."} {set v "$v $i"} "string cat" {set v [string cat $v $text]} "concat with a word" {set v [concat $v $text]}
} {
    set setup {set text [string repeat x $n]}
    assignment "$name, on a short text" -sizes 10 -setup $setup "set v \"\$text.\"; $assignment"
    assignment "shared: $name" -sizes {10 1000} -setup $setup "set v \$text; $assignment"
}

set keys {for {set key 0} {$key < $n} {incr key} {dict set d $key x}; set other [dict create $mid y]}
foreach {name assignment byHand} {
    "dict replace" {set d [dict replace $d $mid $i]} {dict set d $mid $i}
    "dict replace, two keys" {set d [dict replace $d $mid $i 1 $i]} {}
    "dict remove" {set d [dict remove $d $mid]; dict set d $mid $i} {dict unset d $mid; dict set d $mid $i}
    "dict remove, with {*}" {set d [dict remove $d {*}$other]; dict set d $mid $i} {}
    "dict merge" {set d [dict merge $d $other]} {dict set d $mid y}
} {
    assignment $name -sizes {5 2000} -timed 2000 -setup $keys $assignment
    assignment "shared: $name" -sizes 5 -setup "$keys; set kept \$d" "set d \$kept; $assignment"
    if {$byHand ne ""} {
        job "set: $name, against dict set" -sizes {2000 20000} -setup $keys -namespace ::withSet $assignment \
            [list "by hand" $byHand]
    }
}
