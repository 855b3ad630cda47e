# Reading the recipes of docs/embedding.md. Run as a script, it prints one.
#
#   tclsh recipe.tcl HEADING LIBRARY

set recipePage [file normalize [file join [file dirname [info script]] .. .. docs embedding.md]]

# The code under the heading, with the library in the place of the page's example of one.
proc recipe {heading library} {
    set channel [open $::recipePage]
    set page [read $channel]
    close $channel
    if {![regexp "## $heading\n.*?```\\w+\n(.*?)```" $page -> code]} {
        error "there is no recipe under \"$heading\""
    }
    string map [list {*}[regexp -inline {/opt/\S+} $page] [list $library]] $code
}

if {$argv0 eq [info script]} {
    puts [recipe {*}$argv]
}
