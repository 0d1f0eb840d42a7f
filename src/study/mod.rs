//! Many models in, one answer out; and the hand calculation of one.

pub mod cases;
pub mod costs;
pub mod design;
pub mod estimate;
pub mod fit;
pub mod oedometer;
pub mod sweep;

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::output::text::significant;

/// Does the jobs from 0 to `count`, each on one thread, as many at once as the present pool has threads.
pub fn in_parallel<T: Send>(count: usize, job: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let (next, done) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
    let workers = rayon::current_num_threads().min(count).max(1);
    // Threads of their own, since a pool's thread that waits would start other jobs and hold their memory.
    let each = rayon::current_num_threads() / workers;
    std::thread::scope(|scope| {
        for _ in 0..workers {
            scope.spawn(|| {
                let pool =
                    rayon::ThreadPoolBuilder::new().num_threads(each).build().expect("the system has threads to give");
                while let Some(index) = Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < count) {
                    let result = pool.install(|| job(index));
                    done.lock().expect("no job panics").push((index, result));
                }
            });
        }
    });
    let mut done = done.into_inner().expect("no job panics");
    done.sort_by_key(|(index, _)| *index);
    done.into_iter().map(|(_, result)| result).collect()
}

/// A key with the bounds within which it is searched.
#[derive(Clone, Debug)]
pub struct Span {
    pub key: String,
    pub bounds: [f64; 2],
}

impl std::str::FromStr for Span {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let read = || {
            let (key, bounds) = text.split_once('=')?;
            let (low, high) = bounds.split_once(':')?;
            let bounds: [f64; 2] = [low.trim().parse().ok()?, high.trim().parse().ok()?];
            (bounds[0] < bounds[1] && (bounds[1] - bounds[0]).is_finite())
                .then(|| Self { key: key.trim().to_owned(), bounds })
        };
        read().ok_or_else(|| "write KEY=LOW:HIGH with plain numbers, as in drains.pvd.spacing=1:2.5".to_owned())
    }
}

impl Span {
    /// The value at a share of the range, rounded to a thousandth of it or finer, so that it reads well.
    pub fn at(&self, share: f64) -> f64 {
        let [low, high] = self.bounds;
        let grain = 10f64.powf((1e-3 * (high - low)).log10().floor());
        let rounded = ((low + share * (high - low)) / grain).round() * grain;
        significant(rounded, 12).parse().unwrap_or(rounded).clamp(low, high)
    }
}
