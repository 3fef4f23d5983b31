//! Repairs for a lexer with layout: a line is put in another block, or a missing line break starts one.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::outline::starts_line;
use super::repair::{Removal, Repair};
use super::{Attempt, Recovery, Run, Site};
use crate::error::Suggestion;
use crate::lexeme::Irregular;
use crate::scan::layout::{Width, indentation};

/// How many blocks one repair may close.
const MOST_DEDENTS: usize = 6;

/// How many bytes are read for the width of a supposed block.
const FURTHEST: usize = 4000;

impl Recovery<'_, '_, '_> {
    /// Whether a token is an indent, a dedent or a bad one.
    pub(super) fn is_indentation(&self, kind: u16) -> bool {
        self.input.scanner.automaton.layout.is_some_and(|kinds| kinds[1..].contains(&kind))
            || kind == Irregular::BadDedent.kind(self.input.tables.end)
    }

    pub(super) fn realignments(&mut self, site: &Site, attempts: &mut Vec<Attempt>) {
        let (Some([newline, indent, dedent]), token) = (self.input.scanner.automaton.layout, site.token)
        else {
            return;
        };
        if token.start == self.input.len() {
            return;
        }
        self.input.restore(site.head.position.mark);
        let (nesting, automaton) = (&self.input.scanner.nesting, &self.input.scanner.automaton);
        let (starts_line, block) = (nesting.starts_line(automaton), nesting.block_width());
        let (removals, lead) = match () {
            () if self.is_indentation(token.kind) => (vec![Removal::Indentation], vec![]),
            () if starts_line => (vec![Removal::Nothing], vec![]),
            () => (vec![Removal::Nothing, Removal::Until(token.end)], vec![newline]),
        };
        if self.is_indentation(token.kind) {
            attempts.extend(self.attempt(site, Repair::new(site, Removal::Block, Vec::new())));
        }
        let widths = [self.least_width_over(block, token.start), Width::default()];
        for removal in removals {
            let repair = |kinds: &[u16]| Repair::new(site, removal, [&lead, kinds].concat());
            for count in usize::from(removal != Removal::Indentation)..=MOST_DEDENTS {
                attempts.extend(self.attempt(site, repair(&[dedent; MOST_DEDENTS][..count])));
            }
            for width in widths {
                attempts.extend(self.attempt(site, Repair { width, ..repair(&[indent]) }));
            }
        }
    }

    /// The advice for a repair that only puts a line in another block. The input stands at the site, and is left there.
    pub(super) fn advise_indentation(&mut self, site: &Site, repair: &Repair) -> Option<Suggestion> {
        let ([_, indent, _], token) = (self.input.scanner.automaton.layout?, repair.token);
        let own = starts_line(self.input.scanner.bytes, token)?;
        if matches!(repair.removal, Removal::Until(_))
            || !repair.inserted.iter().all(|&kind| self.is_indentation(kind))
        {
            return None;
        }
        if repair.removal != Removal::Block {
            self.apply(&mut site.head.clone(), repair, Run::Trial);
        }
        let block = self.input.scanner.nesting.block_width();
        self.input.restore(site.head.position.mark);
        let advice = match block {
            _ if repair.inserted.contains(&indent) => String::from("indent this line further"),
            _ if block == own => String::from("indent this line with the same tabs and spaces as its block"),
            0 => String::from("remove the indentation of this line"),
            _ => format!("change the indentation of this line from {own} to {block}"),
        };
        Some(Suggestion { span: token.start..token.start, replacement: None, advice })
    }

    /// The least indentation of the lines after a position, as far as they are indented more than a block.
    fn least_width_over(&self, block: usize, at: usize) -> Width {
        let bytes = &self.input.scanner.bytes[at..];
        let lines = bytes[..bytes.len().min(FURTHEST)].split(|&byte| byte == b'\n').skip(1);
        let widths = lines.filter(|line| !line.trim_ascii().is_empty()).map(indentation);
        widths.take_while(|width| width.columns > block).min_by_key(|width| width.columns).unwrap_or_default()
    }
}
