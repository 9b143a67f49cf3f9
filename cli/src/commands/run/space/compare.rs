//! `thunkwise compare`.

use std::cmp::Ordering;
use std::path::Path;
use std::process::ExitCode;

use serde_json::json;
use thunkwise_core::Program;
use thunkwise_machine::{self as machine, Stats};

use super::chart::{self, Chart, Series};
use super::diverted::{Diverted, Streams};
use super::growth::Growth;
use super::{deliver, format_for, in_bytes, open, program_name, run_plainly};
use crate::arguments::{Compare, CompareFormat};
use crate::commands::Destination;
use crate::failure::{Failure, Outcome, status};
use crate::render::json;
use crate::terminal::{Progress, printable};

/// Without `--sizes`, they double from the first to the last, or until a run is long enough.
const SIZES: (u64, u64) = (100, 51_200);
const ENOUGH_STEPS: u64 = 1_000_000;

const CAVEAT: &str = "This is a measurement on these sizes, not a proof.";

/// What is measured: its name, how to read it from a run, and how to show it.
struct Measure(&'static str, fn(&Stats) -> u64, fn(u64) -> String);

const STEPS: Measure = Measure("steps", |it| it.steps, |steps| steps.to_string());
const HEAP: Measure = Measure("heap", |it| it.peak_heap_bytes, in_bytes);
const STACK: Measure = Measure("stack", |it| 8 * it.peak_stack, in_bytes);

/// One of the two programs.
struct Side<'a> {
    path: &'a Path,
    program: Program,
    prints_result: bool,
    /// One for each size.
    runs: Vec<Stats>,
}

struct Comparison<'a> {
    sizes: Vec<u64>,
    sides: [Side<'a>; 2],
    /// Why the sizes end sooner than was planned.
    cut_short: Option<String>,
}

pub(crate) fn compare(arguments: Compare) -> Outcome {
    let (is_automatic, mut planned) = (arguments.sizes.is_empty(), arguments.sizes.clone());
    if is_automatic {
        planned.extend((0..).map(|round| SIZES.0 << round).take_while(|&size| size <= SIZES.1));
    }
    planned.sort_unstable();
    planned.dedup();
    if planned.len() < 3 {
        return Err(Failure::Usage("growth takes three different sizes to tell".into()));
    }
    let (Some(a), Some(b)) =
        (Side::load(&arguments.a, &arguments)?, Side::load(&arguments.b, &arguments)?)
    else {
        return Ok(status(true));
    };
    let mut comparison = Comparison { sizes: Vec::new(), sides: [a, b], cut_short: None };
    let progress = Progress::start();
    progress.expect(planned.len());
    for size in planned {
        progress.step(format!("size {size}"), || comparison.add(size, &arguments))?;
        let is_long = |side: &Side| {
            side.runs.get(3..).unwrap_or(&[]).iter().any(|it| it.steps >= ENOUGH_STEPS)
        };
        if comparison.cut_short.is_some() || is_automatic && comparison.sides.iter().any(is_long) {
            break;
        }
    }
    drop(progress);
    if let Some(reason) = comparison.cut_short.as_ref().filter(|_| comparison.sizes.len() < 3) {
        return Err(Failure::Fault(format!("{reason}; choose smaller sizes with --sizes")));
    }
    let (output, text) = (arguments.output.as_deref(), comparison.as_text());
    let report = match format_for(arguments.format, output) {
        Some(CompareFormat::Json) => comparison.as_json(),
        Some(CompareFormat::Html) => comparison.as_html(),
        _ => text.clone(),
    };
    deliver(Destination::new(output), &report, &text).map(|()| ExitCode::SUCCESS)
}

impl<'a> Side<'a> {
    fn load(path: &'a Path, arguments: &Compare) -> Outcome<Option<Side<'a>>> {
        let Some(workspace) = open(&[path.to_owned()], &arguments.source)? else { return Ok(None) };
        let frontend = workspace.only()?;
        let (program, prints_result) = (frontend.runnable()?.0, frontend.prints_result());
        Ok(Some(Side { path, program, prints_result, runs: Vec::new() }))
    }

    /// What the program counts and prints at `size`, or else the limit that stopped it.
    fn run(&self, size: u64, arguments: &Compare) -> Outcome<Result<(Stats, Vec<u8>), String>> {
        let mut options = machine::Options::default();
        (options.measure_space, options.max_steps) = (true, Some(arguments.max_steps));
        options.max_heap = arguments.max_heap.unwrap_or(options.max_heap);
        let words = [size.to_string()].into_iter().chain(arguments.arguments.clone()).collect();
        let streams = Streams::Kept { output: Vec::new(), error: Vec::new() };
        let mut world = Diverted::new(program_name(Some(self.path)), words, streams);
        let report = run_plainly(&self.program, &options, &mut world)?;
        let Streams::Kept { mut output, error } = world.streams else { unreachable!() };
        let ending = format!("{} at size {size}: {}", self.path.display(), report.outcome);
        match report.outcome {
            machine::Outcome::Returned(value) if self.prints_result => {
                output.extend((value + "\n").bytes())
            }
            machine::Outcome::Returned(_) | machine::Outcome::Exited(0) => {}
            machine::Outcome::StepLimit(_) | machine::Outcome::HeapLimit(_) => {
                return Ok(Err(ending));
            }
            _ => {
                let message = format!("{ending}\n{}", String::from_utf8_lossy(&error));
                return Err(Failure::Fault(message.trim_end().into()));
            }
        }
        Ok(Ok((report.stats, output)))
    }

    fn values(&self, measure: &Measure) -> Vec<u64> {
        self.runs.iter().map(measure.1).collect()
    }
}

impl Comparison<'_> {
    fn add(&mut self, size: u64, arguments: &Compare) -> Outcome<()> {
        let mut runs = Vec::new();
        for side in &self.sides {
            match side.run(size, arguments)? {
                Ok(run) => runs.push(run),
                Err(limit) => {
                    self.cut_short = Some(limit);
                    return Ok(());
                }
            }
        }
        let [a, b] = [0, 1].map(|side| String::from_utf8_lossy(&runs[side].1));
        if runs[0].1 != runs[1].1 {
            let line = a.lines().zip(b.lines()).take_while(|it| it.0 == it.1).count();
            let show = |(side, text): (&Side, &str)| {
                let shown: String =
                    text.lines().nth(line).unwrap_or("(nothing)").chars().take(200).collect();
                format!("\n  {}: {shown}", side.path.display())
            };
            let both: String = self.sides.iter().zip([&*a, &*b]).map(show).collect();
            let line = line + 1;
            return Err(Failure::Fault(format!(
                "at size {size} the outputs differ in line {line}:{both}"
            )));
        }
        self.sizes.push(size);
        self.sides.iter_mut().zip(runs).for_each(|(side, run)| side.runs.push(run.0));
        Ok(())
    }

