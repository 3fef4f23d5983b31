//! A comparison in words, and as JSON.

use super::Question;
use crate::common::{Comparison, Description, Report, Side, Status, count};

/// `names` are what the two sides are called, and `first` is the first side.
pub fn report(comparison: Comparison, question: Question, names: [&str; 2], first: &Description) -> Report {
    let is_inclusion = question == Question::Included;
    let [yes, no] = if is_inclusion { ["included", "not included"] } else { ["equal", "different"] };
    let mut report = Report::new(Status::No);
    let only = |side: Side, report: &mut Report| {
        let (name, file) = if side == Side::First { ("first", names[0]) } else { ("second", names[1]) };
        report.set("verdict", no).set("side", name);

        format!("{no}: only {file} has")
    };
    let sentence = match comparison {
        Comparison::Equal { proof } => {
            report.status = Status::Yes;
            report.set("verdict", yes).set("proof", &*proof);
            format!("{yes}: {proof}")
        }
        Comparison::Different { witness, side, is_shortest } => {
            report.set("witness", &witness[..]).set("shortest", is_shortest);
            let which = match (first.holds_terms(), is_shortest) {
                (true, _) => "term, which is a smallest such term",
                (false, true) => "word, which is a shortest such word",
                (false, false) => "word, though a shorter word may do",
            };
            format!("{} this {which}\n  {}", only(side, &mut report), first.show(&witness))
        }
        Comparison::DifferentOnLongWord { described, side } => {
            report.set("witness", serde_json::Value::Null).set("witness_description", &*described);
            format!("{} a word that is too long to print\n  {described}", only(side, &mut report))
        }
        Comparison::Undecided { same_up_to, samples } => {
            report.status = Status::Undecided;
            report.set("verdict", "undecided").set("max_length", same_up_to).set("samples", samples);
            let searched =
                same_up_to.map_or("that was found".into(), |length| format!("of length {length} or less"));
            let sampled = if samples > 0 {
                format!(", nor any of {}", count(samples, "longer sample"))
            } else {
                String::new()
            };
            let fault = if is_inclusion { "is in the first alone" } else { "tells them apart" };
            format!("undecided: no word {searched} {fault}{sampled}")
        }
    };
    report.body.text(sentence);
    report
}
