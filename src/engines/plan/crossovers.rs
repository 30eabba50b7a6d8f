//! Where one method starts to beat another. No number here changes a result.

use crate::algebra::{LowerSet, TermOrder};
use crate::arithmetic::Field;
use crate::engines::columns::{Layout, Method};
use crate::engines::problem::{Basis, Points, System, Targets};

/// In bits of a rational value for each condition. Lifting is quadratic in the length of the values,
/// so from here on it is faster to lift the separators and sum them exactly. An estimate: the
/// benchmark's `interpolate` section has only short values.
const HUGE_BITS_PER_CONDITION: usize = 1000;
/// Fewer conditions count as this many there, since any lifting has a cost of its own.
const FEWEST_CONDITIONS: usize = 32;
/// In degrees for each standard monomial. From here on a reduction needs repeated squaring, and
/// interpolating the values is faster in every order. It follows from counting, and was not tuned.
const HIGH_DEGREE_PER_MONOMIAL: u64 = 4;
/// The degree up to which forms are reduced step by step, however small their basis. An estimate.
pub(crate) const LEAST_HIGH_FORM: u64 = 32;
/// A reduction that makes this many entries takes about as long as setting up an elimination. An estimate.
const LEAST_REDUCED_ENTRIES: usize = 1 << 14;
/// At a single point, the layered solve repays its set-up once the square of the number of vectors
/// passes the conditions over this. An estimate.
const CONDITIONS_PER_SHIFTED_PAIR: usize = 512;

/// A sparse conversion is tried from this many standard monomials, if the tails have at most one term for
/// every `PLACES_PER_TERM` of them. Estimates.
const LEAST_SPARSE: usize = 128;
const PLACES_PER_TERM: usize = 8;

/// In conditions. Below these, testing for a grid or trying lex costs about as much as it can save. Estimates.
pub(super) const LEAST_GRID: usize = 64;
pub(super) const LEAST_FOR_LEX_FIRST: usize = 256;
/// A sample is worth solving while the points have this many conditions for each of its own. The
/// samples before it then cost less than a fifth of the whole, even where the cost is linear.
pub(crate) const CONDITIONS_PER_SAMPLED: usize = 8;
/// In conditions: a sample that costs little beside any solve that it may spare or guide. An estimate.
pub(crate) const SMALL_SAMPLE: usize = 200;
/// In primes. A test of membership takes this many in any case, and past that one for each condition,
/// before exact values are cheaper. It follows from counting, and was not tuned.
const LEAST_TEST_PRIMES: usize = 64;
/// In coefficients of the basis that one term of a reduced S-polynomial is a product of. Past this, the
/// primes that prove it zero cost more than exact arithmetic. It bears on `check` in the section `cliffs`.
pub(crate) const MOST_CHECKED_DEPTH: u32 = 24;

/// With fewer conditions for each gap, plain elimination beats an interpolant for each. An estimate.
const CONDITIONS_PER_GAP: usize = 8;

/// The column engine wins from this many conditions, and while there are this many for each column.
/// Both are set by the table beside elimination in the benchmark's `orders` section.
const LEAST_FOR_COLUMNS: usize = 100;
const CONDITIONS_PER_COLUMN: usize = 3;
/// The same over GF(2), where elimination works on bits. It follows from the times of `boolean` in the
/// sections `extensions` and `baseline`.
const BITS_PER_COLUMN: usize = 100;
/// Halving beats rounds from this many conditions, and once they are this many times the square of the
/// rows. It goes down to problems of `LEAF_PER_COLUMN` conditions for each column that has a height. All
/// three are set by `decode` and `decode8` in that section.
const LEAST_FOR_HALVING: usize = 4096;
const HALVING_PER_ROW_PAIR: usize = 16;
const LEAF_PER_COLUMN: usize = 96;
/// From this many conditions, the column engine repays a pilot. An estimate.
const LEAST_FOR_PILOT: usize = 4096;
/// In points. From this many on the hyperplane, their elimination in each degree costs more than a second
/// affine solve. An estimate.
pub(crate) const MANY_ON_HYPERPLANE: usize = 64;
/// How many variables that way can drop, one after the other. It only bounds the stack.
pub(crate) const MOST_DESCENTS: usize = 8;

