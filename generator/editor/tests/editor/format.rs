//! The formatter's layout, and what it must never change.

use syntagme_editor::syntax::{self, kind};

use crate::corpus::{self, RARITIES};

fn format(text: &str) -> String {
    syntagme_editor::format("test.gram", text)
        .unwrap_or_else(|refusal| panic!("{text}\n{:?}", refusal.errors))
}

const UNTIDY: &str = r##"

// Sums.
use  a::{b,
      c} ;context cx :&mut Cx;


  #[ followed_by("x") ]  token  N->u8=r"[0-9]+"-! "0"=>|t|t.parse()? ;   // remark
precedence{left "+"  "-";
right "^";}
#[tree]
 pub (crate) rule sum [ In ] < A , B > ->Vec<A>
{

		// First.
		a @ at : sum [ + In , ~ B ] < A , "," > ? ! ( "x"|"y" ) & ( b ) *=>{
			let s = "two
  lines";
			s
		}
  #[greedy]
  "long"
  ( a
  |b ) =>
      f(x) ,
  // Last.

}
rule short=a|b
|c;rule one{a,b}"##;

const TIDY: &str = r##"// Sums.
use a::{b,
      c};
context cx: &mut Cx;

#[followed_by("x")] token N -> u8 = r"[0-9]+" - !"0" => |t|t.parse()?;   // remark
precedence {
    left "+" "-";
    right "^";
}
#[tree]
pub(crate) rule sum[In]<A, B> -> Vec<A> {
    // First.
    a@at:sum[+In, ~B]<A, ",">? !("x" | "y") &(b)* => {
        let s = "two
  lines";
        s
    }
    #[greedy]
    "long"
        (a
        | b) =>
        f(x),
    // Last.
}
rule short = a | b
    | c;
rule one { a, b }
"##;

#[test]
fn blanks_are_put_in_order() {
    assert_eq!(format(UNTIDY), TIDY);
    assert_eq!(format(""), "");
    assert_eq!(format("\n // only this"), "// only this\n");
}

#[test]
fn line_ends_and_a_byte_order_mark_are_kept() {
    let as_on_windows = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    assert_eq!(format(&as_on_windows(UNTIDY)), as_on_windows(TIDY));
}

#[test]
fn syntax_errors_are_refused_in_the_compilers_words() {
    let refusal = syntagme_editor::format("a.gram", "rule a = b\nrule c = d;").unwrap_err();
    assert_eq!(refusal.errors[0].message, "expected `;`, found `rule`");
}

/// All that the compiler read, without places and gaps.
fn meaning(text: &str) -> String {
    let mut meaning = format!("{:?}", corpus::read(text).declarations);
    meaning.retain(|c| !c.is_ascii_digit());
    meaning.replace("gap: Line { indent:  }", "").replace("gap: Space", "").replace("gap: None", "")
}

fn comments(text: &str) -> String {
    let (tree, _) = syntax::parse(text);
    tree.root().tokens().filter(|it| it.is_trivia() && it.kind() != kind::SPACE).map(|it| it.text()).collect()
}

#[test]
fn it_keeps_the_meaning_and_the_comments_and_settles_at_once() {
    let whole = corpus::grammars().into_iter().map(|(_, text)| text).chain([RARITIES.to_owned()]);
    let is_sound = |text: &String| corpus::is_sound(&corpus::read(text)) && syntax::parse(text).1.is_empty();
    for text in whole.chain(corpus::mutants(2, 300).into_iter().filter(is_sound)) {
        let formatted = format(&text);
        if formatted != text {
            assert_eq!(format(&formatted), formatted, "{text}");
            assert!(meaning(&formatted) == meaning(&text), "{text}");
            assert_eq!(comments(&formatted), comments(&text));
        }
    }
}
