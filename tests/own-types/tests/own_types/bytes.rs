//! Input that is bytes, a prefix, a stream, or incomplete.

use std::io::{self, BufRead, BufReader, Read};

use syntagme::{Error, ErrorKind, Position, ReadError, Reader};

const SAMPLE: &[u8] = b"(caf\xE9, \"\xFF\n\" ++ 7 {- {- \xA0 -} -} ++ <=<>>>=>, # \xE9\n \x00\x80)";

/// What a reader gives up to its end: values, and the places of errors.
fn all_of<R: BufRead>(
    mut reader: Reader<R>,
    read: impl Fn(&mut Reader<R>) -> Result<Option<Vec<u8>>, ReadError>,
) -> Vec<Result<Vec<u8>, (ErrorKind, usize)>> {
    let place = |error| match error {
        ReadError::Parse(error) => (Error::kind(&error), error.span().start),
        ReadError::Io(error) => panic!("{error}"),
    };
    std::iter::from_fn(|| read(&mut reader).map_err(place).transpose()).take(100).collect()
}

/// Every text of so many pieces.
fn texts(pieces: &[&str], length: usize) -> Vec<String> {
    let longer = |texts: Vec<String>| {
        texts.iter().flat_map(|text| pieces.iter().map(move |piece| format!("{text}{piece}"))).collect()
    };
    (0..length).fold(vec![String::new()], |texts, _| longer(texts))
}

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("broken"))
    }
}

