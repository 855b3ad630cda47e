# Runs one command and reports all that a program could see of it. This file does not need tipx.

# Ways to reach a command. Each is a template for the command's text, given its name and the text of its arguments.
set forms {
    compiled {{name rest} {return "$name$rest"}}
    called {{name rest} {return "\$cmd$rest"}}
    expanded {{name rest} {return "{*}\[list $name$rest\]"}}
    script {{name rest} {return "$name$rest"}}
}

# States of the variable x: as the setup left it; as an unshared list with no string form, as a loop would have
# it; and that with traces on it.
set states {
    cold {}
    warm {warm x}
    traced {warm x; trace add variable x {read write unset} {logTrace x}}
}

# Along this path, the host's own commands are never compiled.
foreach name {ledit lindex lpop lset set} {
    interp alias {} ::called::$name {} ::$name
}

proc rebuild {value depth} {
    if {$depth == 0 || ![string is list $value] || $value ne [lmap element $value {set element}]} {
        return $value
    }
    lmap element $value {rebuild $element [expr {$depth - 1}]}
}

proc warm {name} {
    upvar 1 $name value
    if {[trace info variable value] eq "" && [info exists value] && ![array exists value]} {
        set value [rebuild $value 3]
    }
    return
}

proc logTrace {label name element operation} {
    lappend ::traceLog [list $label $name $element $operation]
}

proc snapshot {name} {
    upvar 1 $name value
    if {[array exists value]} {
        return [list array [lmap key [lsort [array names value]] {list $key $value($key)}]]
    }
    expr {[catch {set value} result] ? "unset" : [list scalar $result]}
}

# Returns a dict of status, result, errorcode, errorinfo, traces and x.
# The names of commands are resolved in the namespace.
proc observe {namespace form state setup command} {
    regexp {^\s*(\S+)(.*)$} $command -> name rest
    set call [apply [dict get $::forms $form] $name $rest]
    set body "[list ::set cmd $name]\n$setup\n[dict get $::states $state]\n"
    append body [string map [list CALL [list $call]] {
        ::set status [catch CALL result options]
        ::set traces $::traceLog
        ::set options [dict merge {-errorcode {} -errorinfo {}} $options]
        dict create status $status result $result errorcode [dict get $options -errorcode] \
            errorinfo [dict get $options -errorinfo] traces $traces x [snapshot x]
    }]

    set ::traceLog {}
    namespace eval ::scratch [list namespace path $namespace]
    try {
        if {$form eq "script"} {
            # Outside a procedure, variables are found by name.
            namespace eval ::scratch "variable x; variable status; variable result; variable options\n$body"
        } else {
            apply [list {} $body ::scratch]
        }
    } finally {
        namespace delete ::scratch
    }
}

proc badIndex {index} {
    return "bad index \"$index\": must be integer?\[+-\]integer? or end?\[+-\]integer?"
}
