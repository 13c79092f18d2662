//! Looks over the quotes of delimited text before it is split.
//!
//! The CSV reader takes a quote after padding as text, and lets an unclosed quote swallow the
//! lines below it. The first is mended here, and the second reported.

use memchr::memchr;

/// The offset of a quote that opens a cell and is not closed at the end of one.
pub struct Unclosed(pub usize);

/// The text without the spaces before opening quotes, or `None` if it has no such spaces.
pub fn unpad(text: &str, separator: u8) -> Result<Option<String>, Unclosed> {
    let bytes = text.as_bytes();
    let is_edge = |byte: Option<&u8>| byte.is_none_or(|b| [separator, b'\n', b'\r'].contains(b));
    let mut unpadded = String::new();
    let (mut copied, mut next) = (0, 0);
    while let Some(distance) = memchr(b'"', &bytes[next..]) {
        let open = next + distance;
        let cell_start = text[..open].trim_end_matches(' ').len();
        next = open + 1;
        if !is_edge(bytes[..cell_start].last()) {
            continue;
        }
        next = after_closing_quote(bytes, next).ok_or(Unclosed(open))?;
        let ends_cell = is_edge(bytes[next..].iter().find(|&&byte| byte != b' '));
        if !ends_cell && text[open..next].contains(['\n', '\r']) {
            return Err(Unclosed(open));
        }
        if cell_start < open {
            unpadded.push_str(&text[copied..cell_start]);
            copied = open;
        }
    }
    Ok((copied > 0).then(|| unpadded + &text[copied..]))
}

fn after_closing_quote(bytes: &[u8], mut next: usize) -> Option<usize> {
    loop {
        next += memchr(b'"', &bytes[next..])? + 1;
        if bytes.get(next) != Some(&b'"') {
            return Some(next);
        }
        next += 1;
    }
}
