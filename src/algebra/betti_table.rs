//! The graded Betti numbers of a quotient ring.

use std::collections::BTreeMap;
use std::fmt;

/// The Betti numbers b(i, j) of the quotient by a homogeneous ideal: the number of generators of degree j in step i
/// of its minimal free resolution. So b(1, j) counts the minimal generators of the ideal.
///
/// As text it is laid out as in Macaulay2, with b(i, j) in column i and row j - i.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct BettiTable {
    /// By i and j. None is zero.
    counts: BTreeMap<(usize, u64), u64>,
}

impl BettiTable {
    pub(crate) fn new(counts: impl IntoIterator<Item = ((usize, u64), u64)>) -> Self {
        Self { counts: counts.into_iter().filter(|&(_, count)| count > 0).collect() }
    }

    /// `(i, j, b(i, j))` for each number that is not zero, in ascending order. With no points there is none.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = (usize, u64, u64)> + '_ {
        self.counts.iter().map(|(&(step, degree), &count)| (step, degree, count))
    }

    /// b(`step`, `degree`).
    pub fn get(&self, step: usize, degree: u64) -> u64 {
        self.counts.get(&(step, degree)).copied().unwrap_or(0)
    }

    /// The regularity of the quotient ring, which is the greatest j - i, or 0 if there is no entry. That of the
    /// ideal is one more.
    pub fn regularity(&self) -> u64 {
        self.entries().map(|(step, degree, _)| degree - step as u64).max().unwrap_or(0)
    }
}

impl fmt::Display for BettiTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut totals = vec![0u128; self.entries().last().map_or(0, |(step, ..)| step + 1)];
        self.entries().for_each(|(step, _, count)| totals[step] += u128::from(count));
        let width_of = |(step, total): (usize, &u128)| step.to_string().len().max(total.to_string().len());
        let widths: Vec<usize> = totals.iter().enumerate().map(width_of).collect();
        let label_width = "total:".len().max(self.regularity().to_string().len() + 1);

        let mut write_row = |start: &str, label: &str, cell: &dyn Fn(usize) -> String| {
            write!(f, "{start}{label:>label_width$}")?;
            widths.iter().enumerate().try_for_each(|(step, width)| write!(f, " {:>width$}", cell(step)))
        };
        if totals.is_empty() {
            return write_row("", "total:", &|_| String::new());
        }
        write_row("", "", &|step| step.to_string())?;
        write_row("\n", "total:", &|step| totals[step].to_string())?;
        (0..=self.regularity()).try_for_each(|row| {
            write_row("\n", &format!("{row}:"), &|step| match self.get(step, row + step as u64) {
                0 => ".".into(),
                count => count.to_string(),
            })
        })
    }
}
