# Random lists, indices and commands. Seed them with srand().

proc below {limit} {
    expr {int(rand() * $limit)}
}

proc pick {choices} {
    lindex $choices [below [llength $choices]]
}

proc chance {probability} {
    expr {rand() < $probability}
}

# A list of fewer than `limit` results of the script.
proc several {limit script} {
    lmap _ [lrepeat [below $limit] {}] {uplevel 1 $script}
}

# A nested list, now and then oddly spaced or malformed.
proc randomValue {{depth 3}} {
    if {$depth == 0 || [chance 0.15]} {
        return [pick {a b c 0 1 2 -1 1.5 end {} {} {p  q} { r } {{s}} "\{" {"t"u}}]
    }
    several 5 {randomValue [expr {$depth - 1}]}
}

# An index that both versions of Tcl spell alike. Large ones mean the same only to tipx and Tcl 9.
proc randomIndex {{large 1}} {
    if {[chance 0.02]} {
        return [pick {x 1.5 end+ 1+}]
    }
    if {$large && [chance 0.05]} {
        return [pick {
            4294967295 -4294967295 10000000000 end+2147483647 2147483647+2 end-99999999999999999999999
            99999999999999999999999-99999999999999999999998 -9223372036854775808
        }]
    }
    pick {0 0 0 0 1 1 1 2 2 3 4 9 -1 -3 end end end end-1 end-1 end-2 end-7 end+1 end+3 end--1 0+1 3-1 1-2}
}

# The index arguments of lindex or lset: separate words, or one list.
proc randomPath {{large 1}} {
    set path [several 4 {randomIndex $large}]
    expr {[chance 0.3] ? [list $path] : $path}
}

# A call of the command on the variable x, as script text.
proc randomCall {name {large 1}} {
    switch $name {
        lindex {return "lindex \$x [randomPath $large]"}
        lremove {return "lremove \$x [several 6 {randomIndex $large}]"}
        lset {list lset x {*}[randomPath $large] [randomValue 1]}
        lpop {list lpop x {*}[several 4 {randomIndex $large}]}
        ledit {list ledit x [randomIndex $large] [randomIndex $large] {*}[several 4 {randomValue 1}]}
    }
}

# A script that edits lists of hundreds of elements, mostly at their ends, and keeps snapshots that share their storage.
# It returns the text of every variable after every so many steps.
proc longListProgram {steps called} {
    set lines [list "::set x \[split \[string repeat abcdefg [expr {15 + [below 50]}]\] {}\]; ::set s {}; ::set t {}"]
    for {set step 0} {$step < $steps} {incr step} {
        set list [pick {x x x x s t}]
        set index [pick {0 0 0 end end 1 end-1 -1 -1 end+1 50}]
        set call [pick [list \
            "lset $list $index v$step" "lset $list -1 v$step" "lset $list $index 0 v$step" "lset $list -1 \[list\]" \
            "lpop $list 0" "lpop $list 0" "lpop $list" "lpop $list $index" "ledit $list -1 -1 v$step w" \
            "ledit $list 0 [below 40]" "ledit $list end-[below 40] end" "ledit $list $index $index v$step" \
            "set $list \[lremove \$$list $index\]" "set $list \[lremove \$$list 0 $index end\]" \
            "set s \$x" "set t \$x" "set x \$[pick {s t}]" "set [pick {s t}] \[lrange \$x [below 3] end-[below 3]\]" \
        ]]
        if {$called} {
            regsub {^\w+} $call {[list &]} call
        }
        lappend lines "catch {$call; list}"
        if {[chance 0.1] || $step == $steps - 1} {
            lappend lines {lappend digests [join [list {*}$x | {*}$s | {*}$t]]}
        }
    }
    join $lines \n
}
