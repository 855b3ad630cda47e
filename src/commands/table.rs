//! The commands that `::tipx` exports and that `tipx override` can make global.

use super::{ledit, lindex, lpop, lremove, lset, set};
use crate::compile::Inline;
use crate::overrides::Export;

pub static EXPORTS: [Export; 6] = [
    Export { definition: &ledit::LEDIT, inline: Inline::Ledit },
    Export { definition: &lindex::LINDEX, inline: Inline::Lindex },
    Export { definition: &lpop::LPOP, inline: Inline::Lpop },
    Export { definition: &lremove::LREMOVE, inline: Inline::Lremove },
    Export { definition: &lset::LSET, inline: Inline::Lset },
    Export { definition: &set::SET, inline: Inline::Set },
];
