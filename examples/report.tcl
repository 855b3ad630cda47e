# Builds a report of orders, with a total for each customer, in the way that many programs do.
#
#   tclsh report.tcl ?orders?

proc report {orders} {
    set text "order  customer  amount\n"
    set totals {}
    for {set order 1} {$order <= $orders} {incr order} {
        set customer C[expr {$order * 7919 % 2000}]
        set amount [expr {$order * 31 % 500}]
        set text "$text[format {%5d  %-8s  %6d} $order $customer $amount]\n"
        if {[dict exists $totals $customer]} {
            incr amount [dict get $totals $customer]
        }
        set totals [dict replace $totals $customer $amount]
    }
    dict for {customer total} $totals {
        set text "${text}total  [format {%-8s  %6d} $customer $total]\n"
    }
    return $text
}

set start [clock milliseconds]
set report [report [expr {$argc ? [lindex $argv 0] : 30000}]]
puts "a report of [string length $report] characters, after [expr {[clock milliseconds] - $start}] ms"
