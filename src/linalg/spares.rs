//! Uses the memory of finished fronts again. Fresh memory from the system costs more than a front's arithmetic.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::dense::Dense;

/// A thread keeps fronts up to this size for itself, because they are likely to be in its cache.
const SMALL: usize = 128;

/// Larger fronts than this are given back to the system. They are few, and would hold much memory.
const LARGEST: usize = 729;

/// The spare fronts that all threads share. They are kept from one factorisation to the next.
#[derive(Default)]
pub struct Spares(Mutex<Vec<Dense>>);

impl Spares {
    fn shared(&self) -> MutexGuard<'_, Vec<Dense>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A front of zeros. `small` has the thread's own spares.
    pub fn take(&self, size: usize, symmetric: bool, small: &mut Vec<Dense>) -> Dense {
        // There are only a few sizes of memory, so that a spare often fits.
        let room = std::iter::successors(Some(SMALL / 2), |room| Some(room * 3 / 2)).find(|&room| room >= size);
        let room = room.filter(|_| size <= LARGEST).unwrap_or(size);
        let fitting =
            |spares: &mut Vec<Dense>| Some(spares.remove(spares.iter().rposition(|spare| spare.room == room)?));
        let spare = if size <= SMALL { fitting(small) } else { None };
        let Some(mut front) = spare.or_else(|| fitting(&mut self.shared())) else { return Dense::zeros(size, room) };
        front.clear(size, symmetric);
        front
    }

    pub fn keep(&self, front: Dense, small: &mut Vec<Dense>) {
        match front.size {
            ..=SMALL => small.push(front),
            size if size <= LARGEST => self.shared().push(front),
            _ => {}
        }
    }

    /// Takes back the spares of a thread that has finished its subtree.
    pub fn keep_all(&self, small: Vec<Dense>) {
        self.shared().extend(small);
    }
}
