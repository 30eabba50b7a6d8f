//! The columns that only keep track of the rows: row names, runs, blocks and remarks.
//!
//! A name alone never decides, for a real variable may be called `run`. A column of numbers is left
//! out only if it counts the rows, or stands beside one that counts the runs of a design.

use super::cell::{NumberReader, is_level};
use super::cursor::{Cursor, Row};
use super::grid::Grid;
use super::notation::Notation;
use crate::Result;
use crate::formats::names::is_digits;
use crate::formats::{line_ends, quoted};
use crate::runtime::memory;

/// How many rows show what a column holds. Whether it counts the rows is judged from all of them.
pub const SAMPLE_ROWS: usize = 128;

pub const CHOOSE: &str = "the option `columns` chooses the coordinates";

/// With fewer rows, a variable may well have the values 1, 2, ... in some order by chance.
const FEWEST_SHUFFLED_ROWS: usize = 4;

/// The most columns that a note names.
const MOST_NAMED: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// The row names of R and pandas, under no name of their own.
    Unnamed,
    /// Names that only a program gives to its count of the rows, or of the runs of a design.
    RowNames,
    RunOrder,
    /// Names that suit a variable too.
    Run,
    /// The standard order beside a `Run`, and otherwise perhaps a deviation.
    Standard,
    /// The counter of a loop counts the rows as well, so numbers under such a name are always kept.
    Index,
    /// Names that suit a variable so well that counting the rows earns only a note.
    Ordinal,
    Counter,
    Label,
    Block,
    /// What else Minitab and R say about a run.
    RunType,
    /// JMP's summary of the levels, such as `+-+`.
    Pattern,
    Remark,
    Total,
    Other,
}

/// In lower case, and without anything but letters and digits.
const NAMES: [(Kind, &[&str]); 13] = [
    (Kind::Unnamed, &["unnamed0", "unnamed01"]),
    (Kind::RowNames, &["rownames", "rowname"]),
    (Kind::RunOrder, &["stdorder", "runorder", "standardorder", "runno", "runnumber", "runnoinstdorder"]),
    (Kind::Run, &["run"]),
    (Kind::Standard, &["std"]),
    (Kind::Index, &["index", "obs"]),
    (Kind::Ordinal, &["row", "no", "nr", "number", "idx", "order", "trial", "case", "point", "sample", "experiment"]),
    (Kind::Label, &["id", "label", "name"]),
    (Kind::Block, &["block", "blocks", "blk", "randomblock", "wholeplots"]),
    (Kind::RunType, &["centerpt", "pttype", "runnostdrp"]),
    (Kind::Pattern, &["pattern"]),
    (Kind::Remark, &["remark", "remarks", "comment", "comments", "note", "notes", "description"]),
    (Kind::Total, &["total", "totals", "grandtotal", "subtotal"]),
];

fn kind(name: &str) -> Kind {
    // readr calls the row names `...1`.
    if name.is_empty() || name == "...1" {
        return Kind::Unnamed;
    }
    let letters = || name.chars().filter(|next| next.is_alphanumeric()).map(|next| next.to_ascii_lowercase());
    let has_name = |names: &[&str]| names.iter().any(|known| known.chars().eq(letters()));
    NAMES.iter().find(|(_, names)| has_name(names)).map_or(Kind::Other, |(kind, _)| *kind)
}

/// Whether a column of this name has something in every row.
pub fn is_always_filled(name: &str) -> bool {
    !matches!(kind(name), Kind::Remark | Kind::Total | Kind::Other)
}

pub fn is_unnamed(name: &str) -> bool {
    kind(name) == Kind::Unnamed
}

pub fn is_total(label: &str) -> bool {
    kind(label) == Kind::Total
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Counting {
    InOrder,
    Shuffled,
    No,
}

/// Whether a column numbers the rows, from 0 or from 1.
pub fn counting(rows: &Cursor, column: usize) -> Result<Counting> {
    let most_rows = rows.grid.as_ref().map_or_else(|| line_ends(rows.lines.rest) + 1, |grid| grid.len());
    let mut is_seen = memory::filled(false, most_rows + 1)?;
    let (mut rows, mut row) = (rows.clone(), Row::default());
    let (mut count, mut greatest, mut is_in_order) = (0, 0, true);
    while rows.next_row(&mut row)? {
        let number = row.cells.get(column).and_then(|cell| whole_number(cell));
        let Some(number) = number.filter(|&number| is_seen.get(number) == Some(&false)) else {
            return Ok(Counting::No);
        };
        is_seen[number] = true;
        is_in_order &= number >= greatest;
        greatest = greatest.max(number);
        count += 1;
    }
    Ok(match (greatest + usize::from(is_seen[0]) == count, is_in_order) {
        (false, _) => Counting::No,
        (true, true) => Counting::InOrder,
        (true, false) => Counting::Shuffled,
    })
}

/// A program may have written it as `2.0` or `2e+00`, but no count has a sign.
fn whole_number(cell: &str) -> Option<usize> {
    if is_digits(cell) {
        return cell.parse().ok();
    } else if !cell.starts_with(char::is_numeric) {
        return None;
    }
    let number = NumberReader::default().read(cell, 0).ok()?;
    usize::try_from(number.to_u64()?).ok()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Variable,
    /// Kept, with a note.
    Either,
    /// Left out, though it could be read.
    Numbering,
    /// Left out, and could not be read.
    Unreadable,
}

pub struct Survey<'a> {
    pub names: &'a [String],
    pub header_line: usize,
    pub rows: &'a Cursor<'a>,
    pub notation: Notation<'a>,
}

