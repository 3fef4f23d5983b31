//! The documented items of `syntagme`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;
use std::ops::{Deref, DerefMut, Range};
use syntagme::{
    Children, ColumnUnit, Error, ErrorKind, Event, Fault, Filter, FilterResult, Kind, Lex, Lexer, LineIndex,
    Node, Position, Skip, Snippet, Source, Span, SpannedIter, SpannedToken, Suggestion, Tree, View, Visit,
    Walk,
};

use super::is;

fn span(it: Span) -> Range<usize> { it }
fn skip<'src, T: Lex<'src>>(it: &mut Lexer<'src, T>) -> Skip { syntagme::skip(it) }

mod error_api {
    use super::*;
    implements!(Error: Clone + Debug + Display + Eq + PartialEq + Send + Sync + std::error::Error);
    const _: fn(&Error) -> ErrorKind = Error::kind;
    const _: fn(&Error) -> Range<usize> = Error::span;
    const _: fn(&Error) -> Option<Position> = Error::position;
    const _: fn(&Error) -> &str = Error::message;
    const _: fn(&Error) -> Option<&'static str> = Error::found;
    const _: fn(&Error) -> &[&'static str] = Error::expected;
    const _: fn(&Error) -> Option<Range<usize>> = Error::opener;
    const _: fn(&Error) -> Option<&Suggestion> = Error::suggestion;
    const _: fn(&Error) -> Option<&(dyn std::error::Error + Send + Sync + 'static)> = Error::action_error;
    fn snippet<'a>(it: &'a Error, path: &'a str, text: &'a str) -> Snippet<'a> {
        Error::snippet(it, path, text)
    }
}

mod error_kind_api {
    use super::*;
    implements!(ErrorKind: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync);
    fn variants(it: ErrorKind) {
        match it {
            ErrorKind::Lexical => {}
            ErrorKind::Syntax => {}
            ErrorKind::Limit => {}
            ErrorKind::Action => {}
            _ => {}
        }
    }
}

mod suggestion_api {
    use super::*;
    implements!(Suggestion: Clone + Debug + Display + Eq + PartialEq + Send + Sync);
    const _: fn(&Suggestion) -> Range<usize> = Suggestion::span;
    const _: fn(&Suggestion) -> Option<&str> = Suggestion::replacement;
}

mod fault_api {
    use super::*;
    implements!(Fault: Clone + Copy + Debug + Default + Display + Eq + Hash + PartialEq + Send + Sync + std::error::Error);
    fn variants(it: Fault) {
        match it {
            Fault::Unrecognised => {}
            Fault::Unclosed => {}
            Fault::BadDedent => {}
            Fault::Rejected => {}
            _ => {}
        }
    }
}

mod filter_api {
    use super::*;
    implements!(Filter<u32>: Clone + Copy + Debug + Eq + PartialEq + Send + Sync);
    fn variants<T>(it: Filter<T>) {
        match it {
            Filter::Emit(a) => is::<T>(a),
            Filter::Skip => {}
        }
    }
}

mod filter_result_api {
    use super::*;
    implements!(FilterResult<u32, u32>: Clone + Copy + Debug + Eq + PartialEq + Send + Sync);
    fn variants<T, E>(it: FilterResult<T, E>) {
        match it {
            FilterResult::Emit(a) => is::<T>(a),
            FilterResult::Skip => {}
            FilterResult::Error(a) => is::<E>(a),
        }
    }
}

mod lex_api {
    use super::*;
    fn lex<'src, T: Lex<'src>>(lexer: &mut Lexer<'src, T>) -> Option<Result<T, T::Error>> {
        <T as Lex<'src>>::lex(lexer)
    }
    fn lexer<'src, T: Lex<'src>>(source: &'src T::Source) -> Lexer<'src, T> where T::Extras: Default {
        <T as Lex<'src>>::lexer(source)
    }
    fn lexer_with_extras<'src, T: Lex<'src>>(source: &'src T::Source, extras: T::Extras) -> Lexer<'src, T> {
        <T as Lex<'src>>::lexer_with_extras(source, extras)
    }
    fn error<'src, T: Lex<'src>>() { fn bounds<E: Clone + Debug + Default + PartialEq>() {} bounds::<T::Error>() }
}

mod lexer_api {
    use super::*;
    implements!(Lexer<'static, crate::api::Word>: Clone + Debug + Iterator<Item = Result<crate::api::Word, <crate::api::Word as Lex<'static>>::Error>> + Send + Sync);
    fn field_extras<'src, T: Lex<'src>>(it: Lexer<'src, T>) -> T::Extras { it.extras }
    fn new<'src, T: Lex<'src>>(source: &'src T::Source) -> Lexer<'src, T> where T::Extras: Default {
        Lexer::new(source)
    }
    fn with_extras<'src, T: Lex<'src>>(source: &'src T::Source, extras: T::Extras) -> Lexer<'src, T> {
        Lexer::with_extras(source, extras)
    }
    fn new_partial<'src, T: Lex<'src>>(source: &'src T::Source) -> Lexer<'src, T> where T::Extras: Default {
        Lexer::new_partial(source)
    }
    fn partial_with_extras<'src, T: Lex<'src>>(source: &'src T::Source, extras: T::Extras) -> Lexer<'src, T> {
        Lexer::partial_with_extras(source, extras)
    }
    fn source<'src, T: Lex<'src>>(it: &Lexer<'src, T>) -> &'src T::Source { Lexer::source(it) }
    fn span<'src, T: Lex<'src>>(it: &Lexer<'src, T>) -> Span { Lexer::span(it) }
    fn slice<'src, T: Lex<'src>>(it: &Lexer<'src, T>) -> <T::Source as Source>::Slice<'src> {
        Lexer::slice(it)
    }
    fn remainder<'src, T: Lex<'src>>(it: &Lexer<'src, T>) -> <T::Source as Source>::Slice<'src> {
        Lexer::remainder(it)
    }
    fn fault<'src, T: Lex<'src>>(it: &Lexer<'src, T>) -> Fault { Lexer::fault(it) }
    fn bump<'src, T: Lex<'src>>(it: &mut Lexer<'src, T>, bytes: usize) { Lexer::bump(it, bytes) }
    fn demote<'src, T: Lex<'src>>(it: &mut Lexer<'src, T>, token: T) -> Option<Result<T, T::Error>> {
        Lexer::demote(it, token)
    }
    fn spanned<'src, T: Lex<'src>>(it: Lexer<'src, T>) -> SpannedIter<'src, T> { Lexer::spanned(it) }
    fn morph<'src, T: Lex<'src>, U>(it: Lexer<'src, T>) -> Lexer<'src, U> where U: Lex<'src, Source = T::Source>, T::Extras: Into<U::Extras> {
        Lexer::morph(it)
    }
    fn morph_with_extras<'src, T: Lex<'src>, U>(it: Lexer<'src, T>, extras: U::Extras) -> Lexer<'src, U> where U: Lex<'src, Source = T::Source> {
        Lexer::morph_with_extras(it, extras)
    }
    fn morph_default_extras<'src, T: Lex<'src>, U>(it: Lexer<'src, T>) -> Lexer<'src, U> where U: Lex<'src, Source = T::Source, Extras: Default> {
        Lexer::morph_default_extras(it)
    }
    fn morph_map_extras<'src, T: Lex<'src>, U, F>(it: Lexer<'src, T>, convert: F) -> Lexer<'src, U> where U: Lex<'src, Source = T::Source>, F: FnOnce(T::Extras) -> U::Extras {
        Lexer::morph_map_extras(it, convert)
    }
}

mod skip_api {
    use super::*;
    implements!(Skip: Clone + Copy + Debug + Default + Eq + PartialEq + Send + Sync);
    const _: Skip = Skip;
}

mod source_api {
    use super::*;
    fn len<T: ?Sized + Source>(it: &T) -> usize { <T as Source>::len(it) }
    fn is_empty<T: ?Sized + Source>(it: &T) -> bool { <T as Source>::is_empty(it) }
    fn slice<T: ?Sized + Source>(it: &T, range: Range<usize>) -> Option<T::Slice<'_>> {
        <T as Source>::slice(it, range)
    }
    fn is_boundary<T: ?Sized + Source>(it: &T, index: usize) -> bool {
        <T as Source>::is_boundary(it, index)
    }
    fn of_text(it: &str) -> Option<&str> { Source::slice(it, 0..1) }
    fn of_bytes(it: &[u8]) -> Option<&[u8]> { Source::slice(it, 0..1) }
}

mod spanned_iter_api {
    use super::*;
    implements!(SpannedIter<'static, crate::api::Word>: Clone + Debug + DerefMut + Deref<Target = Lexer<'static, crate::api::Word>> + Iterator<Item = (Result<crate::api::Word, <crate::api::Word as Lex<'static>>::Error>, Range<usize>)> + Send + Sync);
}

mod column_unit_api {
    use super::*;
    implements!(ColumnUnit: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync);
    fn variants(it: ColumnUnit) {
        match it {
            ColumnUnit::Byte => {}
            ColumnUnit::Char => {}
            ColumnUnit::Utf16 => {}
            _ => {}
        }
    }
}

mod line_index_api {
    use super::*;
    implements!(LineIndex<'static>: Clone + Debug + Send + Sync);
    fn new<'src>(text: &'src str) -> LineIndex<'src> { LineIndex::new(text) }
    fn position<'src>(it: &LineIndex<'src>, offset: usize, unit: ColumnUnit) -> Position {
        LineIndex::position(it, offset, unit)
    }
    fn offset<'src>(it: &LineIndex<'src>, position: Position, unit: ColumnUnit) -> Option<usize> {
        LineIndex::offset(it, position, unit)
    }
    fn line_span<'src>(it: &LineIndex<'src>, line: usize) -> Option<Range<usize>> {
        LineIndex::line_span(it, line)
    }
    fn line_count<'src>(it: &LineIndex<'src>) -> usize { LineIndex::line_count(it) }
}

mod position_api {
    use super::*;
    implements!(Position: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    fn literal(line: usize, column: usize) -> Position { Position { line, column } }
}

mod spanned_token_api {
    use super::*;
    implements!((u8, Range<usize>): SpannedToken<u8>);
    implements!((usize, u8, usize): SpannedToken<u8>);
    implements!((Result<u8, ()>, Range<usize>): SpannedToken<u8>);
    implements!(Result<(usize, u8, usize), ()>: SpannedToken<u8>);
}

mod snippet_api {
    use super::*;
    implements!(Snippet<'static>: Clone + Copy + Debug + Display + Send + Sync);
    fn ansi<'a>(it: Snippet<'a>, has_colour: bool) -> Snippet<'a> { Snippet::ansi(it, has_colour) }
}

mod children_api {
    use super::*;
    implements!(Children<'static, Node<'static>>: Clone + Debug + Iterator<Item = Node<'static>> + Send + Sync);
}

mod event_api {
    use super::*;
    implements!(Event<'static>: Clone + Copy + Debug + Eq + PartialEq + Send + Sync);
    fn variants<'tree>(it: Event<'tree>) {
        match it {
            Event::Enter(a) => is::<Node<'tree>>(a),
            Event::Token(a) => is::<Node<'tree>>(a),
            Event::Leave(a) => is::<Node<'tree>>(a),
        }
    }
}

mod kind_api {
    use super::*;
    implements!(Kind: Clone + Copy + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    const fn number(it: Kind) -> u16 { Kind::number(it) }
}

mod node_api {
    use super::*;
    implements!(Node<'static>: Clone + Copy + Debug + Display + Eq + Hash + PartialEq + Send + Sync + View<'static>);
    fn kind<'tree>(it: Node<'tree>) -> Kind { Node::kind(it) }
    fn name<'tree>(it: Node<'tree>) -> &'static str { Node::name(it) }
    fn index<'tree>(it: Node<'tree>) -> usize { Node::index(it) }
    fn span<'tree>(it: Node<'tree>) -> Range<usize> { Node::span(it) }
    fn text<'tree>(it: Node<'tree>) -> &'tree str { Node::text(it) }
    fn is_token<'tree>(it: Node<'tree>) -> bool { Node::is_token(it) }
    fn is_trivia<'tree>(it: Node<'tree>) -> bool { Node::is_trivia(it) }
    fn is_junk<'tree>(it: Node<'tree>) -> bool { Node::is_junk(it) }
    fn is_missing<'tree>(it: Node<'tree>) -> bool { Node::is_missing(it) }
    fn has_errors<'tree>(it: Node<'tree>) -> bool { Node::has_errors(it) }
    fn parent<'tree>(it: Node<'tree>) -> Option<Node<'tree>> { Node::parent(it) }
    fn ancestors<'tree>(it: Node<'tree>) -> impl Iterator<Item = Node<'tree>> + Clone { Node::ancestors(it) }
    fn children<'tree>(it: Node<'tree>) -> impl Iterator<Item = Node<'tree>> + Clone { Node::children(it) }
    fn first_child<'tree>(it: Node<'tree>) -> Option<Node<'tree>> { Node::first_child(it) }
    fn last_child<'tree>(it: Node<'tree>) -> Option<Node<'tree>> { Node::last_child(it) }
    fn next_sibling<'tree>(it: Node<'tree>) -> Option<Node<'tree>> { Node::next_sibling(it) }
    fn previous_sibling<'tree>(it: Node<'tree>) -> Option<Node<'tree>> { Node::previous_sibling(it) }
    fn descendants<'tree>(it: Node<'tree>) -> impl DoubleEndedIterator<Item = Node<'tree>> + ExactSizeIterator + Clone {
        Node::descendants(it)
    }
    fn tokens<'tree>(it: Node<'tree>) -> impl DoubleEndedIterator<Item = Node<'tree>> + Clone {
        Node::tokens(it)
    }
    fn walk<'tree>(it: Node<'tree>) -> Walk<'tree> { Node::walk(it) }
}

