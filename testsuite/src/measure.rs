//! What a command costs, and means over many such costs.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

/// What one run of a command took, with all that it started.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    /// From its start to its end.
    pub elapsed: Duration,
    /// On all cores together, in the program and in the kernel.
    pub processor: Duration,
    /// The most memory that was resident.
    pub peak_bytes: u64,
}

impl Cost {
    /// Runs `command` with its standard output dropped, and asserts that it succeeds.
    pub fn of(command: &mut Command) -> Cost {
        let start = Instant::now();
        let child = command.stdout(Stdio::null()).spawn();
        let used = child.and_then(Wait4::wait4).unwrap_or_else(|it| panic!("{command:?}: {it}"));
        assert!(used.status.success(), "{command:?}: {}", used.status);
        let processor = used.rusage.utime + used.rusage.stime;
        Cost { elapsed: start.elapsed(), processor, peak_bytes: used.rusage.maxrss }
    }

    /// The least of each cost over several runs, which is the one that other work disturbed least.
    pub fn least_of(runs: usize, command: &mut Command) -> Cost {
        (1..runs).fold(Cost::of(command), |least, _| {
            let cost = Cost::of(command);
            Cost {
                elapsed: least.elapsed.min(cost.elapsed),
                processor: least.processor.min(cost.processor),
                peak_bytes: least.peak_bytes.min(cost.peak_bytes),
            }
        })
    }
}

/// The arithmetic mean.
pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The geometric mean, which is the one for ratios.
pub fn geometric_mean(values: &[f64]) -> f64 {
    mean(&values.iter().map(|value| value.ln()).collect::<Vec<_>>()).exp()
}

/// The middle value, or the mean of the middle two.
pub fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    mean(&sorted[(sorted.len() - 1) / 2..=sorted.len() / 2])
}
