# A short tour of tipx. `make demo` runs it.

package require tipx
puts "tipx [package present tipx] in Tcl [info patchlevel]\n"

foreach command {
    {tipx::set first Ada last Lovelace}
    {set row {a b c}}
    {tipx::lset row 99 z}
    {tipx::lset row -1 0 {y y}}
    {tipx::lindex $row 0 0 end}
    {tipx::lremove $row 0 end}
    {tipx::lpop row}
    {tipx::ledit row 0 1 $first $last}
    {tipx override}
    {lset row end+5 {no range error}}
} {
    puts "% $command"
    # tclint-disable-next-line command-args
    puts [eval $command]
}
