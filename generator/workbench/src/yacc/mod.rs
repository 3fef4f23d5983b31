//! `check` and `--to gram` on a yacc file.

use syntagme_compiler::Engine;
use syntagme_compiler::analysis::conflicts::{Notation, some_of};
use syntagme_compiler::diagnostic::Severity;
use syntagme_compiler::diagnostic::source::Place;
use syntagme_notations::yacc::{Role, Yacc, to_gram};
use syntagme_theory::grammar::{Grammar, RuleId, Symbol, useful_rules};
use syntagme_theory::lr::Parser;

use crate::common::{Description, Diagnostic, Form, Report, Result, Session, Status, count, offer};
use crate::grammar::show_sets;
use crate::lr::{Rules, report_conflicts, show_tables};

pub const FORMS: &[Form] = &[Form {
    name: "gram",
    about: "a .gram file",
    convert: |from, session| match from {
        Description::Yacc(file) => {
            offer(Description::gram_text(to_gram::convert(&file.yacc, None, session)?.to_string()))
        }
        Description::Gram(file) if file.is_converted => offer(Description::gram_text(file.text.clone())),
        _ => Ok(None),
    },
}];

pub fn check(yacc: &Yacc, session: &mut Session) -> Result<Report> {
    let Yacc { grammar, preferences, entries, rule_places, .. } = yacc;
    let mut report = Report::new(Status::Yes);
    let (classes, names) =
        Rules::new(&yacc.with_real_end(), preferences, entries).report_classes(session, &mut report)?;
    let rules = Rules::new(grammar, preferences, entries);
    session.step(|steps| show_sets(&rules, steps));
    show_tables(&rules, session)?;
    let parser = rules.parser(None, session)?;
    report_conflicts(&rules.written(rule_places, Notation::Yacc, session), &parser, session, &mut report);

    let sizes = [
        (grammar.terminal_count(), "token"),
        (grammar.variable_count(), "variable"),
        (grammar.rules().len(), "rule"),
    ];
    let causes = match report.json["conflicts"].as_array().map_or(0, Vec::len) {
        0 => {
            format!("{}, no conflict", count(parser.state_count() + usize::from(entries.len() > 1), "state"))
        }
        causes => format!("{} of conflict", count(causes, "cause")),
    };
    let rows = [
        ("yacc grammar", sizes.map(|(number, noun)| count(number, noun)).join(", ")),
        ("classes", if names.is_empty() { "not LR(1) as written".to_owned() } else { names.join(", ") }),
        ("LALR(1)", format!("{}, {}", count(classes.lalr_states, "state"), tally(classes.lalr_conflicts))),
        ("LR(1)", causes),
    ];
    report.body.facts(rows);
    if classes.lalr_conflicts != (0, 0) && parser.conflicts().is_empty() {
        report.body.text("The conflicts come only from merging states; the LR engine has none.");
    }

    let found = if yacc.is_full_lr { parser.conflict_counts() } else { classes.lalr_conflicts };
    match yacc.expected {
        Some((expected, _)) if expected == found => {
            report.status = Status::Yes;
            report.diagnostics.iter_mut().for_each(|conflict| conflict.severity = Severity::Warning);
            if found != (0, 0) {
                report.body.text("The file expects these conflicts.");
            }
        }
        Some((expected, place)) => {
            report.status = Status::No;
            let message = format!("the file expects {}, but has {}", tally(expected), tally(found));
            report.diagnostics.push(Diagnostic::error(message).at(place));
        }
        None => {}
    }
    if report.status == Status::Yes {
        report.set("engine", engine(yacc, session));
    }
    session.warn_all(warnings(yacc, &parser));
    Ok(report)
}

/// The engine that `generate` would use. What the conversion warns of is not about the file itself.
fn engine(yacc: &Yacc, session: &Session) -> Option<&'static str> {
    let converted = yacc.as_gram(&mut session.fresh()).ok()?;
    converted.engines?.chosen.map(|engine| if engine == Engine::Descent { "descent" } else { "lr" })
}

fn tally((with_shift, without): (usize, usize)) -> String {
    match (with_shift, without) {
        (0, 0) => "no conflict".to_owned(),
        (_, 0) => count(with_shift, "shift/reduce conflict"),
        (0, _) => count(without, "reduce/reduce conflict"),
        _ => format!("{with_shift} shift/reduce and {}", count(without, "reduce/reduce conflict")),
    }
}

fn warnings(yacc: &Yacc, parser: &Parser) -> impl Iterator<Item = Diagnostic> {
    let grammar = &yacc.grammar;
    let useful = useful_rules(grammar, &yacc.entries);
    let decisive = parser.decisive(&yacc.preferences);
    let (mut is_used, mut decides) = (vec![false; yacc.tokens.len()], vec![false; yacc.tokens.len()]);
    for (at, (rule, mark)) in grammar.rules().iter().zip(&yacc.marked).enumerate() {
        let terminals = || rule.right.iter().filter_map(|symbol| symbol.terminal());
        terminals().chain(*mark).for_each(|terminal| is_used[terminal.index()] = true);
        if let (true, Some(token)) =
            (decisive.rule_levels.contains(&RuleId::new(at)), mark.or(terminals().next_back()))
        {
            decides[token.index()] = true;
        }
    }
    let tokens = || grammar.terminals().zip(&yacc.tokens).map(|(terminal, token)| (terminal, token.place));
    let unused = tokens()
        .filter(|&(terminal, _)| !is_used[terminal.index()] && yacc.role(terminal.into()) == Role::Plain);
    let idle = tokens().filter(|(terminal, _)| {
        let is_ranked = is_used[terminal.index()] && yacc.preferences.terminal_level(*terminal).is_some();
        is_ranked && !decides[terminal.index()] && !decisive.terminal_levels.contains(terminal)
    });
    let useless = grammar.variables().zip(yacc.variable_places.iter().copied()).filter(|&(variable, _)| {
        !grammar.rules_of(variable).iter().any(|rule| useful[rule.index()])
            && !grammar.name(variable).starts_with('$')
    });
    [
        about(grammar, "no rule uses {}", unused),
        about(grammar, "no input is derived through {}", useless),
        about(grammar, "the precedence of {} decides nothing", idle),
    ]
    .into_iter()
    .flatten()
}

/// One warning for all the symbols with one fault; their names take the place of `{}`.
fn about<S: Into<Symbol>>(
    grammar: &Grammar,
    message: &str,
    symbols: impl Iterator<Item = (S, Place)>,
) -> Option<Diagnostic> {
    const MOST_UNDERLINED: usize = 8;
    let (names, places): (Vec<String>, Vec<Place>) =
        symbols.map(|(symbol, place)| (format!("`{}`", grammar.name(symbol)), place)).unzip();
    let warning = Diagnostic::warning(message.replace("{}", &some_of(&names)));
    (!names.is_empty()).then(|| places.into_iter().take(MOST_UNDERLINED).fold(warning, Diagnostic::at))
}
