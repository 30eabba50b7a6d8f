//! What the extension fields and their minimal polynomials both need of polynomials in one variable.

pub(crate) mod euclid;
pub(super) mod modulus;
