//! `thunkwise profile`.

use std::cmp::Reverse;

use serde_json::{Value, json};
use thunkwise_analysis::Analysis;
use thunkwise_core::{Name, Tag};
use thunkwise_machine::{
    self as machine, Evaluator, Retainer, RetainerKind, Sample, SiteKind, Stats,
};

use super::chart::{self, Chart, Series};
use super::diverted::{Diverted, Streams};
use super::{deliver, format_for, in_bytes, open, program_name, run_plainly};
use crate::arguments::{Profile, ProfileFormat};
use crate::commands::Destination;
use crate::commands::run::ending;
use crate::failure::{Failure, Outcome, status};
use crate::frontend::Frontend;
use crate::render::json;
use crate::report::describe;

/// How many bands and retainers are shown to people.
const SHOWN: usize = 8;

const BAND_TITLES: [&str; 6] = ["at most", "cells", "what", "verdict", "made at", ""];
const RETAINER_TITLES: [&str; 4] = ["bytes", "retained by", "at", ""];

pub(crate) fn profile(arguments: Profile) -> Outcome {
    let output = arguments.output.as_deref();
    let format = format_for(arguments.format, output).unwrap_or(ProfileFormat::Text);
    if arguments.exact && matches!(format, ProfileFormat::Html | ProfileFormat::Hp) {
        return Err(Failure::Usage("--exact gives only peaks: choose text or json".into()));
    }
    let Some(workspace) = open(arguments.file.as_slice(), &arguments.source)? else {
        return Ok(status(true));
    };
    let (frontend, destination) = (workspace.only()?, Destination::new(output));
    // The exact measure is of Core as it is written.
    let is_verbatim = arguments.exact && frontend.prints_result();
    let program = if is_verbatim { frontend.program() } else { frontend.runnable()?.0 };

    let mut options = machine::Options::default();
    options.evaluator = if arguments.exact { Evaluator::Exact } else { Evaluator::Virtual };
    (options.profile, options.max_steps) = (true, arguments.max_steps);
    options.max_heap = arguments.max_heap.unwrap_or(options.max_heap);
    let is_aside = destination.0.is_none() && format != ProfileFormat::Text;
    let streams = if is_aside { Streams::Aside } else { Streams::Real };
    let name = program_name(arguments.file.as_deref());
    let job =
        [name.clone()].into_iter().chain(arguments.arguments.clone()).collect::<Vec<_>>().join(" ");
    let report =
        run_plainly(&program, &options, &mut Diverted::new(name, arguments.arguments, streams))?;

    let (text, written) = match &report.profile {
        None => exact_peaks(&report.stats),
        Some(profile) => {
            let view = View::new(frontend, profile, report.stats, job)?;
            let written = match format {
                ProfileFormat::Html => view.as_html(),
                ProfileFormat::Hp => view.as_hp(),
                _ => view.as_json(),
            };
            (view.as_text(), written)
        }
    };
    let status = match report.outcome {
        machine::Outcome::Returned(_) if is_aside => status(false),
        _ => ending(frontend, &report.outcome).unwrap_or_else(Failure::report),
    };
    let written = if format == ProfileFormat::Text { &text } else { &written };
    deliver(destination, written, &text).map(|()| status)
}

/// As text and as JSON.
fn exact_peaks(stats: &Stats) -> (String, String) {
    let Stats { peak_heap_cells: heap, peak_stack: stack, steps, ticks, .. } = stats;
    let object =
        json!({ "version": 1, "heap": heap, "stack": stack, "steps": steps, "ticks": ticks });
    (format!("heap {heap}, stack {stack}, steps {steps}, ticks {ticks}\n"), json::written(&object))
}

struct View<'a> {
    frontend: &'a dyn Frontend,
    analysis: &'a Analysis,
    profile: &'a machine::Profile,
    stats: Stats,
    /// The program's name and arguments.
    job: String,
    /// Each site's largest band in any sample. The largest of the peak comes first.
    bands: Vec<machine::Band>,
}

