//! Conditions that are combinations of the Taylor coefficients at a point.
//!
//! The points then carry the *closure*: the least lower sets that hold every order of every operator.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashSet;

use super::points::Points;
use crate::algebra::{Combinations, LowerSet, Span, Sparse};
use crate::arithmetic::{Element, Field};
use crate::runtime::{Context, Result, memory};

/// The span of the operators at each point, in reduced echelon form. So its rows stay independent
/// modulo every prime that divides no denominator.
pub(crate) struct Operators {
    field: Field,
    /// Over the conditions of the closure, by ascending lead. A condition that leads none is a *gap*.
    pub(crate) rows: Combinations,
    /// Whether the span holds with each operator the one that has an exponent lowered in every term.
    pub(crate) is_closed: bool,
    /// Those of the variable that was asked for last. Each prime of a lifting asks again.
    chains: Mutex<Option<(usize, Arc<Chains>)>>,
}

/// Operators as the user wrote them.
#[derive(Clone, Default)]
pub(crate) struct Written {
    /// The point of each.
    pub(crate) owners: Vec<u32>,
    /// Over the conditions of the closure.
    pub(crate) rows: Combinations,
}

/// How written operators lead to their echelon form.
pub(crate) struct Reduced {
    pub(crate) operators: Operators,
    /// Each of its rows as a combination of written ones.
    pub(crate) sources: Combinations,
    /// The combinations of written operators that are zero. Each is led by one that depends on those before it.
    pub(crate) dependencies: Combinations,
    /// Operators that the span lacks to be closed, each with its point.
    pub(crate) missing: Vec<(usize, Sparse)>,
}

/// A basis of a closed span on which one variable acts in Jordan form.
pub(in crate::engines) struct Chains {
    pub(in crate::engines) rows: Combinations,
    /// For each row, its point and its place in its chain. Lowering a row gives the one before it.
    pub(in crate::engines) places: Vec<(u32, u32)>,
}

/// The conditions of the closure at one point.
struct Local<'a> {
    lower_set: &'a LowerSet,
    first: usize,
}

impl Local<'_> {
    fn exponent(&self, condition: usize, variable: usize) -> u32 {
        self.lower_set.get(condition - self.first).map_or(0, |order| order.exponent(variable))
    }

    /// What the operator gives on a polynomial times the variable less its coordinate.
    fn lowered(&self, operator: &Sparse, variable: usize) -> Result<Sparse> {
        memory::collect(operator.iter().filter_map(|(condition, coefficient)| {
            let order = self.lower_set.get(condition - self.first).filter(|order| order.exponent(variable) > 0)?;
            Some((self.first + self.lower_set.position(&order.over_power(variable, 1))?, coefficient.clone()))
        }))
    }

    /// The operators that close the span of some independent ones: all of them, or else only the first.
    fn missing(&self, mut operators: Vec<Sparse>, finds_all: bool, field: &Field, cx: &Context) -> Result<Vec<Sparse>> {
        let mut span = Span::new(field, cx);
        operators.iter().try_for_each(|operator| span.insert(operator.clone()).map(drop))?;
        let (given, mut next) = (operators.len(), 0);
        while next < operators.len() && (finds_all || operators.len() == given) {
            let orders = operators[next].iter().filter_map(|(condition, _)| self.lower_set.get(condition - self.first));
            let mut variables = Vec::new();
            for order in orders {
                memory::extend(&mut variables, order.powers().map(|(variable, _)| variable))?;
            }
            variables.sort_unstable();
            variables.dedup();
            for variable in variables {
                let lowered = self.lowered(&operators[next], variable)?;
                if span.insert(lowered.clone())? {
                    memory::push(&mut operators, lowered)?;
                }
            }
            next += 1;
        }
        Ok(operators.split_off(given))
    }
}

impl Written {
    /// The conditions of points with no other operators, each as one.
    pub(crate) fn of_orders(points: &Points) -> Result<Self> {
        let mut written = Self::default();
        for (point, lower_set) in points.lower_sets.iter().enumerate() {
            for _ in 0..lower_set.len() {
                written.push(point, [(written.rows.len(), Element::one())])?;
            }
        }
        Ok(written)
    }

    pub(crate) fn push(&mut self, point: usize, row: impl IntoIterator<Item = (usize, Element)>) -> Result<()> {
        memory::push(&mut self.owners, point as u32)?;
        self.rows.push(row)
    }

