# The programs among which losses.tcl looks for one that is worse under tipx's set. Each is about a value $v of size $n.
#
#   loop FAMILY SETUP ROUND     its cost is that of a hundred rounds, which $i counts
#   keeper FAMILY SETUP EDIT    its cost is the memory of many results that are all kept

set isTcl9 [package vsatisfies [package provide Tcl] 9]

# Each way that a list can lie in its storage.
set lists {
    {set v [exact $n]}
    {set v [exact [expr {$n * 3 / 4}]]; lappend v {*}[exact [expr {$n / 4}]]}
    {set v [exact [expr {$n + 70}]]; set v [lrange $v 70 end]}
    {set v [exact [expr {$n * 2}]]; set v [lrange $v 0 $n]}
    {set v [exact $n]; set v [linsert $v 0 x]}
    {set v [exact $n]; set v [lreplace $v 2 2 x]}
}
set growing {
    {lappend v $i} {set v [linsert $v end $i]} {set v [linsert $v end-1 $i]} {set v [concat $v [list $i]]}
    {set v [linsert $v 0 $i]} {set v [linsert $v 1 $i]} {set v [concat [list $i] $v]}
}
set shrinking {
    {set v [lrange $v 0 end-1]} {set v [lreplace $v end end]} {set v [lreplace $v end-1 end-1]}
    {set v [lrange $v 1 end]} {set v [lrange $v $one end]} {set v [lreplace $v 0 0]} {set v [lassign $v first]}
    {set v [lreplace $v 1 1]}
}
if {$isTcl9} {
    lappend growing {ledit v -1 -1 $i}
    lappend shrinking {lpop v} {lpop v 0} {set v [lremove $v 0]} {set v [lremove $v 0 end]; lappend v $i}
}

foreach setup $lists {
    foreach grow $growing {
        foreach shrink $shrinking {
            loop lists $setup "$grow; $shrink"
            loop lists $setup "$shrink; $grow"
        }
    }
    foreach edit {
        {lrange $v 0 1} {lrange $v 1 end} {lrange $v 0 end-1} {lrange $v 0 [expr {$n / 3}]}
        {lrange $v 0 [expr {$n / 2}]} {lreplace $v 2 end-2} {lreplace $v 1 1} {lreplace $v 1 1 x} {linsert $v end x}
        {linsert $v 0 x} {concat $v [list x]} {concat [list x] $v}
    } {
        keeper lists $setup "set v \[$edit\]"
    }
    keeper "lists, shrunk step by step" $setup {
        while {[llength $v] > $n / 5} {set v [lrange $v 0 end-[expr {$n / 20 + 1}]]}
    }
}
