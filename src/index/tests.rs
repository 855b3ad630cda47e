use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::Dialect::{Tcl8, Tcl9};
use super::{Index, Place};

fn place(text: &str, len: usize) -> [Option<Place>; 2] {
    [Tcl8, Tcl9].map(|dialect| Index::parse(text.as_bytes(), dialect).map(|index| index.place(len)))
}

fn expected(position: i128, len: usize) -> [Option<Place>; 2] {
    let place = match usize::try_from(position) {
        Ok(position) if position < len => Place::At(position),
        _ if position < 0 => Place::Before,
        _ => Place::After,
    };
    [Some(place); 2]
}

fn wrapping(text: &[u8]) -> Option<Index> {
    Index::parse_wrapping(text, |number| (number == "-18446744073709551615").then_some(1))
}

/// Integers of every size, most of them close to a power of two.
fn integer() -> impl Strategy<Value = i128> {
    (0..100_u32, -3..=3_i128, -1..=1_i128).prop_map(|(bits, nudge, sign)| sign * (1 << bits) + nudge)
}

fn length() -> impl Strategy<Value = usize> {
    prop_oneof![0..5_usize, Just(isize::MAX as usize)]
}

#[test]
fn dialects_differ_in_spelling() {
    assert_eq!(place("010", 20), [Some(Place::At(8)), Some(Place::At(10))]);
    assert_eq!(place("e", 20), [Some(Place::At(19)), None]);
    for text in ["1_0", "1__0", "0d10", "09+1"] {
        assert_eq!(place(text, 20), [None, Some(Place::At(10))], "{text}");
    }
}

#[test]
fn malformed_text_is_no_index() {
    for text in ["", " ", "+", "0x", "1.0", "_1", "1_", "0x_1", "1+", "1+ 1", "1 +1", " end", "end ", "end-", "1+1+1"] {
        assert_eq!(place(text, 3), [None, None], "{text:?}");
    }
}

#[test]
fn tcl8_wraps_at_32_bits() {
    assert_eq!(wrapping(b"-4294967295"), Some(Index::Start(1)));
    assert_eq!(wrapping(b"end+4294967295"), Some(Index::End(-1)));
    assert_eq!(wrapping(b"2147483647+2"), Some(Index::Start(-2147483647)));
    assert_eq!(wrapping(b"4294967296"), None);
    assert_eq!(wrapping(b"end-0xffffffffffffffff"), Some(Index::End(1)));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5000,
        rng_seed: RngSeed::Fixed(566),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn arithmetic_is_exact(left in integer(), right in integer(), len in length()) {
        let end = len as i128 - 1;
        prop_assert_eq!(place(&format!("{left}"), len), expected(left, len));
        prop_assert_eq!(place(&format!("{left}+{right}"), len), expected(left + right, len));
        prop_assert_eq!(place(&format!("{left}-{right}"), len), expected(left - right, len));
        prop_assert_eq!(place(&format!("end+{right}"), len), expected(end + right, len));
        prop_assert_eq!(place(&format!("end-{right}"), len), expected(end - right, len));
    }

    #[test]
    fn radix_does_not_matter(value in integer().prop_map(i128::abs), gap in 0..5_i128) {
        for text in [format!("{value:#x}"), format!("{value:#o}"), format!("{value:#b}")] {
            prop_assert_eq!(place(&format!("{}-{text}", value + gap), 3), expected(gap, 3));
        }
    }

    #[test]
    fn wrapping_accepts_no_other_spelling(text in "(end)?[-+ 0189_xobe]{0,7}") {
        prop_assert_eq!(wrapping(text.as_bytes()), Index::parse(text.as_bytes(), Tcl8));
    }
}
