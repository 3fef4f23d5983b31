//! Breaks the files of one language, and gives every tool the same broken texts.

use contestant::recovery::{Reading, Report};
use fastrand::Rng;

use crate::figures::{Figures, Original};
use crate::languages::Language;
use crate::mistakes::{Mistake, Unit, apply, draw};

/// How many lines apart distant mistakes are, and how many lines a file needs to be given three.
const DISTANCE: usize = 10;
const FEWEST_LINES: usize = 4 * DISTANCE;

pub type Tool = (&'static str, fn(&str) -> Reading);

pub struct Settings {
    pub samples: usize,
    pub seed: u64,
    /// Whether to print the texts on which the first tool falls short.
    pub shows_shortfalls: bool,
}

/// A valid file, with what is needed to break it and to score the result.
struct Subject {
    original: Original,
    units: Vec<Unit>,
    /// By tool.
    readings: Vec<Reading>,
}

/// The figures of each tool, and how many different files were given one mistake, and three.
pub fn run(
    language: &Language,
    mut texts: Vec<String>,
    tools: &[Tool],
    settings: &Settings,
) -> (Vec<Figures>, [usize; 2]) {
    let mut random = Rng::with_seed(settings.seed);
    random.shuffle(&mut texts);
    let mut figures: Vec<Figures> = tools.iter().map(|_| Figures::default()).collect();
    let (mut done, mut files) = ([0; 2], None);
    // The files take turns, should there be too few.
    while done != [settings.samples; 2] {
        for text in &texts {
            let wanted = done.map(|count| count < settings.samples);
            let is_wanted = wanted[0] || (wanted[1] && text.lines().count() >= FEWEST_LINES);
            let Some(subject) = is_wanted.then(|| Subject::new(language, text, tools)).flatten() else {
                continue;
            };
            for (index, count) in [1, 3].into_iter().enumerate().filter(|&(index, _)| wanted[index]) {
                let Some(mistakes) = subject.mistakes(language, count, &mut random) else { continue };
                done[index] += 1;
                for (tool, figures) in figures.iter_mut().enumerate() {
                    let (original, valid, read) = (&subject.original, &subject.readings[tool], tools[tool].1);
                    let shortfall = match &mistakes[..] {
                        [mistake] => figures.add_one(original, valid, mistake, read),
                        _ => figures.add_three(original, valid, &mistakes, read),
                    };
                    if let Some((what, errors)) = shortfall.filter(|_| tool == 0 && settings.shows_shortfalls)
                    {
                        show(
                            &format!("{} {} {what}", language.name, done[index]),
                            original,
                            &mistakes,
                            &errors,
                        );
                    }
                    if done[index] % 100 == 0 {
                        eprintln!("{} so far, {done:?}\t{}\t{}", language.name, tools[tool].0, figures.row());
                    }
                }
            }
        }
        assert!(!done.contains(&0), "no {} file can be broken", language.name);
        files.get_or_insert(done);
    }
    (figures, files.unwrap_or(done))
}

impl Subject {
    fn new(language: &Language, text: &str, tools: &[Tool]) -> Option<Self> {
        let original = Original::new(text.to_owned());
        let units = (language.units)(&original)?;
        let readings: Vec<Reading> = tools.iter().map(|(_, read)| read(&original.text)).collect();
        readings[0].errors.is_empty().then_some(Self { original, units, readings })
    }

    /// In order. Each breaks the text by itself.
    fn mistakes(&self, language: &Language, count: usize, random: &mut Rng) -> Option<Vec<Mistake>> {
        let Self { original, units, .. } = self;
        if count > 1 && original.text[original.own_start..].lines().count() < FEWEST_LINES {
            return None;
        }
        let mut mistakes: Vec<Mistake> = Vec::new();
        for _ in 0..count {
            let distance = |other: &Mistake, at| original.line(other.span.start).abs_diff(original.line(at));
            let is_distant = |at| {
                mistakes.iter().all(|other| distance(other, at) >= DISTANCE && !other.span.contains(&at))
            };
            mistakes.push(draw(&original.text, units, random, is_distant, language.is_broken)?);
        }
        mistakes.sort_by_key(|mistake| mistake.span.start);
        mistakes.is_sorted_by(|first, second| first.span.end <= second.span.start).then_some(mistakes)
    }
}

fn show(title: &str, original: &Original, mistakes: &[Mistake], errors: &[Report]) {
    let (text, broken) = (&original.text, apply(&original.text, mistakes));
    let line = |at: usize| broken[..at].matches('\n').count() + 1;
    let around = |text: &str, start: usize, end: usize, new: &str| {
        let before = text[text.floor_char_boundary(start.saturating_sub(60))..start].rsplit('\n').next();
        let after = text[end..text.floor_char_boundary(end + 60)].lines().next();
        let old = &text[start..text.floor_char_boundary(end.min(start + 30))];
        format!("{}«{}{new}»{}", before.unwrap_or_default(), old.escape_debug(), after.unwrap_or_default())
    };
    eprintln!("{title}");
    for Mistake { span, new, .. } in mistakes {
        let new = format!("→{}", new[..new.floor_char_boundary(30)].escape_debug());
        eprintln!("  line {}: {}", original.line(span.start) + 1, around(text, span.start, span.end, &new));
    }
    for Report { at, opener, suggestion, message } in errors {
        let lines = [opener, suggestion].map(|at| at.map_or(0, line));
        eprintln!("    {} {lines:?}: {message}: {}", line(at.start), around(&broken, at.start, at.end, ""));
    }
}