macro_rules! tests {
    ($parser:ident) => {
        #[test]
        fn any_bytes_are_read() {
            assert_eq!($parser::parse_item(SAMPLE).unwrap(), b"caf\xE9\xFF\n\x07<=<>>>=>\x00\x80");
            let (tree, errors) = $parser::tree_item(SAMPLE);
            assert_eq!((tree.root().span(), errors), (0..SAMPLE.len(), vec![]));

            let error = $parser::parse_item(b"(\n\xE9t\xE9 \xE0)").unwrap_err();
            assert!(error.message().ends_with(r"found `\xE0`"), "{error}");
            assert_eq!((error.span(), error.position()), (6..7, Some(Position { line: 2, column: 5 })));
            assert_eq!($parser::parse_item(b"256").unwrap_err().kind(), ErrorKind::Action);
        }

        #[test]
        fn a_prefix_goes_as_far_as_it_can() {
            let prefix =
                |text: &'static str| $parser::parse_item_prefix(text.as_bytes()).map_err(|it| it.span());
            let read = |value: &str, rest: &'static str| Ok((value.into(), rest.as_bytes()));
            assert_eq!(prefix("a ++ b c ++ d"), read("ab", "c ++ d"));
            assert_eq!(prefix("(a)) "), read("a", ") "));
            assert_eq!(prefix("a ?"), read("a", "?"));
            assert_eq!(prefix("a \"b"), read("a", "\"b"));
            assert_eq!(prefix("a # b"), read("a", ""));
            assert_eq!(prefix("a {- b"), read("a", " {- b"));
            assert_eq!(prefix("a ++ )"), Err(5..6));
            assert_eq!(prefix("(a b"), Err(3..4));
        }

        #[test]
        fn every_start_of_a_valid_text_is_incomplete() {
            for length in 0..SAMPLE.len() {
                let error = $parser::parse_item(&SAMPLE[..length]).unwrap_err();
                assert!(error.is_incomplete(), "{length}: {error}");
            }
        }

        #[test]
        fn a_text_is_incomplete_exactly_if_some_ending_mends_it() {
            let parse = |text: &str| $parser::parse_item(text.as_bytes());
            let endings: Vec<String> = texts(&["", "+", "\"", "-}", "--}", "--}-}"], 1)
                .iter()
                .flat_map(|token| ["", "a"].map(|atom| format!("{token}{atom}")))
                .flat_map(|start| (0..4).map(move |depth| start.clone() + &")".repeat(depth)))
                .collect();
            for text in texts(&["a", "(", ")", "+", "\"", "{", "-", " ", "?"], 3) {
                let Err(error) = parse(&text) else { continue };
                let can_be_mended = endings.iter().any(|ending| parse(&format!("{text}{ending}")).is_ok());
                assert_eq!(error.is_incomplete(), can_be_mended, "{text}: {error}");
            }
        }

        #[test]
        fn a_stream_is_the_same_however_it_is_cut() {
            let text = [SAMPLE, b"a b\n++ c (d e) f\n256 (g,\n)\nh {- i"].concat();
            let at = |offset: usize| SAMPLE.len() + offset;
            let expected = [
                Ok($parser::parse_item(SAMPLE).unwrap()),
                Ok("a".into()),
                Ok("bc".into()),
                Err((ErrorKind::Syntax, at(12))),
                Err((ErrorKind::Action, at(17))),
                Err((ErrorKind::Syntax, at(25))),
                Err((ErrorKind::Syntax, at(25))),
                Ok("h".into()),
                Err((ErrorKind::Lexical, text.len())),
            ];
            for size in [1, 2, 3, 7, 1000] {
                let reader = Reader::new(BufReader::with_capacity(size, &text[..]));
                assert_eq!(all_of(reader, $parser::read_item), expected, "in pieces of {size}");
            }
        }

        #[test]
        fn a_stream_takes_bounded_memory() {
            let text = "(name, \"some text\") # a comment\n".repeat(4000);
            let mut count = 0;
            let memory = allocation_counter::measure(|| {
                let mut reader = Reader::new(BufReader::with_capacity(1024, text.as_bytes()));
                count = std::iter::from_fn(|| $parser::read_item(&mut reader).unwrap()).count();
            });
            assert_eq!(count, 4000);
            assert!(memory.bytes_max < 8000, "{memory:?}");
        }

        #[test]
        fn a_stream_refuses_a_long_item_and_passes_on_its_sources_errors() {
            let text = format!("a (\"{}\")\nb", "x".repeat(100_000));
            let items = all_of(Reader::with_limit(text.as_bytes(), 100), $parser::read_item);
            assert_eq!(items, [Ok("a".into()), Err((ErrorKind::Limit, 1)), Ok("b".into())]);

            let reader = &mut Reader::new(BufReader::new(b"a (b".chain(Broken)));
            assert_eq!($parser::read_item(reader).unwrap(), Some("a".into()));
            assert!(matches!($parser::read_item(reader), Err(ReadError::Io(_))));
        }

        #[test]
        fn a_text_that_ends_inside_a_mode_is_shown_its_opener() {
            let error = $parser::parse_item(b"a {- b {- c -} d").unwrap_err();
            assert_eq!(error.message(), "this `{-` enters the mode `comment`, and the text ends inside it");
            assert_eq!(error.opener(), Some(2..4));
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/bytes.rs"));

#[test]
fn a_stream_runs_each_skips_action_once_and_has_no_item_without_text() {
    syntagme::grammar! {
        context comments: String;
        skip Space = r"\s+";
        skip Comment = r"#[^\n]*" => |text| comments.push_str(text);
        #[implied(line_break, end)] token Stop;
        #[stream] pub rule line -> usize { word:r"[a-zé]+"? (Stop | ";") => word.map_or(0, str::len) }
    }
    for size in [1, 100] {
        let text = "#0\naé #1\nb;; #2\n c #3\n ".as_bytes();
        let (mut reader, mut comments) = (Reader::new(BufReader::with_capacity(size, text)), String::new());
        let items = std::iter::from_fn(|| read_line(&mut reader, &mut comments).unwrap());
        assert_eq!(items.take(9).collect::<Vec<_>>(), [3, 1, 0, 1]);
        assert_eq!(comments, "#0#1#2#3");
    }
}

mod calls {
    syntagme::grammar! {
        skip Space = " ";

        #[stream]
        pub rule item -> &str { name:r"[a-z]" !("(") => name, "(" name:r"[a-z]" ")" => name }
    }
}

#[test]
fn an_item_obeys_the_restriction_at_its_end() {
    let mut reader = Reader::new(BufReader::with_capacity(1, "a b (c)".as_bytes()));
    assert_eq!(calls::read_item(&mut reader).unwrap(), Some("a"));
    assert!(matches!(calls::read_item(&mut reader), Err(ReadError::Parse(error)) if error.span() == (4..5)));
}