    fn growth(&self, side: usize, measure: &Measure) -> Growth {
        Growth::of(&self.sizes, &self.sides[side].values(measure))
    }

    /// A word for scripts, and a sentence.
    fn verdict(&self) -> (&'static str, String) {
        let [a, b] = self.sides.each_ref().map(|side| side.path.display());
        let [heap, stack] = [HEAP, STACK].map(|it| self.growth(0, &it).cmp(&self.growth(1, &it)));
        match heap.then(stack) {
            Ordering::Equal => (
                "same",
                "Neither improves on the other in space: heap and stack grow alike.".into(),
            ),
            _ if heap == stack.reverse() => {
                let (lean, shallow) = if heap.is_lt() { (a, b) } else { (b, a) };
                let trade = format!("{lean} needs less heap, and {shallow} less stack");
                ("incomparable", format!("They are incomparable in space: {trade}."))
            }
            Ordering::Less => ("a", format!("{a} improves on {b} in space.")),
            Ordering::Greater => ("b", format!("{b} improves on {a} in space.")),
        }
    }

    fn conclusion(&self) -> String {
        let cut_short =
            self.cut_short.as_ref().map(|reason| format!("The sizes end early: {reason}.\n"));
        format!(
            "{}The outputs agree. {}\n{CAVEAT}\n",
            cut_short.unwrap_or_default(),
            self.verdict().1
        )
    }

    fn growth_rows(&self) -> Vec<Vec<String>> {
        let row = |side: usize| {
            let name = format!("{}: {}", ["A", "B"][side], self.sides[side].path.display());
            let orders = [STEPS, HEAP, STACK].map(|it| self.growth(side, &it).as_str().to_owned());
            [name].into_iter().chain(orders).collect()
        };
        vec![row(0), row(1)]
    }

    fn as_text(&self) -> String {
        const BAR: u64 = 20;
        let mut out = String::new();
        for measure in [STEPS, HEAP, STACK] {
            let values = self.sides.each_ref().map(|side| side.values(&measure));
            let highest = values.iter().flatten().fold(1, |highest, &it| it.max(highest));
            let bar = |value: u64| {
                let bar = "█".repeat((value * BAR / highest) as usize);
                format!("{:>10} {bar:1$}", measure.2(value), BAR as usize)
            };
            let row = |at: usize| {
                vec![format!("{:>7}", self.sizes[at]), bar(values[0][at]), bar(values[1][at])]
            };
            let rows: Vec<_> =
                (self.sizes.len().saturating_sub(5)..self.sizes.len()).map(row).collect();
            let [a, b] =
                ["A", "B"].map(|side| format!("{:>10}", format!("{} of {side}", measure.0)));
            out += &(chart::columns(&["   size", &a, &b], &rows) + "\n");
        }
        out += &chart::columns(&["", "steps", "heap", "stack"], &self.growth_rows());
        out + "\n" + &printable(&self.conclusion())
    }

    fn as_json(&self) -> String {
        let side = |side: usize| {
            let mut object = json!({ "file": self.sides[side].path.to_string_lossy() });
            for measure in [STEPS, HEAP, STACK] {
                let (growth, values) =
                    (self.growth(side, &measure), self.sides[side].values(&measure));
                object[measure.0] = json!({ "growth": growth.as_str(), "values": values });
            }
            object
        };
        json::written(&json!({
            "version": 1,
            "sizes": self.sizes,
            "a": side(0),
            "b": side(1),
            "better": self.verdict().0,
            "conclusion": self.conclusion().trim_end(),
        }))
    }

    fn as_html(&self) -> String {
        let mut body =
            chart::table(&["program", "steps", "heap", "stack"], &self.growth_rows(), true);
        for measure in [HEAP, STACK, STEPS] {
            let series = |side: &Side| Series {
                label: side.path.display().to_string(),
                values: side.values(&measure),
            };
            let chart = Chart {
                title: measure.0,
                along: ("size", &self.sizes),
                unit: measure.2,
                is_stacked: false,
            };
            body += &chart.draw(&self.sides.each_ref().map(series));
        }
        chart::page("Growth of two programs", &self.conclusion(), &body)
    }
}
