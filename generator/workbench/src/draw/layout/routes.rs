//! Spaces the columns, and draws each edge through its slots.

use std::collections::HashMap;
use std::ops::Range;

use super::columns::{Columns, LOOP_HEIGHT, Route, Slot};
use super::heights::{Target, spaced};
use crate::draw::figure::{Figure, Link, Placed, Point, Text, point};
use crate::draw::graph::{Edge, Graph, Shape};
use crate::draw::label;

const ARROWHEAD: f64 = 8.0;
const RIGHTWARDS: Point = Point { x: 1.0, y: 0.0 };

/// A point of a curve, with its direction there, which is never leftwards.
type Waypoint = (Point, Point);

struct Router<'a> {
    graph: &'a Graph,
    columns: &'a Columns,
    spans: Vec<Range<f64>>,
    states: Vec<Placed>,
    /// For a state and a slot next to it, how far below the state's centre their edge meets it.
    ports: HashMap<(usize, usize), f64>,
}

pub fn draw(graph: &Graph, columns: &Columns) -> Figure {
    let spans = spans(columns);
    let place = |(node, slot): (_, &Slot)| Placed {
        centre: point(spans[slot.column].start.midpoint(spans[slot.column].end), slot.y),
        ..Placed::new(node)
    };
    let states: Vec<Placed> = graph.nodes.iter().zip(&columns.slots).map(place).collect();
    let router = Router { graph, columns, ports: ports(columns, &states), spans, states };
    let loops = graph.edges.iter().filter(|edge| edge.from == edge.to).map(|edge| router.self_loop(edge));
    let links = columns.routes.iter().map(|route| router.link(route)).chain(loops).collect();
    let height = columns.slots.iter().map(|slot| slot.y + slot.below).fold(0.0, f64::max);
    let size = point(router.spans.last().map_or(0.0, |last| last.end), height);
    Figure { size, nodes: router.states, links, ..Figure::default() }
}

/// The steeper the edges after a column, the more room they get.
fn spans(Columns { slots, columns, .. }: &Columns) -> Vec<Range<f64>> {
    let mut left = 0.0;
    let span = |column: &Vec<usize>| {
        let members = || column.iter().map(|&slot| &slots[slot]);
        let rises = members().flat_map(|own| own.neighbours[1].iter().map(|&next| slots[next].y - own.y));
        let steepest = rises.map(f64::abs).fold(0.0, f64::max);
        let span = left..left + members().map(|slot| slot.width).fold(0.0, f64::max);
        left = span.end + 19.0 + (0.25 * steepest).min(160.0);
        span
    };
    columns.iter().map(span).collect()
}

/// Fans out the edges on each side of each state.
fn ports(Columns { slots, .. }: &Columns, states: &[Placed]) -> HashMap<(usize, usize), f64> {
    let mut ports = HashMap::new();
    for (state, placed) in states.iter().enumerate() {
        let reach = placed.size.y / 2.0 - 5.0;
        // An edge that aims at the top of a round state would only graze it.
        let (pull, aim) = if placed.node.shape == Shape::Items { (1.0, reach) } else { (0.4, 0.65 * reach) };
        for mut side in slots[state].neighbours.clone() {
            side.sort_by(|&one, &other| slots[one].y.total_cmp(&slots[other].y));
            let gap = (2.0 * reach / side.len().saturating_sub(1).max(1) as f64).min(9.0);
            let target = |(at, &slot): (usize, &usize)| {
                let (least, most) = (at as f64 * gap - reach, reach - (side.len() - 1 - at) as f64 * gap);
                let aimed = ((slots[slot].y - slots[state].y) * pull).clamp(-aim, aim);
                Target { at: aimed.max(least).min(most), weight: 1.0, gap }
            };
            let targets: Vec<Target> = side.iter().enumerate().map(target).collect();
            ports.extend(side.iter().map(|&slot| (state, slot)).zip(spaced(&targets)));
        }
    }
    ports
}

