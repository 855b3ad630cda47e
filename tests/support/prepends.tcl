# One list that meets Tcl 9's faulty prepend, and generated loops of prepends and cuts with a model of each.
#
# An element is one character, so that the model can be a text and needs none of Tcl's list code.

source [file join [file dirname [info script]] random.tcl]

# The list has one free slot before it, and its storage holds one element past its end.
set prepared {
    set whole [lassign [split [string repeat a 129]z {}] first]
    set l [lrange $whole 0 end-1]
    set new [list x]
    set zero 0
}
set right x[string repeat a 128]
proc prepending {command {holder ""}} {
    list apply [list {} "$::prepared\n$holder\njoin \[$command\] {}"]
}

testConstraint fault [expr {[inBareChild [prepending {linsert $l 0 x}]] ne $right}]

# Each returns a step as code about the variable V, and the same as code about the model.
proc randomPrepend {} {
    set count [pick {1 1 1 2 3 7}]
    set words [join [lrepeat $count {$item}]]
    set elements [pick [list $words $words "{*}\[list $words\]"]]
    set bounds [pick {{-1 -1} {0 -1} {$zero -1} {$zero-3 $zero-1}}]
    set index [pick {0 0 {$zero} -3 end-9999}]
    set value [pick [list "linsert \$V $index $elements" "lreplace \$V $bounds $elements"]]
    set assignment [pick [list \
        "set V \[$value\]" "set V \[$value\]" "set other \[$value\]; set V \$other" \
        "set V \[lindex \[list \[$value\]\] 0\]" \
        "set V \[\[list [regsub { } $value {] }]\]" "set V \[push$count \$V \$item\]" \
        "ledit V $bounds $elements" "\[list ledit\] V $bounds $elements" \
        "set V \[concat \[list $words\] \$V\]" "set V \[list $words {*}\$V\]" \
    ]]
    if {[chance 0.15]} {
        set assignment "list {*}\$none \[$assignment\]"
    }
    list $assignment "set V \[string repeat \$item $count\]\$V"
}

proc randomCut {} {
    set count [pick {1 1 1 2 2 3 8}]
    set last [expr {$count - 1}]
    pick [list \
        [list "set V \[lrange \$V 0 end-$count\]" "set V \[string range \$V 0 end-$count\]"] \
        [list "set V \[lrange \$V \$zero end-$count\]" "set V \[string range \$V 0 end-$count\]"] \
        [list "set V \[lreplace \$V end-$last end\]" "set V \[string range \$V 0 end-$count\]"] \
        [list "set V \[lremove \$V end\]" "set V \[string range \$V 0 end-1\]"] \
        [list "set V \[lrange \$V 1 end-$count\]" "set V \[string range \$V 1 end-$count\]"] \
        [list "set V \[lassign \$V first\]" "set V \[string range \$V 1 end\]"] \
    ]
}

# Something else comes to hold the list or its storage.
proc randomHolder {} {
    list [pick {{set other $V} {set other [lrange $V 1 end]} {set other [lrange $V 0 end-1]} {set other {}}}] {}
}

# The bodies of two procedures, which should return the same.
proc randomPrependLoop {} {
    set steps [list [randomPrepend] [randomCut] {*}[several 4 {[pick {randomPrepend randomCut randomHolder}]}]]
    set length [expr {90 + [below 500]}]
    set code "set V \[split \[string range \[string repeat abcdefg 99\] 1 $length\] {}\]"
    set model "set V \[string range \[string repeat abcdefg 99\] 1 $length\]"
    set loop "set zero 0; set none {}; for {set i 0} {\$i < [expr {50 + [below 400]}]} {incr i}"
    set codeRound [set modelRound {set item [string index 0123456789 [expr {$i % 10}]]}]
    foreach step $steps {
        set condition [pick {1 1 1 {$i % 2} {$i % 5 == 0}}]
        append codeRound \n [list if $condition [lindex $step 0]]
        append modelRound \n [list if $condition [lindex $step 1]]
    }
    set start [pick {{} {} {} {} {trace add variable V write list} {trace add variable V read list}}]
    set names [list V [pick {l l a(k) ::g}]]
    list [string map $names "unset -nocomplain V; $code; $start; $loop {$codeRound}; join \$V {}"] \
        [string map {V text} "$model; $loop {$modelRound}; set V"]
}

# Those of so many loops that give another result than their model, in a child that this script has set up.
proc wrongPrepends {seed count setup} {
    expr {srand($seed)}
    set child [interp create]
    foreach items {1 2 3 7} {
        $child eval [list proc push$items {list item} "linsert \$list 0 [join [lrepeat $items {$item}]]"]
    }
    eval $setup
    set wrong {}
    for {set number 0} {$number < $count} {incr number} {
        lassign [randomPrependLoop] code model
        if {[$child eval [list apply [list {} $code]]] ne [apply [list {} $model]]} {
            lappend wrong $code
        }
    }
    interp delete $child
    return $wrong
}
