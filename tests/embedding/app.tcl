# A small Tk program under the overrides. It presses its own buttons, prints what it shows, and ends.

package require tipx
tipx override

set items {a b} label "2 items"

proc edit {script} {
    uplevel #0 $script
    set ::label "[llength $::items] items"
}

listbox .items -listvariable items
ttk::entry .entry
ttk::label .label -textvariable label
ttk::button .append -text Append -command {edit {lset items 9999 [.entry get]}}
ttk::button .prepend -text Prepend -command {edit {lset items -1 [.entry get]}}
ttk::button .remove -text Remove -command {edit {set items [lremove $items {*}[.items curselection]]}}
pack .items .entry .label .append .prepend .remove
update

foreach {text button} {c .append first .prepend} {
    .entry delete 0 end
    .entry insert 0 $text
    $button invoke
}

# A real click, so that Tk's own bindings run under the overrides too.
lassign [.items bbox 1] x y
event generate .items <Button-1> -x $x -y $y
event generate .items <ButtonRelease-1> -x $x -y $y
.remove invoke
update

puts [list items [.items get 0 end] label [.label cget -text] bytecode [dict get [tipx info] bytecode]]
flush stdout
destroy .
