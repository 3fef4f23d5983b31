//! The sources of a starter crate.

mod actions;
mod example;
mod model;
mod types;

use syntagme_compiler::diagnostic::source::Place;
use syntagme_compiler::read::gram::ast::Declarations;
use syntagme_notations::common::stem_and_extension;
use syntagme_notations::gram::GramFile;

use crate::common::{Description, Diagnostic, Failure, Result, Session, Source};
use crate::{gram, verbs};
use types::Types;

/// A path within the crate, with `/` between its parts, and what goes there.
pub type CrateFile = (String, String);

/// What `main.rs` and `build.rs` say of the grammar.
struct Program<'a> {
    /// Under `src`.
    grammar: &'a str,
    entry: &'a str,
    has_ast: bool,
    example: &'a str,
    /// The name and the one line of each test.
    tests: Vec<(&'a str, String)>,
}

impl Program<'_> {
    fn files(&self) -> [CrateFile; 2] {
        let build = format!(
            "fn main() {{\n    syntagme_compiler::build({:?});\n}}\n",
            format!("src/{}", self.grammar)
        );
        let test = |(name, line): &(&str, String)| {
            format!("\n    #[test]\n    fn {name}() {{\n        {line}\n    }}\n")
        };
        let main = format!(
            include_str!("templates/main.rs.txt"),
            modules = if self.has_ast { "pub mod ast;\n\n" } else { "" },
            grammar = stem_and_extension(self.grammar).0,
            example = self.example,
            entry = self.entry,
            tests = self.tests.iter().map(test).collect::<String>(),
        );
        [("build.rs".into(), build), ("src/main.rs".into(), main)]
    }
}

/// The crate for someone who has no grammar yet.
pub fn calculator() -> Vec<CrateFile> {
    let tests = vec![
        ("products_bind_tighter", "assert_eq!(parser::parse_expr(EXAMPLE), Ok(11.0));".to_owned()),
        (
            "an_error_has_its_place",
            "assert_eq!(parser::parse_expr(\"1 + * 2\").unwrap_err().span(), 4..5);".to_owned(),
        ),
    ];
    let program =
        Program { grammar: "calc.gram", entry: "expr", has_ast: false, example: "1 + 2 * (3 + 2)", tests };
    program
        .files()
        .into_iter()
        .chain([("src/calc.gram".into(), include_str!("templates/calc.gram").to_owned())])
        .collect()
}

/// The crate for a grammar without actions: it gains AST types, and the actions that build them.
///
/// `paths` say where the grammar and each of its imports go, under `src`.
pub fn for_grammar(file: &GramFile, paths: &[String], session: &mut Session) -> Result<Vec<CrateFile>> {
    let declarations = &file.checked.declarations;
    file.lexer()?;
    refuse_actions(declarations)?;
    // A grammar that has no parser is refused with its conflicts.
    gram::generate(file, session)?;

    let definitions = model::plan(declarations, &session.sources);
    let types = Types::new(&definitions);

    let mut files: Vec<CrateFile> = Vec::new();
    for (&id, path) in file.files.iter().zip(paths) {
        let text =
            actions::rewrite(id, &session.sources.file(id).text, &declarations.rules, &definitions, &types);
        let import = if files.is_empty() { "use crate::ast;\n\n" } else { "" };
        files.push((format!("src/{path}"), format!("{import}{}", text.trim_start_matches('\u{feff}'))));
    }
    let uses: String =
        declarations.uses.iter().map(|item| format!("#[allow(unused_imports)]\n{item};\n\n")).collect();
    let heading = "//! The syntax tree that the grammar's actions build. Edit the two together.\n\n";
    files.push(("src/ast.rs".into(), format!("{heading}{uses}{}", types.source())));

    let program = &file.checked.program;
    let entry = &program.rules[program.entries[0].rule].name;
    let accepted = example::accepted(file);
    let example = accepted.as_deref().unwrap_or_default();
    let mut tests = Vec::from_iter(
        accepted.iter().map(|_| ("the_example_parses", format!("parser::parse_{entry}(EXAMPLE).unwrap();"))),
    );
    tests.extend(example::rejected(file, example).map(|(text, at)| {
        (
            "an_error_has_its_place",
            format!("assert_eq!(parser::parse_{entry}({text:?}).unwrap_err().span().start, {at});"),
        )
    }));
    if accepted.is_none() {
        session.warn(
            Diagnostic::warning("no sentence of the grammar was found for `EXAMPLE`")
                .help("write one in src/main.rs"),
        );
    }
    Ok(Program { grammar: &paths[0], entry, has_ast: true, example, tests }
        .files()
        .into_iter()
        .chain(files)
        .collect())
}

fn refuse_actions(declarations: &Declarations) -> Result<()> {
    let typed = declarations.rules.iter().filter_map(|rule| rule.value_type.as_ref());
    let code = typed.chain(declarations.context.iter().map(|context| &context.value_type));
    let places: Vec<Place> = code.map(|code| code.place()).collect();
    let Some(&first) = places.first() else { return Ok(()) };
    let error =
        Diagnostic::error("this grammar already has types of its own, and `new` would write them").at(first);
    Err(error
        .help("run `syntagme new` without `--grammar`, and copy the grammar into its `src` folder")
        .into())
}

/// A grammar in any notation as a `.gram` file, which has this name if it is made here.
pub fn as_gram(description: Description, name: &str, session: &mut Session) -> Result<GramFile> {
    if let Description::Gram(file) = description {
        return Ok(*file);
    }
    let Some(converted) = verbs::try_convert(&description, "gram", session)? else {
        let kind = description.kind();
        return Err(Failure::usage(format!(
            "`--grammar` takes a grammar, such as a .gram or a yacc file, not {kind}"
        )));
    };
    GramFile::read(&Source::new(name, converted.print(), session), session)
}
