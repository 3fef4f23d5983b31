//! The frame of the page: its head, its contents and its sections.

use super::html::Html;
use crate::common::{Result, Session};
use crate::draw::label::visible;
use crate::draw::svg::{self, escape};

/// The browser itself then refuses to fetch anything.
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

pub struct Page {
    name: String,
    kind: &'static str,
    contents: String,
    sections: String,
}

impl Page {
    pub fn new(name: &str, kind: &'static str) -> Self {
        Self { name: escape(&visible(name)), kind, contents: String::new(), sections: String::new() }
    }

    /// A section that reaches a limit says so, and the others are still written.
    pub fn section(
        &mut self,
        title: &'static str,
        session: &mut Session,
        write: impl FnOnce(&mut Html, &mut Session) -> Result<()>,
    ) {
        let mut html = Html::default();
        html.attempt(session, write);
        let id = title.to_lowercase().replace(' ', "-");
        self.contents += &format!("<a href=\"#{id}\">{title}</a>\n");
        self.sections += &format!("<section id=\"{id}\">\n<h2>{title}</h2>\n{}</section>\n", html.finish());
    }

    pub fn finish(self) -> String {
        let Self { name, kind, contents, sections } = self;
        format!(
            include_str!("page.html"),
            policy = POLICY,
            name = name,
            kind = escape(kind),
            style = [svg::STYLE, include_str!("page.css")].concat(),
            contents = contents,
            sections = sections,
            script = include_str!("page.js"),
        )
    }
}
