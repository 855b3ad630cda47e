use tipx_capi_tests::with_tcl;

/// The threads race to be the first that loads the library, and so the one that checks the host.
#[test]
fn threads_each_create_and_delete_interpreters() {
    with_tcl(|tcl| {
        let sums = tcl.in_threads(8, |thread| (0..10).map(|_| tcl.interp().sum_of_evens(200 * thread)).sum::<usize>());
        assert_eq!(sums, Vec::from_iter((0..8).map(|thread| 10 * 100 * thread * (100 * thread + 1))));
    });
}