mod tree_api {
    use super::*;
    implements!(Tree<'static>: Clone + Debug + Display + Send + Sync);
    fn to_rowan<'a>(it: &Tree<'a>) -> rowan::GreenNode { Tree::to_rowan(it) }
    fn root<'a, 'it>(it: &'it Tree<'a>) -> Node<'it> { Tree::root(it) }
    fn text<'a, 'it>(it: &'it Tree<'a>) -> &'it str { Tree::text(it) }
    fn token_at<'a, 'it>(it: &'it Tree<'a>, offset: usize) -> Option<Node<'it>> {
        Tree::token_at(it, offset)
    }
    fn node_at<'a, 'it>(it: &'it Tree<'a>, offset: usize) -> Option<Node<'it>> { Tree::node_at(it, offset) }
    fn covering<'a, 'it>(it: &'it Tree<'a>, span: Range<usize>) -> Option<Node<'it>> {
        Tree::covering(it, span)
    }
    fn heap_size<'a>(it: &Tree<'a>) -> usize { Tree::heap_size(it) }
    fn into_owned<'a>(it: Tree<'a>) -> Tree<'static> { Tree::into_owned(it) }
}

mod view_api {
    use super::*;
    fn cast<'tree, T: View<'tree>>(node: Node<'tree>) -> Option<T> { <T as View<'tree>>::cast(node) }
    fn node<'tree, T: View<'tree>>(it: T) -> Node<'tree> { <T as View<'tree>>::node(it) }
    fn span<'tree, T: View<'tree>>(it: T) -> Range<usize> { <T as View<'tree>>::span(it) }
}

mod visit_api {
    use super::*;
    implements!(Visit: Clone + Copy + Debug + Eq + PartialEq + Send + Sync);
    fn variants(it: Visit) {
        match it {
            Visit::Children => {}
            Visit::Skip => {}
            _ => {}
        }
    }
}

mod walk_api {
    use super::*;
    implements!(Walk<'static>: Clone + Debug + FusedIterator + Iterator<Item = Event<'static>> + Send + Sync);
    fn skip_children<'tree>(it: &mut Walk<'tree>) { Walk::skip_children(it) }
}
