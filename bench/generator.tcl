# Draws the programs among which losses.tcl looks for one that is worse under tipx's set. Seed it with srand().
#
# A program is a dict of its family, its setup, its round, how many rounds to run, and its size. It edits $v, which is
# made of $base, with the operand $w. The size and the form of each are drawn apart, and $i counts the rounds.

source [file join [file dirname [file dirname [file normalize [info script]]]] tests support random.tcl]

namespace eval generator {
    # Tcl 9 makes spans of lists above 100 elements, and glibc maps blocks above 128 kilobytes.
    variable sizes {
        lists {0 1 2 3 5 10 60 99 120 250 300 3000 5000 25000}
        texts {0 0 1 3 10 10 100 1000 1000 15000 15000 50000 1000000}
        dictionaries {0 1 2 3 5 10 100 300 2000}
    }

    # The forms of $base and of $w, with @n for the size.
    variable forms {
        lists {
            {[exact @n]} {[exact @n]} {[numbers @n]} {[numbers @n]} {[withString [numbers @n]]} {[join [exact @n]]}
            {[lrepeat @n x]} {[keys @n]} {[list [numbers @n]]} {[list [numbers @n]]} {[list [keys @n]]}
            {[list #x {*}[exact @n]]} {[part @n 0 1]} {[part @n 1 0]} {[part @n 1 1]} {[part @n 2 9]}
        }
        texts {
            {[words a @n]} {[words a @n]} {[words \u00e9 @n]} {[indexed [words \u4e2d @n]]} {[characters @n]}
            {[characters @n]} {[binary format a@n a]} {[binary format a@n a]} {[exact [expr {@n / 20}]]} {[expr {@n}]}
        }
        dictionaries {{[keys @n]} {[keys @n]} {[withString [keys @n]]} {[emptied @n]} {[list {*}[keys @n]]}}
    }

    # The ways for $v to come of $base, which leave it in each way that a value can lie in its storage.
    variable starts {
        lists {
            {set v $base} {set v [list {*}$base]} {set v [lreplace $base 0 0 $i]} {set v [lreplace $base 0 0 $i]}
            {set v [lreverse $base]} {set v [lreverse $base]; lappend v $i} {set v [concat $base [list $i]]}
            {set v [lreverse $base]; set v [lrange $v 70 end]} {set v [lreverse $base]; set v [lrange $v 0 @half]}
            {set v [linsert $base 0 x]} {set v [lreplace $base 2 2 x]} {set v [list a b $i]}
            {set v [lrange $base 0 end-1]} {set v [lrange $base 1 end]} {set v [lrange $base 1 end-1]}
        }
        texts {
            {set v $base} {set v "<$base"} {set v "<$base"; append v $i} {set v "<$base"; append v $i}
            {set v [string range $base 1 end]} {set v [string range $base 0 end-1]; string index $v 1}
            {set v [string repeat $base 2]} {set v $base[binary format a1 $i]} {set v [format "%d: " $i]}
        }
        dictionaries {
            {set v $base} {set v $base; dict set v new $i} {set v [dict replace $base 0 $i]} {set v [dict create a $i]}
        }
    }

    # @at is an index, and @m the size of $w.
    variable edits {
        lists {
            {set v [lreplace $v @at @at]} {set v [lreplace $v @at @at]} {set v [lreplace $v @at @at $i]}
            {set v [lreplace $v 0 @m]} {set v [lreplace $v 1 end-@m $i]} {set v [lreplace $v @at @at {*}$w]}
            {set v [linsert $v @at $i]} {set v [linsert $v @at $i]} {set v [linsert $v @at {*}$w]}
            {set v [lrange $v 1 end]} {set v [lrange $v 0 end-1]} {set v [lrange $v @at end]} {set v [lrange $v 0 @m]}
            {set v [lrange $v 0 @m]} {set v [lrange $v @m end]} {set v [lassign $v x]} {set v [lassign $v x y]}
            {set v [concat $v $w]} {set v [concat $v $w]} {set v [concat $w $v]} {set v [concat $v $w $w]}
            {set v [concat $v [list $i]]} {set v [concat [list $i] $v]} {set v [concat $v [list [list $i $i]]]}
            {set v [list {*}$v $i]} {set v [list $i {*}$v]} {set v [list {*}$v {*}$w]} {set v [list {*}$w {*}$v]}
            {set v [lreplace $v @at @at {*}$none]} {set v [linsert $v @at {*}$none]} {set v [list {*}$v {*}$none]}
            {set v [concat $v {*}$none]} {set v [lreplace $v $zero -1 $i]} {set v [splice $v @at @at]}
            {set v [splice $v @at @at $i]} {set v [splice $v[set v {}] @at @at]} {set v [insert $v @at]}
            {set v [insert $v @at $i]} {set v [insert $v[set v {}] @at $i]} {set v [joined $v $w]}
        }
        texts {
            {set v "$v$w"} {set v "$v$w"} {set v "$v$w"} {set v "$v $i"} {set v "$v>"} {set v "$v$w$w"}
            {set v $v[binary format c 97]} {set v "$v[string range "\u4e2d b" $one end]"} {set v [string cat $v $w]}
            {set v [string cat $v {*}$parts]} {set v [string cat $v {*}$parts]} {set v [concat $v $w]}
            {set v [concat $v $i]} {set v [concat $v {*}$parts]} {set v [string cat $v {*}$none]}
            {set v [extended $v $w]} {set v [extended $v[set v {}] $i]} {set v [joined $v $w]}
        }
        dictionaries {
            {set v [dict replace $v 1 $i]} {set v [dict replace $v $i $i $one $i]} {set v [dict replace $v {*}$w]}
            {set v [dict remove $v $i]} {set v [dict remove $v absent]} {set v [dict remove $v new $i]}
            {set v [dict remove $v {*}$w]} {set v [dict merge $v $w]} {set v [dict merge $v [dict create 1 $i]]}
            {set v [dict replace $v {*}$none]} {set v [dict remove $v {*}$none]} {set v [with $v 1 $i]}
            {set v [with $v[set v {}] $i $i]}
        }
    }
    variable indices {0 0 1 end end end-1 $one $zero $last $middle -1}

    # What a program does with the variable @x between its edits.
    variable readers {
        lists {
            {llength $@x} {lindex $@x end} {foreach each $@x break} {string length $@x} {set copy $@x}
            {set copy [lrange $@x 1 end]} {lappend @x $i} {lappend @x $i} {lappend @x $i $i} {lset @x end+1 $i}
        }
        texts {
            {string length $@x} {string length $@x} {string index $@x $i} {string index $@x $i} {llength $@x}
            {string range $@x end-1 end} {regexp {^b} $@x} {string match b* $@x} {string match *b $@x}
            {string first b $@x} {string equal $@x b} {append @x c} {set copy $@x} {catch {binary scan $@x c each}}
            {expr {$v eq $w}} {string compare $w $v}
        }
        dictionaries {
            {dict size $@x} {dict exists $@x $i} {string length $@x} {llength $@x} {dict for {key value} $@x break}
            {dict set @x 2 $i} {dict unset @x $i} {set copy $@x}
        }
    }

    if {[package vsatisfies [package provide Tcl] 9]} {
        dict lappend forms lists {[lseq @n]}
        dict lappend edits lists {set v [lremove $v @at]} {set v [lremove $v 0 end]} {set v [lremove $v 1 @at @m]} \
            {set v [lremove $v {*}$none]}
        dict lappend readers lists {ledit @x -1 -1 $i} {catch {lpop @x}} {catch {lpop @x 0}}
    }

    # The procedures that the forms and the edits use.
    variable helpers {
        # A list with no room to spare. Tcl 9.1's lrepeat would store no elements.
        proc exact {count} {split [string repeat x $count] {}}
        proc numbers {count} {lmap _ [exact $count] {incr number}}
        proc keys {count} {
            set dict [dict create]
            for {set key 0} {$key < $count} {incr key} {dict set dict $key x}
            return $dict
        }
        proc emptied {count} {
            set dict [keys $count]
            for {set key 3} {$key < $count} {incr key} {dict unset dict $key}
            return $dict
        }
        proc words {letter length} {
            return [string repeat "[string repeat $letter 19] " [expr {$length / 20}]][
                string repeat $letter [expr {$length % 20}]]
        }
        proc characters {length} {string range \u4e2d[words \u4e2d $length] 1 end}
        proc withString {value} {append text . $value; return $value}
        proc indexed {text} {string index $text 1; return $text}
        # A range of a list that something else still holds.
        proc part {count before after} {
            set ::whole($count) [exact [expr {$before + $count + $after}]]
            lrange $::whole($count) $before end-$after
        }

        proc splice {list first last args} {set list [lreplace $list $first $last {*}$args]}
        proc insert {list index args} {set list [linsert $list $index {*}$args]}
        proc joined {value other} {set value [concat $value $other]}
        proc extended {text more} {set text "$text$more"}
        proc with {dict args} {set dict [dict replace $dict {*}$args]}
    }
}

proc generator::from {table family} {
    variable $table
    pick [dict get [set $table] $family]
}

proc generator::edit {family m} {
    variable indices
    # Tcl compiles some commands in another way if their indices are literal.
    string map [list @at [pick $indices] @m [pick [list $m {$m}]]] [from edits $family]
}

# The parts of a program: its size, its setup, how $v starts, and its edits.
proc generator::parts {family n m} {
    lassign [lmap size [list $n $m] {string map [list @n $size] [from forms $family]}] base w
    set setup "set none \[list\]; set m $m; set middle [expr {$n / 2}]; set base $base; set w $w"
    set start [string map [list @half [expr {$n / 2}]] [from starts $family]]
    set edits [lmap _ [lrepeat [pick {1 1 2}] {}] {edit $family $m}]
    if {[string match *parts* $edits]} {
        append setup "; set parts \[list [pick {{} {$w} {$w} {$w .}}]\]"
    }
    list [expr {max($n, $m, 1)}] $setup $start $edits
}

proc generator::family {} {
    pick {lists lists lists lists texts texts texts texts dictionaries}
}

# A program whose cost is the time of its rounds.
proc generator::loop {} {
    set family [family]
    lassign [parts $family [from sizes $family] [from sizes $family]] size setup start edits
    foreach edit $edits {
        lappend round $edit
        if {[chance 0.6]} {
            lappend round [string map [list @x [pick {v v v w}]] [from readers $family]]
        }
    }
    if {[chance 0.45]} {
        set round [linsert $round 0 $start]
    } else {
        append setup "; $start" [pick {{; unset base} {; unset base} {}}]
    }
    set rounds [expr {max(8, min(200, int(1000 / sqrt($size))))}]
    dict create family $family setup $setup round [join $round {; }] rounds $rounds size $size
}

# A program whose cost is the memory of its results, which it keeps.
proc generator::keeper {} {
    set family [family]
    lassign [lmap _ {n m} {expr {min([from sizes $family], 50000)}}] n m
    lassign [parts $family $n $m] size setup start edits
    if {$family ne "texts" && [chance 0.15]} {
        set step [pick [dict get {
            lists {{lrange $v 0 end-1} {lrange $v 1 end} {lreplace $v 1 1} {lreplace $v $last $last}}
            dictionaries {{dict remove $v $step}}
        } $family]]
        set edits [list "for {set step 0} {\$step < [expr {min($n * 4 / 5, 250)}]} {incr step} {set v \[$step\]}"]
        append family ", shrunk step by step"
    }
    set rounds [expr {max(100, min(20000, ($family eq "texts" ? 5000000 : 300000) / $size))}]
    set round [join [list $start {*}$edits {lappend kept $v}] {; }]
    dict create family $family setup $setup round $round rounds $rounds size $size
}
