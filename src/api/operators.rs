//! Points whose conditions are any differential operators.

use std::borrow::Cow;

use super::ordered_points::{Gaps, OrderedPoints};
use super::value_kind::Factorials;
use super::{Options, PointSet, Polynomial, Ring, ValueKind};
use crate::algebra::{Monomial, Sparse, TermOrder, tuple_text};
use crate::arithmetic::{Element, FieldElement};
use crate::engines::{self, Points, Reduced, Written};
use crate::runtime::{Context, Error, Meter, Result, guard, memory};

/// The conditions of a point set whose lower sets are only their closure.
pub(super) struct OperatorSet {
    pub(super) written: Written,
    pub(super) reduced: Reduced,
    /// The first condition of each point in the closure.
    firsts: Vec<usize>,
    /// The line of a table that each stands on, or 0.
    lines: Vec<usize>,
    /// How the user wrote them, and so how messages do.
    kind: ValueKind,
}

impl OperatorSet {
    /// If it `closes` the span, the operators that are missing follow the others.
    pub(super) fn new(
        mut written: Written,
        lines: Vec<usize>,
        kind: ValueKind,
        closes: bool,
        points: &PointSet,
        cx: &Context,
    ) -> Result<Self> {
        let reduce = |written: &Written| {
            written.reduce(memory::collect(0..written.rows.len())?, closes, points.data(), points.ring().field(), cx)
        };
        let mut reduced = reduce(&written)?;
        if closes && !reduced.missing.is_empty() {
            reduced.missing.into_iter().try_for_each(|(point, operator)| written.push(point, operator))?;
            reduced = reduce(&written)?;
        }
        Ok(Self { written, reduced, firsts: points.data().first_conditions()?, lines, kind })
    }

    pub(super) fn bytes(&self) -> usize {
        let Reduced { operators, sources, .. } = &self.reduced;
        self.written.rows.bytes() + operators.rows.bytes() + sources.bytes() + size_of_val(&self.lines[..])
    }

    pub(super) fn line(&self, condition: usize) -> usize {
        self.lines.get(condition).copied().unwrap_or(0)
    }

    /// Each with its point.
    pub(super) fn greatest_orders<'a>(&'a self, points: &'a Points) -> impl Iterator<Item = (usize, Monomial)> {
        self.written.owners.iter().enumerate().map(|(row, &point)| {
            let lead = self.written.rows.row(row).next_back();
            let order = lead
                .and_then(|(number, _)| points.lower_sets[point as usize].get(number - self.firsts[point as usize]));
            (point as usize, order.unwrap_or_default())
        })
    }

    /// Whether each is a single order.
    fn are_orders(&self) -> bool {
        (0..self.written.rows.len()).all(|row| self.written.rows.row(row).len() == 1)
    }
}

