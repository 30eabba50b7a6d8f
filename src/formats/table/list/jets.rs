//! The data beside each point in Mathematica's `{{{x, y}, value, gradient, Hessian, ...}, ...}`. Each
//! entry of those tensors becomes a row of its own, with its derivative order.

use crate::formats::table::grid::Grid;
use crate::runtime::memory::{self, push};
use crate::{Error, Result};

/// The cells of a column of orders, which the text does not spell.
const ORDERS: [&str; 16] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14", "15"];

#[derive(Default)]
pub struct Jets<'a> {
    /// For each row of the grid, its datum, and its order in each variable.
    pub data: Vec<&'a str>,
    orders: Vec<u8>,
    point: Vec<&'a str>,
    /// While the bracket around a point and its value is open, the variables of the derivative that comes next.
    pub expected: Option<Vec<usize>>,
}

impl<'a> Jets<'a> {
    /// Starts on the data of the grid's last point.
    pub fn open(&mut self, grid: &Grid<'a>) -> Result<()> {
        let earlier_length = self.point.len();
        grid.row(grid.len() - 1, &mut self.point)?;
        if earlier_length > 0 && earlier_length != self.point.len() {
            let length = self.point.len();
            return Err(Error::invalid(format!(
                "a point has {length} coordinates, and the first has {earlier_length}"
            )));
        }
        self.expected = Some(Vec::new());
        Ok(())
    }

    /// `nesting` counts the brackets around the cells that are not around the value.
    pub fn add(&mut self, cells: &[&'a str], nesting: usize, line: usize, grid: &mut Grid<'a>) -> Result<()> {
        let nvars = self.point.len();
        for &cell in cells {
            let variables = self.expected.as_mut().filter(|variables| nvars == 1 || variables.len() == nesting);
            let variables = variables.ok_or_else(misshapen)?;
            if variables.len() >= ORDERS.len() {
                return Err(Error::invalid("so many derivatives need a table with columns such as dx"));
            } else if !variables.is_empty() {
                grid.push(&self.point, line)?;
            }
            push(&mut self.data, cell)?;
            let order = |variable| variables.iter().filter(|&&other| other == variable).count() as u8;
            memory::extend(&mut self.orders, (0..nvars).map(order))?;
            match variables.iter().position(|variable| variable + 1 < nvars) {
                Some(digit) => {
                    variables[..digit].fill(0);
                    variables[digit] += 1;
                }
                None => *variables = vec![0; variables.len() + 1],
            }
        }
        Ok(())
    }

    pub fn close(&mut self) -> Result<()> {
        if self.expected.take().is_some_and(|variables| variables.iter().any(|&variable| variable > 0)) {
            Err(misshapen())
        } else {
            Ok(())
        }
    }

    pub fn add_columns(self, grid: &mut Grid<'a>) -> Result<()> {
        grid.add_column("value", self.data)?;
        let nvars = self.point.len();
        for variable in (0..nvars).take_while(|_| self.orders.iter().any(|&order| order > 0)) {
            grid.order_columns += 1;
            grid.add_column(
                "",
                memory::collect(self.orders.chunks(nvars).map(|row| ORDERS[usize::from(row[variable])]))?,
            )?;
        }
        Ok(())
    }
}

fn misshapen() -> Error {
    Error::invalid(
        "a point takes one value, and then whole lists of derivatives, as in {{x, y}, f, {fx, fy}}; other data \
         need a table with columns such as dx",
    )
}
