//! Suites that measure something of their own. Each program gets the inputs' folders as its arguments, and
//! prints a name, a tab and a value on each line. A program with more columns first prints their names.

use std::process::Command;

use anyhow::{Result, ensure};

use crate::inputs::{self, Scale};
use crate::options::Options;
use crate::race::STEADY_ALLOCATOR;
use crate::suite::Suite;
use crate::table::{Cell, Table};
use crate::{files, programs};

pub fn figures(suites: &[Suite], options: &Options) -> Result<Vec<Table>> {
    let mut tables = Vec::new();
    for suite in suites {
        let folders = suite.inputs.iter().map(|input| inputs::folder(input, Scale::Single));
        let folders = folders.collect::<Result<Vec<_>>>()?;
        let mut lines = String::new();
        for program in programs::of_suite(suite, options.profiles()[0], options)? {
            lines += &files::output(Command::new(&program.path).args(&folders).envs(STEADY_ALLOCATOR))?;
        }
        let mut rows = lines.lines().map(|line| line.split('\t').collect::<Vec<_>>()).peekable();
        let columns = rows.next_if(|first| first.len() > 2).unwrap_or(vec!["Figure", "Value"]);
        let mut table = Table::new(&suite.title, &columns);
        for row in rows {
            ensure!(row.len() == columns.len(), "{row:?} does not fit the columns {columns:?}");
            let value = |text: &str| text.parse::<f64>().map_or_else(|_| text.into(), Into::into);
            table.push(row.into_iter().map(|text| Cell { text: text.into(), value: value(text) }));
        }
        tables.push(table);
    }
    Ok(tables)
}
