//! Cancellation, progress, the memory limit and small stacks.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, mpsc};
use std::thread;

use vanish::{BasisPart, CancelToken, Engine, ErrorKind, Kernel, Options, PointSet, Result, Ring, TermOrder};

use crate::support::random::{Shape, shaped};
use crate::support::*;

#[test]
fn a_cancelled_token_or_a_panic_stops_every_operation_and_spoils_nothing() {
    for field in ["32003", P255, "0"] {
        let sample = shaped(Shape::Mixed, 20, field);
        let points = sample.point_set();
        let ideal = without_points(&sample.certified(&defaults()));
        let f = polynomial("x1^9*x3^9", &sample.ring);
        let values = values(&points, &vec![lift(1); sample.len()]);
        let inputs = [f.clone(), polynomial("x2", &sample.ring)];
        let part = BasisPart::default().with_first(2);
        let run_all = |options: &Options| -> [Result<()>; 18] {
            let graded = options.clone().with_order(TermOrder::deglex());
            [
                points.partial_basis(part, options).map(drop),
                points.partial_basis(part, &graded).map(drop),
                points.staircase(&graded).map(drop),
                points.hilbert_function(options).map(drop),
                points.normal_forms(&inputs[1..], &graded).map(drop),
                points.memberships(&inputs, options).map(drop),
                ideal.partial_basis(part, &graded).map(drop),
                ideal.memberships(&inputs, options).map(drop),
                points.ideal(options).map(drop),
                points.ideal(&options.clone().with_engine(Engine::Reference)).map(drop),
                points.ideal(&graded).map(drop),
                points.staircase(options).map(drop),
                points.separators(options).map(drop),
                values.interpolate(options).map(drop),
                ideal.intersect(&ideal, options).map(drop),
                ideal.convert(&TermOrder::deglex(), options).map(drop),
                ideal.normal_form(&f, options).map(drop),
                ideal.multiplication_matrix(0, options).map(drop),
            ]
        };
        let token = CancelToken::new();
        let options = defaults().with_cancel(token.clone());
        token.cancel();
        for result in run_all(&options) {
            assert_eq!(failure(result).kind(), ErrorKind::Cancelled);
        }
        for result in run_all(&defaults().with_progress(|_| panic!("in the callback"))) {
            let error = failure(result);
            assert_eq!(error.kind(), ErrorKind::Internal);
            assert!(error.to_string().contains("in the callback"));
        }
        token.reset();
        run_all(&options).into_iter().for_each(Result::unwrap);
        sample.certified(&options);
    }
}

/// A job of many primes, each of which is worth a thread.
fn long_job() -> PointSet {
    shaped(Shape::Generic, 300, "0").point_set()
}

#[test]
fn progress_comes_on_the_calling_thread_and_can_cancel() {
    let points = long_job();
    for engine in ENGINES {
        let reports = Arc::new(Mutex::new(Vec::new()));
        let seen = Arc::clone(&reports);
        let options = defaults().with_engine(engine).with_threads(3).with_progress(move |fraction| {
            seen.lock().unwrap().push((thread::current().id(), fraction));
            stop_once_under_way(fraction)
        });
        assert_eq!(failure(points.ideal(&options)).kind(), ErrorKind::Cancelled);
        let reports = reports.lock().unwrap();
        let under_way = reports.iter().position(|&(_, fraction)| fraction > 0.0);
        assert_eq!((reports[0].1, under_way), (0.0, Some(reports.len() - 1)));
        for (id, fraction) in reports.iter() {
            assert!(*id == thread::current().id() && (0.0..=1.0).contains(fraction));
        }
    }
}

/// Calls that need no whole basis, and still eliminate on all the points.
const ELIMINATING_CALLS: [fn(&PointSet, &Options) -> Result<()>; 4] = [
    |points, options| points.partial_basis(BasisPart::default().with_first(1), options).map(drop),
    |points, options| points.staircase(options).map(drop),
    |points, options| points.hilbert_function(options).map(drop),
    |points, options| points.normal_forms(&[polynomial("x1^50", points.ring())], options).map(drop),
];

#[test]
fn running_partial_jobs_can_be_cancelled() {
    let points = shaped(Shape::Generic, 800, P255).point_set();
    for call in ELIMINATING_CALLS {
        let options = ordered("degrevlex").with_progress(stop_once_under_way);
        assert_eq!(failure(call(&points, &options)).kind(), ErrorKind::Cancelled);
    }
}

