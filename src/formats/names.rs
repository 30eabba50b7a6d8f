//! Which names of variables and generators each output format can hold.
//!
//! A name goes into a script as it is, so one that the system would read as anything but a
//! variable is refused.

use std::collections::HashSet;

use super::{Format, quoted};
use crate::{Error, Result, Ring};

/// Singular's `reservedNameList()` up to version 4.4, and what its standard library defines at start-up.
const SINGULAR_WORDS: &str = "\
    ASSUME Current ERROR Float GCD IN LIB NF QQ RETURN Standard TRACE Top ZZ alias align and apply \
    attrib bareiss basering betti bigint bigintmat bigintvec bracket branchTo break breakpoint \
    char char_series charstr chinrem cleardenom close coef coeffs continue contract convhull \
    create_ring cring crossprod datetime dbprint def defined deg degBound degree delete \
    denominator det diff dim div division dump echo eliminate else envelope eval example execute \
    exit export exportto extgcd facstd factmodd factorize farey fetch fglm fglmquot find finduni \
    for forif fprintf freemodule fres frwalk gcd gen getdump groebner help highcorner hilb \
    hilbRing homog hres ideal if imap impart importfrom indepSet insert int interpolation interred \
    intersect intmat intvec jacob janet jet kbase keepring kernel kill killattrib koszul kres \
    laguerre lead leadcoef leadexp leadmonom lift liftstd link list listvar load lres ludecomp \
    luinverse lusolve map matrix max maxideal memory min minbase minor minpoly minres mod module \
    modulo monitor monomial mpresmat mres mres_map mstd mult multBound multiplicity nameof names \
    nc_algebra ncalgebra ncols newline newstruct noether not npars nres nrows number numerator \
    nvars open oppose opposite option or ord ordstr package pagewidth par par2varRing parameter \
    pardeg parstr pause poly polyBucket preimage prime primefactors print printf printlevel proc \
    prune prune_map pyobject qhweight qrds qring qslimgb quit quot quote quotient quotient1 \
    quotient2 quotient3 quotient4 quotient5 quotientList random rank read reduce regularity repart \
    res reservedName reservedNameList resolution restart resultant return rightstd ring ring_list \
    ringlist rtimer rvar sba setring short simplex simplify size slimgb smatrix sortvec sprintf \
    sqrfree sres status std stdfglm stdhilb string subst system syz tensor test timer trace \
    transpose twostd type typeof univariate uressolve vandermonde var variables varstr vdim vector \
    verbose voice waitall waitfirst wedge weight weightKB while whileif write";

/// Macaulay2's keywords, and the built-in names that a script or a session cannot do without.
const MACAULAY2_WORDS: &str = "\
    GLex GRevLex Lex MonomialOrder QQ SPACE TEST Weights ZZ and break breakpoint catch continue do \
    elapsedTime elapsedTiming else end except exit false for from gb gens global ideal if in list \
    load local map matrix new not null of oo ooo oooo or print profile quit restart return ring \
    run shield step symbol then threadLocal threadVariable throw time timing to toString trap true \
    try use value when while xor";

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A letter and then letters, digits, underscores or primes, in any script.
pub fn is_identifier(name: &str) -> bool {
    name.starts_with(char::is_alphabetic) && name.chars().all(continues_identifier)
}

pub fn continues_identifier(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\'')
}

/// The identifiers in a text, each with its offset.
pub fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + text[end..].find(char::is_alphabetic)?;
        end = text[start..].find(|next| !continues_identifier(next)).map_or(text.len(), |length| start + length);
        Some((start, &text[start..end]))
    })
}

/// `name` without its indices between `open` and `close`, as `x` for `x(1)(2)` or `x[1,2]`.
fn stem(mut name: &str, open: char, close: char) -> &str {
    while let Some((head, indices)) = name.strip_suffix(close).and_then(|rest| rest.rsplit_once(open))
        && indices.split(',').all(is_digits)
    {
        name = head;
    }
    name
}

/// Whether polynomial text with this name can be read back: an identifier, perhaps with indices.
pub fn is_text_name(name: &str) -> bool {
    is_identifier(stem(name, '(', ')')) || is_identifier(stem(name, '[', ']'))
}

/// An index as the systems print it, and small enough for their integers.
fn is_index(text: &str) -> bool {
    is_digits(text) && text.len() < 10 && (text == "0" || !text.starts_with('0'))
}

/// The symbol and the index of a Macaulay2 variable such as `x_1`.
pub fn macaulay2_parts(name: &str) -> (&str, Option<&str>) {
    match name.split_once('_') {
        Some((symbol, index)) if is_index(index) => (symbol, Some(index)),
        _ => (name, None),
    }
}

/// The word that a name claims in a script of this format.
pub fn symbol(name: &str, format: Format) -> &str {
    match format {
        Format::Macaulay2 => macaulay2_parts(name).0,
        _ => stem(name, '(', ')'),
    }
}

/// The names that polynomials of the ring are written in: its variables, and the generator of an extension.
pub fn written(ring: &Ring) -> impl Iterator<Item = &str> {
    let field = ring.field();
    ring.variables().iter().map(String::as_str).chain(field.generator().filter(|_| field.is_extension()))
}

/// Refuses a ring with a name that `format` cannot hold.
pub fn check(ring: &Ring, format: Format) -> Result<()> {
    let (title, words, mark) = match format {
        Format::Json => return Ok(()),
        Format::Text => ("polynomial text", "", ' '),
        Format::Singular => ("Singular", SINGULAR_WORDS, '_'),
        Format::Macaulay2 => ("Macaulay2", MACAULAY2_WORDS, '\''),
    };
    let words: HashSet<&str> = words.split_whitespace().collect();
    let names: HashSet<&str> = written(ring).collect();
    for name in written(ring) {
        let symbol = symbol(name, format);
        let mut indices = name[symbol.len()..].split(['(', ')', '_']).filter(|part| !part.is_empty());
        let is_well_formed = match format {
            Format::Text => is_text_name(name),
            _ => {
                symbol.starts_with(|first: char| first.is_ascii_alphabetic())
                    && symbol.chars().all(|next| next.is_ascii_alphanumeric() || next == mark)
                    && indices.all(is_index)
            }
        };
        let cause = if !is_well_formed {
            "is not valid"
        } else if words.contains(symbol) {
            "is a reserved word"
        } else if format != Format::Text && is_indexed_variable(name, symbol, &names) {
            "clashes with the variable that it indexes"
        } else {
            continue;
        };
        let is_generator = ring.field().generator() == Some(name);
        let (owner, option) = if is_generator { ("generator", "minpoly") } else { ("variable", "variables") };
        return Err(Error::invalid(format!(
            "the {owner} name {} {cause} in {title}; rename it with the option `{option}`, or use the JSON format",
            quoted(name)
        )));
    }
    Ok(())
}

/// Whether `name` adds an index to another variable's name, as `x(1)` does to `x`.
fn is_indexed_variable(name: &str, symbol: &str, names: &HashSet<&str>) -> bool {
    let mut starts = name[symbol.len()..].match_indices(['(', '_']);
    starts.any(|(offset, _)| names.contains(&name[..symbol.len() + offset]))
}
