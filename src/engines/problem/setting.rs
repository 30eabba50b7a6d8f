//! What every computation is told, and how it gets the arithmetic of its field.

use crate::arithmetic::{Field, Isa};
use crate::runtime::Context;

/// The algorithm that computes a basis. All give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Whichever method suits the request: the layered solve in lex, and otherwise lex where that serves
    /// too, the column engine where that wins, and linear algebra for the rest.
    #[default]
    Fast,
    /// The algorithm of Lei, Zheng and Ren as written, for affine points in lex. It is slow.
    Reference,
    /// Linear algebra in every order, in cubic time.
    LinearAlgebra,
}

/// What every computation is told.
pub(crate) struct Setting<'a> {
    pub(crate) field: &'a Field,
    pub(crate) engine: Engine,
    pub(crate) isa: Isa,
    pub(crate) cx: &'a Context<'a>,
}

/// Runs `$body` with `$field` bound to the arithmetic of the setting's field. In characteristic 0 it
/// runs `$lifted` instead, where that is given, with `$exact` bound to the exact arithmetic.
macro_rules! with_arithmetic {
    ($setting:expr, |$field:ident| $body:expr) => {
        $crate::engines::problem::with_arithmetic!($setting, |$field| $body, |exact| {
            let $field = &exact;
            $body
        })
    };
    ($setting:expr, |$field:ident| $body:expr, |$exact:ident| $lifted:expr) => {
        match $setting.field.arithmetic($setting.isa) {
            $crate::arithmetic::FieldArithmetic::Exact($exact) => $lifted,
            $crate::arithmetic::FieldArithmetic::Finite(finite) => {
                $crate::arithmetic::with_finite!(&finite, |$field| $body)
            }
        }
    };
}
pub(in crate::engines) use with_arithmetic;
