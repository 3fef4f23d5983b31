//! `gram.gram` against the compiler's reader.

use syntagme::Node;
use syntagme_compiler::diagnostic::source::Place;
use syntagme_compiler::read::gram::Loader;
use syntagme_editor::syntax::{self, kind};

use crate::corpus::{self, RARITIES};

/// Where each rule's name, each element and each action is.
type Shape = Vec<(&'static str, usize, usize)>;

fn compilers_shape(loader: &Loader) -> Shape {
    let mut shape = Shape::new();
    let mut add = |what, place| {
        let Place::File { start, end, .. } = place else { unreachable!() };
        shape.push((what, start, end));
    };
    for rule in &loader.declarations.rules {
        add("rule", rule.name.place);
        for alternative in &rule.alternatives {
            alternative.elements.iter().for_each(|element| add("symbol", element.symbol.place));
            alternative.action.iter().for_each(|action| add("action", action.place()));
        }
    }
    shape
}

fn trees_shape(root: Node<'_>) -> Shape {
    let alternatives = [kind::ALTERNATIVE, kind::BLOCK_ALTERNATIVE, kind::PLAIN_ALTERNATIVE];
    let part = |node: Node<'_>| {
        let above = |levels| node.ancestors().nth(levels).map(Node::kind);
        let what = match node.kind() {
            kind::NAME if above(0)? == kind::RULE_DECLARATION => "rule",
            kind::SYMBOL if alternatives.contains(&above(1)?) => "symbol",
            kind::OPEN_EXPRESSION | kind::BLOCK_EXPRESSION if alternatives.contains(&above(0)?) => "action",
            _ => return None,
        };
        Some((what, node.span().start, node.span().end))
    };
    root.descendants().filter_map(part).collect()
}

#[test]
fn both_readers_see_the_same_rules_in_every_grammar() {
    for (name, text) in corpus::grammars().into_iter().chain([("rarities".to_owned(), RARITIES.to_owned())]) {
        let (loader, (tree, errors)) = (corpus::read(&text), syntax::parse(&text));
        assert!(corpus::is_sound(&loader), "{name}: {:?}", loader.diagnostics);
        assert!(errors.is_empty(), "{name}: {}", errors[0]);
        assert_eq!(trees_shape(tree.root()), compilers_shape(&loader), "{name}");
    }
}

/// Whether an error of the compiler's is about the notation's shape, and not about what the grammar leaves open:
/// Rust, attributes, and the values of settings and levels.
fn is_about_shape(loader: &Loader, root: Node<'_>) -> bool {
    let has_rust = root.descendants().any(|node| syntax::is_opaque(node) || node.kind() == kind::ATTRIBUTE);
    let has_values =
        root.descendants().any(|node| [kind::SETTING, kind::INDENTATION, kind::LEVEL].contains(&node.kind()));
    !has_rust && !has_values && loader.diagnostics.iter().any(|error| error.message.starts_with("expected"))
}

#[test]
fn both_readers_agree_on_mutants() {
    let (mut accepted, mut refused, mut faults) = (0, 0, Vec::new());
    for text in corpus::mutants(1, 600) {
        let (loader, (tree, errors)) = (corpus::read(&text), syntax::parse(&text));
        assert_eq!(tree.root().tokens().map(Node::text).collect::<String>(), text);
        match (corpus::is_sound(&loader), errors.first()) {
            (true, None) if trees_shape(tree.root()) == compilers_shape(&loader) => accepted += 1,
            (false, Some(_)) => refused += 1,
            (false, None) if !is_about_shape(&loader, tree.root()) => {}
            // The compiler passes on what is no Rust, for rustc to refuse.
            (true, _) if has_faulty_rust(&loader) => {}
            // It also lets `soft` go without its `;` at the very end of a file.
            (true, Some(error)) if text.starts_with("soft") && error.is_incomplete() => {}
            (_, error) => faults.push(format!(
                "{text}\n  tree: {error:?}\n  compiler: {:?}",
                loader.diagnostics.first().map(|it| &it.message)
            )),
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(accepted > 100 && refused > 100, "{accepted} accepted, {refused} refused");
}

fn has_faulty_rust(loader: &Loader) -> bool {
    use syn::parse::Parser;
    use syntagme_compiler::read::gram::ast::Conversion::{Closure, Function};

    let declarations = &loader.declarations;
    let actions =
        declarations.rules.iter().flat_map(|rule| &rule.alternatives).filter_map(|it| it.action.as_ref());
    let conversions = declarations.tokens.iter().filter_map(|token| token.conversion.as_ref());
    let mut expressions = actions
        .chain(conversions.map(|(Closure { body, .. } | Function(body))| body))
        .chain(declarations.lists.iter().map(|lists| lists.maker.expression()));
    let mut patterns = declarations.tokens.iter().filter_map(|token| token.outside_pattern.as_ref());
    expressions.any(|code| syn::parse2::<syn::Expr>(code.to_stream()).is_err())
        || patterns.any(|code| {
            syn::Pat::parse_multi_with_leading_vert.parse2(code.split_guard().0.to_stream()).is_err()
        })
}
