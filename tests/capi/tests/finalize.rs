use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use tipx_capi_tests::with_tcl;

#[test]
fn an_interpreter_works_until_an_exit_handler_deletes_it() {
    static SUM: AtomicUsize = AtomicUsize::new(0);
    with_tcl(|tcl| {
        let abandoned = tcl.interp();
        assert_eq!(abandoned.sum_of_evens(10), 30);
        std::mem::forget(abandoned);
        tcl.interp().keep_until_finalized(|interp| SUM.store(interp.sum_of_evens(200), Relaxed));
        assert_eq!(SUM.load(Relaxed), 0);
    });
    assert_eq!(SUM.load(Relaxed), 10_100);
}
