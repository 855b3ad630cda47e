# Keeps a backlog of orders, with three lines for `tipxsh -all -report` to name.
#
#   tclsh orders.tcl

proc serve {count} {
    set shop {served {}}
    for {set order 0} {$order < $count} {incr order} {
        lappend backlog $order
    }
    while {[llength $backlog] > $count * 0.75} {
        set next [expr {[llength $backlog] / 2}]
        set served [dict get $shop served]
        set served [linsert $served end [lindex $backlog $next]]
        dict set shop served $served
        set backlog [lreplace $backlog $next $next]
    }
    set totals {0 0}
    catch {lset totals 5 $count}
    llength [dict get $shop served]
}

puts "[serve 4000] orders served"
