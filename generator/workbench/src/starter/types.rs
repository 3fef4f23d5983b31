//! Writes the planned syntax tree in Rust: its types, and the expressions that build them.

use std::collections::BTreeSet;

use syntagme_theory::graph::Components;

use super::model::{Definition, Type, Variant};

pub struct Types<'a> {
    definitions: &'a [Definition],
    /// For each definition, the parameters that it uses; `None` is the lifetime. Rust allows no others.
    generics: Vec<BTreeSet<Option<usize>>>,
    /// Definitions that hold one another by value have the same number.
    cycles: Vec<usize>,
}

impl<'a> Types<'a> {
    pub fn new(definitions: &'a [Definition]) -> Self {
        let mut types = Self {
            definitions,
            generics: vec![BTreeSet::new(); definitions.len()],
            cycles: vec![0; definitions.len()],
        };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (at, definition) in definitions.iter().enumerate().rev() {
                let used: BTreeSet<_> =
                    field_types(definition).flat_map(|field| types.generics_of(field)).collect();
                has_changed |= used != types.generics[at];
                types.generics[at] = used;
            }
        }
        let holds: Vec<Vec<usize>> =
            definitions.iter().map(|definition| field_types(definition).flat_map(held).collect()).collect();
        for (cycle, members) in Components::new(&holds).members().iter().enumerate() {
            members.iter().for_each(|&member| types.cycles[member] = cycle);
        }
        types
    }

    fn generics_of(&self, value: &Type) -> Vec<Option<usize>> {
        match value {
            Type::Text => vec![None],
            Type::Written(text) if text.contains("'src") => vec![None],
            Type::Written(_) | Type::Flag | Type::Mark => Vec::new(),
            Type::Parameter(at) => vec![Some(*at)],
            Type::Option(inner) | Type::List(inner) => self.generics_of(inner),
            Type::Tuple(parts) => parts.iter().flat_map(|part| self.generics_of(part)).collect(),
            Type::Defined(at, arguments) => {
                let used = self.generics[*at].iter();
                used.flat_map(|generic| generic.map_or(vec![None], |at| self.generics_of(&arguments[at])))
                    .collect()
            }
        }
    }

    /// The source of `ast.rs`, but for its heading.
    pub fn source(&self) -> String {
        let mut scope = codegen::Scope::new();
        for (at, definition) in self.definitions.iter().enumerate() {
            let (generics, doc) = (self.own_generics(at), format!("The rule `{}`.", definition.rule));
            if let [only] = &definition.variants[..] {
                let item =
                    scope.new_struct(&definition.name).vis("pub").doc(&doc).derive("Clone, Debug, PartialEq");
                generics.iter().for_each(|generic| _ = item.generic(generic));
                only.fields.iter().for_each(|(name, value)| {
                    _ = item.field(format!("pub {name}"), self.field_type(at, value))
                });
                continue;
            }
            let item =
                scope.new_enum(&definition.name).vis("pub").doc(&doc).derive("Clone, Debug, PartialEq");
            generics.iter().for_each(|generic| _ = item.generic(generic));
            for Variant { name, fields, .. } in &definition.variants {
                let variant = item.new_variant(name);
                match &fields[..] {
                    [(_, only)] => _ = variant.tuple(self.field_type(at, only)),
                    _ => fields
                        .iter()
                        .for_each(|(name, value)| _ = variant.named(name, self.field_type(at, value))),
                }
            }
        }
        // codegen puts the comma after a variant's braces on a line of its own.
        scope.to_string().replace("}\n    ,", "},") + "\n"
    }

    /// The type of a definition's rule.
    pub fn rule_type(&self, at: usize) -> String {
        applied(&format!("ast::{}", self.definitions[at].name), &self.own_generics(at))
    }

    /// The action that builds a variant from its bindings.
    pub fn action(&self, at: usize, variant: &Variant) -> String {
        let definition = &self.definitions[at];
        let is_enum = definition.variants.len() > 1;
        let path = if is_enum {
            format!("ast::{}::{}", definition.name, variant.name)
        } else {
            format!("ast::{}", definition.name)
        };
        let converted = |(name, value): &(String, Type)| match value {
            Type::Flag => format!("{name}.is_some()"),
            _ if !self.needs_box(at, value) => name.clone(),
            Type::Option(_) => format!("{name}.map(Box::new)"),
            _ => format!("Box::new({name})"),
        };
        let named = |field: &(String, Type)| match converted(field) {
            same if same == field.0 => same,
            value => format!("{}: {value}", field.0),
        };
        match &variant.fields[..] {
            [] => path,
            [only] if is_enum => format!("{path}({})", converted(only)),
            fields => format!("{path} {{ {} }}", fields.iter().map(named).collect::<Vec<_>>().join(", ")),
        }
    }

    fn own_generics(&self, at: usize) -> Vec<String> {
        let name = |generic: &Option<usize>| {
            generic.map_or("'src", |index| &self.definitions[at].parameters[index]).to_owned()
        };
        self.generics[at].iter().map(name).collect()
    }

    fn needs_box(&self, owner: usize, value: &Type) -> bool {
        held(value).into_iter().any(|held| self.cycles[held] == self.cycles[owner])
    }

    fn field_type(&self, owner: usize, value: &Type) -> String {
        match value {
            _ if !self.needs_box(owner, value) => self.spell(owner, value),
            Type::Option(inner) => format!("Option<Box<{}>>", self.spell(owner, inner)),
            _ => format!("Box<{}>", self.spell(owner, value)),
        }
    }

    fn spell(&self, owner: usize, value: &Type) -> String {
        match value {
            Type::Text => "&'src str".to_owned(),
            Type::Written(text) => text.clone(),
            Type::Flag => "bool".to_owned(),
            Type::Mark => "()".to_owned(),
            Type::Parameter(at) => self.definitions[owner].parameters[*at].clone(),
            Type::Option(inner) => format!("Option<{}>", self.spell(owner, inner)),
            Type::List(inner) => format!("Vec<{}>", self.spell(owner, inner)),
            Type::Tuple(parts) => format!(
                "({})",
                parts.iter().map(|part| self.spell(owner, part)).collect::<Vec<_>>().join(", ")
            ),
            Type::Defined(at, arguments) => {
                let argument = |generic: &Option<usize>| {
                    generic.map_or("'src".to_owned(), |at| self.spell(owner, &arguments[at]))
                };
                applied(
                    &self.definitions[*at].name,
                    &self.generics[*at].iter().map(argument).collect::<Vec<_>>(),
                )
            }
        }
    }
}

fn applied(name: &str, arguments: &[String]) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}<{}>", arguments.join(", ")) }
}

fn field_types(definition: &Definition) -> impl Iterator<Item = &Type> {
    definition.variants.iter().flat_map(|variant| &variant.fields).map(|(_, value)| value)
}

/// The definitions that a value may hold other than in a `Vec`.
fn held(value: &Type) -> Vec<usize> {
    match value {
        Type::Option(inner) => held(inner),
        Type::Tuple(parts) => parts.iter().flat_map(held).collect(),
        Type::Defined(at, arguments) => arguments.iter().flat_map(held).chain([*at]).collect(),
        _ => Vec::new(),
    }
}
