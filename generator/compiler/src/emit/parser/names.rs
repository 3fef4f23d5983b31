//! Names for functions that stay the same when the grammar is edited elsewhere, so that rustc can reuse
//! its work on them.

use std::collections::HashMap;

use proc_macro2::Ident;
use quote::format_ident;

const MOST_WORDS: usize = 4;

#[derive(Default)]
pub struct Names {
    uses: HashMap<String, usize>,
}

impl Names {
    /// The first words of a text, and a number that tells it from others that start alike.
    pub fn fresh(&mut self, prefix: &str, text: &str) -> Ident {
        let mut stem = prefix.to_owned();
        for word in
            text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).take(MOST_WORDS)
        {
            stem.push('_');
            stem.push_str(&word.to_ascii_lowercase());
        }
        let uses = self.uses.entry(stem.clone()).or_insert(0);
        *uses += 1;
        format_ident!("__{stem}_{uses}")
    }
}
