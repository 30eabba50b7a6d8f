//! The values of many polynomials at many points.

use super::{Options, PointSet, Polynomial, Ring};
use crate::arithmetic::{FieldElement, Given};
use crate::engines;
use crate::runtime::{Error, Result, memory};

impl Ring {
    /// The value of each polynomial at each point, which is far faster than one call for each.
    ///
    /// `coordinates` has one point after the other, and points may repeat. The result has the values at
    /// one point after the other.
    ///
    /// ```
    /// # use vanish::formats::parse_polynomials;
    /// # use vanish::{Field, FieldElement, Options, Ring, TermOrder};
    /// let ring = Ring::with_variables(Field::prime(7)?, ["x", "y"])?;
    /// let polynomials = parse_polynomials("x + y, x*y", &ring, &TermOrder::lex())?;
    /// let coordinates = [1, 2, 3, 4].map(|number| FieldElement::from_word(ring.field(), number).unwrap());
    /// let values = ring.evaluate(&polynomials, &coordinates, &Options::default())?;
    /// assert_eq!(values.iter().map(FieldElement::to_string).collect::<Vec<_>>(), ["3", "2", "0", "5"]);
    /// # Ok::<(), vanish::Error>(())
    /// ```
    pub fn evaluate(
        &self,
        polynomials: &[Polynomial],
        coordinates: &[FieldElement],
        options: &Options,
    ) -> Result<Vec<FieldElement>> {
        if !coordinates.len().is_multiple_of(self.nvars()) {
            let (count, nvars) = (coordinates.len(), self.nvars());
            return Err(Error::invalid(format!(
                "{count} coordinates are no whole number of points in {nvars} variables"
            )));
        }
        options.run(self.field(), |setting| {
            let terms = Polynomial::term_lists(self, polynomials, setting.cx)?;
            let coordinates = coordinates.iter().map(|coordinate| coordinate.in_field(self.field()));
            let points = PointSet::new(self.clone()).data().listing(coordinates, setting.cx)?;
            // A field element is larger than the bare one that the engine counts.
            setting.cx.budget((points.len() * terms.len()).saturating_mul(2 * size_of::<FieldElement>()) as u64)?;
            let values = engines::evaluate(&points, &terms, setting)?;
            memory::collect(values.into_iter().map(|value| FieldElement::of(self.field(), value)))
        })
    }
}
