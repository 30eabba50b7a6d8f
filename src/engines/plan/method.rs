//! The ways to answer a request. `docs/algorithm/planner.md` describes each under its name.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engines) enum Method {
    // For points.
    /// There is no point, or no polynomial is wanted.
    Unit,
    /// Declines unless one point alone leaves the part empty.
    Multiplicity,
    SinglePoint,
    /// The Hilbert function of points on a projective line.
    Line,
    Reference,
    Layered,
    /// Declines unless a few conditions determine the part.
    SmallSample,
    /// Both decline unless the lex basis is the basis in the wanted order too.
    Grid,
    LexFirst,
    /// Samples, and then columns or elimination.
    General,
    /// Interpolants of projective points that must be scaled anew for the order.
    OtherCharts,
    SeparatorSums,

    // For operators and spaces.
    FewGaps,
    /// Declines unless the space is that of the least monomials, and a part of the basis answers.
    FirstMonomials,
    Candidates,

    // For gradings, minimal generators and Betti numbers.
    Blocks,
    Overlaps,
    ThroughDegrevlex,
    Koszul,

    // For normal forms and memberships.
    StandardTerms,
    Reduction,
    /// Declines if it proves long.
    ShortReduction,
    Interpolation,
    HighForms,
    Evaluation,
    ReductionToZero,

    // For bases.
    /// Declines unless the leading monomials stay.
    Reordering,
    MonomialUnion,
    /// Declines unless the eliminants are coprime.
    Paper,
    /// Declines unless one ideal holds the other.
    Containment,
    /// Declines if its rows fill in.
    SparseConversion,
    Conversion,
    CheckByHeads,
    CheckByBorder,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unit => "no work",
            Self::Multiplicity => "multiplicity",
            Self::SinglePoint => "single point",
            Self::Line => "projective line",
            Self::Reference => "reference",
            Self::Layered => "layered solve",
            Self::SmallSample => "small sample",
            Self::Grid => "grid",
            Self::LexFirst => "lex first",
            Self::General => "general solver",
            Self::OtherCharts => "other charts",
            Self::SeparatorSums => "sums of separators",
            Self::FewGaps => "few gaps",
            Self::FirstMonomials => "first monomials",
            Self::Candidates => "elimination of candidates",
            Self::Blocks => "blocks",
            Self::Overlaps => "overlaps",
            Self::ThroughDegrevlex => "through degrevlex",
            Self::Koszul => "Koszul homology",
            Self::StandardTerms => "standard terms",
            Self::Reduction => "reduction",
            Self::ShortReduction => "short reduction",
            Self::Interpolation => "interpolation",
            Self::HighForms => "high forms",
            Self::Evaluation => "evaluation",
            Self::ReductionToZero => "reduction to zero",
            Self::Reordering => "reordering",
            Self::MonomialUnion => "union of staircases",
            Self::Paper => "coprime eliminants",
            Self::Containment => "containment",
            Self::SparseConversion => "sparse conversion",
            Self::Conversion => "conversion",
            Self::CheckByHeads => "check by heads",
            Self::CheckByBorder => "check by the border",
        })
    }
}