    /// The echelon form of the chosen operators. Unless it `finds_all` that are missing, it stops at one.
    pub(crate) fn reduce(
        &self,
        mut chosen: Vec<usize>,
        finds_all: bool,
        points: &Points,
        field: &Field,
        cx: &Context,
    ) -> Result<Reduced> {
        cx.budget(3 * self.rows.bytes() as u64)?;
        cx.sort(&mut chosen, |&one, &other| (self.owners[one], one).cmp(&(self.owners[other], other)))?;
        let firsts = points.first_conditions()?;
        let (mut rows, mut sources, mut dependencies) = <(Combinations, Combinations, Combinations)>::default();
        let mut missing = Vec::new();
        // A vector has its combination of written operators below its conditions.
        let offset = self.rows.len();
        for (step, group) in chosen.chunk_by(|&one, &next| self.owners[one] == self.owners[next]).enumerate() {
            cx.check_step(step)?;
            let point = self.owners[group[0]] as usize;
            let local = Local { lower_set: &points.lower_sets[point], first: firsts[point] };
            if let ([only], 1) = (group, local.lower_set.len())
                && self.rows.get(*only, local.first).is_one()
            {
                rows.push([(local.first, Element::one())])?;
                sources.push([(*only, Element::one())])?;
                continue;
            }
            let mut span = Span::new(field, cx);
            for &row in group {
                let mut vector = self.rows.copy(row, |condition| offset + condition)?;
                vector.insert(0, (row, Element::one()));
                let remainder = span.remainder(vector)?;
                if remainder.last().is_some_and(|(lead, _)| *lead >= offset) {
                    span.insert(remainder)?;
                } else {
                    dependencies.push(remainder)?;
                }
            }
            let start = rows.len();
            for mut source in span.reduced_rows()? {
                let row = source.split_off(source.partition_point(|(index, _)| *index < offset));
                rows.push(row.into_iter().map(|(index, coefficient)| (index - offset, coefficient)))?;
                sources.push(source)?;
            }
            if rows.len() - start < local.lower_set.len() && (finds_all || missing.is_empty()) {
                let own = memory::try_collect((start..rows.len()).map(|row| rows.copy(row, |condition| condition)))?;
                let found = local.missing(own, finds_all, field, cx)?;
                memory::extend(&mut missing, found.into_iter().map(|operator| (point, operator)))?;
            }
        }
        let operators =
            Operators { field: field.clone(), rows, is_closed: missing.is_empty(), chains: Mutex::default() };
        Ok(Reduced { operators, sources, dependencies, missing })
    }
}

impl Operators {
    /// For a closed span. `docs/algorithm/conditions.md` shows why these are a basis.
    pub(in crate::engines) fn chains(&self, variable: usize, points: &Points, cx: &Context) -> Result<Arc<Chains>> {
        let known = || self.chains.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, chains)) = known().as_ref().filter(|(own, _)| *own == variable) {
            return Ok(chains.clone());
        }
        let mut chains = Chains { rows: Combinations::default(), places: Vec::new() };
        let mut rows = (0..self.rows.len()).peekable();
        for (point, (lower_set, first)) in points.lower_sets.iter().zip(points.first_conditions()?).enumerate() {
            cx.check_step(point)?;
            let own = std::iter::from_fn(|| rows.next_if(|&row| self.rows.lead(row) < first + lower_set.len()));
            for chain in self.chains_at(&Local { lower_set, first }, own, variable, cx)? {
                for (operator, place) in chain.into_iter().rev().zip(0..) {
                    chains.rows.push(operator)?;
                    memory::push(&mut chains.places, (point as u32, place))?;
                }
            }
        }
        debug_assert_eq!(chains.rows.len(), self.rows.len());
        Ok(known().insert((variable, Arc::new(chains))).1.clone())
    }

    /// Each chain from its top down.
    fn chains_at(
        &self,
        local: &Local,
        rows: impl Iterator<Item = usize>,
        variable: usize,
        cx: &Context,
    ) -> Result<Vec<Vec<Sparse>>> {
        let stride = local.first + local.lower_set.len();
        let by_exponent = |condition| local.exponent(condition, variable) as usize * stride + condition;
        let mut span = Span::new(&self.field, cx);
        for row in rows {
            let mut vector = self.rows.copy(row, by_exponent)?;
            vector.sort_unstable_by_key(|(index, _)| *index);
            span.insert(vector)?;
        }
        let (mut chains, mut taken_leads) = (Vec::new(), FxHashSet::default());
        for row in span.reduced_rows()?.into_iter().rev() {
            let mut operator = memory::collect(row.into_iter().map(|(index, value)| (index % stride, value)))?;
            let mut chain = Vec::new();
            while operator.last().is_some_and(|(lead, _)| taken_leads.insert(*lead)) {
                cx.check()?;
                let lowered = local.lowered(&operator, variable)?;
                operator.sort_unstable_by_key(|(condition, _)| *condition);
                memory::push(&mut chain, std::mem::replace(&mut operator, lowered))?;
            }
            memory::push(&mut chains, chain)?;
        }
        Ok(chains)
    }
}
