# Running scripts in several threads at once.

testConstraint thread [expr {![catch {package require Thread}]}]

# Runs each script in a thread of its own, with tipx's overrides in place, and returns the results in order.
proc inThreads {scripts} {
    set threads [lmap script $scripts {thread::create -joinable}]
    foreach thread $threads script $scripts {
        thread::send -async $thread "[list load $::library Tipx]; tipx override; $script" ::threadResults($thread)
    }
    while {[array size ::threadResults] < [llength $threads]} {
        vwait ::threadResults
    }
    set results [lmap thread $threads {
        thread::release $thread
        thread::join $thread
        set ::threadResults($thread)
    }]
    unset ::threadResults
    return $results
}
