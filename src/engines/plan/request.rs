//! What is asked of the engines, and what they answer.

use std::fmt;

use crate::algebra::TermOrder;
use crate::engines::problem::{Basis, Part, Points, Setting, StoredSolution, Targets, Terms};
use crate::runtime::Result;

/// What describes an ideal.
#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    Points(&'a Points),
    /// With its points, if they are known.
    Basis(&'a Basis, Option<&'a Points>),
    /// Two affine ideals, for their intersection.
    Bases([&'a Basis; 2]),
}

#[derive(Clone, Copy)]
pub(in crate::engines) enum Question<'a> {
    Basis,
    /// The monomials that interpolants refer to. Those of affine points come with their corners.
    Staircase,
    /// In degrevlex: the corners that show the Hilbert function, or a staircase that has the same.
    Hilbert,
    /// For at least one point and one vector.
    Interpolants(&'a Targets<'a>),
    NormalForms(&'a [Terms]),
    Memberships(&'a [Terms]),
    /// Whether the basis is a Gröbner basis. An error says why not, with these names of the variables.
    Check(&'a [String]),
}

#[derive(Clone, Copy)]
pub(in crate::engines) struct Request<'a> {
    pub(in crate::engines) input: Input<'a>,
    pub(in crate::engines) question: Question<'a>,
    /// It has the term order, and is whole unless a basis or a Hilbert function is asked for.
    pub(in crate::engines) part: &'a Part<'a>,
}

pub(in crate::engines) enum Answer {
    /// Normal forms stand in the place of interpolants.
    Solution(StoredSolution),
    Verdicts(Vec<bool>),
}

/// How a method gets the answer to a request of its own.
pub(in crate::engines) type Ask = fn(Request, &Setting) -> Result<Answer>;

impl Input<'_> {
    pub(in crate::engines) fn is_projective(&self) -> bool {
        match self {
            Self::Points(points) => points.is_projective,
            Self::Basis(basis, _) | Self::Bases([basis, _]) => basis.shape.staircase.is_none(),
        }
    }
}

impl<'a> Request<'a> {
    pub(in crate::engines) fn order(&self) -> &'a TermOrder {
        self.part.order
    }

    pub(in crate::engines) fn nvars(&self) -> usize {
        match self.input {
            Input::Points(points) => points.nvars,
            Input::Basis(basis, _) | Input::Bases([basis, _]) => basis.nvars,
        }
    }

    pub(in crate::engines) fn known_points(&self) -> Option<&'a Points> {
        match self.input {
            Input::Points(points) => Some(points),
            Input::Basis(_, points) => points,
            Input::Bases(_) => None,
        }
    }

    pub(in crate::engines) fn points(&self) -> &'a Points {
        self.known_points().expect("a method for points is planned only where they are known")
    }

    /// The bases that were given.
    pub(in crate::engines) fn bases(&self) -> &[&'a Basis] {
        match &self.input {
            Input::Points(_) => &[],
            Input::Basis(basis, _) => std::slice::from_ref(basis),
            Input::Bases(bases) => bases,
        }
    }

    pub(in crate::engines) fn targets(&self) -> &'a Targets<'a> {
        if let Question::Interpolants(targets) = self.question { targets } else { &Targets::NONE }
    }

    pub(in crate::engines) fn polynomials(&self) -> &'a [Terms] {
        match self.question {
            Question::NormalForms(polynomials) | Question::Memberships(polynomials) => polynomials,
            _ => &[],
        }
    }
}

impl Answer {
    pub(in crate::engines) fn into_solution(self) -> StoredSolution {
        let Self::Solution(solution) = self else { unreachable!("only memberships have verdicts") };
        solution
    }

    pub(in crate::engines) fn into_verdicts(self) -> Vec<bool> {
        let Self::Verdicts(verdicts) = self else { unreachable!("memberships have verdicts") };
        verdicts
    }
}

impl fmt::Display for Request<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.question {
            Question::Basis if self.part.is_whole() => write!(f, "the basis"),
            Question::Basis => write!(f, "a part of the basis"),
            Question::Staircase => write!(f, "the staircase"),
            Question::Hilbert => write!(f, "the Hilbert function"),
            Question::Interpolants(targets) => write!(f, "interpolants ({})", targets.len()),
            Question::NormalForms(polynomials) => write!(f, "normal forms ({})", polynomials.len()),
            Question::Memberships(polynomials) => write!(f, "memberships ({})", polynomials.len()),
            Question::Check(_) => write!(f, "a check"),
        }?;
        write!(f, " in {:.80}; variables {}", self.order().plain().to_string(), self.nvars())?;
        if let Some(points) = self.known_points() {
            let kind = if points.is_projective { "projective points" } else { "points" };
            write!(f, ", {kind} {}, conditions {}", points.len(), points.conditions)?;
        }
        self.bases().iter().try_for_each(|basis| write!(f, ", given polynomials {}", basis.tails.len()))
    }
}
