//! Which conditions lie an order below which. That depends on no field.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::LowerSet;
use super::corners::for_each_link;
use crate::runtime::{Context, Error, Result, memory};

/// For one variable.
#[derive(Clone, Default)]
pub(crate) struct Shift {
    /// Ascending by condition.
    pub(crate) links: Vec<Link>,
    pub(crate) greatest_order: u32,
}

/// A condition, and the one at the same point that is an order lower in some variable.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub(crate) condition: u32,
    pub(crate) below: u32,
}

impl Shift {
    /// The shift of each variable, for points with these lower sets.
    pub(crate) fn of_each(nvars: usize, lower_sets: &[LowerSet], cx: &Context) -> Result<Vec<Self>> {
        let mut shifts = memory::filled(Self::default(), nvars)?;
        // Points share their lower sets, so each is searched once.
        let mut known = FxHashMap::default();
        let mut first = 0;
        for (point, lower_set) in lower_sets.iter().enumerate() {
            cx.check_step(point)?;
            if lower_set.len() > 1 {
                cx.check()?;
                known.try_reserve(1).map_err(|_| Error::out_of_memory())?;
                let links: &mut Vec<_> = known.entry(Arc::as_ptr(lower_set.trie())).or_default();
                if links.is_empty() {
                    *links = links_within(lower_set, &mut shifts, cx)?;
                }
                for &(variable, Link { condition, below }) in &*links {
                    let link = Link { condition: first + condition, below: first + below };
                    memory::push(&mut shifts[variable].links, link)?;
                }
            }
            first += lower_set.len() as u32;
        }
        Ok(shifts)
    }

    /// The *chains* of two or more conditions: those at one point whose orders differ only in this
    /// variable, ascending.
    pub(crate) fn chains(&self, conditions: usize, cx: &Context) -> Result<Vec<Vec<u32>>> {
        let mut chains: Vec<Vec<u32>> = Vec::new();
        let mut chain_of = memory::filled(None, conditions)?;
        for link in &self.links {
            cx.check()?;
            let chain = chain_of[link.below as usize].unwrap_or(chains.len());
            if chain == chains.len() {
                memory::push(&mut chains, vec![link.below])?;
            }
            memory::push(&mut chains[chain], link.condition)?;
            chain_of[link.condition as usize] = Some(chain);
        }
        Ok(chains)
    }
}

/// The links of one lower set, each with its variable. This also records the greatest orders.
fn links_within(lower_set: &LowerSet, shifts: &mut [Shift], cx: &Context) -> Result<Vec<(usize, Link)>> {
    for cell in &lower_set.trie().0 {
        let greatest = &mut shifts[cell.variable as usize].greatest_order;
        *greatest = cell.exponent.max(*greatest);
    }
    let mut links = Vec::new();
    for_each_link(lower_set.trie(), cx, |condition, variable, below| {
        memory::push(&mut links, (variable, Link { condition, below }))
    })?;
    Ok(links)
}
