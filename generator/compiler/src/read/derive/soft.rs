//! Soft keywords: which pattern reads each of them where it is an ordinary word.

use super::attributes::Attributes;
use super::error;
use super::item::Enum;
use super::plan::matched;
use crate::diagnostic::Diagnostic;
use crate::read::input::{Name, Parsed};

pub struct SoftKeyword {
    pub variant: usize,
    /// The definition that makes the ordinary token.
    pub ordinary: usize,
}

pub fn keywords(item: &Enum, attributes: &Attributes, diagnostics: &mut Vec<Diagnostic>) -> Vec<SoftKeyword> {
    let mut keywords = Vec::new();
    for (variant, name) in &attributes.soft {
        match ordinary(item, attributes, *variant, name) {
            Ok(ordinary) => keywords.push(SoftKeyword { variant: *variant, ordinary }),
            Err(fault) => diagnostics.push(*fault),
        }
    }
    keywords
}

/// The text is not lexed again, so all of the variant's patterns must make their token in one way.
fn ordinary(item: &Enum, attributes: &Attributes, keyword: usize, name: &Name) -> Parsed<usize> {
    matched(item, attributes, &(&item.variants[keyword].name).into())?;
    let kinds = matched(item, attributes, name)?;
    if item.variant_named(name)? == keyword {
        return Err(
            error(name.place, "a soft keyword stands for another variant, such as that of names").into()
        );
    }
    let code =
        |kind: usize| attributes.definitions[kind].callback.as_ref().map(|callback| callback.code.words());
    if kinds.iter().any(|&kind| code(kind) != code(kinds[0])) {
        return Err(error(
            name.place,
            format!("`{name}` has several callbacks, and a soft keyword needs one"),
        )
        .help("give its patterns the same callback, or move some of them to another variant")
        .into());
    }
    Ok(kinds[0])
}
