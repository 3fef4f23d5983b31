//! The table of notations, and the one way that descriptions are read.

use crate::cfg::read::Operators;
use crate::common::limits::STEPS;
use crate::common::{
    Context, Diagnostic, Failure, File, Result, Source, closest, latex, stem_and_extension, tidy,
    unknown_name,
};
use crate::description::Description;
use crate::foreign::standard::{Dialect, dialect_of};
use crate::foreign::{self, Request, antlr, flex, lalrpop};
use crate::gram::GramFile;
use crate::gram::draft::Draft;
use crate::recognise::recognise;
use crate::tre::TreeExpressionFile;
use crate::{cfg, fa, jflap, mso, pda, re, timbuk, yacc};

/// A kind of file.
#[derive(Debug)]
pub struct Notation {
    /// In lower case, without the dot. Each is also a name for `--from`.
    pub extensions: &'static [&'static str],
    pub about: &'static str,
    /// Whether the text goes through [`tidy`], as course notations do and code must not.
    is_tidied: bool,
    read: Reader,
}

#[derive(Debug)]
enum Reader {
    Direct(fn(&Source, &mut Context) -> Result<Description>),
    /// A course's rules, unless the text shows that it follows a standard.
    Rules {
        is_manual: bool,
    },
    Yacc,
    /// By way of a `.gram` file.
    Converted(fn(&Source, &Request, &mut Context) -> Result<Draft>),
}

pub const NOTATIONS: &[Notation] = &[
    Notation {
        extensions: &["fa"],
        about: "a finite automaton",
        is_tidied: true,
        read: Reader::Direct(|source, context| fa::read(source, context).map(Description::from)),
    },
    Notation {
        extensions: &["re"],
        about: "a regular expression",
        is_tidied: true,
        read: Reader::Direct(|source, context| re::read(source, context).map(Description::Expression)),
    },
    Notation {
        extensions: &["jff", "jflap"],
        about: "a JFLAP automaton, grammar or expression",
        is_tidied: false,
        read: Reader::Direct(jflap::read),
    },
    Notation {
        extensions: &["gram"],
        about: "a Syntagme grammar",
        is_tidied: false,
        read: Reader::Direct(|source, context| {
            Ok(Description::Gram(Box::new(GramFile::read(source, context)?)))
        }),
    },
    Notation {
        extensions: &["y", "yy", "ypp", "yacc"],
        about: "a yacc or Bison grammar",
        is_tidied: false,
        read: Reader::Yacc,
    },
    Notation {
        extensions: &["l", "ll", "lex", "flex"],
        about: "the tokens of flex or lex",
        is_tidied: false,
        read: Reader::Converted(flex::convert),
    },
    Notation {
        extensions: &["g4"],
        about: "an ANTLR 4 grammar",
        is_tidied: false,
        read: Reader::Converted(antlr::convert),
    },
    Notation {
        extensions: &["lalrpop"],
        about: "a LALRPOP grammar",
        is_tidied: false,
        read: Reader::Converted(lalrpop::convert),
    },
    Notation {
        extensions: &["abnf"],
        about: "a grammar in the ABNF of RFCs",
        is_tidied: false,
        read: Reader::Converted(|source, request, context| Dialect::Abnf.convert(source, request, context)),
    },
    Notation {
        extensions: &["w3c"],
        about: "a grammar in the EBNF of the W3C",
        is_tidied: false,
        read: Reader::Converted(|source, request, context| Dialect::W3c.convert(source, request, context)),
    },
    Notation {
        extensions: &["iso"],
        about: "a grammar in the EBNF of ISO",
        is_tidied: false,
        read: Reader::Converted(|source, request, context| Dialect::Iso.convert(source, request, context)),
    },
    Notation {
        extensions: &["pest"],
        about: "a pest grammar, which is refused",
        is_tidied: false,
        read: Reader::Converted(foreign::refuse_pest),
    },
    Notation {
        extensions: &["cfg", "txt"],
        about: "a grammar, as in lecture notes",
        is_tidied: true,
        read: Reader::Rules { is_manual: false },
    },
    Notation {
        extensions: &["bnf", "ebnf"],
        about: "a grammar, as in language manuals",
        is_tidied: true,
        read: Reader::Rules { is_manual: true },
    },
    Notation {
        extensions: &["pda"],
        about: "a pushdown automaton",
        is_tidied: true,
        read: Reader::Direct(|source, context| pda::read(source, context).map(Description::from)),
    },
    Notation {
        extensions: &["ta", "timbuk", "tmb"],
        about: "a tree automaton, in the Timbuk format",
        is_tidied: true,
        read: Reader::Direct(|source, context| timbuk::read(source, context).map(Description::from)),
    },
    Notation {
        extensions: &["tre"],
        about: "a rational tree expression",
        is_tidied: true,
        read: Reader::Direct(|source, context| {
            TreeExpressionFile::read(source, context).map(Description::TreeExpression)
        }),
    },
    Notation {
        extensions: &["mso"],
        about: "a formula of monadic second-order logic",
        is_tidied: true,
        read: Reader::Direct(|source, context| mso::read(source, context).map(Description::Formula)),
    },
];

/// Reads a description in the notation that `from` names, or else that its extension or its text does.
pub fn read(file: &File, from: Option<&str>, context: &mut Context) -> Result<Description> {
    read_as_asked(file, from, &Request::default(), context)
}

