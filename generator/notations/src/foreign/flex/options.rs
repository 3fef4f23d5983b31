//! The options and the start conditions that a flex file declares.

use super::action::Transition;
use super::patterns::Flags;
use super::syntax::{Declaration, File};
use crate::common::{Context, Result, Source, unknown_name};
use crate::gram::draft::ModeChange;
use crate::gram::draft::names::{Names, snake_case};

pub struct Options<'a> {
    pub flags: Flags,
    pub has_default_rule: bool,
    /// Each start condition, its mode, and whether the rules without a condition are part of it.
    pub conditions: Vec<(&'a str, String, bool)>,
}

impl<'a> Options<'a> {
    pub fn of(file: &File<'a>) -> Self {
        let conditions = vec![("INITIAL", "main".to_owned(), true)];
        let (mut options, mut names) =
            (Self { flags: Flags::default(), has_default_rule: true, conditions }, Names::without(["main"]));
        for declaration in &file.declarations {
            let Declaration::Directive(line) = declaration else { continue };
            let mut words = line
                .split("/*")
                .next()
                .unwrap_or_default()
                .split([' ', '\t', ','])
                .filter(|it| !it.is_empty());
            let directive = words.next().unwrap_or_default().to_ascii_lowercase();
            for word in words {
                match (&*directive, word) {
                    ("%option", "case-insensitive" | "caseless") => options.flags.ignores_case = true,
                    ("%option", "case-sensitive" | "caseful") => options.flags.ignores_case = false,
                    ("%option", "nodefault") => options.has_default_rule = false,
                    _ if directive.starts_with("%s") || directive.starts_with("%x") => options
                        .conditions
                        .push((word, names.fresh(&snake_case(word)), directive.starts_with("%s"))),
                    _ => {}
                }
            }
        }
        options
    }

    fn mode(&self, condition: &str) -> Option<String> {
        let condition = if condition == "0" { "INITIAL" } else { condition };
        self.conditions.iter().find(|it| it.0 == condition).map(|it| it.1.clone())
    }

    pub fn modes(&self, conditions: &[&str], source: &Source) -> Result<Vec<String>> {
        if let Some(unknown) = conditions.iter().find(|&&it| it != "*" && self.mode(it).is_none()) {
            let known = self.conditions.iter().map(|it| it.0);
            return Err(unknown_name("start condition", unknown, known).at(source.place(unknown)).into());
        }
        let applies = |(name, _, is_inclusive): &&(&str, String, bool)| {
            conditions.contains(name) || conditions.contains(&"*") || conditions.is_empty() && *is_inclusive
        };
        Ok(self.conditions.iter().filter(applies).map(|it| it.1.clone()).collect())
    }

    pub fn mode_change(
        &self,
        transition: Transition,
        source: &Source,
        context: &mut Context,
    ) -> Option<ModeChange> {
        let (Transition::Begin(condition) | Transition::Push(condition)) = transition else {
            return Some(ModeChange::Pop);
        };
        let Some(mode) = self.mode(condition) else {
            let warning =
                source.warning(condition, "C computes this start condition, so the change is left out");
            context.warn(warning.help("`#[push(…)]` and `#[pop]` return to the mode before"));
            return None;
        };
        Some(if matches!(transition, Transition::Push(_)) {
            ModeChange::Push(mode)
        } else {
            ModeChange::Switch(mode)
        })
    }
}
