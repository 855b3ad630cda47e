# Returns 0 if the autoloader's index has no word of $names; with $search, nor have its files. The library runs it as
# the body of a lambda.

set text [array names ::auto_index]
if {$search && [info exists ::auto_path]} {
    if {[interp issafe]} {
        return 1
    }
    foreach folder $::auto_path {
        if {[file isfile $folder/tclIndex] && [file readable $folder/tclIndex]} {
            set channel [open $folder/tclIndex rb]
            append text [read $channel]
            close $channel
        }
    }
}
# An index that sources another could have anything.
foreach word [linsert $names end \nsource] {
    if {[string first $word $text] >= 0} {
        return 1
    }
}
return 0
