//! Every grammar of the project, whole and mutated.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use fastrand::Rng;
use syntagme_compiler::read::gram::Loader;
use syntagme_editor::syntax::{self, kind};

/// The name and the text of each `.gram` file.
pub fn grammars() -> Vec<(String, String)> {
    let (mut grammars, mut folders) = (Vec::new(), vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
            let (path, name) = (entry.path(), entry.file_name());
            if entry.file_type().unwrap().is_dir()
                && name != "target"
                && name != ".git"
                && name != "node_modules"
            {
                folders.push(path);
            } else if path.extension().is_some_and(|extension| extension == "gram") {
                grammars.push((path.display().to_string(), fs::read_to_string(path).unwrap()));
            }
        }
    }
    grammars.sort();
    assert!(grammars.len() > 50);
    grammars
}

/// Declarations that the files do not have, or not in these spellings.
pub const RARITIES: &str = r####"
#![doc = "inner"] #[doc = "outer"] pub(crate) rule rule<A, B,> -> fn(A) -> Box<dyn Fn(B) + 'static> { A B => todo!(a; b) };
rule token[In,] = | skip[+In, ~A, ?B,]<left right, (),> | in as else;
rule closures -> T { a => |x, y| x, b => move |(p, q): (A, B)| -> Pair<A, B> { (p, q) } c => f::<A, B>(), d => <A as B<C, D>>::E }
rule blocks -> T { mut a@b:c => if a { 1 } else { 2 } (x, y):z => match x {} (p | q) => { 1 }.max(2), => S { a } !("x") &(y) z }
rule straight → T { “a” r“b” ‘c’ ⇒ '\'' }
/* a /* nested */ comment */ /** documented */
#[followed_by(!("a" & r"b") - "c")] #[implied(before("a" | B), end)] token T -> u8 = b"x" until "y" => u8::from;
skip S = r#"""# => |_, span| drop(span);
token Open = "[" | "<:"; subpattern one = two; soft Name = "a", "b" | "c";
precedence { left "+", "-"; level L }
indentation { newline N; indent I; dedent D; strict_tabs; brackets "(" ")" }
extern Token<'a> { #[display("plus")] "+" = Token::Plus; N -> u8 = Token::N(n) | Token::M { n } if n < 3 => n }
#[cfg(test)] pub use ::a::{b as c, d::*};
generics<'a, const N: usize, T: Into<u8>> where 'src: 'a, T: ?Sized;
context cx: &mut Vec<[u8; 2]>; error E; runtime a::b; lists<T> -> L<T> => L::new();
input bytes; tokens contextual; may_end_in a, b; engine lr tables; limit depth 1_000; ;
"####;

/// What the compiler makes of one text, without its imports.
pub fn read(text: &str) -> Loader {
    let mut loader = Loader::default();
    loader.is_sealed = true;
    loader.read_text(Path::new("test.gram"), text);
    loader
}

pub fn is_sound(loader: &Loader) -> bool {
    !syntagme_compiler::diagnostic::has_errors(&loader.diagnostics)
}

/// For each grammar, the tokens of each of its shorter declarations.
static ITEMS: LazyLock<Vec<Vec<Vec<String>>>> = LazyLock::new(|| {
    let items_of = |text: &str| -> Vec<Vec<String>> {
        let (tree, _) = syntax::parse(text);
        let short =
            tree.root().children().filter(|node| node.kind() == kind::ITEM && node.text().len() < 400);
        short.map(|item| item.tokens().map(|token| token.text().to_owned()).collect()).collect()
    };
    let files = grammars().into_iter().map(|(_, text)| items_of(&text));
    files.chain(vec![items_of(RARITIES); 10]).filter(|items| !items.is_empty()).collect()
});

/// Single declarations, each with one token removed, doubled, replaced, or followed by another or by a break.
pub fn mutants(seed: u64, count: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(seed);
    let mut mutant = || {
        let [mut tokens, other] = [(); 2].map(|()| {
            let file = rng.choice(&*ITEMS).unwrap();
            rng.choice(file).unwrap().clone()
        });
        let (at, foreign) = (rng.usize(..tokens.len()), rng.choice(other).unwrap());
        match rng.u8(..5) {
            0 => tokens[at].clear(),
            1 => tokens[at] = format!("{0} {0}", tokens[at]),
            2 => tokens[at] = foreign,
            3 => tokens[at] += &format!(" {foreign} "),
            _ => {
                tokens[at] +=
                    rng.choice(["\n", "\n\n\n\t", " // remark\n", "/* remark */", "\n/* a\n b */\n"]).unwrap()
            }
        }
        tokens.concat()
    };
    (0..count).map(|_| mutant()).collect()
}