/// The same, with what is asked of a conversion.
pub fn read_as_asked(
    file: &File,
    from: Option<&str>,
    request: &Request,
    context: &mut Context,
) -> Result<Description> {
    // Recognising a notation decodes the text too.
    context.budget(&STEPS).spend(file.bytes.len())?;
    let read = |notation: &Notation, context: &mut Context| notation.read(file, request, context);
    let recognised = || Ok::<_, Failure>(recognise(&tidy(&file.decoded()?.text)).and_then(named));
    let notation = match (from, notation_of(&file.name)) {
        (Some(from), _) => notation_named(from)?,
        // A `.txt` is a grammar if it reads as one, and otherwise may be anything that was handed in as text.
        (None, Some(grammar)) if grammar.extensions.contains(&"txt") && is_txt(&file.name) => {
            let Some(other) = recognised()?.filter(|other| other.extensions != grammar.extensions) else {
                return read(grammar, context);
            };
            let warnings = context.warnings.len();
            if let Ok(description) = read(grammar, context) {
                return Ok(description);
            }
            context.warnings.truncate(warnings);
            other
        }
        (None, Some(notation)) => notation,
        (None, None) => recognised()?.ok_or_else(|| unknown_notation(&file.name))?,
    };
    read(notation, context)
}

impl Notation {
    fn read(&self, file: &File, request: &Request, context: &mut Context) -> Result<Description> {
        let warnings = context.warnings.len();
        let source = file.source(self.is_tidied, context)?;
        let plain = self.read_source(&source, file, request, context);
        // A backslash can be a terminal or an escape, so LaTeX is only tried on a file that has no other reading.
        let is_converted = matches!(plain, Ok(Description::Gram(_)));
        if !self.is_tidied || is_converted || !latex::is_latex(&source.text) {
            return plain;
        }
        if plain.is_ok() {
            let warning =
                Diagnostic::warning(format!("{} seems to hold LaTeX, but was read as it stands", file.name));
            context.warn(warning.help("if LaTeX is meant, write all of it so, arrows too, or none of it"));
            return plain;
        }
        context.warnings.truncate(warnings);
        self.read_source(&file.source_from_latex(context)?, file, request, context)
    }

    fn read_source(
        &self,
        source: &Source,
        file: &File,
        request: &Request,
        context: &mut Context,
    ) -> Result<Description> {
        let is_yacc =
            |file: &File| matches!(notation_of(&file.name), Some(Notation { read: Reader::Yacc, .. }));
        let unconverted = || request.refuse_companion().and(request.refuse_starts());
        match (&self.read, &request.companion) {
            (Reader::Yacc, Some(lexer)) => {
                with_flex(source, &lexer.source(false, context)?, request, context)
            }
            (Reader::Yacc, None) => {
                unconverted()?;
                Ok(Description::Yacc(Box::new(yacc::read(source)?)))
            }
            (Reader::Converted(_), Some(parser)) if self.extensions.contains(&"flex") && is_yacc(parser) => {
                with_flex(&parser.source(false, context)?, source, request, context)
            }
            (Reader::Converted(convert), _) => {
                foreign::description(&convert(source, request, context)?, source, request, context)
            }
            (Reader::Direct(read), _) => unconverted().and_then(|()| read(source, context)),
            (&Reader::Rules { is_manual }, _) => {
                let is_ebnf =
                    stem_and_extension(&file.name).1.is_some_and(|it| it.eq_ignore_ascii_case("ebnf"));
                if let Some(dialect) = dialect_of(source, is_ebnf && request.wants_text) {
                    // A standard means each character as it stands, which tidying would change.
                    let source = Source::new(&file.name, file.decoded()?.text, context);
                    let draft = dialect.convert(&source, request, context)?;
                    return foreign::description(&draft, &source, request, context);
                }
                unconverted()?;
                let operators = if is_manual { Operators::Likely } else { Operators::Unknown };
                cfg::read::rules(source, operators, context).map(Description::from)
            }
        }
    }
}

fn with_flex(
    parser: &Source,
    lexer: &Source,
    request: &Request,
    context: &mut Context,
) -> Result<Description> {
    request.refuse_starts()?;
    let draft = yacc::to_gram::convert(&yacc::read(parser)?.yacc, Some(lexer), context)?;
    foreign::description(&draft, parser, request, context)
}

/// The notation that the extension of a file's name stands for, in any case.
pub fn notation_of(name: &str) -> Option<&'static Notation> {
    let (stem, extension) = stem_and_extension(name);
    // Notepad saves `answer.fa` as `answer.fa.txt`.
    let inner = stem_and_extension(stem).1.filter(|_| is_txt(name));
    inner.and_then(named).or(named(extension?))
}

fn is_txt(name: &str) -> bool {
    stem_and_extension(name).1.is_some_and(|extension| extension.eq_ignore_ascii_case("txt"))
}

fn unknown_notation(name: &str) -> Diagnostic {
    let error = Diagnostic::error(format!("cannot tell which notation {name} is in"))
        .note(format!("the notations are {}", extensions().collect::<Vec<_>>().join(", ")));
    match stem_and_extension(name).1.and_then(|typed| closest(typed, extensions())) {
        Some(extension) => {
            error.help(format!("did you mean `.{extension}`? Rename it, or add `--from {extension}`"))
        }
        None => error.help("name it with `--from`"),
    }
}

/// The notation that `--from` names.
pub fn notation_named(name: &str) -> Result<&'static Notation> {
    Ok(named(name).ok_or_else(|| unknown_name("notation", name, extensions()))?)
}

fn named(extension: &str) -> Option<&'static Notation> {
    let extension = extension.trim_start_matches('.');
    NOTATIONS
        .iter()
        .find(|notation| notation.extensions.iter().any(|known| known.eq_ignore_ascii_case(extension)))
}

pub fn extensions() -> impl Iterator<Item = &'static str> {
    NOTATIONS.iter().flat_map(|notation| notation.extensions).copied()
}
