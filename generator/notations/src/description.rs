//! What a text is read into.

use syntagme_theory::grammar::{Grammar, Preferences};
use syntagme_theory::pushdown::Pda;
use syntagme_theory::regular::Automaton;
use syntagme_theory::tree::TreeAutomaton;
use syntagme_theory::unrestricted::PhraseGrammar;

use crate::cfg::phrase::Printer;
use crate::cfg::read::Rules;
use crate::cfg::{self, GrammarFile};
use crate::common::{Context, Source, tidy, word};
use crate::fa::AutomatonFile;
use crate::gram::GramFile;
use crate::mso::FormulaFile;
use crate::pda;
use crate::re::{self, ExpressionFile};
use crate::terms::alphabet::Alphabet;
use crate::timbuk::{self, TreeFile};
use crate::tre::TreeExpressionFile;
use crate::yacc::YaccFile;

/// Something that describes a language.
#[derive(Debug)]
pub enum Description {
    Automaton(AutomatonFile),
    Expression(ExpressionFile),
    Grammar(GrammarFile),
    /// A grammar that is not context-free.
    Phrase(PhraseGrammar),
    Pushdown(Pda),
    TreeAutomaton(TreeFile),
    TreeExpression(TreeExpressionFile),
    Formula(FormulaFile),
    Gram(Box<GramFile>),
    Yacc(Box<YaccFile>),
    /// A result that can only be printed.
    Text {
        kind: &'static str,
        text: String,
    },
}

impl Description {
    /// The result of `--to gram`, which may not compile yet.
    pub fn gram_text(text: String) -> Self {
        Self::Text { kind: "a .gram file", text }
    }

    /// What it is, with its article: "a finite automaton".
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Automaton(file) => file.stands_for.unwrap_or("a finite automaton"),
            Self::Expression(_) => "a regular expression",
            Self::Grammar(_) => "a context-free grammar",
            Self::Phrase(grammar) if grammar.shortening_rule().is_some() => "a grammar of type 0",
            Self::Phrase(_) => "a grammar of type 1",
            Self::Pushdown(_) => "a pushdown automaton",
            Self::TreeAutomaton(file) => file.stands_for.unwrap_or("a tree automaton"),
            Self::TreeExpression(_) => "a tree expression",
            Self::Formula(_) if self.holds_terms() => "a formula on terms",
            Self::Formula(_) => "a formula on words",
            Self::Gram(_) => "a .gram file",
            Self::Yacc(_) => "a yacc grammar",
            Self::Text { kind, .. } => kind,
        }
    }

    /// Its text, which reads back unchanged and ends with a line break.
    pub fn print(&self) -> String {
        match self {
            Self::Automaton(file) => file.print(),
            Self::Expression(file) => re::print(&file.expression, &file.letters),
            Self::Grammar(file) => cfg::print::file(&file.grammar, file.starts_with_sequence),
            Self::Phrase(grammar) => Printer::new(grammar).file(),
            Self::Pushdown(pda) => pda::print::file(pda),
            Self::TreeAutomaton(file) => timbuk::print(&file.automaton),
            Self::TreeExpression(file) => file.print(),
            Self::Formula(file) => format!("{}{:#}\n", file.alphabet.line(), file.formula),
            Self::Gram(file) => format!("{}\n", file.text.trim_end()),
            Self::Yacc(file) => format!("{}\n", file.yacc.source.text.trim_end()),
            Self::Text { text, .. } => text.clone(),
        }
    }

    /// The precedence and greed that go with its grammar, if it has any.
    pub fn preferences(&self) -> Option<&Preferences> {
        let preferences = match self {
            Self::Grammar(file) => &file.preferences,
            Self::Gram(file) => &file.checked.expansion.preferences,
            Self::Yacc(file) => &file.preferences,
            _ => return None,
        };
        (!preferences.is_empty()).then_some(preferences)
    }

    pub fn as_gram(&self) -> Option<&GramFile> {
        if let Self::Gram(file) = self { Some(file) } else { None }
    }

    /// Whether its language is a set of terms. Each is then handed around as a word of one item.
    pub fn holds_terms(&self) -> bool {
        match self {
            Self::Formula(file) => matches!(file.alphabet, Alphabet::Ranked(_)),
            _ => matches!(self, Self::TreeAutomaton(_) | Self::TreeExpression(_)),
        }
    }

    /// A text to parse. That of a `.gram` file is program text, kept byte for byte; all others are typed words.
    pub fn input(&self, text: &str, context: &mut Context) -> Source {
        Source::new("<text>", if self.as_gram().is_some() { text.to_owned() } else { tidy(text) }, context)
    }

    /// Its [`kind`](Self::kind) without the article, as JSON has it.
    pub fn bare_kind(&self) -> &'static str {
        self.kind().split_once(' ').map_or(self.kind(), |(_article, noun)| noun)
    }

    /// One of its words or terms, as it is printed.
    pub fn show<S: AsRef<str>>(&self, symbols: &[S]) -> String {
        match symbols {
            [term] if self.holds_terms() => term.as_ref().to_owned(),
            _ => word::show(symbols),
        }
    }
}

impl From<Automaton> for Description {
    fn from(automaton: Automaton) -> Self {
        Self::Automaton(AutomatonFile::new(automaton))
    }
}

impl From<Grammar> for Description {
    fn from(grammar: Grammar) -> Self {
        Self::Grammar(GrammarFile::new(grammar))
    }
}

impl From<Pda> for Description {
    fn from(pda: Pda) -> Self {
        Self::Pushdown(pda)
    }
}

impl From<TreeAutomaton> for Description {
    fn from(automaton: TreeAutomaton) -> Self {
        Self::TreeAutomaton(TreeFile { automaton, stands_for: None })
    }
}

impl From<PhraseGrammar> for Description {
    fn from(grammar: PhraseGrammar) -> Self {
        grammar.context_free().map_or(Self::Phrase(grammar), Self::from)
    }
}

impl From<Rules> for Description {
    fn from(Rules { symbols: mut grammar, rules, places, starts_with_sequence, operators }: Rules) -> Self {
        if rules.iter().any(|(left, _)| left.len() > 1) {
            let mut grammar = PhraseGrammar::new(&grammar);
            rules.into_iter().for_each(|(left, right)| grammar.add_rule(left, right));
            return grammar.into();
        }
        for (left, right) in rules {
            left[0].variable().map(|left| grammar.add_rule(left, right));
        }
        Self::Grammar(GrammarFile { places, starts_with_sequence, operators, ..GrammarFile::new(grammar) })
    }
}