impl<'a> View<'a> {
    fn new(
        frontend: &'a dyn Frontend,
        profile: &'a machine::Profile,
        stats: Stats,
        job: String,
    ) -> Outcome<View<'a>> {
        let mut bands: Vec<_> = profile.samples.iter().flat_map(|it| &it.bands).copied().collect();
        bands.sort_by_key(|band| (band.site, Reverse(band.bytes)));
        bands.dedup_by_key(|band| band.site);
        let first = profile.peak().and_then(|peak| peak.bands.first()).map(|band| band.site);
        bands.sort_by_key(|band| (Some(band.site) != first, Reverse(band.bytes)));
        Ok(View { frontend, analysis: frontend.analysis()?, profile, stats, job, bands })
    }

    /// A place, and the source there.
    fn place(&self, tag: Tag, definition: Name) -> [String; 2] {
        match self.frontend.site(tag).map(|site| site.location) {
            Some(at) => [at.to_string(), at.source.excerpt(&at.span)],
            None => [definition.to_string(), String::new()],
        }
    }

    fn place_as_json(&self, tag: Tag, definition: Name) -> Value {
        let Some(at) = self.frontend.site(tag).map(|site| site.location) else {
            return json!({ "file": "<generated>", "line": 0, "column": 0, "source": definition.as_str() });
        };
        let (start, source) = (at.start(), at.source.excerpt(&at.span));
        json!({ "file": at.source.name(), "line": start.line, "column": start.column, "source": source })
    }

    /// What a site makes, and the verdict on that or on the name that it has.
    fn nature(&self, site: &machine::Site) -> (&'static str, Option<&'static str>) {
        let (what, verdict) = match site.kind {
            SiteKind::Thunk(_) => ("thunk", self.analysis.thunk(site.tag)),
            SiteKind::Lambda(_) => ("function", self.analysis.lambda(site.tag)),
            SiteKind::Constructor(_) => ("constructor", None),
            _ => ("number or array", None),
        };
        (what, verdict.or_else(|| self.analysis.binding(site.tag)).map(describe))
    }

    fn band_rows(&self) -> Vec<Vec<String>> {
        let row = |band: &machine::Band| {
            let site = &self.profile.sites[band.site];
            let ((what, verdict), [at, source]) =
                (self.nature(site), self.place(site.tag, site.definition));
            let (cells, verdict) = (band.cells.to_string(), verdict.unwrap_or("-"));
            vec![in_bytes(band.bytes), cells, what.into(), verdict.into(), at, source]
        };
        let is_visible = |band: &&machine::Band| band.bytes >= self.bands[0].bytes / 100;
        self.bands.iter().take(SHOWN).take_while(is_visible).map(row).collect()
    }

    fn first_retainers(&self) -> &[Retainer] {
        self.bands.first().map_or(&[], |band| &self.profile.retainers[band.site])
    }

    fn retainer_rows(&self) -> Vec<Vec<String>> {
        let row = |it: &Retainer| {
            let [at, source] = self.place(it.place.tag, it.place.definition);
            vec![in_bytes(it.bytes), retainer_words(it.kind).1.into(), at, source]
        };
        self.first_retainers().iter().take(SHOWN).map(row).collect()
    }

    fn over_time(&self, measure: impl Fn(&Sample) -> u64) -> Vec<u64> {
        self.profile.samples.iter().map(measure).collect()
    }

    fn band_over_time(&self, band: &machine::Band) -> Vec<u64> {
        self.over_time(|sample| {
            sample.bands.iter().find(|it| it.site == band.site).map_or(0, |it| it.bytes)
        })
    }

    fn headline(&self) -> String {
        let (heap, at) = self.profile.peak().map_or((0, 0), |peak| (peak.heap_bytes(), peak.steps));
        let (heap, stack, steps) =
            (in_bytes(heap), in_bytes(8 * self.stats.peak_stack), self.stats.steps);
        format!("The heap peaks at {heap}, near step {at} of {steps}. The stack peaks at {stack}.")
    }

    fn as_text(&self) -> String {
        let line = |values: Vec<u64>| -> String {
            let highest = values.iter().fold(1, |highest, &it| it.max(highest));
            let level = |pair: &[u64]| pair.iter().max().map_or(0, |it| it * 7 / highest) as usize;
            values.chunks(2).filter_map(|pair| "▁▂▃▄▅▆▇█".chars().nth(level(pair))).collect()
        };
        let (heap, stack) =
            (self.over_time(Sample::heap_bytes), self.over_time(|it| it.stack_bytes));
        let mut out =
            format!("{}\n\n  heap   {}\n  stack  {}\n", self.headline(), line(heap), line(stack));
        if !self.first_retainers().is_empty() {
            out += &format!(
                "\nThe largest bands:\n{}",
                chart::columns(&BAND_TITLES, &self.band_rows())
            );
            let retainers = chart::columns(&RETAINER_TITLES, &self.retainer_rows());
            out += &format!("\nWhat keeps the first of them alive as it grows:\n{retainers}");
        }
        out
    }

    fn as_html(&self) -> String {
        let (steps, mut rows) = (self.over_time(|it| it.steps), self.band_rows());
        let series = |(band, row): (_, &Vec<String>)| Series {
            label: row[4..].join(" "),
            values: self.band_over_time(band),
        };
        let mut heap: Vec<_> = self.bands.iter().zip(&rows).map(series).collect();
        let (shown, others) = self.bands.split_at(rows.len());
        if !others.is_empty() {
            let is_other = |band: &&machine::Band| shown.iter().all(|it| it.site != band.site);
            let values =
                self.over_time(|it| it.bands.iter().filter(is_other).map(|it| it.bytes).sum());
            let most = in_bytes(values.iter().copied().max().unwrap_or(0));
            rows.push([&most, "", "all other sites", "", "", ""].map(String::from).into());
            heap.push(Series { label: "all other sites".into(), values });
        }
        let stack = [Series { label: "stack".into(), values: self.over_time(|it| it.stack_bytes) }];
        let over_steps =
            |title| Chart { title, along: ("steps", &steps), unit: in_bytes, is_stacked: true };
        let parts = [
            over_steps("Live heap, by the site that made it").draw(&heap),
            chart::table(&BAND_TITLES, &rows, true),
            "<h2>What keeps the first band alive as it grows</h2>\n".into(),
            chart::table(&RETAINER_TITLES, &self.retainer_rows(), false),
            over_steps("Stack").draw(&stack),
        ];
        chart::page(&format!("Space profile of {}", self.job), &self.headline(), &parts.concat())
    }

    /// GHC's format, in which a name is one word and a string has no escapes.
    fn as_hp(&self) -> String {
        let job = self.job.replace(|c: char| c == '"' || c.is_control(), " ");
        let mut out =
            format!("JOB \"{job}\"\nDATE \"\"\nSAMPLE_UNIT \"steps\"\nVALUE_UNIT \"bytes\"\n");
        let mut names = vec![String::new(); self.profile.sites.len()];
        for band in &self.bands {
            let site = &self.profile.sites[band.site];
            let name =
                format!("{}:{}", self.nature(site).0, self.place(site.tag, site.definition)[0]);
            names[band.site] = name.replace(|c: char| !c.is_ascii_graphic(), "_");
        }
        for Sample { steps, stack_bytes, bands, .. } in &self.profile.samples {
            let line = |band: &machine::Band| format!("{}\t{}\n", names[band.site], band.bytes);
            let bands: String = bands.iter().map(line).collect();
            out += &format!(
                "BEGIN_SAMPLE {steps}.00\nSTACK\t{stack_bytes}\n{bands}END_SAMPLE {steps}.00\n"
            );
        }
        out + &format!("BEGIN_SAMPLE {0}.00\nEND_SAMPLE {0}.00\n", self.stats.steps)
    }

    fn as_json(&self) -> String {
        let retainer = |it: &Retainer| {
            let mut object = self.place_as_json(it.place.tag, it.place.definition);
            (object["kind"], object["bytes"]) = (json!(retainer_words(it.kind).0), json!(it.bytes));
            object
        };
        let band = |band: &machine::Band| {
            let site = &self.profile.sites[band.site];
            let ((what, verdict), mut object) =
                (self.nature(site), self.place_as_json(site.tag, site.definition));
            (object["kind"], object["verdict"]) = (json!(what), json!(verdict));
            (object["peak_bytes"], object["peak_cells"]) = (json!(band.bytes), json!(band.cells));
            object["bytes"] = json!(self.band_over_time(band));
            object["retainers"] = self.profile.retainers[band.site].iter().map(retainer).collect();
            object
        };
        json::written(&json!({
            "version": 1,
            "peak_heap_bytes": self.profile.peak().map_or(0, Sample::heap_bytes),
            "peak_stack_bytes": 8 * self.stats.peak_stack,
            "steps": self.over_time(|it| it.steps),
            "heap_bytes": self.over_time(Sample::heap_bytes),
            "stack_bytes": self.over_time(|it| it.stack_bytes),
            "bands": self.bands.iter().map(band).collect::<Value>(),
            "retainers": self.first_retainers().iter().map(retainer).collect::<Value>(),
        }))
    }
}

/// For scripts and for people.
fn retainer_words(kind: RetainerKind) -> (&'static str, &'static str) {
    match kind {
        RetainerKind::Constant => ("constant", "a top-level constant"),
        RetainerKind::Running => ("running", "the running code"),
        RetainerKind::Frame => ("frame", "code that awaits this value"),
        RetainerKind::Thunk => ("thunk", "an unevaluated thunk"),
        RetainerKind::Function => ("function", "a function"),
        _ => ("mutable", "a mutable cell or array"),
    }
}
