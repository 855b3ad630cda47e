# Generated loops that prepend to a long list and cut it, with a model of each.
#
# An element is one character, so that the model can be a text and needs none of Tcl's list code.

source [file join [file dirname [info script]] random.tcl]

# Each returns a step as code about the variable V, and the same as code about the model.
proc randomPrepend {} {
    set count [pick {1 1 1 2 3 7}]
    set words [join [lrepeat $count {$item}]]
    set value [pick [list \
        "linsert \$V 0 $words" "linsert \$V \$zero $words" "linsert \$V -3 $words" "lreplace \$V -1 -1 $words" \
        "lreplace \$V 0 -1 $words" "linsert \$V 0 {*}\[list $words\]" "lreplace \$V -1 -1 {*}\[list $words\]" \
        "concat \[list $words\] \$V" "list $words {*}\$V" \
    ]]
    set assignment "set V \[$value\]"
    if {![string match {*{\*}*} $value] && [chance 0.1]} {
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
        [list "set V \[tipx::lremove \$V end\]" "set V \[string range \$V 0 end-1\]"] \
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
    set start [pick {{} {} {} {} {trace add variable V write list}}]
    set names [list V [pick {l l a(k) ::g}]]
    list [string map $names "unset -nocomplain V; $code; $start; $loop {$codeRound}; join \$V {}"] \
        [string map {V text} "$model; $loop {$modelRound}; set V"]
}

# Those of so many loops that give another result under tipx's set than their model.
proc wrongPrepends {seed count} {
    expr {srand($seed)}
    set child [interp create]
    load $::library Tipx $child
    $child eval {tipx override set}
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
