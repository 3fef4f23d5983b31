//! Where rules and tokens come from: imports, soft keywords, layout and outside lexers.

#[derive(Debug, PartialEq)]
struct Total(i64);

#[derive(syntagme::Parser)]
#[grammar = "grammars/totals.gram"]
struct Totals;

#[test]
fn a_derive_reads_a_file_and_its_imports() {
    use syntagme::View;

    assert_eq!(Totals::parse_total("(1, 2, 3)"), Ok(Total(6)));
    let (tree, errors) = Totals::tree_total("(1 2)");
    assert_eq!(errors.len(), 1);
    assert!(totals_tree::Total::cast(tree.root()).is_some());
}

mod repeats_of_an_import {
    syntagme::grammar! {
        use std::num;
        use std::num::{Saturating, Wrapping};
        import "grammars/numbers.gram";
        token Number->i64=r"[0-9]+";
        pub rule both -> (Wrapping<i64>, num::Saturating<i64>) { n:Number => (Wrapping(n.neg()), Saturating(n)) }
    }

    #[test]
    fn are_one_declaration_however_they_are_laid_out() {
        assert_eq!(parse_both(" 7"), Ok((Wrapping(-7), Saturating(7))));
    }
}

mod text_that_another_mode_skips {
    syntagme::grammar! {
        #[push(comment)] skip Open = "<";
        #[mode(comment)] skip Star = "*";
        #[mode(comment)] #[pop] skip Close = ">";
        pub rule stars -> usize { all:"*"* => all.len() }
    }

    #[test]
    fn can_be_quoted() {
        assert_eq!(parse_stars("*<**>*"), Ok(2));
    }
}

mod outside_tokens_that_own_their_values {
    pub enum Owned {
        Word(String),
    }

    syntagme::grammar! {
        extern Owned {
            "let" = Owned::Word(word) if word == "let" || word == "var";
            Name -> String = Owned::Word(name) => name;
        }
        pub rule declared -> String { "let" name:Name }
    }

    #[test]
    fn are_told_apart_by_guards() {
        let words = |words: [&str; 2]| words.map(|word| (Owned::Word(word.into()), 0..1));
        assert_eq!(parse_declared(words(["var", "x"])).unwrap(), "x");
        assert!(parse_declared(words(["let", "let"])).is_err());
    }
}

on_both_engines! {
    soft_keywords {
        skip Space = " ";
        token Name = r"[a-z]+";
        soft Name = "print" "to";
        pub rule statement -> String {
            "print" what:Name target:("to" it:Name)? => format!("print {what} {target:?}"),
            name:Name "=" value:Name => format!("set {name} {value}"),
        }
    }

    #[test]
    fn are_names_where_they_cannot_be_keywords() {
        assert_eq!(parse_statement("print to to print").unwrap(), r#"print to Some("print")"#);
        assert_eq!(parse_statement("print = to").unwrap(), "set print to");
    }
}

on_both_engines! {
    layout {
        skip Space = r" +";
        token Newline = r"\n";
        token Indent;
        token Dedent;
        indentation { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }
        pub rule lines -> Vec<std::ops::Range<usize>> { line* }
        rule line -> std::ops::Range<usize> { #[span(at)] "x" ("(" "x"* ")")? Newline (Indent line+ Dedent)? => at }
    }

    #[test]
    fn a_dedent_does_not_stretch_a_span() {
        assert_eq!(parse_lines("x\n x(\nx)\n  x\n\n\nx").unwrap(), [0..13, 15..16]);
    }
}

#[derive(syntagme::Lexer, Debug)]
#[lexer(skip " ")]
pub enum Token<'src> {
    #[token("+")]
    Plus,
    #[token("?")]
    Unknown,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(usize),
    #[regex("[a-z]+")]
    Name(&'src str),
}

on_both_engines! {
    outside {
        use crate::sources::Token;
        extern Token<'src> {
            "+" = Token::Plus;
            Number -> usize = Token::Number(number) => number;
            Name -> &'src str = Token::Name(name) => name;
        }
        precedence { left "+"; }
        pub rule sum -> usize {
            a:sum "+" b:sum => a + b,
            #[span(at)] name:Name => name.len() * 100 + at.start,
            Number,
        }
    }

    #[test]
    fn tokens_come_from_a_derived_lexer() {
        assert_eq!(parse_sum(Token::lexer("1 + ab").spanned()), Ok(205));
        assert_eq!(crate::failure(parse_sum(Token::lexer("1 + ?").spanned())), (4..5, "Number Name".to_owned()));
        assert_eq!(crate::failure(parse_sum(Token::lexer("1 % 2").spanned())).0, 2..3);
    }

    #[test]
    fn tokens_come_from_any_iterator() {
        assert_eq!(parse_sum([(Token::Number(1), 0..1), (Token::Plus, 1..2), (Token::Number(2), 2..3)]), Ok(3));
        assert_eq!(crate::failure(parse_sum([(0, Token::Number(1), 1), (4, Token::Plus, 5)])).0, 5..5);
    }
}

on_both_engines! {
    outside_tokens_without_places {
        extern u32 { "+" = 0; Number -> u32 = number => number; }
        pub rule bytes -> Vec<u8> { list1<byte, "+"> }
        rule byte -> u8 { n:Number => u8::try_from(n)? }
    }

    #[test]
    fn keep_the_error_of_an_action() {
        let kind = |tokens: &[u32]| parse_bytes(tokens.iter().map(|&token| (token, 0..0))).unwrap_err().kind();
        assert_eq!(kind(&[256, 0, 1]), syntagme::ErrorKind::Action);
        assert_eq!(kind(&[255, 0]), syntagme::ErrorKind::Syntax);
    }
}
