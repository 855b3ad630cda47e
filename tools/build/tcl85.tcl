# As much of Tcl 8.6 as the tools, the tests and the benchmarks use, for Tcl 8.5. On a later Tcl this does nothing.

# tclint-disable redefined-builtin
if {[package vsatisfies [package provide Tcl] 8.6-]} {
    return
}

proc ::lmap {args} {
    set name ::tcl::lmap[incr ::tcl::lmaps]
    set $name {}
    set body "::lappend $name \[if 1 [list [lindex $args end]]\]"
    set code [catch {uplevel 1 [list foreach {*}[lrange $args 0 end-1] $body]} result options]
    set collected [set $name]
    unset $name
    if {$code == 0} {
        return $collected
    }
    return -options [dict incr options -level] $result
}

# Only with a finally clause.
proc ::try {body finally script} {
    catch {uplevel 1 $body} result options
    uplevel 1 $script
    return -options [dict incr options -level] $result
}

proc ::throw {code message} {
    return -code error -errorcode $code $message
}

# 8.5's own refuses a count of zero.
rename ::lrepeat ::tcl::Lrepeat
proc ::lrepeat {count args} {
    if {$count} {::tcl::Lrepeat $count {*}$args}
}

proc ::tcl::string::cat {args} {
    join $args ""
}

# With several patterns.
proc ::tcl::dict::filterByAny {dict kind args} {
    if {$kind ne "key"} {
        return [uplevel 1 [list ::tcl::dict::filter $dict $kind {*}$args]]
    }
    filter $dict script {key value} {expr {1 in [lmap pattern $args {string match $pattern $key}]}}
}

apply {{} {
    foreach {ensemble name target} {string cat ::tcl::string::cat dict filter ::tcl::dict::filterByAny} {
        set map [namespace ensemble configure ::$ensemble -map]
        namespace ensemble configure ::$ensemble -map [dict replace $map $name $target]
    }
}}