impl Router<'_> {
    fn link(&self, route: &Route) -> Link {
        let (slots, edge) = (&route.slots, route.edge.map(|edge| &self.graph.edges[edge]));
        let last = slots[slots.len() - 1];
        let to = edge.map_or(last, |edge| edge.to);
        let (mut waypoints, mut tip) = (Vec::new(), None);
        for (at, &slot) in slots.iter().enumerate() {
            if slot >= self.columns.state_count {
                let (span, y) = (&self.spans[self.columns.slots[slot].column], self.columns.slots[slot].y);
                // A start's arrow stays short, however wide the labels above it.
                let left = if edge.is_some() { span.start } else { span.end - 6.0 };
                waypoints.extend([left, span.end].map(|x| (point(x, y), RIGHTWARDS)));
                continue;
            }
            let (neighbour, side) = if at == 0 { (slots[1], 1.0) } else { (slots[at - 1], -1.0) };
            let mut way_out = self.way_out(slot, neighbour, side);
            if slot == to {
                let (border, direction) = way_out[0];
                (tip, way_out[0].0) = (Some(border), border + direction * (side * ARROWHEAD));
            }
            if at > 0 {
                way_out.reverse();
            }
            waypoints.extend(way_out);
        }
        let mut curve = curve(&waypoints);
        if to != last {
            curve.reverse();
        }
        let lines = edge.map(|edge| edge.lines.clone()).unwrap_or_default();
        let slot = &self.columns.slots[route.label_slot];
        let span = &self.spans[slot.column];
        let centre = point(span.start.midpoint(span.end), slot.y - 3.0 - label::height(&lines) / 2.0);
        let id = |state: usize| self.graph.nodes[state].id;
        Link { from: edge.map(|edge| id(edge.from)), to: id(to), curve, tip, label: Text { lines, centre } }
    }

    /// From a state's border to the edge of its column; `side` is 1 on the right and -1 on the left.
    fn way_out(&self, state: usize, neighbour: usize, side: f64) -> Vec<Waypoint> {
        let Placed { centre, size, radius, .. } = self.states[state];
        let drop = self.ports[&(state, neighbour)];
        let sine = (drop.abs() - (size.y / 2.0 - radius)).max(0.0).copysign(drop) / radius;
        let cosine = (1.0 - sine * sine).max(0.0).sqrt();
        let border = centre + point(side * (size.x / 2.0 - radius * (1.0 - cosine)), drop);
        let span = &self.spans[self.columns.slots[state].column];
        let slack = (span.end - span.start - size.x) / 2.0;
        let rise = (self.columns.slots[neighbour].y - centre.y).abs();
        // A steep edge must leave the column before it turns, or it would cut the next state's corner.
        if slack < 14.0 && rise < size.y / 2.0 + 30.0 {
            return vec![(border, point(cosine, side * sine))];
        }
        let clear = border.x + side * (ARROWHEAD + 1.0);
        let exit = point(if side > 0.0 { span.end.max(clear) } else { span.start.min(clear) }, border.y);
        vec![(border, RIGHTWARDS), (exit, RIGHTWARDS)]
    }

    fn self_loop(&self, edge: &Edge) -> Link {
        let state = &self.states[edge.from];
        let top = state.centre - point(0.0, state.size.y / 2.0);
        // How far the border has curved down where the loop's two feet stand.
        let on_curve = (7.0 + state.radius - state.size.x / 2.0).max(0.0);
        let sag = state.radius - (state.radius.powi(2) - on_curve.powi(2)).sqrt();
        let curve = [(-7.0, sag), (-20.0, -31.0), (19.0, -32.0), (9.6, sag - 7.6)];
        let centre = top - point(0.0, LOOP_HEIGHT + label::height(&edge.lines) / 2.0);
        Link {
            from: Some(state.node.id),
            to: state.node.id,
            curve: curve.map(|(x, y)| top + point(x, y)).into(),
            tip: Some(top + point(7.0, sag)),
            label: Text { lines: edge.lines.clone(), centre },
        }
    }
}

fn curve(waypoints: &[Waypoint]) -> Vec<Point> {
    let mut curve = vec![waypoints[0].0];
    for pair in waypoints.windows(2) {
        let ((from, leaving), (to, arriving)) = (pair[0], pair[1]);
        let pull = (to.x - from.x) * 0.45;
        if pull > 0.0 {
            curve.extend([from + leaving * pull, to - arriving * pull, to]);
        }
    }
    curve
}
