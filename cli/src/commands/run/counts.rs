//! A run's counts, as JSON and as a summary for people.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde_json::json;
use thunkwise_core::Name;
use thunkwise_machine::{Report, SiteKind};

use crate::frontend::Frontend;
use crate::render::json;
use crate::report::SiteCounts;
use crate::terminal::printable;

/// How many sites the summary lists.
const COSTLIEST: usize = 10;

/// The counts of each thunk in the source, over all the copies that specialising made of it.
pub(super) fn sites(frontend: &dyn Frontend, report: &Report) -> Vec<SiteCounts> {
    let mut all = BTreeMap::new();
    for count in report.sites.iter().filter(|it| matches!(it.site.kind, SiteKind::Thunk(_))) {
        let location = frontend.site(count.site.tag).map(|site| site.location);
        let (file, line, column) = location.map_or(("<generated>".into(), 0, 0), |at| {
            (at.source.name().into_owned(), at.start().line, at.start().column)
        });
        let definition = original_name(count.site.definition);
        let key = (file.clone(), line, column, (line == 0).then(|| definition.clone()));
        let site = all.entry(key).or_insert(SiteCounts {
            file,
            line,
            column,
            definition,
            thunks_entered: 0,
            entered_once: 0,
            updates_avoided: 0,
        });
        site.thunks_entered += count.used;
        site.entered_once += count.used_once;
        site.updates_avoided += if count.site.verdict.at_most_once() { count.used } else { 0 };
    }
    all.into_values().collect()
}

/// A definition's name as the programmer knows it. The Haskell frontend's own names have a `$`.
fn original_name(definition: Name) -> String {
    let name = definition.as_str();
    let generated = name.split_once(".$").filter(|it| it.1.starts_with(char::is_alphabetic));
    let Some((module, rest)) = generated else { return without_suffix(name).into() };
    let (owner, method) = rest.split_once('@').unwrap_or((rest, ""));
    match (without_suffix(owner).split_once('$'), without_suffix(method)) {
        (Some(("pattern", variable)), _) => format!("{module}.{variable}"),
        (Some(("new", _)) | None, "") => format!("{module}.main"),
        (Some(("new", _)) | None, method) => format!("{module}.{method}"),
        (Some((class, ty)), "") => format!("instance {class} {ty}"),
        (Some((class, ty)), method) => format!("{method} of instance {class} {ty}"),
    }
}

/// A copy of `f` is called `f@Int` if it is specialised, and `f#1` if it serves other callers.
fn without_suffix(name: &str) -> &str {
    let starts_suffix = |&(at, mark): &(usize, &str)| {
        let follows =
            |c: char| c.is_ascii_digit() || mark == "@" && (c.is_alphabetic() || "([".contains(c));
        name[at + 1..].starts_with(follows)
    };
    name.match_indices(['@', '#']).find(starts_suffix).map_or(name, |(at, _)| &name[..at])
}

pub(super) fn as_json(report: &Report, sites: Option<&[SiteCounts]>) -> String {
    let stats = &report.stats;
    let mut object = json!({
        "version": 1,
        "thunks_entered": stats.thunks_entered,
        "entered_once": stats.entered_once,
        "updates_avoided": stats.updates_avoided,
        "violations": stats.violations,
        "cells_allocated": stats.cells_allocated,
        "cells_reused": stats.cells_reused,
        "peak_heap_cells": stats.peak_heap_cells,
        "peak_heap_bytes": stats.peak_heap_bytes,
        "peak_stack": stats.peak_stack,
        "steps": stats.steps,
        "collections": stats.collections,
        "marker_checks": stats.marker_checks,
        "marker_checks_avoided": stats.marker_checks_avoided,
        "verified": sites.is_some(),
    });
    if let Some(sites) = sites {
        object["cells_released"] = json!(stats.cells_released);
        object["checked_drag"] = json!(report.checked_drag);
        object["sites"] = json!(sites);
    }
    json::written(&object)
}

/// `1234567` as `1,234,567`.
pub(super) fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

pub(super) fn summary(report: &Report, sites: Option<&[SiteCounts]>) -> String {
    let stats = &report.stats;
    let row = |title: &str, count, remark: &str| {
        format!("{title:16}{:>15}  {remark}", grouped(count)).trim_end().to_owned() + "\n"
    };
    let share = |part: u64, whole: u64| 100.0 * part as f64 / whole.max(1) as f64;
    let of_entered = |part| format!("{:.1}% of those entered", share(part, stats.thunks_entered));
    let mut out = row("thunks entered", stats.thunks_entered, "");
    if sites.is_some() {
        let limit = format!("{}: the limit of any analysis", of_entered(stats.entered_once));
        out += &row("entered once", stats.entered_once, &limit);
    }
    let recall = stats.recall().map(|recall| format!("{:.1}% of the limit", 100.0 * recall));
    let remark = recall.unwrap_or_else(|| of_entered(stats.updates_avoided));
    out += &row("updates avoided", stats.updates_avoided, &remark);
    out += &row("cells allocated", stats.cells_allocated, "");
    if stats.cells_reused > 0 {
        out += &row("cells reused", stats.cells_reused, "built in the place of unshared ones");
    }
    let Some(sites) = sites else { return out };
    let drag = if report.checked_drag { "" } else { "the run is too large to check drag-free" };
    out += &row("verdicts broken", stats.violations, drag);

    let mut costly: Vec<_> = sites.iter().filter(|site| site.missed() > 0).collect();
    costly.sort_by_key(|site| Reverse(site.missed()));
    if !costly.is_empty() {
        out += "\nThe sites that cost most (judged many, entered once):\n";
    }
    for site in costly.into_iter().take(COSTLIEST) {
        let SiteCounts { file, line, column, definition, .. } = site;
        let place = printable(&format!("{file}:{line}:{column} in {definition}"));
        out += &format!(
            "{:>15} of {:<13} {place}\n",
            grouped(site.missed()),
            grouped(site.thunks_entered)
        );
    }
    out
}
