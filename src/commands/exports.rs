//! The commands that `::tipx` exports and that `tipx override` can make global.

use super::{ledit, lindex, lpop, lremove, lset, set};
use crate::compile::Inline;
use crate::overrides::{Export, UnderStrict};

pub static EXPORTS: [Export; 6] = [
    Export { definition: &ledit::LEDIT, inline: Inline::Ledit, under_strict: UnderStrict::Same },
    Export { definition: &lindex::LINDEX, inline: Inline::Lindex, under_strict: UnderStrict::Same },
    Export { definition: &lpop::LPOP, inline: Inline::Lpop, under_strict: UnderStrict::Same },
    Export { definition: &lremove::LREMOVE, inline: Inline::Lremove, under_strict: UnderStrict::Same },
    Export { definition: &lset::LSET, inline: Inline::Lset, under_strict: UnderStrict::LeftAlone },
    Export { definition: &set::SET, inline: Inline::Set, under_strict: UnderStrict::Becomes(&STRICT_SET) },
];

pub static STRICT_SET: Export =
    Export { definition: &set::STRICT_SET, inline: Inline::StrictSet, under_strict: UnderStrict::Same };
