//! Gathers what the attributes of an enum and of its variants say.

use crate::template::quote;
use proc_macro2::{Delimiter, Ident, TokenStream};

use super::cursor::{Cursor, Read, set_once};
use super::definition::{Definition, Syntax};
use super::error;
use super::item::{Attribute, Enum, Fields};
use super::options::Options;
use crate::diagnostic::Diagnostic;

#[derive(Default)]
pub struct Attributes {
    pub options: Options,
    /// An index here is a kind in the scanner. The plain ones come first.
    pub definitions: Vec<Definition>,
    /// For each variant, the kinds of its patterns.
    pub kinds: Vec<Vec<usize>>,
    /// Each variant that is a soft keyword, and the name of the one that it is elsewhere.
    pub soft: Vec<(usize, Ident)>,
    /// The enum's `#[allow(…)]`s, which hold for its callbacks and for our warnings too.
    pub allowances: TokenStream,
}

impl Attributes {
    pub fn read(item: &Enum, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut attributes = Self::default();
        for attribute in &item.attributes {
            let result = attributes.read_on_enum(attribute, diagnostics);
            diagnostics.extend(result.err());
        }
        attributes.definitions = std::mem::take(&mut attributes.options.skips);
        for (index, variant) in item.variants.iter().enumerate() {
            for attribute in &variant.attributes {
                let result = attributes.read_on_variant(attribute, index, diagnostics);
                diagnostics.extend(result.err());
            }
            let has_pattern = attributes.definitions.last().is_some_and(|last| last.variant == Some(index));
            if has_pattern && variant.fields == Fields::Other {
                diagnostics.push(
                    error(
                        variant.name.span(),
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

    fn read_on_enum(&mut self, attribute: &Attribute, diagnostics: &mut Vec<Diagnostic>) -> Read<()> {
        let name = &attribute.name;
        match name.to_string().as_str() {
            "lexer" | "logos" => arguments(attribute, "skip r\"\\s+\"")?
                .list(diagnostics, &mut |input, diagnostics| self.options.read(input, diagnostics)),
            "token" | "regex" => {
                return Err(error(name.span(), format!("`#[{name}]` belongs on a variant"))
                    .help("to pass over text, write `#[lexer(skip r\"…\")]`"));
            }
            "allow" => {
                let lints = attribute.rest.clone().take();
                self.allowances.extend(quote!(#[allow #lints]));
            }
            _ => {}
        }
        Ok(())
    }

    fn read_on_variant(
        &mut self,
        attribute: &Attribute,
        variant: usize,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Read<()> {
        let syntax = match attribute.name.to_string().as_str() {
            "token" => Syntax::Literal,
            "regex" => Syntax::Regex,
            "lexer" | "logos" => {
                let mut soft = self.soft.pop_if(|(last, _)| *last == variant).map(|(_, name)| name);
                arguments(attribute, "soft = Name")?.list(diagnostics, &mut |input, _| {
                    let name = input.name("`soft`")?;
                    if name != "soft" {
                        return Err(error(name.span(), format!("a variant has no option `{name}`"))
                            .help("a variant takes `soft = Name`; other options go on the enum"));
                    }
                    set_once(&mut soft, input.one_name("a variant")?, &name)
                });
                self.soft.extend(soft.map(|name| (variant, name)));
                return Ok(());
            }
            _ => return Ok(()),
        };
        let arguments = arguments(attribute, "\"…\"")?;
        self.definitions.extend(Definition::read(arguments, syntax, Some(variant), diagnostics)?);
        Ok(())
    }
}

fn arguments(attribute: &Attribute, example: &str) -> Read<Cursor> {
    let name = &attribute.name;
    let inside = attribute.rest.clone().group(Delimiter::Parenthesis);
    inside.ok_or_else(|| error(name.span(), format!("expected `#[{name}({example})]`")))
}
