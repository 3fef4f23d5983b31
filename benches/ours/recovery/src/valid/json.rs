//! JSON in the two forms that none of the five examples has.

#[derive(syntagme::Lexer, Clone)]
#[logos(skip r"[ \t\n\r]+")]
#[rustfmt::skip]
pub enum Token<'src> {
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token("null")] Null,
    #[token("true", |_| true)] #[token("false", |_| false)] Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lexer| lexer.slice().parse().ok())] Number(f64),
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#, |lexer| lexer.slice())] String(&'src str),
}

pub mod outside {
    syntagme::grammar! {
        use contestant::json::Value;

        use super::Token;

        extern Token<'src> {
            "{" = Token::OpenBrace;
            "}" = Token::CloseBrace;
            "[" = Token::OpenBracket;
            "]" = Token::CloseBracket;
            ":" = Token::Colon;
            "," = Token::Comma;
            "null" = Token::Null;
            Bool -> bool = Token::Bool(truth) => truth;
            Number -> f64 = Token::Number(number) => number;
            String -> &'src str = Token::String(text) => text;
        }

        #[recover]
        pub rule value -> Value<'src> {
            "null" => Value::Null,
            truth:Bool => Value::Bool(truth),
            number:Number => Value::Number(number),
            text:String => Value::String(text),
            "[" items:list<value, ","> "]" => Value::Array(items),
            "{" members:list<member, ","> "}" => Value::Object(members),
        }

        rule member -> (&'src str, Value<'src>) { name:String ":" value:value => (name, value) }
    }
}

pub mod counting {
    syntagme::grammar! {
        import "../../../examples/json/src/json.gram";

        context files: usize;

        #[recover]
        pub rule file -> Value<'src> { value:value => { *files += 1; value } }
    }
}
