//! Taking several elements out of an array in one pass. The positions are strictly ascending.

use std::ops::Range;

/// What is left of a list without `positions`, if they are all at its two ends.
pub fn between_ends(positions: &[usize], len: usize) -> Option<Range<usize>> {
    let leading = positions.iter().zip(0..).take_while(|&(&position, count)| position == count).count();
    let end = len.checked_sub(positions.len() - leading)?;
    match positions.get(leading) {
        Some(&first_trailing) if first_trailing != end => None,
        _ => Some(leading..end),
    }
}

/// Moves the elements at `positions` into one run that ends with the last of them.
pub fn gather<T>(elements: &mut [T], positions: &[usize]) -> Range<usize> {
    for (gathered, pair) in (1..).zip(positions.windows(2)) {
        // The elements gathered so far change places with the kept elements that follow them. The order of the gathered
        // ones does not matter, so the work is in proportion to the number of kept ones.
        let stretch = &mut elements[pair[0] + 1 - gathered..pair[1]];
        let survivors = stretch.len() - gathered;
        if survivors > gathered {
            stretch.rotate_left(gathered);
            continue;
        }
        for offset in 0..survivors {
            stretch.swap(offset, gathered + offset);
        }
    }
    let end = positions.last().map_or(0, |last| last + 1);
    end - positions.len()..end
}
