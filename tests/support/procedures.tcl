# Random whole procedures, run in two interpreters that must agree. It needs random.tcl.
#
# A trial of `names` uses tipx's commands, and compares an interpreter that compiles them with one that calls them.
# A trial of `assignments` uses only the host's, and compares an interpreter that has tipx's set with one without tipx.
# So does a trial of `texts`, whose values and edits are in texts.tcl, and one of `updates`, which has those of the
# host's commands that -report watches.

source [file join [file dirname [info script]] texts.tcl]
source [file join [file dirname [info script]] held.tcl]

namespace eval procedures {
    variable variables {l l l m a(k) a($key) ::g link ::app::v ::b(k)}
    # Whether tipx's set is under -strict, where the host's wrong calls can be compared too.
    variable isStrict 0
    variable isTcl9 [package vsatisfies [package provide Tcl] 9]
    # Tcl 9.0.1's own lpop crashes on a path into an lseq.
    variable hasLseq [package vsatisfies [package provide Tcl] 9.0.4]

    # What both interpreters start with. It uses no command that a trial may redefine.
    variable prelude {
        rename unknown {}
        rename auto_import {}
        namespace eval app {}
        namespace eval util {namespace export *}
        namespace export *
        proc numbers {count} {lmap _ [lrepeat $count {}] {incr n}}
        proc count {args} {llength $args}
        proc leave {code} {return -code $code left}
        proc note {args} {lappend ::log [string range $args 0 60]}
        proc held {value} {
            # The literal end is also an index, which tipx reads without converting it.
            if {[string match {*"end"} [tcl::unsupported::representation $value]]} {
                return index
            }
            heldAs $value
        }
        # The host's concat gives a string form to an integer at the head of a list. tipx's may leave that for later.
        proc beforeConcat {args} {
            foreach word $args {
                if {$::reportsTypes && [string match *list [heldAs $word]] && [heldAs [lindex $word 0]] eq "pure int"} {
                    append text . [lindex $word 0]
                }
            }
        }
        proc digest {value} {list [if {$::reportsTypes} {held $value}] $value [string length $value]}
        proc react {script args} {note {*}$args; uplevel 1 $script}
        proc run {args} {
            ::set ::log {}
            ::set count [info cmdcount]
            ::set status [catch {
                ::set result [coroutine running {*}$args]
                while {[llength [info commands running]]} {::set result [running 1]}
                digest $result
            } result options]
            ::set count [expr {[info cmdcount] - $count}]
            foreach name {::g ::h ::app::v ::b(k) ::kept ::blob} {
                lappend ::log [expr {[catch {::set $name} value] ? "unset" : [digest $value]}]
            }
            unset -nocomplain ::g ::h ::app::v ::b ::kept
            list {*}[dict filter $options key -errorinfo -errorcode] \
                status $status result $result log $::log count $count
        }
    }
}

proc procedures::value {} {
    variable hasLseq
    variable kind
    if {$kind eq "texts" && [chance 0.9]} {
        return [textValue]
    }
    set long "\[numbers [expr {95 + [below 200]}]\]"
    set short "\[numbers [expr {1 + [below 7]}]\]"
    pick [list $long $long $long $long $short $short $short [list [randomValue 2]] \
        "\[join $short {  }\]" "\[dict create a 1 b \[count\]\]" "\[list #a \[count\] {b c}\]" \
        [expr {$hasLseq ? "\[lseq [pick {3 150}]\]" : "\[list\]"}] "\[lrepeat 120 x\]"]
}

# A word that does more than give a value.
proc procedures::hostileWord {name depth} {
    pick [list \
        {[break]} {[continue]} {[leave break]} {[leave continue]} {[return early]} {[error wrong {} {A CODE}]} \
        {[yield]} "\[set ::kept \$$name; count\]" "\[set $name \[numbers 4\]; count\]" \
        "\[llength \[[edit [expr {$depth + 1}]]\]\]" \
    ]
}

