use tipx_capi_tests::with_tcl;

#[test]
fn an_override_belongs_to_one_interpreter_and_outlives_the_others() {
    with_tcl(|tcl| {
        let (first, second, plain) = (tcl.interp(), tcl.interp(), tcl.interp());
        assert_eq!([first.sum_of_evens(10), second.sum_of_evens(200)], [30, 10_100]);
        assert_eq!(plain.eval("set a 1 b 2"), Err(r#"wrong # args: should be "set varName ?newValue?""#.into()));
        drop(first);
        assert_eq!(second.eval("set a 1 b 2"), Ok("2".into()));
        drop((second, plain));
        assert_eq!(tcl.interp().sum_of_evens(4), 6);
    });
}
