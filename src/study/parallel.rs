//! Runs independent analyses side by side.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Runs the jobs from 0 to `count`, as many at once as the present pool has threads. The results are in the order of
/// the jobs.
pub fn in_parallel<T: Send>(count: usize, job: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let (next, done) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
    let workers = rayon::current_num_threads().min(count).max(1);
    // Each worker has a pool of its own. In a shared pool, a waiting thread would start other jobs, and each would hold
    // its memory.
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