proc procedures::index {name depth} {
    if {$depth < 2 && [chance 0.06]} {
        return [hostileWord $name $depth]
    }
    if {[chance 0.35]} {
        return [pick [list {$i} {$i} {[expr {$i + 1}]} {end-$i} {$i+1} "\[llength \$$name\]" {[count a]} {$last}]]
    }
    expr {[chance 0.04] ? [pick {010 e {{ 1}} 0x1 {{end}} 1_0 50 end-90 1073741824 -1073741825}] : [randomIndex]}
}

proc procedures::elements {name depth} {
    join [several 4 {
        if {$depth < 2 && [chance 0.05]} {
            hostileWord $name $depth
        } else {
            pick [list x {$i} {{p q}} #c "\[lindex \$$name 0\]" {{*}$few} {{*}[list]} {[expr {$i / 2.0}]}]
        }
    }]
}

proc procedures::lists {} {
    join [several 3 {
        pick {{[list $i]} {[list $i]} {$few} {$few} {{}} {[list]} {[list #c $i]} {{x  y}} {{*}[list $few]}}
    }]
}

proc procedures::setWithPairs {name first last} {
    variable isStrict
    set words [list x $first y $last $name "\[lrange \$$name 1 end\]"]
    if {!$isStrict} {
        return "set [join $words]"
    }
    set count [pick {2 3 3 4 4 5 5 6}]
    return "[pick {set set ::set {[list set]} {set {*}[list]}}] [join [lrange $words end-[expr {$count - 1}] end]]"
}

proc procedures::dictUpdate {name key elements} {
    pick [list "dict set $name $key \[count $elements\]" "dict unset $name $key" "dict incr $name $key" \
        "dict incr $name $key \$i" "dict append $name $key $elements" "dict lappend $name $key \$i"]
}

# One command that edits a variable.
proc procedures::edit {depth} {
    variable variables
    variable commands
    variable kind
    set name [pick $variables]
    if {$kind eq "texts" && [chance 0.9]} {
        return [textEdit $name $depth]
    }
    lassign [list [index $name $depth] [index $name $depth] [elements $name $depth]] first last elements
    if {[chance 0.3]} {
        set last $first
    }
    set indices "$first [expr {[chance 0.3] ? [pick [list $last {{*}$few}]] : ""}]"
    set command [pick $commands]
    set call [switch $command {
        lreplace - ledit {string cat "$first $last $elements"}
        linsert {string cat "$first $elements"}
        lrange {pick [list "$first $last" "$first end" "0 $last"]}
        lassign {join [several 4 {pick [list x x y c(x) ::kept {{*}$names} $name m a]}]}
        lremove - lpop {set indices}
        lset {string cat "$first \[count $elements\]"}
        lappend - append {set elements}
        dict {return [dictUpdate $name $first $elements]}
        set {return [setWithPairs $name $first $last]}
        concat {lists}
        list {expr {[chance 0.3] ? [pick {{{*}$few} {{*}$m} {{*}[list]}}] : $elements}}
    }]
    if {$command in {lset lpop ledit lappend append}} {
        return "$command $name $call"
    }
    set read [expr {$command eq "list" ? "{*}\$$name" : "\$$name"}]
    set words [expr {$command in {concat list} && [chance 0.5] ? "$call $read" : "$read $call"}]
    set assignment "set $name \[$command $words\]"
    expr {$command eq "concat" ? "catch {beforeConcat $words}; $assignment" : $assignment}
}

# A statement that changes who else can see a list.
proc procedures::sharing {} {
    variable variables
    variable kind
    set name [pick $variables]
    if {$kind eq "texts" && [chance 0.4]} {
        return [reading $name]
    }
    set reaction [pick [list {} {} {} "set ::kept \$$name" {error traced}]]
    pick [list \
        "set ::kept \$$name" "set $name \$[pick $variables]" "set ::kept \[lrange \$$name [below 2] end-[below 2]\]" \
        "set $name [value]" "note \[digest \$$name\]" "lappend $name \$i" "lappend $name \$i" \
        "trace add variable [pick [list $name $name a x]] [pick {read write}] [list [list ::react $reaction]]" \
    ]
}

# Tcl corrupts its own stack if a command with {*} is called while an expansion that a caught break has left is still on
# record. A caught error takes it off, so within the words of such a command one follows each catch.
proc procedures::statement {depth {isExpanding 0}} {
    set edit [edit 0]
    switch [below [expr {$depth < 2 ? 16 : 11}]] {
        0 - 1 {sharing}
        2 {return "note \[digest \[$edit\]\]"}
        3 {return "note {*}\$few \[llength \[$edit\]\] {*}\[list\]"}
        4 {return "note \[count {*}\[list\] {*}\[$edit\]\]"}
        5 {set edit}
        6 - 7 - 8 - 9 - 10 {
            if {[chance 0.3]} {
                set edit "catch {count {*}\[numbers [pick {0 1 3 900}]\] \[[pick {break continue return}]\]}; $edit"
            }
            set caught "if {\[catch {$edit; list} why how\] == 1} {lappend ::log \[dict get \$how -errorinfo\]}"
            expr {$isExpanding ? "$caught; catch {error again}" : $caught}
        }
        11 - 12 {return "foreach i {0 1 2} {[block $depth $isExpanding]}"}
        13 {return "for {set j$depth 0} {\[incr j$depth\] < 3} {} {[block $depth $isExpanding]}"}
        14 {return "note {*}\$few {*}\[lmap i {1 2} {[block $depth 1]; count}\]"}
        15 {return "foreach _ \$[pick {l m}] {[block $depth $isExpanding]; break}"}
    }
}

proc procedures::block {depth isExpanding} {
    join [lmap _ [lrepeat [expr {1 + [below 3]}] {}] {statement [expr {$depth + 1}] $isExpanding}] \n
}

proc procedures::body {} {
    set lines [list {upvar #0 h link; set key k; set i 1; set last end; set few [numbers 2]; set names {x y}}]
    lappend lines {set ::blob [binary format c3 {0 65 200}]}
    foreach name {l m a(k) ::g link ::app::v ::b(k)} {
        lappend lines "set $name [value]"
    }
    set statements [join [several 10 {statement 0}] \n]
    set report {lappend ::log [lmap _ {l m a(k) x y} {catch {set $_} _; digest $_}]}
    lappend lines [expr {[chance 0.7] ? "try {$statements} finally {$report}" : "$statements\n$report"}]
    join $lines \n
}

# A script that changes what one of the names means. Along a path or in an object, only one of `unsure` is redefined.
proc procedures::change {names unsure} {
    variable kind
    if {$kind eq "texts" && [chance 0.8]} {
        return [ensembleChange]
    }
    set name [pick $names]
    set places [expr {$name in $unsure ? {{} ::app ::util ::util ::one ::two} : {{} ::app}}]
    set place [pick $places]
    set traced [expr {$name in $unsure && [chance 0.3] ? "::tipx" : $place}]
    set body [pick {{return mine} {return mine} {return -code continue} {return -code break} {error mine} {yield}}]
    set paths {::util {::util ::tipx} ::tipx {}}
    pick [list \
        [list proc ${place}::$name args "note $name; $body"] [list proc ${place}::$name args "note $name; $body"] \
        [list rename ${place}::$name ${place}::old$name] [list rename ${place}::old$name ${place}::$name] \
        [list interp hide {} $name] [list interp expose {} $name] \
        [list namespace eval [pick $places]:: [list namespace import -force [pick {::util ::tipx {}}]::$name]] \
        [list namespace eval [pick {::app ::one ::two}] [list namespace path [pick $paths]]] \
        [list trace [pick {add add remove}] execution ${traced}::$name enter ::note] \
    ]
}

# Sets up a trial, and returns its two interpreters' own scripts, the names to change, and those that are unsure.
proc procedures::names {} {
    variable commands {lremove lremove lremove lpop lpop ledit lset set lreplace}
    set scope [pick {
        {tipx override}
        {tipx override; foreach each {app one two} {namespace eval $each {namespace path ::util}}}
        {tipx override lset set; foreach each {app one two} {namespace eval $each {namespace path ::tipx}}}
        {tipx override lset set; namespace eval app {namespace import ::tipx::lremove ::tipx::lpop ::tipx::ledit}}
    }]
    # Where the host compiles a command, tipx may be as late as the host to notice a change.
    set unsure [expr {[package vsatisfies [package provide Tcl] 9.1] ? "lremove" : "lremove lpop ledit"}]
    list "1 {$scope}" "0 {$scope}" [list {*}$unsure {*}$unsure lset lreplace] $unsure
}

proc procedures::assignments {} {
    variable isStrict
    variable isTcl9
    variable commands [concat lreplace lreplace linsert lrange lassign concat list [if {$isTcl9} {list lremove}]]
    set scope [pick {{tipx override set} {tipx override set} {namespace import -force ::tipx::set}}]
    if {$isStrict} {
        set scope {tipx override -strict set; rename tipx::set {}}
        lappend commands set
    }
    # The host's interpreter has nothing in ::tipx, so the other keeps nothing there but set.
    set scope "$scope; foreach each {ledit lindex lpop lremove lset} {rename tipx::\$each {}}"
    # The trials themselves need list and set.
    list [list 1 $scope] {{} {namespace eval tipx {}}} [lsearch -all -inline -not -regexp $commands {^(list|set)$}] {}
}

proc procedures::updates {} {
    variable isTcl9
    set trial [assignments]
    variable commands [concat lappend lappend append dict dict lset lreplace [if {$isTcl9} {list ledit lpop}]]
    return $trial
}

# An empty setting of TIPX_BYTECODE stands for an interpreter without tipx.
proc procedures::newInterp {library bytecode scope} {
    variable prelude
    variable kind
    set interp [interp create]
    if {$bytecode ne ""} {
        set saved [array get ::env TIPX_BYTECODE]
        if {!$bytecode} {
            set ::env(TIPX_BYTECODE) 0
        }
        load $library Tipx $interp
        unset -nocomplain ::env(TIPX_BYTECODE)
        array set ::env $saved
    }
    # Where set is not even compiled, Tcl gives the literal name of a variable a type, and a value may be that literal.
    set hasTypes [expr {[::tcltest::testConstraint typeReports] && ![::tcltest::testConstraint otherVersion]}]
    $interp eval [list set reportsTypes [expr {$kind ne "names" && $hasTypes}]]
    $interp eval [list proc heldAs {value} [info body ::heldAs]]
    $interp eval $prelude
    $interp eval {
        oo::class create Class {self export createWithNamespace}
        foreach each {one two three} {Class createWithNamespace $each ::$each}
    }
    $interp eval $scope
    return $interp
}

# Runs one seeded trial of a kind, and returns how many runs agreed. A difference is an error that tells all.
proc procedures::trial {library kind seed} {
    set ::procedures::kind $kind
    expr {srand($seed)}
    lassign [$kind] ours theirs names unsure
    set interps [list [newInterp $library {*}$ours] [newInterp $library {*}$theirs]]
    set history [list [lindex $ours 1]]
    set runs 0
    try {
        for {set round 0} {$round < 12} {incr round} {
            if {$round % 3 == 0} {
                set body [body]
                set step "[list proc app::p {} $body]; [list oo::define Class method m {} $body]"
            } else {
                set step [expr {$kind eq "names" || $round > 6 ? "catch {[change $names $unsure]}" : ""}]
            }
            foreach call [list app::p "[pick {one two three}] m" "[pick {one two three}] m"] {
                lappend history $step "run $call"
                lassign [lmap interp $interps {$interp eval "$step\nrun $call"}] first second
                if {$kind eq "names" || ![dict get [tipx info] bytecode]} {
                    lassign [lmap seen [list $first $second] {comparable $seen}] first second
                }
                if {$first ne $second} {
                    error "$kind $seed:\n[join $history \n]\ntipx: $first\nreference: $second"
                }
                set step ""
                incr runs
            }
        }
    } finally {
        interp delete {*}$interps
    }
    return $runs
}

proc procedures::trials {library kind firstSeed count {option ""}} {
    variable isStrict [expr {$option eq "-strict"}]
    tcl::mathop::+ {*}[lmap _ [lrepeat $count {}] {trial $library $kind [incr firstSeed]}]
}

# Tcl counts compiled commands ahead, and has two codes for a variable that cannot be found.
proc procedures::comparable {seen} {
    set code [dict get [dict merge {-errorcode {}} $seen] -errorcode]
    dict replace $seen count {} -errorcode [regsub {^TCL (READ|WRITE|LOOKUP) (VARNAME|ELEMENT).*} $code {}]
}
