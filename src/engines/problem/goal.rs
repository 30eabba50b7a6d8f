//! What an engine is asked for, in one field.

use super::part::Part;
use super::targets::TargetImages;

/// An engine may give more than this, and its caller drops the rest.
pub(in crate::engines) struct Goal<'a, E> {
    pub(in crate::engines) part: &'a Part<'a>,
    /// If not, the solution lists the monomials that interpolants refer to, as far as the part goes: the
    /// staircase, or for projective points its first degree that has one for each condition. The corners of
    /// projective points then end with that degree.
    pub(in crate::engines) wants_tails: bool,
    pub(in crate::engines) targets: &'a TargetImages<E>,
}
