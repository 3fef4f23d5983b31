//! Shows an error with the lines that it points into.

use alloc::string::{String, ToString};
use alloc::{format, vec};
use core::fmt;
use core::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Patch, Renderer};

use crate::error::Error;

/// How much of a line is shown on either side of a span, in bytes. It is more than a terminal's width.
const MARGIN: usize = 300;
/// A longer span is cut short, and an opener that is further away gets an excerpt of its own.
const FAR: usize = 4000;

/// An [`Error`] with the lines at fault underlined, as rustc prints its own.
///
/// ```
/// # #[cfg(feature = "derive")] {
/// mod pair {
///     syntagme::grammar! { pub rule pair = r"[a-z]+" "=" r"[0-9]+"; }
/// }
///
/// let text = "width==3";
/// let shown = pair::parse_pair(text).unwrap_err().snippet("size.txt", text).to_string();
/// assert!(shown.ends_with(" --> size.txt:1:7\n  |\n1 | width==3\n  |       ^"));
/// # }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Snippet<'a> {
    error: &'a Error,
    path: &'a str,
    text: &'a str,
    has_colour: bool,
}

impl Error {
    /// For printing it with an excerpt of `text`, which was read from `path`.
    ///
    /// If the error's spans do not fit `text`, it prints as one line.
    pub fn snippet<'a>(&'a self, path: &'a str, text: &'a str) -> Snippet<'a> {
        Snippet { error: self, path, text, has_colour: false }
    }
}

impl Snippet<'_> {
    /// Whether to print ANSI colours. By default it does not.
    #[must_use]
    pub fn ansi(self, has_colour: bool) -> Self {
        Self { has_colour, ..self }
    }
}

impl fmt::Display for Snippet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { error, path, text, has_colour } = *self;
        let suggestion = error.suggestion();
        let spans = [Some(error.span()), error.opener(), suggestion.map(|suggestion| suggestion.span())];
        if spans.iter().flatten().any(|span| text.get(span.clone()).is_none()) {
            // It is not the text that was parsed.
            return write!(f, "error: {error} in {path}");
        }
        let advice = suggestion.map(ToString::to_string).unwrap_or_default();
        let (mut others, mut help) = (vec![], None);
        others.extend(error.opener().map(|span| (self.visible(span), "opened here")));
        if let Some(suggestion) = suggestion {
            match suggestion.replacement().filter(|_| suggestion.span().len() <= FAR) {
                Some(replacement) => {
                    let span = suggestion.span();
                    let excerpt = self.excerpt(span.clone());
                    let patch = Patch::new(excerpt.within(&span), replacement);
                    help = Some(
                        Group::with_title(Level::HELP.secondary_title(&advice))
                            .element(excerpt.snippet(self).patch(patch)),
                    );
                }
                None => others.push((self.visible(suggestion.span()), &advice)),
            }
        }

        let fault = self.visible(error.span());
        let is_near = |span: &Range<usize>| span.start.abs_diff(fault.start) <= FAR;
        // An empty line says nothing without the one before it.
        let final_break = self.final_break(fault.start);
        let mut all = final_break.as_ref().unwrap_or(&fault).start..fault.end;
        for (span, _) in others.iter().filter(|(span, _)| is_near(span)) {
            all = all.start.min(span.start)..all.end.max(span.end);
        }
        let main = self.excerpt(all);
        let mut shown = main.snippet(self).annotation(AnnotationKind::Primary.span(main.within(&fault)));
        shown = shown.annotations(final_break.map(|span| AnnotationKind::Visible.span(main.within(&span))));
        let (mut apart, mut headings) = (vec![], vec![main.heading(self, fault.start)]);
        for (span, label) in &others {
            let context =
                |excerpt: &Excerpt| AnnotationKind::Context.span(excerpt.within(span)).label(*label);
            if is_near(span) {
                shown = shown.annotation(context(&main));
            } else {
                let excerpt = self.excerpt(span.clone());
                apart.push(excerpt.snippet(self).annotation(context(&excerpt)));
                headings.push(excerpt.heading(self, span.start));
            }
        }
        let title = Level::ERROR.primary_title(error.message());
        let mut groups = vec![Group::with_title(title).element(shown).elements(apart)];
        groups.extend(help);
        let report = if has_colour { Renderer::styled() } else { Renderer::plain() }.render(&groups);
        let mut rest = report.as_str();
        for (printed, right) in &headings {
            if let Some((before, after)) = rest.split_once(printed) {
                write!(f, "{before}{right}")?;
                rest = after;
            }
        }
        f.write_str(rest)
    }
}

impl Snippet<'_> {
    /// What to underline for a span.
    fn visible(&self, span: Range<usize>) -> Range<usize> {
        span.start..self.text.floor_char_boundary(span.end.min(span.start + FAR))
    }

    /// The line break before an offset, if that is the empty line at the end of the text.
    fn final_break(&self, at: usize) -> Option<Range<usize>> {
        (at == self.text.len() && self.text.ends_with('\n')).then(|| at - 1..at - 1)
    }

    /// Only the surroundings of a span are rendered, so that many errors do not each cost the whole text.
    fn excerpt(&self, span: Range<usize>) -> Excerpt {
        let text = self.text;
        let mark = if span.start > 0 && text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        let line_start = text[..span.start].rfind('\n').map_or(mark, |at| at + 1);
        let start = line_start.max(text.floor_char_boundary(span.start.saturating_sub(MARGIN)));
        let after = &text[span.end..text.floor_char_boundary(span.end + MARGIN)];
        let end = span.end + after.find('\n').map_or(after.len(), |at| at + 1);
        let (known, line) = self.error.position().map_or((0, 1), |it| (self.error.span().start, it.line));
        let breaks = text[known.min(start)..known.max(start)].matches('\n').count();
        let line = if start < known { line.saturating_sub(breaks) } else { line + breaks };
        Excerpt { bytes: start..end, line, columns_cut: text[line_start..start].chars().count() }
    }
}

struct Excerpt {
    bytes: Range<usize>,
    line: usize,
    /// How many characters of its first line come before it.
    columns_cut: usize,
}

impl Excerpt {
    fn within(&self, span: &Range<usize>) -> Range<usize> {
        span.start - self.bytes.start..span.end - self.bytes.start
    }

    fn snippet<'a, T: Clone>(&self, of: &Snippet<'a>) -> annotate_snippets::Snippet<'a, T> {
        // The renderer sees no line after a final line break, unless another follows.
        let padding = if of.final_break(self.bytes.end).is_some() { "\n" } else { "" };
        annotate_snippets::Snippet::source([&of.text[self.bytes.clone()], padding].concat())
            .path(of.path)
            .line_start(self.line)
    }

    /// The place of a byte as the renderer prints it, counting from the start of the excerpt, and as it is.
    fn heading(&self, of: &Snippet<'_>, at: usize) -> (String, String) {
        let before = &of.text[self.bytes.start..at];
        let (breaks, in_line) = before.split('\n').enumerate().last().unwrap_or_default();
        let place = |cut: usize| {
            format!("{}:{}:{}\n", of.path, self.line + breaks, cut + in_line.chars().count() + 1)
        };
        (place(0), place(if breaks == 0 { self.columns_cut } else { 0 }))
    }
}
