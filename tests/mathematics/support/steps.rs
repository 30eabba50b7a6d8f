//! What ran, as the library explains it.

use std::sync::{Arc, Mutex};

use vanish::Options;

#[derive(Debug)]
pub struct Steps(pub Vec<String>);

impl Steps {
    /// Whether a line starts so.
    pub fn has(&self, start: &str) -> bool {
        self.0.iter().any(|line| line.starts_with(start))
    }

    /// The methods that gave an answer, in the order in which they began.
    pub fn methods(&self) -> Vec<&str> {
        let mut methods = Vec::new();
        for line in &self.0 {
            if let Some(method) = line.strip_prefix("method: ") {
                methods.push(method);
            }
            let is_declined = |method: &&str| line.starts_with(&format!("declined: {method},"));
            if let Some(position) = methods.iter().rposition(is_declined) {
                methods.truncate(position);
            }
        }
        methods
    }
}

pub fn explained<T>(options: &Options, job: impl FnOnce(&Options) -> T) -> (T, Steps) {
    let lines = Arc::new(Mutex::new(Vec::new()));
    let sink = Arc::clone(&lines);
    let result = job(&options.clone().with_explain(move |line| sink.lock().unwrap().push(line.to_owned())));
    let steps = Steps(lines.lock().unwrap().clone());
    (result, steps)
}

/// The result of a job in which a step with this start must run.
#[track_caller]
pub fn reaching<T>(start: &str, options: &Options, job: impl FnOnce(&Options) -> T) -> T {
    let (result, steps) = explained(options, job);
    assert!(steps.has(start), "no step starts with {start:?} in {steps:#?}");
    result
}

/// The result of a job that this method must answer.
#[track_caller]
pub fn by_method<T>(method: &str, options: &Options, job: impl FnOnce(&Options) -> T) -> T {
    let (result, steps) = explained(options, job);
    assert!(steps.methods().contains(&method), "{method:?} gave no answer in {steps:#?}");
    result
}
