//! The sources of a starter crate.

use std::path::{Path, PathBuf};

use syntagme_compiler::diagnostic::source::Place;
use syntagme_compiler::read::gram::ast::Declarations;

use super::types::Types;
use super::{File, actions, example, model};
use crate::frame::{self, Description, Diagnostic, Failure, Result, Session, Source};
use crate::gram::GramFile;

/// What `main.rs` and `build.rs` say of the grammar.
struct Program<'a> {
    /// Under `src`.
    grammar: &'a Path,
    entry: &'a str,
    has_ast: bool,
    example: &'a str,
    /// The name and the one line of each test.
    tests: Vec<(&'a str, String)>,
}

impl Program<'_> {
    fn files(&self) -> [File; 2] {
        let parts: Vec<_> = self.grammar.iter().map(|part| part.to_string_lossy()).collect();
        let build = format!(
            "fn main() {{\n    syntagme_compiler::build({:?});\n}}\n",
            format!("src/{}", parts.join("/"))
        );
        let test = |(name, line): &(&str, String)| {
            format!("\n    #[test]\n    fn {name}() {{\n        {line}\n    }}\n")
        };
        let main = format!(
            include_str!("templates/main.rs.txt"),
            modules = if self.has_ast { "pub mod ast;\n\n" } else { "" },
            grammar = self.grammar.file_stem().unwrap_or_default().to_string_lossy(),
            example = self.example,
            entry = self.entry,
            tests = self.tests.iter().map(test).collect::<String>(),
        );
        [("build.rs".into(), build), ("src/main.rs".into(), main)]
    }
}

/// The crate for someone who has no grammar yet.
pub fn calculator() -> Vec<File> {
    let tests = vec![
        ("products_bind_tighter", "assert_eq!(parser::parse_expr(EXAMPLE), Ok(11.0));".to_owned()),
        (
            "an_error_has_its_place",
            "assert_eq!(parser::parse_expr(\"1 + * 2\").unwrap_err().span(), 4..5);".to_owned(),
        ),
    ];
    let program = Program {
        grammar: Path::new("calc.gram"),
        entry: "expr",
        has_ast: false,
        example: "1 + 2 * (3 + 2)",
        tests,
    };
    program
        .files()
        .into_iter()
        .chain([("src/calc.gram".into(), include_str!("templates/calc.gram").to_owned())])
        .collect()
}

/// The crate for a grammar without actions: it gains AST types, and the actions that build them.
pub fn for_grammar(path: &Path, from: Option<&str>, session: &mut Session) -> Result<Vec<File>> {
    let description = as_gram(frame::load(path, from, session)?, path, session)?;
    let file = description.downcast::<GramFile>().ok_or(Failure::Unsupported)?;
    let declarations = &file.checked.declarations;
    file.lexer()?;
    refuse_actions(declarations)?;
    // A grammar that has no parser is refused with its conflicts.
    file.generate(session)?;

    let definitions = model::plan(declarations, &session.sources);
    let types = Types::new(&definitions);
    let paths = layout(file.files.iter().map(|&id| Path::new(&session.sources.file(id).name)));
    let mut files: Vec<File> = Vec::new();
    for (&id, path) in file.files.iter().zip(&paths) {
        let text =
            actions::rewrite(id, &session.sources.file(id).text, &declarations.rules, &definitions, &types);
        let import = if files.is_empty() { "use crate::ast;\n\n" } else { "" };
        files.push((Path::new("src").join(path), format!("{import}{}", text.trim_start_matches('\u{feff}'))));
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

/// Gives the faults of the grammar as it was rewritten. A choice that has become a rule may conflict.
pub fn check_written(grammar: &Path) -> Vec<String> {
    let session = &mut Session::default();
    let Err(failure) = frame::load(grammar, Some("gram"), session).and_then(|file| file.generate(session))
    else {
        return Vec::new();
    };
    let diagnostics = session.take_warnings().into_iter().chain(failure.into_diagnostics());
    diagnostics.filter(Diagnostic::is_error).map(|error| error.render(&session.sources, false)).collect()
}

fn as_gram(
    description: Box<dyn Description>,
    path: &Path,
    session: &mut Session,
) -> Result<Box<dyn Description>> {
    if description.downcast::<GramFile>().is_some() {
        return Ok(description);
    }
    for form in frame::forms().filter(|form| form.name == "gram") {
        if let Some(converted) = (form.convert)(&*description, session)? {
            let source =
                Source::new(path.with_extension("gram").display().to_string(), converted.print(), session);
            return Ok(Box::new(GramFile::read(&source, session)?));
        }
    }
    Err(Failure::usage(format!(
        "`--grammar` takes a grammar, such as a .gram or a yacc file, not {}",
        description.kind()
    )))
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

/// Where a grammar and its imports go: as they lie to one another, so that the imports still hold.
fn layout<'a>(files: impl Iterator<Item = &'a Path>) -> Vec<PathBuf> {
    let place = |file: &Path| {
        let folder = file.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        let name = file.file_name().filter(|&name| name != "<stdin>" && name != "-.gram");
        folder.canonicalize().unwrap_or_default().join(name.unwrap_or("grammar.gram".as_ref()))
    };
    let files: Vec<PathBuf> = files.map(place).collect();
    let root = files[0].ancestors().skip(1).find(|root| files.iter().all(|file| file.starts_with(root)));
    files
        .iter()
        .map(|file| root.and_then(|root| file.strip_prefix(root).ok()).unwrap_or(file).to_owned())
        .collect()
}
