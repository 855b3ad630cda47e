//! What an index means. Nothing here calls Tcl.

use std::ops::Range;

use num_bigint::{BigInt, Sign};

/// Whose spelling of integers and of `end` applies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    /// A leading zero means octal, and `end` may be cut short.
    Tcl8,
    /// A leading zero means nothing; `0d` and `_` between digits are legal.
    Tcl9,
}

/// An offset from the first or from the last element. One beyond 64 bits is held as the nearest `i64`, which is just as
/// far out of range for any list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Index {
    Start(i64),
    End(i64),
}

/// Where an index falls in a list of known length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Before,
    At(usize),
    After,
}

impl Place {
    /// The position itself. For an index that is out of range, it is the position at which an element is prepended or
    /// appended.
    #[inline]
    pub fn nearest(self, len: usize) -> usize {
        match self {
            Place::Before => 0,
            Place::At(position) => position,
            Place::After => len,
        }
    }
}

impl Index {
    /// The exact meaning of `text`, however large its numbers; `None` if it is malformed.
    pub fn parse(text: &[u8], dialect: Dialect) -> Option<Index> {
        let Terms { base, offset } = Terms::parse(text, dialect)?;
        Some(match base {
            Some(base) => Index::Start(base.saturating_add(offset)),
            None => Index::End(offset.saturating_add(Integer::ZERO)),
        })
    }

    /// What Tcl 8.6 itself makes of `text`. A number of up to 32 bits, not counting its sign, wraps: `4294967295` is
    /// -1. The releases of 8.6 differ about larger numbers. Each of those is passed in decimal to `beyond`, which gives
    /// its value.
    pub fn parse_wrapping(text: &[u8], beyond: fn(&str) -> Option<i32>) -> Option<Index> {
        let Terms { base, offset } = Terms::parse(text, Dialect::Tcl8)?;
        let offset = offset.wrapped(beyond)?;
        Some(match base {
            Some(base) => Index::Start(base.wrapped(beyond)?.wrapping_add(offset).into()),
            None => Index::End(offset.into()),
        })
    }

    /// The position in a list of `len` elements, which may lie outside it.
    #[inline]
    pub fn position(self, len: i64) -> i64 {
        match self {
            Index::Start(offset) => offset,
            Index::End(offset) => (len - 1).saturating_add(offset),
        }
    }

    #[inline]
    pub fn place(self, len: usize) -> Place {
        let position = self.position(len as i64);
        // As an unsigned number a negative position is huge, so one comparison settles the usual case.
        match position {
            _ if (position as u64) < len as u64 => Place::At(position as usize),
            ..0 => Place::Before,
            _ => Place::After,
        }
    }
}

/// The elements from `first` to `last` in a list of `len`. If there are none, it is the empty range just before
/// `first`.
#[inline]
pub fn range(first: Index, last: Index, len: usize) -> Range<usize> {
    let start = first.place(len).nearest(len);
    let end = match last.place(len) {
        Place::At(position) => position + 1,
        outside => outside.nearest(len),
    };
    start..start.max(end)
}

/// The empty range at which `linsert` inserts into a list of `len` elements. For `linsert`, `end` means after the last
/// element.
#[inline]
pub fn gap(index: Index, len: usize) -> Range<usize> {
    let position = index.place(len + 1).nearest(len);
    position..position
}

/// The value of `text` if it is an integer that could be the length of a list, on this machine or a larger one.
pub fn parse_length(text: &[u8], dialect: Dialect) -> Option<i64> {
    let (integer, rest) = Integer::scan(skip_space(text), dialect)?;
    integer.small().filter(|&len| len >= 0 && skip_space(rest).is_empty())
}

/// Whether Tcl 8.6 would blame a malformed index on a leading zero, as in `08` or `end-0o9`.
pub fn looks_octal(text: &[u8]) -> bool {
    let (_, unsigned) = split_sign(skip_space(text.strip_prefix(b"end-").unwrap_or(text)));
    let ([b'0', b'o' | b'O', digits @ ..] | [b'0', digits @ ..]) = unsigned else { return false };
    skip_space(&digits[digits.iter().take_while(|byte| byte.is_ascii_digit()).count()..]).is_empty()
}

