//! Bounds the nesting of XML before its parser, which recurses, sees it.

use crate::common::{Result, Source};

/// JFLAP's own files nest fewer than ten deep.
const DEEPEST: usize = 100;

pub fn check(source: &Source) -> Result<()> {
    let (mut rest, mut depth) = (source.text.as_str(), 0_usize);
    while let Some((_, inside)) = rest.split_once('<') {
        let unparsed = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        if let Some((text, closer)) =
            unparsed.iter().find_map(|(opener, closer)| Some((inside.strip_prefix(opener)?, closer)))
        {
            rest = text.split_once(closer).map_or("", |(_, after)| after);
            continue;
        }
        let tag;
        (tag, rest) = inside.split_at(tag_length(inside));
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.ends_with('/') {
            depth += 1;
        }
        if depth > DEEPEST {
            return Err(source.error(tag, format!("no JFLAP file nests more than {DEEPEST} deep")).into());
        }
    }
    Ok(())
}

/// Up to the first `>` that is in no attribute's value.
fn tag_length(text: &str) -> usize {
    let mut quote = None;
    let closes = |byte| {
        match quote {
            None if matches!(byte, b'"' | b'\'') => quote = Some(byte),
            Some(open) if open == byte => quote = None,
            _ => {}
        }
        quote.is_none() && byte == b'>'
    };
    text.bytes().position(closes).unwrap_or(text.len())
}