impl Survey<'_> {
    /// The candidates that are no bookkeeping. `is_needed` tells those that stay if they can be read.
    pub fn coordinates(&self, candidates: Vec<usize>, is_needed: impl Fn(usize) -> bool) -> Result<Vec<usize>> {
        let mut kinds = memory::collect(candidates.iter().map(|&column| kind(&self.names[column])))?;
        // Under any name, a first column that counts three rows may be what is left of row names.
        if let ([0, _, _, ..], Kind::Other) = (&candidates[..], kinds.first().copied().unwrap_or(Kind::Other))
            && self.rows.peek()?.cells.first() == Some(&"1")
            && let sample = self.rows.sample(SAMPLE_ROWS)?
            && sample.len() > 2
            && sample.column(0).zip(1..).all(|(cell, number)| cell.parse() == Ok(number))
        {
            kinds[0] = Kind::Counter;
        }
        if kinds.iter().all(|kind| *kind == Kind::Other) {
            return Ok(candidates);
        }
        if kinds.contains(&Kind::Standard)
            && let Some(run) = kinds.iter().position(|kind| *kind == Kind::Run)
            && counting(self.rows, candidates[run])? != Counting::No
        {
            kinds.iter_mut().filter(|kind| **kind == Kind::Standard).for_each(|kind| *kind = Kind::Run);
        }
        let mut verdicts = self.verdicts(&candidates, &kinds)?;
        let has_variable = verdicts.iter().any(|verdict| matches!(verdict, Verdict::Variable | Verdict::Either));
        for (verdict, &column) in verdicts.iter_mut().zip(&candidates) {
            if *verdict == Verdict::Numbering && (!has_variable || is_needed(column)) {
                *verdict = Verdict::Either;
            }
        }
        let having = |wanted: &[Verdict]| {
            let judged = candidates.iter().zip(&verdicts);
            memory::collect(judged.filter(|(_, verdict)| wanted.contains(verdict)).map(|(&column, _)| column))
        };
        self.note(&having(&[Verdict::Numbering, Verdict::Unreadable])?, "left out as bookkeeping");
        self.note(&having(&[Verdict::Either])?, "kept, but may be bookkeeping");
        having(&[Verdict::Variable, Verdict::Either])
    }

    fn verdicts(&self, candidates: &[usize], kinds: &[Kind]) -> Result<Vec<Verdict>> {
        let sample = self.rows.sample(SAMPLE_ROWS)?;
        let judge_all = |is_design| {
            let judge = |(&column, &kind)| self.verdict(column, kind, is_design, &sample);
            memory::try_collect(candidates.iter().zip(kinds).map(judge))
        };
        let verdicts = judge_all(false)?;
        let is_design = kinds.iter().zip(&verdicts).any(|judged| {
            matches!(judged, (Kind::Run | Kind::RunOrder, Verdict::Numbering) | (Kind::Pattern, Verdict::Unreadable))
        });
        if is_design { judge_all(true) } else { Ok(verdicts) }
    }

    fn verdict(&self, column: usize, kind: Kind, is_design: bool, sample: &Grid) -> Result<Verdict> {
        let cells = || sample.column(column);
        let is_entry = |cell: &str| self.notation.is_element(cell) || (is_level(cell) && kind != Kind::Pattern);
        let is_unreadable = match kind {
            Kind::Unnamed => column == 0 || !self.names[column].is_empty() || cells().all(str::is_empty),
            Kind::Label | Kind::Pattern | Kind::Remark => !cells().all(is_entry),
            // A response that is still to be measured.
            Kind::Other => is_design && cells().all(|cell| matches!(cell, "" | "." | "•" | "*" | "NA")),
            Kind::RunType if is_design => !cells().all(is_entry),
            _ => !sample.is_empty() && !cells().any(is_entry),
        };
        if is_unreadable {
            return Ok(Verdict::Unreadable);
        } else if kind == Kind::RunType && is_design {
            return Ok(Verdict::Numbering);
        } else if matches!(kind, Kind::Total | Kind::Counter) {
            return Ok(Verdict::Either);
        } else if matches!(kind, Kind::Other | Kind::Remark) || sample.is_empty() {
            return Ok(Verdict::Variable);
        }
        let Some(numbers) = cells().map(whole_number).collect::<Option<Vec<usize>>>() else {
            return Ok(Verdict::Variable);
        };
        let counting = || counting(self.rows, column);
        let is_numbering = match kind {
            Kind::Ordinal if counting()? == Counting::No => return Ok(Verdict::Variable),
            Kind::RowNames | Kind::RunOrder => counting()? != Counting::No,
            Kind::Run if is_design => counting()? != Counting::No,
            Kind::Run => match counting()? {
                Counting::InOrder => numbers.len() > 1,
                Counting::Shuffled => numbers.len() >= FEWEST_SHUFFLED_ROWS,
                Counting::No => false,
            },
            // Blocks are numbered from 1, with none missing.
            Kind::Block => is_design && numbers.iter().all(|&n| n == 1 || (n > 1 && numbers.contains(&(n - 1)))),
            _ => false,
        };
        Ok(if is_numbering { Verdict::Numbering } else { Verdict::Either })
    }

    fn note(&self, columns: &[usize], fate: &str) {
        let describe = |&column: &usize| match &self.names[column][..] {
            "" if column == 0 => "1 (the row names)".into(),
            "" => (column + 1).to_string(),
            name => quoted(name),
        };
        let list = columns.iter().take(MOST_NAMED).map(describe).collect::<Vec<_>>().join(", ");
        let subject = match columns.len() {
            0 => return,
            1 => format!("column {list} is"),
            2..=MOST_NAMED => format!("columns {list} are"),
            _ => format!("columns {list} and more are"),
        };
        self.rows.source.note(self.header_line, format!("{subject} {fate}"), CHOOSE);
    }
}
