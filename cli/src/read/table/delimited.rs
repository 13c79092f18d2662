//! CSV and its relatives: finds the separator, and splits the text into rows.

use std::cmp::Reverse;

use anyhow::{Result, bail};
use clap::ValueEnum;
use memchr::memchr2_iter;

use super::quotes::{self, Unclosed};
use super::{Cursor, Row, Rows};
use crate::read::limits;
use crate::read::options::Separator;

/// Text whose separator is known.
pub struct Delimited {
    text: String,
    separator: Separator,
    /// Where the rows begin: after a `sep=` line.
    start: usize,
}

impl Delimited {
    pub fn new(
        name: &str,
        text: String,
        chosen: Option<Separator>,
        is_header: &dyn Fn(&Row) -> bool,
    ) -> Result<Self> {
        check_lines(name, text.as_bytes())?;
        let (declared, start) = declared_separator(&text).unzip();
        let separator =
            chosen.or(declared).unwrap_or_else(|| likeliest_separator(&text, is_header));
        let text = match quotes::unpad(&text, separator as u8) {
            Ok(unpadded) => unpadded.unwrap_or(text),
            Err(Unclosed(offset)) => bail!(
                "{name}, line {}: a cell opens with a quote (\") that is not closed",
                line_at(text.as_bytes(), offset)
            ),
        };
        Ok(Self { text, separator, start: start.unwrap_or(0) })
    }

    pub fn separator(&self) -> Separator {
        self.separator
    }

    pub fn records_at(&self, offset: usize) -> Records<'_> {
        Records::new(&self.text, offset.max(self.start), self.separator)
    }

    /// The line of the record at an offset, which may lie before some empty lines.
    pub fn line(&self, offset: usize) -> usize {
        let bytes = self.text.as_bytes();
        let line_ends = bytes[offset..].iter().take_while(|byte| b"\r\n".contains(byte));
        line_at(bytes, offset + line_ends.count())
    }
}

/// The line of an offset, counted from 1, with any kind of line end.
pub fn line_at(bytes: &[u8], offset: usize) -> usize {
    let ends = memchr2_iter(b'\n', b'\r', &bytes[..offset]);
    1 + ends.filter(|&end| !bytes[end..].starts_with(b"\r\n")).count()
}

/// Counting lines refuses too long a list in a fraction of the time that reading it would take.
fn check_lines(name: &str, bytes: &[u8]) -> Result<()> {
    let (mut start, mut filled) = (0, 0);
    for end in memchr2_iter(b'\n', b'\r', bytes).chain([bytes.len()]) {
        if end - start > limits::LINE_BYTES {
            let (line, limit) = (line_at(bytes, start), limits::LINE_BYTES >> 20);
            bail!("{name}, line {line}: the line is longer than the limit of {limit} MiB");
        }
        filled += usize::from(end > start);
        if filled > limits::LINES {
            let (line, limit) = (line_at(bytes, start), limits::LINES);
            bail!("{name}, line {line}: more than the limit of {limit} lines that are not empty");
        }
        start = end + 1;
    }
    Ok(())
}

/// The separator that Excel's `sep=` line names, and the length of that line.
fn declared_separator(text: &str) -> Option<(Separator, usize)> {
    let line = text.split(['\n', '\r']).next()?;
    let (key, rest) = line.trim_start_matches('"').split_at_checked(4)?;
    let separator = Separator::from_str(rest.get(..1)?, false).ok()?;
    key.eq_ignore_ascii_case("sep=").then_some((separator, line.len()))
}

/// The separator that reveals a known header, or else cuts the most rows to one width.
fn likeliest_separator(text: &str, is_header: &dyn Fn(&Row) -> bool) -> Separator {
    let opening = &text[..text.floor_char_boundary(1 << 18)];
    let score = |separator: Separator| {
        let records = Records::new(opening, 0, separator);
        let rows = Rows::new(Cursor::Text(Box::new(records))).take_top();
        let mut widths: Vec<_> = rows.iter().map(Row::fields).filter(|&n| n > 1).collect();
        widths.sort_unstable();
        let alike = widths.chunk_by(|a, b| a == b).map(<[_]>::len).max();
        (rows.iter().any(|row| row.fields() > 1 && is_header(row)), alike)
    };
    let candidates = Separator::value_variants().iter().copied();
    let best = candidates.min_by_key(|&separator| Reverse(score(separator)));
    best.filter(|&separator| opening.contains(separator as u8 as char)).unwrap_or(Separator::Comma)
}

/// A walk over the records of a text.
pub struct Records<'t> {
    reader: csv::Reader<&'t [u8]>,
    record: csv::StringRecord,
    start: usize,
}

impl<'t> Records<'t> {
    fn new(text: &'t str, start: usize, separator: Separator) -> Self {
        let reader = csv::ReaderBuilder::new()
            .delimiter(separator as u8)
            .has_headers(false)
            .flexible(true)
            .from_reader(&text.as_bytes()[start..]);
        Self { reader, record: csv::StringRecord::new(), start }
    }

    pub fn fill(&mut self, row: &mut Row) -> Option<()> {
        let offset = self.start + self.reader.position().byte() as usize;
        let found = self.reader.read_record(&mut self.record);
        found.expect("valid UTF-8 in memory, in rows of any width, always splits").then(|| {
            row.reset(offset, self.record.len());
            for (column, text) in self.record.iter().enumerate() {
                row.push(column, text, false);
            }
        })
    }
}
