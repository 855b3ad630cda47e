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

# Each form that a text can be held in, each way to add to it, and each way to read it between the rounds.
set texts {
    {set v [string repeat "a " $n]}
    {set v [string repeat "\u00e9 " $n]}
    {set v [string range [string repeat "\u4e2d " $n] 1 end]}
    {set v [binary format a[expr {2 * $n}] a]}
}
set additions {
    {set v "$v $i"} {set v "$v[string range "\u4e2d b" $one end]"} {set v $v[binary format c 97]}
    {set v [string cat $v { b}]} {set v [concat $v $i]}
}
foreach setup $texts {
    foreach add $additions {
        foreach read {
            {} {string length $v} {string index $v end} {string range $v end-1 end} {llength $v} {regexp {^b} $v}
            {string match b* $v} {string equal $v b} {append v c} {set copy $v}
        } {
            loop texts $setup "$add; $read"
        }
        keeper texts $setup $add
        keeper texts "$setup; regexp {^b} \$v" $add
    }
}

set dictionaries {
    {set v [keys [expr {$n / 10 + 3}]]}
    {set v [keys $n]; for {set key 3} {$key < $n} {incr key} {dict unset v $key}}
}
set edits {
    {set v [dict replace $v 1 $i]} {set v [dict replace $v new $i $one $i]; set v [dict remove $v new $i]}
    {set v [dict remove $v absent]} {set v [dict merge $v [dict create 1 $i]]} {set v [dict merge $v {}]}
}
foreach setup $dictionaries {
    foreach edit $edits {
        foreach read {
            {} {dict size $v} {string length $v} {string equal $v b} {llength $v} {dict for {key value} $v break}
            {dict set v 2 $i} {set copy $v}
        } {
            loop dictionaries $setup "$edit; $read"
        }
        keeper dictionaries $setup $edit
    }
}
keeper "dictionaries, shrunk step by step" {set v [keys $n]} {
    for {set key 3} {$key < $n} {incr key} {set v [dict remove $v $key]}
}
