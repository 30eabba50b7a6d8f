//! The C ABI: conversion only, one file for each handle type, and one more where much is computed from it.
//!
//! The doc comments of the exported items become `vanish.h`, in the sections that `build_script/header.rs` lists.
//! All functions have one safety contract, which `docs/c-api.md` states: a pointer is NULL or valid for
//! what the header says it points to, and a handle that is passed without `const` is in no other use.

#![allow(unsafe_code, unsafe_op_in_unsafe_fn)]
// The header has names and constants that no Rust code uses.
#![allow(non_camel_case_types, dead_code)]

mod basis_part;
mod boundary;
mod cancel;
mod conditions;
mod elements;
mod from_points;
mod ideal;
mod library;
mod list;
mod lower_set;
mod monomials;
mod numbers;
mod options;
mod output;
mod points;
mod poly;
mod polys;
mod quotient;
mod ring;
mod staircase;
mod status;
mod string;
mod syzygies;
mod table;
mod terms;
mod values;

#[cfg(test)]
mod tests;

use self::{
    cancel::vanish_cancel, elements::vanish_elements, ideal::vanish_ideal, lower_set::vanish_lower_set,
    monomials::vanish_monomials, numbers::vanish_numbers, options::vanish_options, points::vanish_points,
    poly::vanish_poly, polys::vanish_polys, ring::vanish_ring, staircase::vanish_picture, staircase::vanish_staircase,
    status::vanish_status, string::vanish_string, values::vanish_value_kind, values::vanish_values,
};
