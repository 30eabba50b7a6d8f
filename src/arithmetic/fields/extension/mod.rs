//! The arithmetic of finite extensions `F_p[a] / (f)`.

mod karatsuba;
mod long_binary;
mod planes;
mod quotient_ring;
mod short_binary;
mod slots;

pub(in crate::arithmetic) use long_binary::LongBinary;
pub(in crate::arithmetic) use quotient_ring::{QuotientRing, Role};
pub(in crate::arithmetic) use short_binary::ShortBinary;
pub(in crate::arithmetic) use slots::Slots;
