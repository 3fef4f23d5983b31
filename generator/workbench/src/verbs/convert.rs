//! `convert`.

use crate::common::{Description, Diagnostic, Form, Offer, Result, Session, unknown_name};
use crate::{grammar, logic, pushdown, regular, terms, unrestricted, yacc};

/// Where two families offer the same form, the earlier one is asked first.
pub fn forms() -> impl Iterator<Item = &'static Form> {
    [
        regular::forms::FORMS,
        yacc::FORMS,
        grammar::forms::FORMS,
        pushdown::forms::FORMS,
        terms::forms::FORMS,
        logic::FORMS,
        unrestricted::FORMS,
    ]
    .into_iter()
    .flatten()
}

/// Refuses a name that no form has.
pub fn check_form(name: &str) -> Result<()> {
    if forms().any(|form| form.name == name) {
        return Ok(());
    }
    let mut error = unknown_name("form", name, forms().map(|form| form.name));
    let is_described =
        |about: &str| about.split([' ', ',', '\'']).any(|word| word.eq_ignore_ascii_case(name));
    if let Some(form) = forms().find(|form| error.help.is_none() && is_described(form.about)) {
        error = error.help(format!("did you mean `{}`?", form.name));
    }
    Err(error.into())
}

pub fn try_convert(description: &Description, name: &str, session: &mut Session) -> Offer {
    let mut offered = forms().filter(|form| form.name == name);
    offered.find_map(|form| (form.convert)(description, session).transpose()).transpose()
}

pub fn convert(description: &Description, name: &str, session: &mut Session) -> Result<Description> {
    try_convert(description, name, session)?.ok_or_else(|| {
        let about = forms().find(|form| form.name == name).map_or("", |form| form.about);
        let error = Diagnostic::error(format!("`--to {name}` does not apply to {}", description.kind()));
        error.note(format!("{name}: {about}")).into()
    })
}
