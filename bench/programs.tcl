# Whole programs in ordinary Tcl, to be run with and without the overrides.

program "shell sort, 5,000 integers" {
    set n 5000
    set seed 1
    for {set i 0} {$i < $n} {incr i} {
        lappend l [set seed [expr {$seed * 48271 % 2147483647}]]
    }
    for {set gap [expr {$n / 2}]} {$gap > 0} {set gap [expr {$gap / 2}]} {
        for {set i $gap} {$i < $n} {incr i} {
            set value [lindex $l $i]
            for {set j $i} {$j >= $gap && [lindex $l [expr {$j - $gap}]] > $value} {incr j -$gap} {
                lset l $j [lindex $l [expr {$j - $gap}]]
            }
            lset l $j $value
        }
    }
    return $l
}

program "sieve to 50,000" {
    set n 50000
    set prime [lrepeat $n 1]
    for {set i 2} {$i * $i < $n} {incr i} {
        if {[lindex $prime $i]} {
            for {set j [expr {$i * $i}]} {$j < $n} {incr j $i} {
                lset prime $j 0
            }
        }
    }
    return $prime
}

program "grid of doubles, 60 by 60" {
    set n 60
    set g [lrepeat $n [lrepeat $n 0.0]]
    for {set round 0} {$round < 20} {incr round} {
        for {set i 0} {$i < $n} {incr i} {
            for {set j 0} {$j < $n} {incr j} {
                lset g $i $j [expr {0.5 * $i + $round}]
            }
        }
    }
    return $g
}

program "Tcl's clock library" {
    for {set day 0} {$day < 1000} {incr day} {
        set date [clock format [clock add 0 $day days -gmt 1] -gmt 1 -format "%A %d %B %Y"]
        lappend times [clock scan $date -gmt 1 -format "%A %d %B %Y"]
    }
    return $times
}

program "tcllib's matrix" -needs struct::matrix {
    set matrix [struct::matrix]
    $matrix add columns 20
    for {set row 0} {$row < 60} {incr row} {
        $matrix add row [lrepeat 20 [expr {$row * 37 % 60}]]
    }
    $matrix sort rows 0
    set column [$matrix get column 0]
    $matrix destroy
    return $column
}

program "compiling 500 procedures" {
    for {set i 0} {$i < 500} {incr i} {
        proc fresh {l} "set a \[lindex \$l 0\]; if {\$a > $i} {set b($i) \$a}; lset l 0 \$a; return \$l"
        lappend results [fresh $i]
    }
    return $results
}

program "compiling 500 procedures that each add to a text" {
    for {set i 0} {$i < 500} {incr i} {
        proc fresh {l} "set a \[lindex \$l 0\]; if {\$a > $i} {set b($i) \$a}; set a \"\$a \$l\"; return \$a"
        lappend results [fresh $i]
    }
    return $results
}
