//! `thunkwise run --memory tag-free`.

use std::process::ExitCode;

use serde_json::json;
use thunkwise_tag_free::{LoadError, Options, Pace, Stats};

use super::counts::grouped;
use super::{exit_status, world_for};
use crate::arguments::Run;
use crate::commands::Destination;
use crate::failure::{BROKEN_VERDICT, Failure, Outcome};
use crate::frontend::Frontend;
use crate::terminal;

pub(super) fn run(frontend: &dyn Frontend, arguments: &Run) -> Outcome {
    if !frontend.prints_result() {
        return Err(Failure::Usage(
            "Haskell is lazy, and `--memory tag-free` runs only eager programs".into(),
        ));
    }
    let mut options = Options::default();
    options.tail_calls = !arguments.no_tail_calls;
    options.strengthening = !arguments.no_strengthening;
    options.pace = if arguments.measure_space { Pace::Often } else { Pace::Doubling };
    options.verify = arguments.verify;
    options.max_heap = arguments.max_heap.unwrap_or(options.max_heap);
    options.max_steps = arguments.max_steps;
    let mut world = world_for(arguments);
    let report =
        thunkwise_tag_free::run(&frontend.program(), &options, &mut world).map_err(|error| {
            Failure::Fault(match error {
                LoadError::NoEntry => "there is no `main` to run".into(),
                error => error.to_string(),
            })
        })?;

    let status = exit_status(frontend, &world, &report.outcome);
    let counts = counts(&report.stats);
    if arguments.summary || arguments.verify && !arguments.quiet {
        let shown = counts.iter().filter(|(key, _)| arguments.verify || *key != "violations");
        let rows = shown
            .map(|(key, count)| format!("{:16}{:>15}\n", key.replace('_', " "), grouped(*count)));
        terminal::complain(&rows.collect::<String>());
    }
    if let Some(path) = &arguments.stats {
        // An eager run has no thunks.
        let mut object = json!({ "version": 1, "thunks_entered": 0, "entered_once": 0, "updates_avoided": 0, "verified": arguments.verify });
        counts.iter().for_each(|(key, count)| object[key] = json!(count));
        Destination::new(Some(path)).write(&format!("{object:#}\n"))?;
    }
    if report.stats.violations > 0 {
        let message = "a collection did not keep exactly the reachable cells; this is a bug in Thunkwise, not in the program";
        Failure::Fault(message.into()).report();
        return Ok(ExitCode::from(BROKEN_VERDICT));
    }
    Ok(status)
}

fn counts(stats: &Stats) -> [(&'static str, u64); 8] {
    [
        ("cells_allocated", stats.cells_allocated),
        ("peak_heap_cells", stats.peak_heap_cells),
        ("peak_heap_bytes", stats.peak_heap_bytes),
        ("peak_heap_types", stats.peak_heap_types),
        ("peak_stack", stats.peak_stack),
        ("steps", stats.steps),
        ("collections", stats.collections),
        ("violations", stats.violations),
    ]
}
