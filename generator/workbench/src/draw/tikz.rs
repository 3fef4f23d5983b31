//! Writes a figure as a `tikzpicture`, which needs no library of TikZ.

use super::figure::{Figure, Placed, Point};
use super::graph::Shape;

/// At this scale, a column of a label is as wide as a character of 10-point typewriter type.
const POINTS_A_PIXEL: f64 = 0.66;

pub fn picture(figure: &Figure) -> String {
    let mut text = format!(
        "% Needs \\usepackage{{tikz}}. To fit a page: \\resizebox{{\\linewidth}}{{!}}{{...}}\n\
         \\begin{{tikzpicture}}[x={POINTS_A_PIXEL}pt, y=-{POINTS_A_PIXEL}pt, >=latex, inner sep=0pt,\n    \
         font=\\fontsize{{10}}{{12}}\\ttfamily]\n"
    );
    for placed in &figure.nodes {
        let Placed { node, centre, size, radius } = placed;
        let style = [(node.is_marked, ", very thick"), (node.is_cut, ", dashed")];
        let style: String = style.iter().filter(|(applies, _)| *applies).map(|(_, style)| *style).collect();
        for inset in [0.0].into_iter().chain(node.is_accepting.then_some(Placed::RING)) {
            let reach = *size * 0.5 - Point { x: inset, y: inset };
            let (radius, from, to) = ((radius - inset) * POINTS_A_PIXEL, *centre - reach, *centre + reach);
            text += &format!(
                "  \\draw[rounded corners={radius:.2}pt{style}] {} rectangle {};\n",
                at(from),
                at(to)
            );
        }
        let anchor = if node.shape == Shape::Items { "mid west" } else { "mid" };
        text.extend(placed.lines().map(|(line, place)| label(line, place, anchor)));
    }
    for link in &figure.links {
        text += &format!("  \\draw{} {}", if link.tip.is_some() { "[->]" } else { "" }, at(link.curve[0]));
        for piece in link.curve[1..].chunks(3) {
            text += &format!("\n    .. controls {} and {} .. {}", at(piece[0]), at(piece[1]), at(piece[2]));
        }
        text.extend(link.tip.map(|tip| format!(" -- {}", at(tip))));
        text += ";\n";
        text.extend(link.label.lines().map(|(line, place)| label(line, place, "mid")));
    }
    text.extend(
        figure.notes.iter().flat_map(|note| note.lines()).map(|(line, place)| label(line, place, "mid")),
    );
    text + "\\end{tikzpicture}\n"
}

fn at(Point { x, y }: Point) -> String {
    format!("({x:.1},{y:.1})")
}

fn label(line: &str, place: Point, anchor: &str) -> String {
    format!("  \\node[anchor={anchor}] at {} {{{}}};\n", at(place), escape(line))
}

/// What pdfLaTeX has only in formulas.
const FORMULAS: [(&str, &str); 4] = [
    ("→•∅⊥⊤⊢⊣−×∗", r"\!\to\! \bullet \emptyset \bot \top \vdash \dashv - \times \ast"),
    ("∧∨¬≤≥≠⁻′⟨⟩…", r"\wedge \vee \neg \le \ge \ne ^- ' \langle \rangle \cdot\!\cdot\!\cdot"),
    (
        "αβγδεζηθικλμνξπρστυφχψω",
        r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi \pi \rho
          \sigma \tau \upsilon \varphi \chi \psi \omega",
    ),
    (
        "ΓΔΘΛΞΠΣΦΨΩ₀₁₂₃₄₅₆₇₈₉",
        r"\Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Phi \Psi \Omega _0 _1 _2 _3 _4 _5 _6 _7 _8 _9",
    ),
];

fn escape(text: &str) -> String {
    let formula = |character: char| {
        let mut known =
            FORMULAS.iter().flat_map(|(keys, values)| keys.chars().zip(values.split_whitespace()));
        known.find(|(key, _)| *key == character).map(|(_, formula)| format!("${formula}$"))
    };
    let escaped = |character: char| match character {
        // Besides TeX's own signs, those that make ligatures or that babel makes active.
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '`' | '"' | '<' | '>' | '|' | ';'
        | ':' | '!' | '?' => format!("\\symbol{{{}}}", u32::from(character)),
        '-' | ',' | '\'' => format!("{character}{{}}"),
        ' ' => "\\ ".to_owned(),
        '␣' => "\\textvisiblespace{}".to_owned(),
        '–' => "\\textrm{--}".to_owned(),
        _ => formula(character).unwrap_or_else(|| character.into()),
    };
    text.chars().map(escaped).collect()
}
