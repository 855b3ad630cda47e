# Solves peg solitaire on the triangle of fifteen holes, by depth-first search.
#
# A peg jumps over a neighbour into an empty hole, and the neighbour is taken off. One peg must be left.
# The output is the same on every version of Tcl.

package require tipx

namespace eval solitaire {
    namespace import ::tipx::*

    # Rows of 1 (a peg) and 0 (a hole), with the top hole empty.
    proc newBoard {size} {
        set board {}
        for {set row 0} {$row < $size} {incr row} {
            for {set column 0} {$column <= $row} {incr column} {
                lset board $row $column [expr {$row > 0}]
            }
        }
        return $board
    }

    # Each move is three places: from, over and to. A place is an index list.
    proc moves {board} {
        set moves {}
        for {set row 0} {$row < [llength $board]} {incr row} {
            foreach column [lsearch -all [lindex $board $row] 1] {
                foreach {down across} {0 1 0 -1 1 0 -1 0 1 1 -1 -1} {
                    set over [list $row+$down $column+$across]
                    set to [list [expr {$row + 2 * $down}] [expr {$column + 2 * $across}]]
                    if {[lindex $board $over] eq "1" && [lindex $board $to] eq "0"} {
                        lappend moves [list [list $row $column] $over $to]
                    }
                }
            }
        }
        return $moves
    }

    # Returns the moves that leave one peg.
    proc solve {board} {
        set pegs [llength [lsearch -all [concat {*}$board] 1]]
        set stack [list [list $board {}]] seen {}
        while {[llength $stack]} {
            lassign [lpop stack] board history
            if {[llength $history] == $pegs - 1} {
                return $history
            }
            foreach move [moves $board] {
                lassign $move from over to
                set next $board path $history
                lset next $from 0
                lset next $over 0
                lset next $to 1
                if {![dict exists $seen $next]} {
                    dict set seen $next {}
                    lappend stack [list $next [ledit path end+1 end [lremove $move 1]]]
                }
            }
        }
        error "there is no solution"
    }
}

foreach move [solitaire::solve [solitaire::newBoard 5]] {
    lassign $move from to
    puts [format "%2d. %s to %s" [incr number] [join $from ,] [join $to ,]]
}