#[test]
fn another_thread_cancels_a_running_job() {
    let points = long_job();
    for engine in ENGINES {
        let token = CancelToken::new();
        let (report, reports) = mpsc::sync_channel(0);
        let options = defaults().with_engine(engine).with_cancel(token.clone());
        let options = options.with_progress(move |_| {
            // The job waits here until the other thread has taken its first report, and cancelled it.
            while report.send(()).is_ok() {}
            ControlFlow::Continue(())
        });
        thread::scope(|scope| {
            let points = &points;
            let job = scope.spawn(move || points.ideal(&options));
            reports.recv().unwrap();
            token.cancel();
            drop(reports);
            assert_eq!(failure(job.join().unwrap()).kind(), ErrorKind::Cancelled);
        });
    }
}

#[test]
fn a_job_past_the_memory_limit_is_refused() {
    for (shape, size, field, order) in [
        (Shape::Grid(8), 3000, "32003", "lex"),
        (Shape::Generic, 3000, "32003", "degrevlex"),
        (Shape::Generic, 400, "0", "lex"),
    ] {
        let points = shaped(shape, size, field).point_set();
        let error = failure(points.ideal(&ordered(order).with_memory_limit(1 << 20)));
        assert!(matches!(error.kind(), ErrorKind::Limit | ErrorKind::OutOfMemory), "{error}");
    }
    shaped(Shape::Generic, 20, "0").certified(&defaults().with_memory_limit(16 << 20));
}

#[test]
fn a_small_part_fits_a_limit_that_refuses_the_rest() {
    let options = ordered("degrevlex").with_memory_limit(1 << 20);
    for field in [P31, "0"] {
        let points = shaped(Shape::Curve, 3000, field).point_set();
        let quadrics = points.partial_basis(BasisPart::default().with_max_degree(2), &options).unwrap();
        assert_eq!(quadrics.len(), 3);
        assert_eq!(points.memberships(&quadrics, &options).unwrap(), [true; 3]);

        let points = shaped(Shape::Generic, 3000, field).point_set();
        for call in ELIMINATING_CALLS {
            let error = failure(call(&points, &options));
            assert!(matches!(error.kind(), ErrorKind::Limit | ErrorKind::OutOfMemory), "{error}");
        }
    }
}

fn with_stack<T: Send + 'static>(bytes: usize, job: impl FnOnce() -> T + Send + 'static) -> T {
    thread::Builder::new().stack_size(bytes).spawn(job).unwrap().join().unwrap()
}

#[test]
fn five_thousand_variables_fit_a_small_stack() {
    for field in ["32003", "0"] {
        let sample = shaped(Shape::Grid(5000), 4, field);
        let points = sample.point_set();
        let job = move || {
            for order in ["lex", "degrevlex"] {
                // Unoptimised vector kernels have frames larger than this stack.
                let options = ordered(order).with_kernel(Kernel::Portable);
                let ideal = points.ideal(&options).unwrap();
                let point = points.point(3).unwrap().0;
                assert!(ideal.basis().len() >= 5000);
                for g in ideal.basis().iter().step_by(97) {
                    assert!(g.evaluate(&point, &options).unwrap().is_zero());
                }
                assert_eq!(points.separators(&options).unwrap().len(), 4);
            }
        };
        with_stack(256 << 10, job);
    }
}

/// Each variable parts one condition of a double point from the rest, so the tree of layers has a
/// level for each. A separator goes through all of it, where the basis would take too long.
#[test]
fn a_tree_of_two_thousand_levels_fits_a_small_stack() {
    const NVARS: usize = 2000;
    // Recursion would overflow this with 66 bytes for each level.
    const STACK_BYTES: usize = 128 << 10;
    let mut points = PointSet::new(Ring::new("32003".parse().unwrap(), NVARS).unwrap());
    points.add_integers(&[0; NVARS], Some(&[2])).unwrap();
    points.add_integers(&[1; NVARS], None).unwrap();
    let expected = polynomial(&format!("x1 - x{NVARS}^2"), points.ring());
    let options = defaults().with_threads(1).with_kernel(Kernel::Portable);
    // The last condition at the origin is the derivative in x1.
    let separator = with_stack(STACK_BYTES, move || points.separator(NVARS, &options).unwrap());
    assert_eq!(separator, expected);
}
