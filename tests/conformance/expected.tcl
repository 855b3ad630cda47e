# The tests of Tcl's own that may differ under the overrides, as a dict of each name to the reason.

proc allow {reason names} {
    foreach name $names {
        dict set ::expected $name $reason
    }
}

allow "expects an index to be out of range (TIP 566)" {
    lset-4.3 lset-4.4 lset-4.5a lset-4.5b lset-4.6 lset-4.9 lset-4.10 lset-4.11 lset-4.11a lset-4.12
    lset-8.5 lset-8.6 lset-8.7 lset-8.8 lset-8.9a lset-8.9b lset-8.10a lset-8.10b lset-8.11 lset-8.12
    lset-14.1 lset-14.2 lsetComp-2.8 lsetComp-2.9 lsetComp-3.8 lsetComp-3.9
}
allow "expects the old usage message of set (TIP 58)" {
    set-1.1 set-1.24 set-3.1 set-3.24 set-old-3.1 set-old-3.2 incr-1.19 incr-1.27 incr-2.19 incr-2.27
    for-1.8 for-1.12 for-6.6 for-6.9 for-6.13 while-1.8 while-4.9 if-1.10 if-3.4 if-5.10 if-7.4 coroutine-9.7
}

# Without inline compilation, two of the limits in the reference show as well.
package require tipx
if {![dict get [tipx info] bytecode]} {
    allow "expects lremove to reuse storage, but a called one cannot know that no stored command holds the list" {
        listrep-1.4.4 listrep-1.5.3 listrep-1.8.2 listrep-1.9.2 listrep-3.15.1 listrep-3.16.1 listrep-3.17.1
        listrep-3.18.1 listrep-3.19.1 listrep-3.20.1 listrep-3.21.1 listrep-3.22.1 listrep-6.4 listrep-6.4.1
    }
    allow "expects no hidden command, but Tcl's own are hidden until tipx restore" {
        interp-21.1 interp-21.2 interp-21.3
    }
}
