//! The tokens of the `.gram` notation.

use syntagme::ErrorKind;

mod patterns {
    syntagme::grammar! {
        subpattern digit = r"[0-9]";
        skip Space = r"\s+";
        skip Comment = r"/\*(?s:.)*?\*/";
        skip Long = r"--\[(?<level>=*)\[" until "]${level}]";
        token Name = r"\p{XID_Start}\p{XID_Continue}*";
        #[priority(1)] token Hex = r"[a-f]+" & (r"..." - "bad");
        #[priority(-1)] token Letters = r"[a-z_]+";
        #[ignore_case] token Select = "select";
        #[followed_by(r" *\(")] #[priority(2)] token Call = r"[a-z]+";
        token Integer = r"(?&digit)+" - r"0(?&digit)+";
        #[not_followed_by(".")] token Float = r"(?&digit)+\.(?&digit)*";
        token Quoted = r"'[a-z]*'" & !r".*x.*";
        token Heading = r"(?m)^=+";
        token Raw = r#"r(#*)""# until "\"$1";

        pub rule all -> String { all:one* => all.join(" ") }
        rule one -> String {
            text:Name => format!("name:{text}"),
            text:Hex => format!("hex:{text}"),
            text:Letters => format!("letters:{text}"),
            Select => "select".into(),
            text:Call => format!("call:{text}"),
            text:Integer => format!("integer:{text}"),
            text:Float => format!("float:{text}"),
            text:(Quoted | Heading | Raw | "let" | "<" | "<<" | ".." | "(") => text.into(),
        }
    }
}

#[test]
fn the_longest_match_wins_then_priority_then_a_literal() {
    for (text, tokens) in [
        ("let lettré<<<", "let name:lettré << <"),
        ("fab bad faba _a", "hex:fab name:bad name:faba letters:_a"),
        ("SeLeCt f (", "select call:f ("),
        ("3..5 /* a */ 3. /* b */ 07", "integer:3 .. integer:5 float:3. integer:0 integer:7"),
        ("'ab'\n==", "'ab' =="),
        (r##"r#"a"b"# --[=[ ]] ]=] x"##, r##"r#"a"b"# name:x"##),
    ] {
        assert_eq!(patterns::parse_all(text).unwrap(), tokens);
    }
    for (text, start) in [("a 'ax'", 2), ("a ==", 2), ("a r#\"b\"", 2)] {
        let error = patterns::parse_all(text).unwrap_err();
        assert_eq!((error.kind(), error.span().start), (ErrorKind::Lexical, start), "{text}");
    }
}

mod strings {
    syntagme::grammar! {
        skip Space = r"\s+";
        token Name = r"[a-z]+";
        #[push(string)]               token Quote = "\"";
        #[mode(string)]               token Text = r#"[^"{]+"#;
        #[mode(string)] #[push(main)] token Open = "{";
        #[pop]                        token Close = "}";
        #[mode(string)] #[pop]        token Unquote = "\"";

        #[mode(main, comment)] #[push(comment)] skip CommentStart = "(*";
        #[mode(comment)] #[pop]                 skip CommentEnd = "*)";
        #[mode(comment)]                        skip CommentText = r"[^(*]+|[(*]";

        pub rule value -> String { name:Name => name.to_uppercase(), Quote parts:part* Unquote => parts.concat() }
        rule part -> String { text:Text => text.to_owned(), Open inside:value Close }
    }
}

#[test]
fn modes_nest() {
    assert_eq!(strings::parse_value(r#""to {(* a (* b *) *) "all {you}"}!""#).unwrap(), "to all YOU!");
    assert_eq!(strings::parse_value("a (* (* *)").unwrap_err().kind(), ErrorKind::Lexical);
}

mod blocks {
    syntagme::grammar! {
        skip Space = r"[ \t]+";
        skip Comment = r"#[^\r\n]*";
        token Name = r"[a-z]+";
        token Newline = r"\r?\n";
        token Indent;
        token Dedent;
        indentation { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }

        pub rule block -> String { lines:line* => lines.join(",") }
        rule line -> String {
            name:Name ("(" Name* ")")? Newline inner:(Indent b:block Dedent)? => match inner {
                Some(inner) => format!("{name}[{inner}]"),
                None => name.to_owned(),
            },
        }
    }
}

#[test]
fn indentation_makes_blocks() {
    assert_eq!(blocks::parse_block("a\n  b (\nc)\r\n\n # note\n\td\n        e\nf").unwrap(), "a[b[d,e]],f");
    let error = blocks::parse_block("a\n    b\n  c\n").unwrap_err();
    assert_eq!((error.kind(), error.span().start), (ErrorKind::Lexical, 10));
}
