//! A graph once it is laid out. Lengths are pixels, and y grows downwards.

use std::ops::{Add, Mul, Sub};

use super::graph::{Node, Shape};
use super::label;

#[derive(Clone, Copy, Debug, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

/// A node in a rectangle with round corners, which may be a circle.
pub struct Placed {
    pub node: Node,
    pub centre: Point,
    pub size: Point,
    pub radius: f64,
}

impl Placed {
    /// How far an accepting state's second ring lies inside the first.
    pub const RING: f64 = 3.5;

    pub fn new(node: &Node) -> Self {
        let (width, height) = (label::width(&node.lines), label::height(&node.lines));
        let (size, radius) = match node.shape {
            Shape::State if node.lines.len() == 1 => (point((width + 22.0).max(38.0), 38.0), 19.0),
            Shape::State => (point(width + 26.0, height + 18.0), 19.0),
            Shape::Items => (point(width + 22.0, height + 16.0), 5.0),
            Shape::Variable => (point(width + 14.0, height + 8.0), 3.0),
            Shape::Token => (point(width + 16.0, height + 8.0), 11.0),
        };
        Self { node: node.clone(), centre: Point::default(), size, radius }
    }

    /// Each line with the middle of its left end, for items, or else with its centre.
    pub fn lines(&self) -> impl Iterator<Item = (&str, Point)> {
        let left = if self.node.shape == Shape::Items { label::width(&self.node.lines) / 2.0 } else { 0.0 };
        spread(&self.node.lines, self.centre - point(left, 0.0))
    }
}

pub struct Text {
    pub lines: Vec<String>,
    pub centre: Point,
}

impl Text {
    pub fn lines(&self) -> impl Iterator<Item = (&str, Point)> {
        spread(&self.lines, self.centre)
    }
}

fn spread(lines: &[String], middle: Point) -> impl Iterator<Item = (&str, Point)> {
    let top = middle.y - (label::height(lines) - label::LINE_HEIGHT) / 2.0;
    let at = move |number: usize| point(middle.x, top + number as f64 * label::LINE_HEIGHT);
    lines.iter().enumerate().map(move |(number, line)| (&**line, at(number)))
}

pub struct Link {
    /// The ids of its nodes; a start's arrow comes from none.
    pub from: Option<usize>,
    pub to: usize,
    /// A point, then two control points and an end for each cubic curve.
    pub curve: Vec<Point>,
    /// The point of an arrowhead, whose base is the end of the curve.
    pub tip: Option<Point>,
    pub label: Text,
}

#[derive(Default)]
pub struct Figure {
    pub title: String,
    pub size: Point,
    pub nodes: Vec<Placed>,
    pub links: Vec<Link>,
    pub notes: Vec<Text>,
}

impl Figure {
    const MARGIN: f64 = 10.0;
    const GAP: f64 = 36.0;

    fn shift(&mut self, by: Point) {
        let nodes = self.nodes.iter_mut().map(|node| &mut node.centre);
        let links = self.links.iter_mut().flat_map(|Link { curve, tip, label, .. }| {
            curve.iter_mut().chain(tip).chain([&mut label.centre])
        });
        let notes = self.notes.iter_mut().map(|note| &mut note.centre);
        nodes.chain(links).chain(notes).for_each(|at| *at = *at + by);
    }

    /// Sets a sentence under it.
    pub fn add_note(&mut self, note: &str) {
        let columns = (self.size.x / label::COLUMN_WIDTH) as usize;
        let lines = label::wrapped(note, columns.clamp(40, 100));
        let (width, height) = (label::width(&lines).max(self.size.x), label::height(&lines));
        self.shift(point((width - self.size.x) / 2.0, 0.0));
        self.notes.push(Text { lines, centre: point(width / 2.0, self.size.y + 10.0 + height / 2.0) });
        self.size = point(width, self.size.y + 10.0 + height);
    }

    /// One figure, with a margin.
    pub fn side_by_side(figures: Vec<Self>) -> Self {
        let titles: Vec<&str> = figures.iter().map(|figure| &*figure.title).collect();
        let mut all = Self { title: titles.join("; "), ..Self::default() };
        let mut left = Self::MARGIN;
        for mut figure in figures {
            figure.shift(point(left, Self::MARGIN));
            let corner = point(left + Self::MARGIN, 2.0 * Self::MARGIN) + figure.size;
            all.size = point(corner.x, corner.y.max(all.size.y));
            left += figure.size.x + Self::GAP;
            all.nodes.extend(figure.nodes);
            all.links.extend(figure.links);
            all.notes.extend(figure.notes);
        }
        all
    }
}
