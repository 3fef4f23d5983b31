//! The marks as a table, as CSV and as JSON.

use serde_json::{Value, json};

use super::{Mark, Remark, Verdict};
use crate::common::{Block, Comparison, Document, Side, count, word};

const VERDICTS: [&str; 4] = ["equal", "different", "undecided", "unreadable"];

/// A mark, flattened. Every format shows these.
pub(super) struct Row<'a> {
    verdict: &'static str,
    /// `accepts` or `rejects`.
    wrongly: Option<&'static str>,
    witness: Option<&'a [String]>,
    same_up_to: Option<usize>,
    line: Option<usize>,
    pub detail: String,
}

impl<'a> Row<'a> {
    pub fn new(mark: &'a Mark) -> Self {
        let [equal, different, undecided, unreadable] = VERDICTS;
        let row = |verdict, detail| Self {
            verdict,
            wrongly: None,
            witness: None,
            same_up_to: None,
            line: None,
            detail,
        };
        let wrong = |side: &Side, word: &str| {
            let wrongly = if *side == Side::First { "rejects" } else { "accepts" };
            Self { wrongly: Some(wrongly), ..row(different, format!("wrongly {wrongly} {word}")) }
        };
        match &mark.verdict {
            Verdict::Compared(Comparison::Equal { proof }) => row(equal, format!("proved: {proof}")),
            Verdict::Compared(Comparison::Different { witness, side, .. }) => {
                Self { witness: Some(witness), ..wrong(side, &word::show(witness)) }
            }
            Verdict::Compared(Comparison::DifferentOnLongWord { described, side }) => wrong(side, described),
            &Verdict::Compared(Comparison::Undecided { same_up_to, .. }) => {
                let detail = same_up_to
                    .map_or("no difference found".into(), |length| format!("right up to length {length}"));
                Self { same_up_to, ..row(undecided, detail) }
            }
            Verdict::TooLarge(remark) => row(undecided, said(remark)),
            Verdict::Unreadable(remark) => Self { line: remark.line, ..row(unreadable, said(remark)) },
        }
    }
}

fn said(remark: &Remark) -> String {
    remark.line.map(|line| format!("line {line}: ")).unwrap_or_default() + &remark.message
}

fn form(mark: &Mark) -> String {
    match mark.lacking.as_deref() {
        None => String::new(),
        Some([]) => "ok".into(),
        Some(lacking) => format!("not {}", lacking.join(", not ")),
    }
}

pub fn table(marks: &[Mark]) -> String {
    let has_forms = marks.iter().any(|mark| mark.lacking.is_some());
    let cells = |answer: &str, verdict: &str, form: String, detail: String| {
        [answer.into(), verdict.into()].into_iter().chain(has_forms.then_some(form)).chain([detail]).collect()
    };
    let mut rows = Vec::new();
    for mark in marks {
        let Row { verdict, detail, .. } = Row::new(mark);
        rows.push(cells(&mark.answer, verdict, form(mark), detail));
        let warnings = mark.warnings.iter().filter(|_| verdict == "different");
        rows.extend(
            warnings.map(|warning| cells("", "", String::new(), format!("warning: {}", said(warning)))),
        );
    }
    let header = cells("answer", "verdict", "form".into(), "detail".into());
    Document::default().push(Block::Table { header, rows }).to_text()
}

pub fn summary(marks: &[Mark]) -> String {
    let tally = |verdict| (marks.iter().filter(|mark| Row::new(mark).verdict == verdict).count(), verdict);
    let misshapen =
        marks.iter().filter(|mark| mark.lacking.as_ref().is_some_and(|lacking| !lacking.is_empty())).count();
    let tallies = VERDICTS.map(tally).into_iter().chain([(misshapen, "not in the required form")]);
    let parts: Vec<String> =
        tallies.filter(|tally| tally.0 > 0).map(|(number, what)| format!("{number} {what}")).collect();
    format!("{}: {}\n", count(marks.len(), "answer"), parts.join(", "))
}

/// A list, with one answer a line.
pub fn json(marks: &[Mark]) -> String {
    let object = |mark: &Mark| {
        let row = Row::new(mark);
        json!({
            "answer": mark.answer,
            "verdict": row.verdict,
            "wrongly": row.wrongly,
            "witness": row.witness,
            "max_length": row.same_up_to,
            "line": row.line,
            "lacking_forms": mark.lacking,
            "detail": row.detail,
            "warnings": mark.warnings.iter().map(said).collect::<Value>(),
        })
        .to_string()
    };
    format!("[\n{}\n]\n", marks.iter().map(object).collect::<Vec<_>>().join(",\n"))
}

/// The marks as `syntagme grade --csv` prints them, with no cell that a spreadsheet would run as a formula.
pub fn csv(marks: &[Mark]) -> String {
    let header =
        ["answer", "verdict", "wrongly", "witness", "max_length", "line", "form", "detail", "warnings"];
    let number = |number: Option<usize>| number.map(|number| number.to_string()).unwrap_or_default();
    let record = |mark: &Mark| {
        let row = Row::new(mark);
        [
            mark.answer.clone(),
            row.verdict.into(),
            row.wrongly.unwrap_or_default().into(),
            row.witness.map(word::show).unwrap_or_default(),
            number(row.same_up_to),
            number(row.line),
            form(mark),
            row.detail,
            mark.warnings.iter().map(said).collect::<Vec<_>>().join("; "),
        ]
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    for record in std::iter::once(header.map(String::from)).chain(marks.iter().map(record)) {
        writer
            .write_record(record.map(|cell| as_text(&cell)))
            .expect("records of one length, written to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("writing to memory cannot fail")).into_owned()
}

/// Puts an apostrophe before whatever a spreadsheet would run as a formula. Where the list separator is
/// a semicolon, each of those starts a cell too.
fn as_text(cell: &str) -> String {
    let guard = |part: &str| {
        let is_formula =
            part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    cell.replace(char::is_control, "\u{FFFD}").split(';').map(guard).collect::<Vec<_>>().join(";")
}
