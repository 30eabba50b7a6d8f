//! The readers' notes. They are held back until it is settled whether a file is a table or a basis.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::failure::{Failure, Result, say_with_flags};

#[derive(Clone, Default)]
pub struct Notes(Arc<Mutex<Vec<String>>>);

impl Notes {
    fn held(&self) -> MutexGuard<'_, Vec<String>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn add(&self, note: String) {
        self.held().push(note);
    }

    pub fn clear(&self) {
        self.held().clear();
    }

    /// Prints the notes, or refuses the input for the first of them.
    pub fn tell(&self, is_strict: bool) -> Result<()> {
        for note in self.held().drain(..) {
            if is_strict {
                return Err(Failure::bad_input(format!("{note} (a guess, which --strict refuses)")));
            }
            say_with_flags(&format!("note: {note}"));
        }
        Ok(())
    }
}
