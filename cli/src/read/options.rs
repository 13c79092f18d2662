//! The flags that say how a file is to be read. Each settles one thing that a file can leave open.

use clap::{Args, ValueEnum};
use encoding_rs::Encoding;

use super::header::Column;

/// How to read problem, plan and events files.
#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Reading files")]
pub struct ReadOptions {
    /// The workbook's sheet that holds the problem, by name or counted from 1
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,

    /// Your own column names, as in task=Article,resource=Cell; `cost=` ignores a column
    #[arg(long, value_name = "COLUMN=NAME,...", value_parser = column_settings)]
    pub columns: Option<ColumnSettings>,

    /// What an empty cell of a link list stands for, as in cost=0,vulnerable=no
    #[arg(long, value_name = "COLUMN=VALUE,...", value_parser = fillers)]
    pub empty: Option<ColumnSettings>,

    /// The shape of the problem file [default: told from its header]
    #[arg(long)]
    pub layout: Option<Layout>,

    /// Which sides of a matrix carry names [default: told from its cells]
    #[arg(long)]
    pub labels: Option<Labels>,

    /// What 0 stands for in a matrix
    #[arg(long, value_name = "MEANING")]
    pub zero_means: Option<ZeroMeans>,

    /// What to do with a row or column that looks like totals
    #[arg(long, value_name = "ACTION")]
    pub totals: Option<Totals>,

    /// Whether names that differ only in case, spacing or a final period are one name
    #[arg(long, value_name = "MEANING")]
    pub similar_names: Option<SimilarNames>,

    /// Which capacity counts when a resource is given two
    #[arg(long, value_name = "CHOICE")]
    pub two_capacities: Option<TwoCapacities>,

    /// The decimal mark [default: told from the numbers]
    #[arg(long, value_name = "MARK")]
    pub decimal: Option<DecimalMark>,

    /// Round costs to this many decimals; -3 rounds to thousands
    #[arg(long, value_name = "DECIMALS", allow_negative_numbers = true)]
    #[arg(value_parser = clap::value_parser!(i32).range(-18..=18))]
    pub round: Option<i32>,

    /// What parts the cells of a text file [default: told from the file]
    #[arg(long)]
    pub separator: Option<Separator>,

    /// The encoding of a text file, such as windows-1250 or shift_jis [default: told from the file]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

impl ReadOptions {
    /// Without what describes the user's own files, and would misread a plan that `rap` wrote.
    pub(super) fn for_own_plan(&self) -> Self {
        let mut columns = self.columns.clone();
        if let Some(ColumnSettings(names)) = &mut columns {
            names.retain(|(_, name)| name.trim().is_empty());
        }
        let encoding = self.encoding.filter(|encoding| encoding.is_ascii_compatible());
        Self { columns, encoding, ..Self::default() }
    }

    /// The flags that were given but say nothing about a problem of this shape.
    pub(super) fn idle_flags(&self, is_matrix: bool) -> impl Iterator<Item = &'static str> {
        let flags = [
            ("--empty", is_matrix && self.empty.is_some()),
            ("--labels", !is_matrix && self.labels.is_some()),
            ("--zero-means", !is_matrix && self.zero_means.is_some()),
        ];
        flags.into_iter().filter_map(|(flag, is_idle)| is_idle.then_some(flag))
    }

    /// The name that `--columns` gives to a column.
    pub(super) fn own_name(&self, column: Column) -> Option<&str> {
        self.columns.as_ref()?.get(column)
    }

    /// The text that `--empty` puts into a column's empty cells.
    pub(super) fn filler(&self, column: Column) -> Option<&str> {
        self.empty.as_ref()?.get(column)
    }
}

/// A text for some of the columns.
#[derive(Clone, Debug)]
pub struct ColumnSettings(Vec<(Column, String)>);

impl ColumnSettings {
    fn get(&self, column: Column) -> Option<&str> {
        let (_, text) = self.0.iter().rfind(|(named, _)| *named == column)?;
        Some(text.trim())
    }
}

fn column_settings(list: &str) -> Result<ColumnSettings, String> {
    let mut settings: Vec<(Column, String)> = Vec::new();
    for item in list.split(',') {
        match (item.split_once('='), settings.last_mut()) {
            (Some((key, text)), _) => {
                let column = Column::titled(key).ok_or_else(|| {
                    let known = Column::ALL.map(Column::name).join(", ");
                    format!("there is no column {key:?}; the columns are {known}")
                })?;
                settings.push((column, text.to_owned()));
            }
            // The comma belongs to the text, as in "cost=Cost, net".
            (None, Some((_, text))) => text.extend([",", item]),
            (None, None) => return Err("write COLUMN=TEXT, as in cost=Price".to_owned()),
        }
    }
    Ok(ColumnSettings(settings))
}

fn fillers(list: &str) -> Result<ColumnSettings, String> {
    use Column::{Capacity, Cost, Group, Installed, Vulnerable};
    let settings = column_settings(list)?;
    let can_be_filled = [Cost, Vulnerable, Installed, Group, Capacity];
    match settings.0.iter().find(|(column, _)| !can_be_filled.contains(column)) {
        Some((column, _)) => Err(format!("an empty {} cannot be filled in", column.name())),
        None => Ok(settings),
    }
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("unknown encoding; try utf-8, utf-16le, windows-1252 or shift_jis")
}

/// The shape of a problem file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Layout {
    /// One row for each link
    List,
    /// Tasks down, resources across
    Matrix,
    /// Resources down, tasks across
    Transposed,
}

/// The sides of a matrix that carry names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Labels {
    /// The top row and the left column
    Both,
    /// The top row only
    Top,
    /// The left column only
    Left,
    /// Every cell is a cost
    None,
}

/// The meaning of 0 in a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum ZeroMeans {
    /// A link that costs nothing
    Free,
    /// No link
    #[value(alias = "none")]
    NoLink,
}

/// What becomes of a row or column that looks like totals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Totals {
    /// Leave it out
    Skip,
    /// It is a real task or resource
    Keep,
}

/// The meaning of names that look alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum SimilarNames {
    /// One name, spelled as it first appears
    Same,
    /// Separate names
    Different,
}

/// The choice between two capacities of one resource.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum TwoCapacities {
    /// The smaller one
    Min,
    /// The larger one
    Max,
}

/// The mark between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum DecimalMark {
    /// 1,234.5
    #[value(alias = ".")]
    Point,
    /// 1.234,5
    #[value(alias = ",")]
    Comma,
}

/// The character between cells. Those that are rarer inside a cell come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[repr(u8)]
pub enum Separator {
    #[value(alias = "\t")]
    Tab = b'\t',
    #[value(alias = ";")]
    Semicolon = b';',
    #[value(alias = "|")]
    Bar = b'|',
    #[value(alias = ",")]
    Comma = b',',
}
