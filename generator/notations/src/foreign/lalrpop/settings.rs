//! The declarations that come from a grammar's first line and its `use` items.

use syntagme_compiler::analysis::tables::DEFAULT_STACK_LIMIT;

use super::rust;
use super::syntax::Header;

/// What a grammar's parameters become: a context, which each action takes apart as far as it needs.
pub struct Parameters<'a> {
    /// The declaration, without its `;`.
    pub context: Option<String>,
    /// Each parameter that is not simply the context, with the statement that gives it.
    statements: Vec<(&'a str, String)>,
}

/// The `T` of `&mut T` or of `&'a mut T`.
fn referent(parameter_type: &str) -> Option<&str> {
    let tokens = rust::tokens(parameter_type);
    let at = tokens.iter().take(3).position(|token| token.0 == "mut").filter(|_| tokens[0].0 == "&")?;
    (at == 1 || tokens[1].0.starts_with('\'')).then(|| parameter_type[tokens[at].1.end..].trim_start())
}

impl<'a> Parameters<'a> {
    /// `name` is for a context that holds several.
    pub fn new(header: &Header<'a>, name: &str) -> Self {
        let (context, statements) = match header.parameters[..] {
            [] => (None, Vec::new()),
            [(name, of)] => match referent(of) {
                Some(referent) => (Some((name, referent.to_owned())), Vec::new()),
                None => (Some((name, of.to_owned())), vec![(name, format!("let {name} = *{name};"))]),
            },
            ref all => {
                let statement = |(at, &(own, of)): (usize, &(&'a str, &str))| {
                    (
                        own,
                        format!(
                            "let {own} = {}{name}.{at};",
                            if referent(of).is_some() { "&mut *" } else { "" }
                        ),
                    )
                };
                let types = Vec::from_iter(all.iter().map(|it| it.1.to_owned()));
                (Some((name, rust::tuple(&types))), all.iter().enumerate().map(statement).collect())
            }
        };
        let context = context.map(|(name, of)| format!("context {name}: {}", rust::with_our_lifetime(&of)));
        Self { context, statements }
    }

    pub fn statements_for(&self, code: &str) -> impl Iterator<Item = String> {
        self.statements.iter().filter(move |it| rust::mentions(code, it.0)).map(|it| it.1.clone())
    }
}

pub fn generics(header: &Header) -> Option<String> {
    let own = Vec::from_iter(header.generics.iter().copied().filter(|it| !["'input", "'src"].contains(it)));
    let bounds =
        header.bounds.map(|it| format!(" where {}", rust::with_our_lifetime(it).trim_end_matches(',')));
    (!own.is_empty()).then(|| format!("generics<{}>{}", own.join(", "), bounds.unwrap_or_default()))
}

/// LALRPOP's parsers take any nesting. A raised depth would also raise the allowance of stack, so that is restated.
pub fn limits() -> [String; 2] {
    const REASON: &str = "// As in LALRPOP, input may nest deeply. Remove these two lines to refuse that.";
    [format!("{REASON}\nlimit depth 1_000_000_000"), format!("limit stack {DEFAULT_STACK_LIMIT}")]
}

/// Whether an item brings in only names of `lalrpop_util` that some code no longer has.
pub fn is_obsolete(path: &str, code: &str) -> bool {
    let mut names = rust::words(path);
    names.next() == Some("lalrpop_util")
        && !path.contains('*')
        && !names.any(|name| rust::mentions(code, name))
}
