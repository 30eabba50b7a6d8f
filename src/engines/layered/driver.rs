//! Running a schedule in one field, from the lowest level of the tree to the root.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::conditions::LastConditions;
use super::costs;
use super::panel::{Columns, PANEL_WIDTH, Panel, nth_part};
use super::product::Product;
use super::schedule::{Schedule, Stage};
use super::solver::Solver;
use super::sweep::Sweep;
use super::tree::NodeId;
use crate::algebra::Row;
use crate::arithmetic::Arithmetic;
use crate::engines::problem::{Coordinates, TargetImages};
use crate::runtime::{Context, Result, memory};

/// The root's panels have a multiple of this many columns, the 32-bit entries of the widest vector
/// register. It bears on `plane` and `cube` in the benchmark `threads`.
const WIDTH_MULTIPLE: usize = 16;

/// The root's panels for each thread after the first, so that panels of unequal height even out. It
/// is an estimate, and bears on `plane` and `cube` in the benchmark `threads`.
const PANELS_PER_EXTRA_THREAD: usize = 2;

/// The tails of the basis, or the interpolants if there are targets. A prime is unlucky if two
/// coordinates that the tree tells apart are equal modulo it.
pub(crate) fn solve<F: Arithmetic>(
    schedule: &Schedule,
    coordinates: &Coordinates<F>,
    targets: &TargetImages<F::Element>,
    sources: Option<&[u32]>,
    cx: &Context,
) -> Result<Vec<Row<F::Element>>> {
    let field = coordinates.field;
    cx.budget((schedule.result_elements + schedule.working_elements).saturating_mul(field.element_bytes() as u64))?;
    let set_up: usize = schedule.classes.iter().map(|class| costs::interpolator_multiply_adds(class.len())).sum();
    let interpolators = cx.map(field.work(set_up), schedule.classes.len(), |class| {
        LastConditions::new(coordinates, schedule.classes[class].iter().copied())?.into_interpolator(cx)
    })?;
    let results = memory::collect(schedule.tree.nodes.iter().map(|_| Vec::new()))?;
    let mut solver = Solver { field, schedule, coordinates, targets, sources, interpolators, results, cx };

    // Progress is the share of the estimated multiply-adds that are done.
    let mut done = set_up as f64;
    let total = schedule.stages.iter().fold(done, |total, stage| total + stage.multiply_adds as f64);
    let (root_stage, lower_stages) = schedule.stages.split_last().expect("the root has a stage");
    for stage in lower_stages {
        cx.report(done / total);
        solve_stage(&mut solver, stage)?;
        done += stage.multiply_adds as f64;
    }
    cx.report(done / total);
    solve_root(&solver, field.work(root_stage.multiply_adds), done / total)
}

/// The tail of the first polynomial of the basis, which needs no solve.
pub(crate) fn eliminant<F: Arithmetic>(
    schedule: &Schedule,
    coordinates: &Coordinates<F>,
    cx: &Context,
) -> Result<Row<F::Element>> {
    let layers = schedule.tree.layers(schedule.tree.root());
    let mut coefficients = LastConditions::of_layers(coordinates, layers)?.vanishing_polynomial(cx)?;
    coefficients.pop();
    Row::new(coefficients)
}

/// Stores the results of a stage below the root, and frees those that are no longer needed.
fn solve_stage<F: Arithmetic>(solver: &mut Solver<F>, stage: &Stage) -> Result<()> {
    let nanos = solver.field.work(stage.multiply_adds);
    let nanos_per_node = nanos / stage.nodes.len();
    let results = solver.cx.map(nanos, stage.nodes.len(), |index| {
        solve_node(solver, stage.nodes[index], PANEL_WIDTH, nanos_per_node, Ok)
    })?;
    for (&node, panels) in stage.nodes.iter().zip(results) {
        solver.results[node] = panels;
    }
    for &node in &stage.spent {
        solver.results[node] = Vec::new();
    }
    Ok(())
}

/// The result. Each panel becomes polynomials as soon as it is solved, so that few are held at once.
fn solve_root<F: Arithmetic>(solver: &Solver<F>, nanos: usize, progress_before: f64) -> Result<Vec<Row<F::Element>>> {
    let root = solver.schedule.tree.root();
    let is_basis = solver.targets.len() == 0;
    let column_count = solver.schedule.requests(root).len() + solver.targets.len();
    let mut polynomials = memory::with_capacity(column_count + 1)?;
    if solver.schedule.has_direct_eliminant {
        let eliminant = solver.product_tree(root).product();
        polynomials.push(Row::new(memory::copied(&eliminant[..eliminant.len() - 1])?)?);
    }
    let width = root_panel_width(column_count, solver.cx.width(nanos));
    let finished_columns = AtomicUsize::new(0);
    let by_panel = solve_node(solver, root, width, nanos, |mut panel| {
        // A tail is minus the normal form of its corner.
        if is_basis {
            solver.field.negate(&mut panel.entries);
        }
        let finished = finished_columns.fetch_add(panel.width, Ordering::Relaxed) + panel.width;
        solver.cx.report(progress_before + (1.0 - progress_before) * finished as f64 / column_count as f64);
        panel.polynomials(solver.cx)
    })?;
    polynomials.extend(by_panel.into_iter().flatten());
    Ok(polynomials)
}

/// The root is alone in its stage, so its panels are made narrow enough to give every thread some.
fn root_panel_width(column_count: usize, threads: usize) -> usize {
    let panel_count = 1 + PANELS_PER_EXTRA_THREAD * (threads - 1);
    column_count.div_ceil(panel_count).next_multiple_of(WIDTH_MULTIPLE).clamp(1, PANEL_WIDTH)
}

/// Solves a node in panels of `width` columns, and hands each to `finish`. The panels of its
/// requests come before those of its interpolants.
fn solve_node<F: Arithmetic, T: Send>(
    solver: &Solver<F>,
    node: NodeId,
    width: usize,
    nanos: usize,
    finish: impl Fn(Panel<F::Element>) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let schedule = solver.schedule;
    let requests = schedule.requests(node);
    let vectors = solver.targets.len();
    let form_panels = requests.len().div_ceil(width);
    let panel_count = form_panels + vectors.div_ceil(width);
    let has_product_forms = schedule.tree.nodes[node].is_product && form_panels > 0;
    let product = if has_product_forms { Some(Product::new(solver, node)?) } else { None };
    let sweep = if schedule.is_swept(node) { Some(Sweep::new(solver, node, nanos)?) } else { None };

    let solve_panel = |panel_index: usize| {
        let columns = if panel_index < form_panels {
            Columns::Forms(&requests[nth_part(requests.len(), width, panel_index)])
        } else {
            Columns::Interpolants(nth_part(vectors, width, panel_index - form_panels))
        };
        match (&product, &columns) {
            (Some(product), Columns::Forms(monomials)) => product.panel(monomials),
            _ => sweep.as_ref().expect("a sweep does what the product does not").panel(&columns),
        }
    };
    // The last panels are the tallest, so they start first.
    let mut finished = solver.cx.map(nanos, panel_count, |turn| finish(solve_panel(panel_count - 1 - turn)?))?;
    finished.reverse();
    Ok(finished)
}
