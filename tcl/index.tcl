# Returns whether the tclIndex with this $text, in the folder $dir, ran to its end, and then the keys that it set.
# The library runs it as the body of a lambda, in an interpreter of its own.

if {[string match "# Tcl autoload index file: each line*" $text]} {
    return [list 1 {*}[dict values [regexp -all -inline -line {^\s*([^#\s]\S*)\s+\S+\s*$} $text]]]
}

# An index is a script. This one may read other files, but can change nothing and serve no event.
interp create -safe index
interp expose index source
foreach name {after update vwait} {
    interp hide index $name
}
interp alias index unknown {} list
interp alias index file {} apply {{action args} {
    if {$action in {dirname exists extension isdirectory isfile join normalize readable rootname split tail}} {
        file $action {*}$args
    }
}}

index eval [list set dir $dir]
list [expr {[index eval [list catch $text]] != 1}] {*}[index eval {array names auto_index}]
