# What the tests of tipxsh start with.

source [file join [file dirname [info script]] common.tcl]
source [file join $projectDir tools build launcher.tcl]

set tipxsh [file join [file dirname $library] tipxsh]
set folder [file join [temporaryDirectory] "tipxsh [pid]"]
file mkdir $folder
testConstraint executable [expr {[testConstraint unix] && [testConstraint native]}]
# util-linux's script runs a command at a terminal.
testConstraint terminal [expr {[testConstraint executable] && ![catch {exec script -qec true /dev/null < /dev/null}]}]
set report {puts [dict get [tipx info] overridden]}

# Nothing but tipxsh itself is to know where the package is.
unset -nocomplain env(TCLLIBPATH)

# Returns the exit status, the output and the error output.
proc outcome {command {input ""}} {
    set streams [lmap name {out err} {file join $::folder $name}]
    set failed [catch {exec {*}$command << $input > [lindex $streams 0] 2> [lindex $streams 1]}]
    set status [expr {$failed ? [lindex $::errorCode 2] : 0}]
    list $status {*}[lmap name {out err} {viewFile $name $::folder}]
}

proc inTipxsh {args} {
    outcome [list [info nameofexecutable] $::tipxsh {*}$args]
}

proc script {text {name app.tcl}} {
    set channel [open [file join $::folder $name] w]
    puts $channel $text
    close $channel
    file join $::folder $name
}

# Windows keeps a folder while a process works in it or has one of its files open, and under wine that can last a
# moment longer than the `exec`.
proc deleteFolder {path} {
    for {set tries 0} {$tries < 100 && [catch {file delete -force $path}]} {incr tries} {
        after 100
    }
    file delete -force $path
}

# Runs the script with these variables in the environment. An empty one is taken out.
proc withEnv {settings script} {
    set earlier [concat {*}[lmap name [dict keys $settings] {array get ::env $name}]]
    dict for {name value} $settings {
        if {$value eq ""} {unset -nocomplain ::env($name)} else {set ::env($name) $value}
    }
    try {
        uplevel 1 $script
    } finally {
        foreach name [dict keys $settings] {unset -nocomplain ::env($name)}
        array set ::env $earlier
    }
}

# Under an emulator the shell is a script, which sets that variable itself.
testConstraint takesLibrary [withEnv [list TCL_LIBRARY [info library]/.] {
    string match */. [lindex [outcome [list [info nameofexecutable]] {puts $env(TCL_LIBRARY)}] 1]
}]

# The words as a command for sh.
proc forShell {args} {
    join [lmap word $args {shellWord $word}]
}
