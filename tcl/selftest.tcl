# Returns 1 if tipx's bytecode works on this host. The library runs it once, as the body of a lambda.

set last c
set copy $last row [list a $last]
lset row -1 x
set name row
lset $name 9 9 [list y z]
catch {lset row 0 bad w} message options

# These are made in place, but for the one that finds the list shared.
set row [linsert $row end d e]
set kept $row
set row [lreplace $row end end]
set row [lrange $row 0 end-1]
set row [linsert $row 0 {*}[list v w]]
set row [lreplace $row 0 [llength $last]]
set text [join $last$last]
set text "$text $last"
set pairs [dict create $last 1]
set pairs [dict merge $pairs [list $text 2]]
set pairs [dict replace $pairs $last 3 $text 4]

# A reference gained or lost on the way through the bytecode would show here.
set count [lindex [split [::tcl::unsupported::representation $row] ,] 0]

expr {
    $copy eq "c"
    && $row eq "x a c {{y z}}"
    && $kept eq "$row d e"
    && $pairs eq "c 3 {cc c} 4"
    && [dict get $options -errorcode] eq "TCL VALUE INDEX"
    && [string match "* refcount of 2" $count]
}