/// With up to how many columns the column engine beats elimination. `None` if it cannot.
pub(crate) fn most_columns(conditions: usize, nvars: usize, eliminates_bits: bool) -> Option<usize> {
    let most = conditions / if eliminates_bits { BITS_PER_COLUMN } else { CONDITIONS_PER_COLUMN };
    // Each variable but one heads a column.
    (conditions >= LEAST_FOR_COLUMNS && nvars <= most).then_some(most)
}

/// Whether the column engine takes close to linear time, and so only a few times that of lex.
pub(crate) fn halves(rows: usize, conditions: usize) -> bool {
    conditions >= LEAST_FOR_HALVING.max(HALVING_PER_ROW_PAIR.saturating_mul(rows * rows))
}

pub(crate) fn column_method(layout: &Layout, conditions: usize, vectors: usize) -> Method {
    if halves(layout.len() + vectors, conditions) {
        Method::Halving { leaf_len: LEAF_PER_COLUMN * layout.tall_columns }
    } else {
        Method::Rounds
    }
}

/// Whether a pilot may show the column engine a variety that holds all points. Fat points have no
/// equation of low degree, and under other orders the first monomials show none.
pub(crate) fn guesses_by_pilot(points: &Points, order: &TermOrder) -> bool {
    points.len() == points.conditions && order.has_degree() && points.conditions >= LEAST_FOR_PILOT
}

/// Whether an interpolant on the closure for each gap costs less than solving for the operators. Where that
/// would be plain elimination, and no interpolant has to be lifted, far more gaps are few.
pub(super) fn has_few_gaps(system: System, field: &Field) -> bool {
    let gaps = system.gaps();
    gaps * gaps <= system.len()
        || (CONDITIONS_PER_GAP * gaps <= system.len() && !system.is_closed() && field.exact().is_none())
}

/// Whether interpolants are better found as sums of the separators.
pub(super) fn sums_separators(points: &Points, targets: &Targets, field: &Field) -> bool {
    let huge_bits = HUGE_BITS_PER_CONDITION * points.conditions.max(FEWEST_CONDITIONS);
    field.exact().is_some() && targets.table().iter().any(|value| value.bits() > huge_bits)
}

/// Whether the interpolants of one point are better found by a Taylor shift for each.
pub(super) fn shifts_targets(points: &Points, targets: &Targets) -> bool {
    targets.len().pow(2) <= points.conditions.div_ceil(CONDITIONS_PER_SHIFTED_PAIR)
}

/// A reduction may make as many entries as the eliminations in these degrees would hold. It then takes
/// about as long as they do.
pub(crate) fn entries_worth_reducing(points: &Points, degrees: usize) -> usize {
    (2 * points.conditions.pow(2)).max(LEAST_REDUCED_ENTRIES).saturating_mul(degrees)
}

/// The larger basis decides.
pub(super) fn are_sparse(bases: &[&Basis]) -> bool {
    let largest = bases.iter().max_by_key(|basis| basis.shape.monomials.len()).expect("there is a basis");
    let places = largest.shape.monomials.len();
    places >= LEAST_SPARSE && largest.tails.iter().all(|tail| tail.nonzero_count() * PLACES_PER_TERM <= places)
}

pub(super) fn is_high_degree(degree: u64, points: &Points) -> bool {
    degree > HIGH_DEGREE_PER_MONOMIAL * points.conditions as u64
}

/// Whether exact values settle a membership faster than this many more primes.
pub(crate) fn evaluates_exactly(primes: usize, points: &Points) -> bool {
    primes > points.conditions.max(LEAST_TEST_PRIMES)
}

/// Whether a lex staircase is higher than it is wide, so that its polynomials are a few long ones in the
/// last variable.
pub(super) fn has_few_heads(lower_set: &LowerSet, order: &TermOrder) -> bool {
    lower_set.head_count(order.least_variable(lower_set.nvars())).pow(2) <= lower_set.len()
}