impl PointSet {
    /// Affine points with any linear conditions: a point and an operator for each.
    ///
    /// `coordinates` has one point after the other, and a point may come many times. An operator is a polynomial
    /// over the same field in as many variables, of any names. Its monomials are partial derivatives or Taylor
    /// coefficients, as `kind` says, so 1 is the value. The conditions keep their order, and may be dependent.
    ///
    /// No point can be added to such a set. Its lower sets are the least ones that hold all orders of its operators.
    ///
    /// ```
    /// # use vanish::formats::{parse_element, parse_polynomials};
    /// # use vanish::{Field, Options, PointSet, Ring, TermOrder, ValueKind};
    /// let (field, options) = (Field::rationals(), Options::default());
    /// let ring = Ring::with_variables(field.clone(), ["x", "y"])?;
    /// let derivatives = Ring::with_variables(field.clone(), ["dx", "dy"])?;
    /// let operators = parse_polynomials("1, dx, dx^2 + 2*dy", &derivatives, &TermOrder::lex())?;
    /// let origins = vec![parse_element("0", &field)?; 6];
    /// let points = PointSet::from_operators(ring, &origins, &operators, ValueKind::Derivative, &options)?;
    /// assert_eq!(points.ideal(&options)?.basis()[2].to_string(), "x^2 - y");
    /// # Ok::<(), vanish::Error>(())
    /// ```
    pub fn from_operators(
        ring: Ring,
        coordinates: &[FieldElement],
        operators: &[Polynomial],
        kind: ValueKind,
        options: &Options,
    ) -> Result<Self> {
        let (nvars, field, count) = (ring.nvars(), ring.field(), operators.len());
        if coordinates.len() != nvars * count {
            let given = coordinates.len();
            return Err(Error::invalid(format!(
                "there are {given} coordinates for {count} operators in {nvars} variables"
            )));
        } else if operators.iter().any(|operator| (operator.ring().nvars(), operator.ring().field()) != (nvars, field))
        {
            return Err(Error::invalid("an operator must have the field of the points, and as many variables"));
        }
        options.run(field, |setting| {
            let (mut rows, mut meter) = (OrderedPoints::default(), Meter::new(setting.cx));
            for (point, operator) in coordinates.chunks(nvars).zip(operators) {
                rows.add_operator(&ring.point(point)?, (operator.term_list(setting.cx)?, kind), field, 0, &mut meter)?;
            }
            let mut points = Self::new(ring.clone());
            rows.add_to(&mut points, Gaps::Keep, &mut meter, &|_, error| error).map(|()| points)
        })
    }

    /// Whether its conditions are operators, or orders with gaps, and so are not just its lower sets.
    pub fn has_operators(&self) -> bool {
        self.operator_set().is_some()
    }

    /// Whether the polynomials that meet its conditions are an ideal, as every call that computes in one needs.
    ///
    /// The operators at each point must span a *closed* space. Written in Taylor coefficients, that holds with
    /// each operator the one that has an exponent lowered by 1 in every term.
    pub fn is_closed(&self) -> bool {
        self.operator_set().is_none_or(|set| set.reduced.operators.is_closed)
    }

    /// The operator of each of the [`Self::conditions`], with monomials of this kind. Its variables have a `d` in
    /// front of their names. An order is a Taylor coefficient.
    pub fn operators(&self, kind: ValueKind, options: &Options) -> Result<Vec<Polynomial>> {
        options.run(self.ring().field(), |setting| {
            let mut writer = OperatorWriter::new(self, kind)?;
            let written = self.written()?;
            let mut meter = Meter::new(setting.cx);
            memory::try_collect(written.owners.iter().enumerate().map(|(row, &point)| {
                let operator = writer.write(point as usize, written.rows.copy(row, |number| number)?, setting.cx)?;
                let bytes = 4 * size_of::<Polynomial>() + operator.bytes();
                meter.take(bytes).and_then(|()| meter.keep(bytes)).map(|()| operator)
            }))
        })
    }

    /// The value of each polynomial under each of the [`Self::conditions`], for one condition after the other.
    /// That of an order is the Taylor coefficient.
    pub fn apply(&self, polynomials: &[Polynomial], options: &Options) -> Result<Vec<FieldElement>> {
        options.run(self.ring().field(), |setting| {
            let terms = Polynomial::term_lists(self.ring(), polynomials, setting.cx)?;
            let bytes = (self.condition_count() * terms.len()).saturating_mul(2 * size_of::<FieldElement>());
            setting.cx.budget(bytes as u64)?;
            let values = match self.operator_set() {
                Some(set) => engines::apply(&set.written.rows, self.data(), &terms, setting)?,
                None => engines::evaluate(self.data(), &terms, setting)?,
            };
            memory::collect(values.into_iter().map(|value| FieldElement::of(setting.field, value)))
        })
    }