/// An index as written: a base, or `None` for `end`, and an offset that includes the operator's sign.
struct Terms<'a> {
    base: Option<Integer<'a>>,
    offset: Integer<'a>,
}

impl<'a> Terms<'a> {
    #[inline]
    fn parse(text: &'a [u8], dialect: Dialect) -> Option<Self> {
        let (base, rest) = match text {
            b"end" => return Some(Terms { base: None, offset: Integer::ZERO }),
            b"e" | b"en" if dialect == Dialect::Tcl8 => return Some(Terms { base: None, offset: Integer::ZERO }),
            [b'e', b'n', b'd', rest @ ..] => (None, rest),
            _ => {
                let (base, rest) = Integer::scan(skip_space(text), dialect)?;
                if skip_space(rest).is_empty() {
                    return Some(Terms { base: Some(base), offset: Integer::ZERO });
                }
                (Some(base), rest)
            }
        };
        let [operator @ (b'+' | b'-'), operand @ ..] = rest else { return None };
        let (mut offset, rest) = Integer::scan(operand, dialect)?;
        offset.negative ^= *operator == b'-';
        if skip_space(rest).is_empty() { Some(Terms { base, offset }) } else { None }
    }
}

fn skip_space(mut text: &[u8]) -> &[u8] {
    while let [b' ' | b'\t'..=b'\r', rest @ ..] = text {
        text = rest;
    }
    text
}

/// Whether `text` starts with a minus, and what follows its sign if it has one.
fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

#[derive(Clone, Copy)]
struct Integer<'a> {
    negative: bool,
    radix: u32,
    digits: &'a [u8],
    /// The value of the digits, if it fits.
    magnitude: Option<i64>,
}

impl<'a> Integer<'a> {
    const ZERO: Self = Integer { negative: false, radix: 10, digits: b"0", magnitude: Some(0) };

    /// The integer at the start of `text`, and what follows it.
    #[inline]
    fn scan(text: &'a [u8], dialect: Dialect) -> Option<(Self, &'a [u8])> {
        let (negative, text) = split_sign(text);
        let (radix, text) = match (text, dialect) {
            ([b'0', b'x' | b'X', rest @ ..], _) => (16, rest),
            ([b'0', b'o' | b'O', rest @ ..], _) => (8, rest),
            ([b'0', b'b' | b'B', rest @ ..], _) => (2, rest),
            ([b'0', b'd' | b'D', rest @ ..], Dialect::Tcl9) => (10, rest),
            ([b'0', ..], Dialect::Tcl8) => (8, text),
            _ => (10, text),
        };

        let mut magnitude = Some(0_i64);
        let mut len = 0;
        for (at, &byte) in text.iter().enumerate() {
            if let Some(digit) = char::from(byte).to_digit(radix) {
                magnitude = magnitude.and_then(|value| value.checked_mul(radix.into())?.checked_add(digit.into()));
                len = at + 1;
            } else if !(byte == b'_' && dialect == Dialect::Tcl9 && len > 0) {
                break;
            }
        }
        if len == 0 {
            return None;
        }
        let (digits, rest) = text.split_at(len);
        Some((Integer { negative, radix, digits, magnitude }, rest))
    }

    fn small(self) -> Option<i64> {
        self.magnitude.map(|magnitude| if self.negative { -magnitude } else { magnitude })
    }

    fn wrapped(self, beyond: fn(&str) -> Option<i32>) -> Option<i32> {
        match self.small() {
            Some(value) if value.unsigned_abs() <= u32::MAX.into() => Some(value as i32),
            _ => beyond(&self.big().to_string()),
        }
    }

    #[inline]
    fn saturating_add(self, other: Self) -> i64 {
        match (self.small(), other.small()) {
            (Some(left), Some(right)) => left.saturating_add(right),
            _ => saturate(self.big() + other.big()),
        }
    }

    #[cold]
    fn big(self) -> BigInt {
        let value = BigInt::parse_bytes(self.digits, self.radix).expect("scan accepted these digits");
        if self.negative { -value } else { value }
    }
}

#[cold]
fn saturate(value: BigInt) -> i64 {
    i64::try_from(&value).unwrap_or(if value.sign() == Sign::Minus { i64::MIN } else { i64::MAX })
}

#[cfg(test)]
mod tests;
