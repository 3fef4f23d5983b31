//! Makes one valid document of ten copies of another.

use serde::Deserialize;

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Tenfold {
    /// What goes before, between and after the copies.
    Joints(String, String, String),
    /// For TOML: each copy goes into a table of its own, whose name starts so.
    Tables { tables: String },
}

impl Default for Tenfold {
    fn default() -> Self {
        Self::Joints(String::new(), String::new(), String::new())
    }
}

impl Tenfold {
    pub fn of(&self, text: &str) -> String {
        match self {
            Self::Joints(open, between, close) => format!("{open}{}{close}", [text; 10].join(between)),
            Self::Tables { tables } => (0..10).map(|copy| under(&format!("{tables}{copy}"), text)).collect(),
        }
    }
}

fn under(table: &str, toml: &str) -> String {
    let lines = toml.lines().map(|line| {
        let key = line.trim_start_matches('[');
        match &line[..line.len() - key.len()] {
            "" => format!("{line}\n"),
            brackets => format!("{brackets}{table}.{key}\n"),
        }
    });
    format!("[{table}]\n{}", lines.collect::<String>())
}
