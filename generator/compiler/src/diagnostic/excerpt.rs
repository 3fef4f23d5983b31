//! The parts of files that a diagnostic shows.
//!
//! The renderer reads all the text that it is given, slowly when unoptimised. So it gets only the
//! surroundings of the labels, and a hundred diagnostics do not each cost the whole file.

use annotate_snippets::{Annotation, AnnotationKind, Snippet};

use crate::diagnostic::Label;
use crate::diagnostic::source::{Place, SourceFile, Sources};

/// How much of a line is shown on either side of a label, in bytes. It is more than a terminal's width.
const MARGIN: usize = 300;
/// A longer label is cut short, and labels that are further apart get an excerpt each.
const FAR: usize = 8000;

pub struct Excerpt<'a> {
    file: &'a SourceFile,
    start: usize,
    end: usize,
    marks: Vec<Mark<'a>>,
}

struct Mark<'a> {
    kind: AnnotationKind,
    start: usize,
    end: usize,
    text: &'a str,
}

/// Excerpts that hold all the labels in files. The first label is the first of the first.
pub fn around<'a>(labels: &'a [Label], sources: &'a Sources) -> Vec<Excerpt<'a>> {
    let mut excerpts: Vec<Excerpt<'a>> = Vec::new();
    'labels: for (at, label) in labels.iter().enumerate() {
        let Place::File { file, start, end } = label.place else { continue };
        let kind = if at == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        let file = sources.file(file);
        let end = file.text.floor_char_boundary(end.min(start + FAR));
        let mark = Mark { kind, start: file.text.floor_char_boundary(start), end, text: &label.text };
        let (from, to) = surroundings(&file.text, &mark);
        for excerpt in &mut excerpts {
            if std::ptr::eq(excerpt.file, file) && excerpt.marks[0].start.abs_diff(start) <= FAR {
                (excerpt.start, excerpt.end) = (excerpt.start.min(from), excerpt.end.max(to));
                excerpt.marks.push(mark);
                continue 'labels;
            }
        }
        excerpts.push(Excerpt { file, start: from, end: to, marks: vec![mark] });
    }
    excerpts
}

/// A mark's lines, within the margin. The empty line at the end of a text comes with the one before it.
fn surroundings(text: &str, mark: &Mark<'_>) -> (usize, usize) {
    let inside = text.floor_char_boundary(mark.start.min(text.len().saturating_sub(1)));
    let start = line_start(text, inside).max(text.floor_char_boundary(mark.start.saturating_sub(MARGIN)));
    let after = &text[mark.end..text.floor_char_boundary(mark.end + MARGIN)];
    (start, mark.end + after.find('\n').map_or(after.len(), |at| at + 1))
}

fn line_start(text: &str, at: usize) -> usize {
    text[..at].rfind('\n').map_or(0, |at| at + 1)
}

impl<'a> Excerpt<'a> {
    pub fn snippet(&self) -> Snippet<'a, Annotation<'a>> {
        let Self { file, start, end, .. } = *self;
        let mut snippet = Snippet::source(&file.text[start..end]);
        // The renderer sees no line after a final line break, unless another follows.
        if file.text.ends_with('\n') && self.marks.iter().any(|mark| mark.start == file.text.len()) {
            let last = end - start - 1;
            snippet = Snippet::source(format!("{}\n", &file.text[start..end]))
                .annotation(AnnotationKind::Visible.span(last..last));
        }
        snippet = snippet.path(&file.name).line_start(file.line(start));
        for mark in &self.marks {
            let label = (!mark.text.is_empty()).then_some(mark.text);
            snippet = snippet.annotation(mark.kind.span(mark.start - start..mark.end - start).label(label));
        }
        snippet
    }
}

/// The renderer counts columns from the start of an excerpt, which may be far into a line, and counts a byte-order mark.
pub fn mend_headings(excerpts: &[Excerpt<'_>], mut report: &str) -> String {
    let mut mended = String::new();
    for Excerpt { file, start, marks, .. } in excerpts {
        let place = |from: usize, at: usize| {
            let column = file.text[from.max(line_start(&file.text, at))..at].chars().count() + 1;
            format!("{}:{}:{column}\n", file.name, file.line(at))
        };
        // The heading is that of one of the marks.
        let splits =
            marks.iter().filter_map(|mark| Some((report.split_once(&place(*start, mark.start))?, mark)));
        if let Some(((before, after), mark)) = splits.min_by_key(|((before, _), _)| before.len()) {
            let byte_order_mark = if file.text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
            mended.extend([before, &place(byte_order_mark.min(mark.start), mark.start)]);
            report = after;
        }
    }
    mended + report
}
