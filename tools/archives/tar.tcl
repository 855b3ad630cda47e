# Writes a folder as a ustar archive that depends only on what is in the files, and on SOURCE_DATE_EPOCH.
#
#   tclsh tar.tcl ARCHIVE FOLDER
#
# GNU's tar, BSD's and BusyBox's share no options for the owner, the time and the order.

proc header {name type mode size} {
    if {[string length $name] > 100} {
        error "the name \"$name\" is too long for tar"
    }
    set before [binary format a100a8a8a8a12a12 $name 0000$mode 0000000 0000000 \
        [format %011o $size] [format %011lo $::env(SOURCE_DATE_EPOCH)]]
    set after [binary format a1a100a6a2a32a215 $type "" ustar 00 root root]
    # The checksum counts its own field as spaces.
    binary scan "$before[string repeat " " 8]$after" cu* bytes
    return $before[binary format a7a [format %06o [tcl::mathop::+ {*}$bytes]] " "]$after
}

proc add {archive path name} {
    if {[file isdirectory $path]} {
        puts -nonewline $archive [header $name/ 5 755 0]
        foreach child [lsort [glob -nocomplain -tails -directory $path *]] {
            add $archive $path/$child $name/$child
        }
        return
    }
    set size [file size $path]
    set mode [expr {[file attributes $path -permissions] & 0o100 ? 755 : 644}]
    puts -nonewline $archive [header $name 0 $mode $size]
    set channel [open $path rb]
    fcopy $channel $archive
    close $channel
    puts -nonewline $archive [binary format x[expr {-$size % 512}]]
}

lassign $argv file folder
set archive [open $file wb]
add $archive $folder [file tail $folder]
puts -nonewline $archive [binary format x1024]
close $archive
