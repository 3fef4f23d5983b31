//! Compresses sparse rows by sharing their equal stretches.
//!
//! This takes one pass, where fitting rows into one another's gaps takes a search, and a look-up
//! needs no check of who owns a cell.

use std::collections::HashMap;

use syntagme_tables::parser::PAGE;

pub struct Pages {
    /// For each distinct row: how many pages of zeros it starts with, how many pages follow until only zeros
    /// are left, their numbers, and a 0 for all the others.
    pub index: Vec<usize>,
    /// The distinct pages, end to end. The first is all zeros.
    pub cells: Vec<usize>,
    known_pages: HashMap<[usize; PAGE], usize>,
    known_rows: HashMap<Vec<usize>, usize>,
}

impl Default for Pages {
    fn default() -> Self {
        Self {
            index: Vec::new(),
            cells: vec![0; PAGE],
            known_pages: HashMap::new(),
            known_rows: HashMap::new(),
        }
    }
}

impl Pages {
    /// Appends the cells of the row that starts at `start` in `index`, with `default` for 0.
    pub fn write_row(&self, start: usize, width: usize, default: usize, cells: &mut Vec<usize>) {
        for column in 0..width {
            let page = (column / PAGE).wrapping_sub(self.index[start]).min(self.index[start + 1]);
            let cell = self.cells[self.index[start + 2 + page] * PAGE + column % PAGE];
            cells.push(if cell == 0 { default } else { cell });
        }
    }

    /// Adds a row, given by its cells that are not 0, sorted by column. Says where it starts in `index`.
    pub fn add_row(&mut self, cells: &[(usize, usize)]) -> usize {
        let first = cells.first().map_or(0, |cell| cell.0 / PAGE);
        let count = cells.last().map_or(0, |cell| cell.0 / PAGE + 1 - first);
        let mut row = vec![0; count + 3];
        (row[0], row[1]) = (first, count);
        let mut at = 0;
        while at < cells.len() {
            let (number, mut page) = (cells[at].0 / PAGE, [0; PAGE]);
            while at < cells.len() && cells[at].0 / PAGE == number {
                page[cells[at].0 % PAGE] = cells[at].1;
                at += 1;
            }
            row[2 + number - first] = *self.known_pages.entry(page).or_insert_with(|| {
                self.cells.extend_from_slice(&page);
                self.cells.len() / PAGE - 1
            });
        }
        *self.known_rows.entry(row).or_insert_with_key(|row| {
            self.index.extend_from_slice(row);
            self.index.len() - row.len()
        })
    }
}
