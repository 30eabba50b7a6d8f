//! What is asked of the engines, and what they answer.

use std::fmt;

use crate::algebra::{BettiTable, Grading, TermOrder};
use crate::engines::problem::{Basis, Part, Points, Setting, StoredSolution, System, Targets, Terms};
use crate::runtime::Result;

/// What describes an ideal, or else the polynomials that meet some conditions.
#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    Points(&'a Points),
    /// Projective points, for the ideal of their polynomials that are homogeneous under a grading. Only a part of
    /// its basis, or its generators, can be asked for, and only up to a degree.
    Graded(&'a Points, &'a Grading),
    /// It has operators, or a space.
    System(System<'a>),
    /// With its points, if they are known.
    Basis(&'a Basis, Option<&'a Points>),
    /// Two affine ideals, for their intersection.
    Bases([&'a Basis; 2]),
}

#[derive(Clone, Copy)]
pub(in crate::engines) enum Question<'a> {
    /// In a space, the relations.
    Basis,
    /// The monomials that interpolants refer to. Those of an affine ideal come with their corners.
    Staircase,
    /// In a space: as many monomials as its staircase has.
    Rank,
    /// In degrevlex: the corners that show the Hilbert function, or a staircase that has the same.
    Hilbert,
    /// Both for projective points.
    Generators,
    Betti,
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
    /// It has the term order, and is whole unless a basis, generators or a Hilbert function are asked for.
    pub(in crate::engines) part: &'a Part<'a>,
}

pub(in crate::engines) enum Answer {
    /// Normal forms stand in the place of interpolants.
    Solution(StoredSolution),
    Verdicts(Vec<bool>),
    Betti(BettiTable),
    /// No polynomial of the space takes the targets.
    Unmet,
}

/// How a method gets the answer to a request of its own.
pub(in crate::engines) type Ask = fn(Request, &Setting) -> Result<Answer>;

impl<'a> Input<'a> {
    pub(crate) fn of(system: System<'a>) -> Self {
        if system.operators.is_none() && system.space.is_none() {
            Self::Points(system.points)
        } else {
            Self::System(system)
        }
    }

    pub(in crate::engines) fn is_projective(&self) -> bool {
        match self {
            Self::Points(points) | Self::Graded(points, _) | Self::System(System { points, .. }) => {
                points.is_projective
            }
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
            Input::Points(points) | Input::Graded(points, _) | Input::System(System { points, .. }) => points.nvars,
            Input::Basis(basis, _) | Input::Bases([basis, _]) => basis.nvars,
        }
    }

    pub(in crate::engines) fn known_points(&self) -> Option<&'a Points> {
        match self.input {
            Input::Points(points) => Some(points),
            Input::Basis(_, points) => points,
            Input::Graded(..) | Input::System(_) | Input::Bases(_) => None,
        }
    }

    pub(in crate::engines) fn known_system(&self) -> Option<System<'a>> {
        if let Input::System(system) = self.input { Some(system) } else { self.known_points().map(System::of) }
    }

    pub(in crate::engines) fn system(&self) -> System<'a> {
        self.known_system().expect("a method for points is planned only where they are known")
    }

    /// Those of operators have the lower sets of the closure.
    pub(in crate::engines) fn points(&self) -> &'a Points {
        self.system().points
    }

    /// The bases that were given.
    pub(in crate::engines) fn bases(&self) -> &[&'a Basis] {
        match &self.input {
            Input::Points(_) | Input::Graded(..) | Input::System(_) => &[],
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
        let Self::Solution(solution) = self else { unreachable!("this question has a solution") };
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
            Question::Basis if self.known_system().is_some_and(|system| system.space.is_some()) => {
                write!(f, "relations")
            }
            Question::Rank => write!(f, "the rank"),
            Question::Basis if self.part.is_whole() => write!(f, "the basis"),
            Question::Basis => write!(f, "a part of the basis"),
            Question::Staircase => write!(f, "the staircase"),
            Question::Hilbert => write!(f, "the Hilbert function"),
            Question::Generators => write!(f, "minimal generators"),
            Question::Betti => write!(f, "the Betti table"),
            Question::Interpolants(targets) => write!(f, "interpolants ({})", targets.len()),
            Question::NormalForms(polynomials) => write!(f, "normal forms ({})", polynomials.len()),
            Question::Memberships(polynomials) => write!(f, "memberships ({})", polynomials.len()),
            Question::Check(_) => write!(f, "a check"),
        }?;
        write!(f, " in {:.80}; variables {}", self.order().plain().to_string(), self.nvars())?;
        if let Some(system @ System { points, operators, space }) = self.known_system() {
            let kind = if points.is_projective { "projective points" } else { "points" };
            write!(f, ", {kind} {}, conditions {}", points.len(), system.len())?;
            operators.iter().try_for_each(|_| write!(f, ", gaps {}", system.gaps()))?;
            space.iter().try_for_each(|space| write!(f, ", dimension of the space {}", space.len()))?;
        }
        if let Input::Graded(points, grading) = self.input {
            write!(f, ", projective points {}, rows of the grading {}", points.len(), grading.rows().len())?;
        }
        self.bases().iter().try_for_each(|basis| write!(f, ", given polynomials {}", basis.tails.len()))
    }
}
