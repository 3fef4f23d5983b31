//! The code of a state, which first passes over as many bytes as it can in one go.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::byte_set::ByteSet;
use super::direct::{BROAD, Goal, Node, Writer};
use super::number;
use super::row::{Row, Step, group};

impl Writer<'_> {
    pub(super) fn state(&mut self, state: usize) -> TokenStream {
        let (row, (text, after)) = (self.row(state, false), self.forced_text(state));
        if text.len() > 1 {
            let otherwise = self.step(row.at_end(), &row, false);
            let (length, text, then) =
                (number(text.len()), Literal::byte_string(&text), self.go(Node::State(after)));
            return quote! {
                if !rt::has(bytes, at, #text) { #otherwise }
                at += #length;
                #then
            };
        }
        let looping = row.bytes_with(Step::Move(state));
        // A run to a pair may stop on a byte of the loop.
        let to_pair = self.run_to_pair(state, &row, &looping).map(|run| (run, ByteSet::of(|_| false)));
        let (run, settled) = to_pair.or_else(|| self.run_to_closer(&row, &looping)).unwrap_or_else(|| {
            (self.run_to_end(&row, &looping).unwrap_or_else(|| self.run(&looping)), looping)
        });
        let branch = self.branch(&row, &settled, false);
        quote!(#run #branch)
    }

    /// The bytes that must all come next for the token to go on, and the state after them.
    fn forced_text(&mut self, mut state: usize) -> (Vec<u8>, usize) {
        let (mut text, mut otherwise) = (Vec::new(), self.row(state, false).at_end());
        while text.len() < 16 {
            let row = self.row(state, false);
            let mut ways = row.bytes.iter().enumerate().filter(|&(_, &step)| step != otherwise);
            let (Some((byte, &Step::Move(next))), None, true) =
                (ways.next(), ways.next(), row.at_end() == otherwise)
            else {
                break;
            };
            text.push(byte as u8);
            state = next;
            if let Step::Accept { back, .. } = &mut otherwise {
                *back += 1;
            }
        }
        (text, state)
    }

    pub(super) fn run(&mut self, looping: &ByteSet) -> TokenStream {
        let size = looping.len();
        if size == 0 {
            return TokenStream::new();
        }
        match self.constants.class(looping) {
            Some(class) if size >= BROAD => quote!(at = #class.run(bytes, at);),
            Some(class) => quote!(at = #class.short_run(bytes, at);),
            None => {
                let set = self.constants.set(looping);
                quote!(at = #set.run(bytes, at);)
            }
        }
    }

    /// For a parser's token that is only a run, as an integer is. Its length then decides no branch at all.
    fn run_to_end(&mut self, row: &Row, looping: &ByteSet) -> Option<TokenStream> {
        let ends = |byte: usize| looping.0[byte] || row.bytes[byte] == row.at_end();
        if !matches!(self.goal, Goal::End { .. }) || looping.len() == 0 || !(0..256).all(ends) {
            return None;
        }
        let class = self.constants.class(looping)?;
        Some(quote!(at = #class.run(bytes, at);))
    }

    /// For the inside of a string: one byte ends the token, and others start an escape or an error.
    /// It also gives the bytes that its code has dealt with.
    fn run_to_closer(&mut self, row: &Row, looping: &ByteSet) -> Option<(TokenStream, ByteSet)> {
        if looping.len() < BROAD || row.at_end() != Step::HandOver || row.bytes.contains(&Step::Decode) {
            return None;
        }
        let ends_token = |byte: &usize| matches!(row.bytes[*byte], Step::Move(next) if self.lexer.union.dfa.is_accepting(next));
        let &[closer] = &(0..256).filter(ends_token).collect::<Vec<_>>()[..] else { return None };
        let others = ByteSet::of(|byte| !looping.0[byte] && byte != closer);
        let (class, others) = (self.constants.class(looping)?, self.constants.class(&others)?);
        let settled = ByteSet::of(|byte| looping.0[byte] || byte == closer);
        let (then, closer) =
            (self.step(row.bytes[closer], row, false), Literal::byte_character(closer as u8));
        let run = quote! {
            let (stop, is_closed) = #class.run_to(#closer, &#others, bytes, at);
            at = stop;
            if is_closed { #then }
        };
        Some((run, settled))
    }

    /// For a state whose other bytes all lead to one that, on most bytes, does just what it would have.
    fn run_to_pair(&mut self, state: usize, row: &Row, looping: &ByteSet) -> Option<TokenStream> {
        let steps = group(row.bytes.iter().copied().enumerate().filter(|&(byte, _)| !looping.0[byte]));
        let &[(Step::Move(other), _)] = &steps[..] else { return None };
        let other_row = self.row(other, false);
        let comes_back = |byte: usize| {
            byte >= 0x80 && self.lexer.alphabet.decodes && {
                other_row.letters[self.lexer.alphabet.wide_letters()]
                    .iter()
                    .all(|&step| step == Step::Move(state))
            }
        };
        let differing = ByteSet::of(|byte| {
            other_row.bytes[byte] != row.bytes[byte] && !(looping.0[byte] && comes_back(byte))
        });
        if looping.len() < BROAD || differing.len() >= BROAD || self.lexer.union.dfa.is_accepting(other) {
            return None;
        }
        let (first, second) = (self.constants.class(looping)?, self.constants.class(&differing)?);
        Some(quote!(at = #first.run_to_pair(&#second, bytes, at);))
    }
}
