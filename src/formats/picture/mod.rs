//! Pictures of a staircase with its corners, beside the points that gave it.
//!
//! `figure` and `fibres` work out what is shown, `page` arranges it, and `terminal` and `svg`
//! are the two media that draw it. The size of a picture is bounded whatever the input.

mod block;
mod fibres;
mod figure;
mod label;
mod page;
mod svg;
mod terminal;

use crate::runtime::guard;
use crate::{Error, Options, PointSet, Result, Ring, Staircase};
use page::{Medium, Page};

/// The medium of a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Picture {
    /// Plain text, in which a cell is the letter of its fibre.
    Text,
    /// The same text, with a terminal colour for each fibre.
    ColouredText,
    /// A standalone SVG image.
    Svg,
}

impl Picture {
    fn medium(self) -> &'static dyn Medium {
        match self {
            Self::Text => &terminal::Terminal { coloured: false },
            Self::ColouredText => &terminal::Terminal { coloured: true },
            Self::Svg => &svg::Svg,
        }
    }
}

/// Draws affine points with their lower sets, beside their staircase in the options' term order.
///
/// In lex each cell shows the fibre that gave it. A large staircase is drawn as an outline, and one
/// in more than three variables as its section along the three least. Operators are not drawn, only their staircase.
///
/// ```
/// use vanish::formats::{Picture, draw_points};
/// use vanish::{Field, Options, PointSet, Ring};
///
/// let mut points = PointSet::new(Ring::with_variables(Field::rationals(), ["x", "y"])?);
/// points.add_integers(&[0, 0, 1, 0, 1, 1], None)?;
/// let picture = draw_points(&points, Picture::Text, &Options::default())?;
/// assert!(picture.contains("0 | A A *"));
/// # Ok::<(), vanish::Error>(())
/// ```
pub fn draw_points(points: &PointSet, picture: Picture, options: &Options) -> Result<String> {
    guard(|| {
        let staircase = points.staircase(options)?;
        let page = Page::new(picture.medium(), &staircase, points.ring());
        if points.has_operators() { Ok(page.alone()) } else { page.with_points(points, options) }
    })
}

/// Draws a staircase with its corners, under the variable names of `ring`.
///
/// Fails if the ring has another number of variables than the staircase.
pub fn draw_staircase(staircase: &Staircase, ring: &Ring, picture: Picture) -> Result<String> {
    let nvars = staircase.lower_set().nvars();
    if nvars != ring.nvars() {
        return Err(Error::invalid(format!("the staircase has {nvars} variables but the ring has {}", ring.nvars())));
    }
    guard(|| Ok(Page::new(picture.medium(), staircase, ring).alone()))
}
