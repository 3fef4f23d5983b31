//! The parse or the run of a text, to step through.

use syntagme_theory::pushdown::Pda;

use super::Text;
use super::html::{Html, row, text};
use super::page::Page;
use crate::common::limits::STEPS;
use crate::common::{
    Description, Diagnostic, Document, Failure, Report, Result, Session, Source, abridged, word,
};
use crate::draw::graph::Graph;
use crate::draw::trees::{self, Role, TWO_TREES, Tree, TreeNode};
use crate::draw::{self, automata};
use crate::pushdown::run;

/// A step shows this many symbols of the input and of the stack.
const MOST_SHOWN: usize = 10;

struct Step {
    cells: [String; 3],
    /// The nodes that it builds, or the state that it is in.
    nodes: Vec<usize>,
}

pub fn section(
    page: &mut Page,
    description: &Description,
    input: &Text,
    session: &mut Session,
) -> Result<()> {
    let (found, report) =
        trees::parse(description, input.source, input.rule, session).map_err(|failure| match failure {
            Failure::Unsupported => {
                Failure::usage(format!("{} has no parse to step through", description.kind()))
            }
            other => other,
        })?;
    page.section("Parse", session, |html, session| {
        verdict(html, input.source, report, session);
        let (tree, graphs) = match &found[..] {
            [] => return Ok(()),
            [only] => (only, vec![only.graph("The parse tree")]),
            [one, other, ..] => (one, trees::pair([one, other], TWO_TREES)),
        };
        html.paragraph("The steps build the tree from its leaves up.");
        stepper(html, "trace tree", ["action", "stack", "input"], &reductions(tree), &graphs[0], session)?;
        if let Some(other) = graphs.get(1) {
            html.heading("The text is ambiguous");
            html.picture(&draw::fitted(other, session)?);
        }
        Ok(())
    });
    Ok(())
}

pub fn pushdown_section(page: &mut Page, pda: &Pda, input: &Source, session: &mut Session) -> Result<()> {
    let report = run::parse(pda, input, session)?;
    let typed = word::read(input, &Vec::from_iter(pda.letters().iter().map(String::as_str)))?;
    let run =
        pda.run(&run::numbered(pda, typed.iter().map(|letter| letter.index)), &mut session.budget(&STEPS))?;
    let mut steps = Vec::new();
    for now in run.configurations(pda).take(Document::MOST_ROWS + 1) {
        let stack = cell(now.stack.iter().map(|&symbol| pda.symbol_name(symbol)));
        let rest = cell(typed[now.read..].iter().map(|letter| &*letter.text));
        steps.push(Step {
            cells: [pda.state_name(now.state).into(), stack, rest],
            nodes: vec![now.state.index()],
        });
    }
    page.section("Run", session, |html, session| {
        verdict(html, input, report, session);
        stepper(
            html,
            "trace",
            ["state", "stack", "input"],
            &steps,
            &automata::pushdown(pda, session)?,
            session,
        )
    });
    Ok(())
}

fn verdict(html: &mut Html, input: &Source, report: Report, session: &Session) {
    html.listing(if input.text.is_empty() { "ε" } else { &input.text });
    html.paragraph(if report.errors.is_empty() { "It is accepted." } else { "It is rejected." });
    let errors: Vec<Diagnostic> = report.errors.into_iter().map(|error| error.diagnostic).collect();
    html.diagnostics(&errors, session);
}

fn stepper(
    html: &mut Html,
    class: &str,
    header: [&str; 3],
    steps: &[Step],
    graph: &Graph,
    session: &Session,
) -> Result<()> {
    let drawing = draw::fitted(graph, session)?;
    let step = |Step { cells, nodes }: &Step| {
        row(&format!(" data-nodes=\"{nodes:?}\""), cells.iter().map(|cell| text(cell)))
    };
    html.within(&format!("div class=\"{class}\""), |html| {
        html.controls("");
        html.picture(&drawing);
        html.folded("All the steps", |html| {
            html.table(&header, steps.iter().take(Document::MOST_ROWS).map(step))
        });
    });
    if steps.len() > Document::MOST_ROWS {
        html.paragraph(&format!("Only the first {} steps are shown.", Document::MOST_ROWS));
    }
    Ok(())
}

/// The shifts and reductions that build a tree.
fn reductions(Tree(nodes): &Tree) -> Vec<Step> {
    let spelled = |node: usize| nodes[node].text.as_deref().unwrap_or(&nodes[node].name);
    let is_read = |&node: &usize| matches!(nodes[node].role, Role::Token | Role::Junk);
    let input: Vec<&str> = (0..nodes.len()).filter(is_read).map(spelled).collect();
    let mut children = vec![Vec::new(); nodes.len()];
    (0..nodes.len())
        .for_each(|node| nodes[node].parent.into_iter().for_each(|parent| children[parent].push(node)));
    let (mut order, mut pending) = (Vec::new(), vec![0]);
    while let Some(node) = pending.pop() {
        order.push(node);
        pending.extend(&children[node]);
    }

    let (mut stack, mut read) = (Vec::new(), 0);
    let step = |action: String, stack: &[&str], read: usize, nodes: Vec<usize>| {
        let hidden = stack.len().saturating_sub(MOST_SHOWN);
        let top = cell(stack[hidden..].iter().copied());
        let stack = if hidden > 0 { format!("… {top}") } else { top };
        Step { cells: [action, stack, cell(input[read..].iter().copied())], nodes }
    };
    let mut steps = vec![step("start".into(), &stack, read, Vec::new())];
    for node in order.into_iter().rev() {
        let (TreeNode { name, role, .. }, mut built) = (&nodes[node], vec![node]);
        let action = match role {
            Role::Empty => continue,
            Role::Token => format!("shift {name}"),
            Role::Junk => format!("skip {}", spelled(node)),
            Role::Missing => format!("insert the missing {name}"),
            Role::Variable => {
                built.extend(children[node].iter().filter(|&&child| nodes[child].role == Role::Empty));
                let is_stacked = |child: &&usize| !matches!(nodes[**child].role, Role::Empty | Role::Junk);
                let right = stack.split_off(stack.len() - children[node].iter().filter(is_stacked).count());
                format!("reduce {name} → {}", cell(right.into_iter()))
            }
        };
        stack.extend((*role != Role::Junk).then_some(&**name));
        read += usize::from(is_read(&node));
        steps.push(step(action, &stack, read, built));
        if steps.len() > Document::MOST_ROWS {
            break;
        }
    }
    steps
}

fn cell<'a>(symbols: impl Iterator<Item = &'a str>) -> String {
    let shortened = |symbol: &'a str| match symbol.char_indices().nth(24) {
        Some((end, _)) => format!("{}…", &symbol[..end]),
        None => symbol.to_owned(),
    };
    let shown = abridged(symbols.map(shortened), MOST_SHOWN);
    if shown.is_empty() { "ε".into() } else { shown.join(" ") }
}
