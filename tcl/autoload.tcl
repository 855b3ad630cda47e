# Returns those of $names that the autoloader would supply. The library runs it as the body of a lambda.

# With $search, the index files are read as the autoloader would read them. It reads them only once for each
# auto_path, and they may yet change, so all that this touches is put back.
if {$search && [namespace which ::auto_load_index] ne "" && [info exists ::auto_path]} {
    foreach variable {::tcl::auto_oldpath ::errorInfo ::errorCode} {
        dict set saved $variable [if {[info exists $variable]} {list [set $variable]}]
    }
    set hadIndex [array exists ::auto_index]
    set index [array get ::auto_index]

    catch ::auto_load_index
    set known [list {*}[dict keys $index] {*}[array names ::auto_index]]

    if {$hadIndex} {
        array unset ::auto_index *
        array set ::auto_index $index
    } else {
        array unset ::auto_index
    }
    dict for {variable value} $saved {
        if {[llength $value]} {
            set $variable [lindex $value 0]
        } else {
            unset -nocomplain $variable
        }
    }
} else {
    set known [array names ::auto_index]
}

# A namespace's own procedure is in no danger once it has been loaded.
lmap name $names {
    set pending [lmap entry [lsearch -all -inline -glob $known *$name] {
        expr {[namespace tail $entry] eq $name
            && ([namespace qualifiers $entry] eq "" || [namespace which $entry] eq "")}
    }]
    if {1 ni $pending} {
        continue
    }
    set name
}