    /// Its conditions, as operators.
    pub(super) fn written(&self) -> Result<Cow<'_, Written>> {
        match self.operator_set() {
            Some(set) => Ok(Cow::Borrowed(&set.written)),
            None => Written::of_orders(self.data()).map(Cow::Owned),
        }
    }

    /// Refuses conditions that are no ideal.
    pub(super) fn check_closed(&self) -> Result<()> {
        let Some(set) = self.operator_set() else { return Ok(()) };
        let Some((point, operator)) = set.reduced.missing.first() else { return Ok(()) };
        let missing = self.operator_text(*point, operator.clone(), set.kind)?;
        Err(Error::invalid(format!(
            "the operators at {} span no closed space, so the conditions are no ideal; add the operator {missing}, \
             or read the table with the option `closure`",
            self.point_text(*point)
        )))
    }

    /// A user who forgot a row should hear of it.
    pub(super) fn note_gaps(&self, options: &Options) -> Result<()> {
        let Some(set) = self.operator_set().filter(|set| !self.is_closed() && set.are_orders()) else { return Ok(()) };
        let (point, operator) = &set.reduced.missing[0];
        let order = self.order_of(*point, operator[0].0, &set.firsts);
        options.note(&format!(
            "the orders at {} lack {}, so they are no lower set; exactly the given derivatives count",
            self.point_text(*point),
            tuple_text(&order.exponents(self.ring().nvars()))
        ));
        Ok(())
    }

    /// A condition for a message.
    pub(super) fn describe(&self, condition: usize) -> Result<String> {
        let (point, order) = self.conditions().nth(condition).unwrap_or_default();
        let what = match self.operator_set().filter(|set| !set.are_orders()) {
            Some(set) => {
                let operator = set.written.rows.copy(condition, |number| number)?;
                format!("operator {}", self.operator_text(point, operator, set.kind)?)
            }
            None => format!("order {}", tuple_text(&order.exponents(self.ring().nvars()))),
        };
        Ok(format!("the {what} at {}", self.point_text(point)))
    }

    /// The order of a condition of the closure.
    fn order_of(&self, point: usize, number: usize, firsts: &[usize]) -> Monomial {
        self.data().lower_sets[point].get(number - firsts[point]).unwrap_or_default()
    }

    pub(super) fn point_text(&self, point: usize) -> String {
        tuple_text(&self.point_elements(point).map(|(coordinates, _)| coordinates).unwrap_or_default())
    }

    fn operator_text(&self, point: usize, operator: Sparse, kind: ValueKind) -> Result<String> {
        let write = || OperatorWriter::new(self, kind)?.write(point, operator, &Context::default());
        guard(|| Ok(format!("{:.200}", write()?.to_string())))
    }
}

/// Turns combinations of the conditions of the closure into polynomials.
struct OperatorWriter<'a> {
    points: &'a PointSet,
    ring: Ring,
    kind: ValueKind,
    firsts: Vec<usize>,
    factorials: Factorials,
}

impl<'a> OperatorWriter<'a> {
    fn new(points: &'a PointSet, kind: ValueKind) -> Result<Self> {
        let names = points.ring().variables().iter().map(|name| format!("d{name}"));
        let ring = Ring::with_variables(points.ring().field().clone(), names)?;
        Ok(Self { points, ring, kind, firsts: points.data().first_conditions()?, factorials: Factorials::default() })
    }

    fn write(&mut self, point: usize, operator: Sparse, cx: &Context) -> Result<Polynomial> {
        let field = self.ring.field();
        let no_derivative = || {
            Error::invalid("an order reaches the characteristic, and so is no derivative; ask for Taylor coefficients")
        };
        let terms = memory::try_collect(operator.into_iter().map(|(number, coefficient): (usize, Element)| {
            let order = self.points.order_of(point, number, &self.firsts);
            let scale =
                field.invert(&self.factorials.scale(self.kind, &order, field, cx)?).ok_or_else(no_derivative)?;
            Ok((field.mul(&coefficient, &scale), order))
        }))?;
        Polynomial::from_checked(&self.ring, &TermOrder::lex(), terms)
    }
}
