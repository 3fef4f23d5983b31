//! Gathers what the attributes of an enum and of its variants say.

use proc_macro2::TokenStream;

use super::arguments::set_once;
use super::definition::{Definition, Syntax};
use super::error;
use super::item::{Attribute, Enum, Fields};
use super::options::Options;
use crate::diagnostic::Diagnostic;
use crate::read::input::{Name, Parsed};

#[derive(Default)]
pub struct Attributes {
    pub options: Options,
    /// An index here is a kind in the scanner. The plain ones come first.
    pub definitions: Vec<Definition>,
    /// For each variant, the kinds of its patterns.
    pub kinds: Vec<Vec<usize>>,
    /// Each variant that is a soft keyword, and the name of the one that it is elsewhere.
    pub soft: Vec<(usize, Name)>,
    /// The enum's `#[allow(…)]`s, which hold for its callbacks and for our warnings too.
    pub allowances: TokenStream,
}

impl Attributes {
    pub fn read(item: &Enum, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut attributes = Self::default();
        for attribute in &item.attributes {
            let result = attributes.read_on_enum(attribute, diagnostics);
            diagnostics.extend(result.err().map(|fault| *fault));
        }
        attributes.definitions = std::mem::take(&mut attributes.options.skips);
        for (index, variant) in item.variants.iter().enumerate() {
            for attribute in &variant.attributes {
                let result = attributes.read_on_variant(attribute, index, diagnostics);
                diagnostics.extend(result.err().map(|fault| *fault));
            }
            let has_pattern = attributes.definitions.last().is_some_and(|last| last.variant == Some(index));
            if has_pattern && variant.fields == Fields::Other {
                diagnostics.push(
                    error(
                        Name::from(&variant.name).place,
                        "a variant with a pattern has no field, or one without a name",
                    )
                    .help("put several values in a tuple or a struct, and make it in a callback"),
                );
            }
        }
        let definitions = &mut attributes.definitions;
        if definitions.iter().all(|definition| definition.push.is_none() && definition.modes.is_none()) {
            definitions.iter_mut().for_each(Definition::take_pop_as_callback);
        }
        definitions.sort_by_key(|definition| !definition.is_plain(item));
        attributes.kinds = vec![Vec::new(); item.variants.len()];
        for (kind, definition) in definitions.iter().enumerate() {
            if let Some(variant) = definition.variant {
                attributes.kinds[variant].push(kind);
            }
        }
        attributes
    }

    fn read_on_enum(&mut self, attribute: &Attribute, diagnostics: &mut Vec<Diagnostic>) -> Parsed<()> {
        let name = &attribute.name;
        match name.text.as_str() {
            "lexer" | "logos" => attribute
                .arguments("skip r\"\\s+\"")?
                .list(diagnostics, &mut |input, diagnostics| self.options.read(input, diagnostics)),
            "token" | "regex" => {
                return Err(error(name.place, format!("`#[{name}]` belongs on a variant"))
                    .help("to pass over text, write `#[lexer(skip r\"…\")]`")
                    .into());
            }
            "allow" => self.allowances.extend(attribute.whole.clone()),
            _ => {}
        }
        Ok(())
    }

    fn read_on_variant(
        &mut self,
        attribute: &Attribute,
        variant: usize,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Parsed<()> {
        let syntax = match attribute.name.text.as_str() {
            "token" => Syntax::Literal,
            "regex" => Syntax::Regex,
            "lexer" | "logos" => {
                let mut soft = self.soft.pop_if(|(last, _)| *last == variant).map(|(_, name)| name);
                attribute.arguments("soft = Name")?.list(diagnostics, &mut |input, _| {
                    let name = input.name("`soft`")?;
                    if name.text != "soft" {
                        return Err(error(name.place, format!("a variant has no option `{name}`"))
                            .help("a variant takes `soft = Name`; other options go on the enum")
                            .into());
                    }
                    set_once(&mut soft, input.one_name("a variant")?, &name)
                });
                self.soft.extend(soft.map(|name| (variant, name)));
                return Ok(());
            }
            _ => return Ok(()),
        };
        let arguments = attribute.arguments("\"…\"")?;
        self.definitions.extend(Definition::read(arguments, syntax, Some(variant), diagnostics)?);
        Ok(())
    }
}
