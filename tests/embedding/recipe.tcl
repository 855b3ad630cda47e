# Reading the recipes of a page in docs/. Run as a script, it prints one.
#
#   tclsh recipe.tcl PAGE HEADING ?LIBRARY?

set recipeFolder [file normalize [file join [file dirname [info script]] .. .. docs]]

# The code under the heading, with the library in the place of the page's example of one.
proc recipe {name heading {library ""}} {
    set channel [open [file join $::recipeFolder $name.md]]
    set page [read $channel]
    close $channel
    if {![regexp "## $heading\n.*?```\\w+\n(.*?)```" $page -> code]} {
        error "there is no recipe under \"$heading\""
    }
    string map [list [lindex [regexp -inline {/opt/\S+} $code] 0] [list $library]] $code
}

if {$argv0 eq [info script]} {
    puts [recipe {*}$argv]
}
