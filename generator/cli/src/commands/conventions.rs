//! The options that say how a course writes.

use syntagme_notations::common::{Conventions, tidy};

#[derive(Debug, clap::Args)]
pub struct Options {
    /// In expressions, read `a+b` as a union; a `+` before no operand is still one or more
    #[arg(long)]
    plus_is_union: bool,
    /// In grammars and expressions, read `/` as `|`
    #[arg(long)]
    slash_is_choice: bool,
    /// Read this sign, where it stands alone, as the empty word; it may be given several times
    #[arg(long, value_name = "SIGN", value_parser = sign)]
    empty: Vec<String>,
}

fn sign(text: &str) -> Result<String, &'static str> {
    let is_odd = |letter: char| letter.is_whitespace() || "|\"'".contains(letter);
    if text.is_empty() || text.contains(is_odd) {
        Err("a sign has no blank, quote or `|`")
    } else {
        Ok(tidy(text))
    }
}

impl Options {
    pub fn conventions(&self) -> Conventions {
        let &Self { plus_is_union, slash_is_choice, .. } = self;
        Conventions { plus_is_union, slash_is_choice, empty_signs: self.empty.clone(), terminals: Vec::new() }
    }
}
