//! What every node reads while a schedule runs in one field.

use super::panel::Panel;
use super::schedule::Schedule;
use super::tree::{MonomialId, NodeId};
use crate::algebra::{Interpolator, ProductTree};
use crate::arithmetic::Arithmetic;
use crate::engines::problem::{Coordinates, TargetImages};
use crate::runtime::Context;

pub(super) struct Solver<'a, F: Arithmetic> {
    pub(super) field: &'a F,
    pub(super) schedule: &'a Schedule,
    pub(super) coordinates: &'a Coordinates<'a, F>,
    /// The vectors of values to interpolate. There are none for a basis.
    pub(super) targets: &'a TargetImages<F::Element>,
    /// The number that each condition has in `targets`, if the variables were renumbered.
    pub(super) sources: Option<&'a [u32]>,
    /// One for each class.
    pub(super) interpolators: Vec<Interpolator<F::Element>>,
    /// For each node, the panels of its requests and then those of its interpolants. They are kept
    /// from the node's own stage to the last stage that reads them.
    pub(super) results: Vec<Vec<Panel<F::Element>>>,
    pub(super) cx: &'a Context<'a>,
}

impl<F: Arithmetic> Solver<'_, F> {
    /// The product tree of the last conditions of all layers, for a node that is swept.
    pub(super) fn product_tree(&self, node: NodeId) -> &ProductTree<F::Element> {
        let run_of_all_layers = &self.schedule.runs(node)[0];
        self.interpolators[run_of_all_layers.class].tree()
    }

    /// The value that the interpolant of a vector must have at a condition.
    #[inline]
    pub(super) fn target(&self, condition: u32, vector: usize) -> F::Element {
        let source = self.sources.map_or(condition, |sources| sources[condition as usize]);
        self.targets.get(source as usize, vector)
    }

    /// The value at a point of a monomial, leaving out the variables before `first_variable`.
    #[inline]
    pub(super) fn monomial_value(&self, monomial: MonomialId, point: u32, first_variable: usize) -> F::Element {
        let field = self.field;
        let powers = self.schedule.tree.trie.powers(monomial).take_while(|&(variable, _)| variable >= first_variable);
        let values =
            powers.map(|(variable, exponent)| field.pow(&self.coordinates.get(point as usize, variable), exponent));
        values.reduce(|product, value| field.mul(&product, &value)).unwrap_or_else(|| field.one())
    }
}
