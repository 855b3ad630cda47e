# Random programs that mix all six commands, each run with tipx and with the model.

namespace eval soak {
    namespace eval tipx {namespace path ::tipx}
    namespace eval model {namespace path ::model}

    variable names {a b c arr(k) arr($key) link ::soak::global $name}
    variable statementsPerProgram 50
}

# A variable's value as a word. It may be read while it is unset, which is one more error to agree on.
proc soak::variableValue {} {
    variable names
    return "\[set [pick $names]\]"
}

# Mostly a new value. Putting one variable into another can double its size, so a program does that only so often.
proc soak::value {} {
    variable aliasesLeft
    if {$aliasesLeft > 0 && [chance 0.15]} {
        incr aliasesLeft -1
        return [variableValue]
    }
    return "\[rebuild [list [randomValue 2]] [below 3]\]"
}

proc soak::call {} {
    variable names
    set name [pick {lset lset lset lindex lremove shorten lpop ledit set}]
    set variable [pick $names]
    set arguments [switch $name {
        lset {list $variable [expr {[chance 0.03] ? [variableValue] : [randomPath]}] [value]}
        lindex {list [variableValue] [randomPath 0]}
        lremove {list [variableValue] [several 4 randomIndex]}
        shorten {list $variable "\[lremove \[set $variable\] [several 3 randomIndex]\]"}
        lpop {list $variable [several 3 randomIndex]}
        ledit {list $variable [randomIndex] [randomIndex] {*}[several 3 value]}
        set {list $variable [value] {*}[several 3 {join [list [pick $names] [value]]}]}
    }]
    set name [string map {shorten set} $name]
    return "[pick [list $name $name "\[list $name\]"]] [join $arguments]"
}

proc soak::hostileTrace {} {
    set action [pick {unset rewrite fail log}]
    return "trace add variable [pick {a b arr arr(k) ::soak::global}] [pick {read write}] {::soak::react $action}"
}

# Reacts to every third access.
proc soak::react {action name element operation} {
    variable log
    lappend log $action:$operation
    if {[llength $log] % 3} {
        return
    }
    upvar 1 [expr {$element eq "" ? $name : "$name\($element)"}] target
    switch $action {
        unset {unset -nocomplain target}
        rewrite {set target [list traced [list [llength $log]]]}
        fail {error "the trace says no"}
    }
}

proc soak::statement {} {
    if {[chance 0.02]} {
        return [hostileTrace]
    }
    # Keeping a result shares it, so most are dropped.
    if {[chance 0.2]} {
        return "catch {[call]} result; lappend ::soak::log \$result"
    }
    return "if {\[catch {[call]; list} message\]} {lappend ::soak::log \$message}"
}

proc soak::program {} {
    variable statementsPerProgram
    variable aliasesLeft 6
    set lines [list {::set key j; ::set name c; upvar 0 b link}]
    foreach name {a b c arr(k) arr(j) ::soak::global} {
        lappend lines "::set $name \[rebuild [list [randomValue]] 3\]"
    }
    for {set count 0} {$count < $statementsPerProgram} {incr count} {
        lappend lines [statement]
    }
    lappend lines {foreach _ {a b c arr(k) arr(j) ::soak::global} {catch {::set $_} _; lappend ::soak::log $_}}
    join $lines \n
}

proc soak::longProgram {} {
    variable statementsPerProgram
    return "[longListProgram $statementsPerProgram [chance 0.3]]\n::set ::soak::log \$digests"
}

proc soak::logOf {program namespace} {
    variable log {}
    apply [list {} $program $namespace]
    unset -nocomplain ::soak::global
    return $log
}

# Raises an error, with the program, at the first difference.
proc soak::run {seed operations} {
    variable statementsPerProgram
    expr {srand($seed)}
    for {set done 0} {$done < $operations} {incr done $statementsPerProgram} {
        set program [expr {[chance 0.1] ? [longProgram] : [program]}]
        foreach ours [logOf $program ::soak::tipx] theirs [logOf $program ::soak::model] {
            if {$ours ne $theirs} {
                error "tipx gives <$ours> where the model gives <$theirs> in:\n$program"
            }
        }
    }
    return $done
}
