//! The sizes past which input is refused with [`ErrorKind::Limit`](crate::ErrorKind::Limit).

/// The most variables of a ring.
pub const MAX_VARIABLES: usize = 1 << 16;
/// The most conditions of a point set, and the most elements of a lower set.
pub const MAX_CONDITIONS: usize = 1 << 24;
/// The greatest exponent of one variable in a monomial.
pub const MAX_EXPONENT: u32 = 1 << 24;
/// The most variables for a Betti table. With a few more, every table has a number past 2^64.
pub const MAX_BETTI_VARIABLES: usize = 64;
/// The greatest power of ten that a decimal such as `1e100` may name.
pub const MAX_DECIMAL_EXPONENT: u32 = 100_000;
/// The most characters of a number given as text.
pub const MAX_DIGITS: usize = 20_000_000;
/// The most bits of a characteristic.
pub const MAX_CHARACTERISTIC_BITS: usize = 1 << 14;
/// The greatest degree of a finite field over its prime field.
pub const MAX_FINITE_FIELD_DEGREE: usize = 1 << 10;
/// The most bits of an element of a finite field: its degree times those of the characteristic.
pub const MAX_ELEMENT_BITS: usize = 1 << 16;
/// The greatest degree of a number field.
pub const MAX_NUMBER_FIELD_DEGREE: usize = 1 << 8;
