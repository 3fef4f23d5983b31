//! The marks as a table, as CSV and as JSON.

use serde_json::json;

use super::Mark;
use crate::common::{Block, Document, count, word};

/// In the order of [`super::Verdict`].
const VERDICTS: [&str; 4] = ["equal", "different", "undecided", "unreadable"];

fn verdict(mark: &Mark) -> &'static str {
    VERDICTS[mark.verdict as usize]
}

fn form(mark: &Mark) -> String {
    let lacking = mark.lacking_forms().iter().map(|name| format!("not {name}"));
    let faults =
        Vec::from_iter(lacking.chain(mark.undecided_forms().iter().map(|name| format!("perhaps {name}"))));
    if faults.is_empty() && mark.forms.is_some() { "ok".into() } else { faults.join(", ") }
}

fn reasons(mark: &Mark) -> &[String] {
    mark.forms.as_ref().map_or(&[], |forms| &forms.reasons)
}

/// The work behind each verdict that took some.
pub fn steps(marks: &[Mark]) -> String {
    let shown = marks.iter().filter(|mark| !mark.steps.is_empty());
    shown.map(|mark| format!("==> {} <==\n{}\n", mark.answer, mark.steps.to_text())).collect()
}

pub fn table(marks: &[Mark]) -> String {
    let has_forms = marks.iter().any(|mark| mark.forms.is_some());
    let cells = |answer: &str, verdict: &str, form: String, detail: String| {
        [answer.into(), verdict.into()].into_iter().chain(has_forms.then_some(form)).chain([detail]).collect()
    };
    let mut rows = Vec::new();
    for mark in marks {
        rows.push(cells(&mark.answer, verdict(mark), form(mark), mark.detail.clone()));
        let warnings = mark.warnings.iter().map(|warning| format!("warning: {warning}"));
        rows.extend(
            reasons(mark).iter().cloned().chain(warnings).map(|line| cells("", "", String::new(), line)),
        );
    }
    let header = cells("answer", "verdict", "form".into(), "detail".into());
    Document::default().push(Block::Table { header, rows }).to_text()
}

pub fn summary(marks: &[Mark]) -> String {
    let tally = |name| (marks.iter().filter(|mark| verdict(mark) == name).count(), name);
    let wrong_form = marks.iter().filter(|mark| !mark.lacking_forms().is_empty()).count();
    let open_form = marks.iter().filter(|mark| !mark.undecided_forms().is_empty()).count();
    let tallies = VERDICTS
        .map(tally)
        .into_iter()
        .chain([(wrong_form, "not in the required form"), (open_form, "of undecided form")]);
    let parts: Vec<String> =
        tallies.filter(|tally| tally.0 > 0).map(|(number, what)| format!("{number} {what}")).collect();
    format!("{}: {}\n", count(marks.len(), "answer"), parts.join(", "))
}

/// A list, with one answer a line.
pub fn json(marks: &[Mark]) -> String {
    let object = |mark: &Mark| {
        json!({
            "answer": mark.answer,
            "verdict": verdict(mark),
            "wrongly": mark.wrongly,
            "witness": mark.witness,
            "max_length": mark.same_up_to,
            "line": mark.line,
            "lacking_forms": mark.forms.as_ref().map(|forms| &forms.lacking),
        "undecided_forms": mark.undecided_forms(),
        "form_details": reasons(mark),
            "detail": mark.detail,
            "warnings": mark.warnings,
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
        [
            mark.answer.clone(),
            verdict(mark).into(),
            mark.wrongly.unwrap_or_default().into(),
            mark.witness.as_ref().map(word::show).unwrap_or_default(),
            number(mark.same_up_to),
            number(mark.line),
            form(mark),
            mark.detail.clone(),
            mark.warnings.join("; "),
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
