//! The count of uses that both evaluators keep.
//!
//! Note [Counting demands]
//!
//! A demand is an evaluation of a reference, whether it finds a thunk or a value. A thunk counts
//! the demands on itself. A variable has no object of its own, so when verifying, one that is
//! judged `never` or `once` is bound to a *counter*: a cell that notes a demand and passes it on.
//!
//! ```text
//! f x = g x x        becomes        f x0 = let x = count x0 in g x x
//! ```
//!
//! Wherever `x` is passed or stored, the counter goes, while other references to the same thunk
//! bypass it. A one-shot lambda captures a counter that its body demands first. A loop that passes
//! a parameter on would build a chain of counters, so none is made where the chain already holds
//! one of the same site: that one sees every demand that the new one would.
//!
//! Nor does a variable need one if its one occurrence is an evaluation, outside any inner lambda:
//! the form of the code proves that it is used at most once, and by its only reference.

use thunkwise_core::Usage;

use crate::stg::{SiteId, Stg, UseId};
use crate::{Breach, Outcome, Report, SiteCount, SiteKind, Stats, Violation};

pub(crate) struct Ledger<'a> {
    stg: &'a Stg,
    entries: Vec<Entry>,
    violations: Vec<Violation>,
    cells_released: u64,
}

#[derive(Clone, Copy, Default)]
struct Entry {
    used: u64,
    used_again: u64,
    is_forbidden: bool,
    is_broken: bool,
}

impl<'a> Ledger<'a> {
    pub(crate) fn new(stg: &'a Stg) -> Ledger<'a> {
        let entry = |usage| Entry { is_forbidden: usage == Usage::Never, ..Entry::default() };
        let entries = stg.sites.iter().map(|site| entry(site.verdict.usage)).collect();
        Ledger { stg, entries, violations: Vec::new(), cells_released: 0 }
    }

    /// Notes the first use of an instance of `site`.
    #[inline(always)]
    pub(crate) fn first_use(&mut self, site: SiteId, at: UseId) {
        let entry = &mut self.entries[site.index()];
        entry.used += 1;
        if entry.is_forbidden {
            self.breach(site, Breach::Used, &[at]);
        }
    }

    /// Notes the second use of an instance of `site`. Later ones are not noted.
    pub(crate) fn second_use(&mut self, site: SiteId, first: UseId, at: UseId) {
        self.entries[site.index()].used_again += 1;
        if self.stg[site].verdict.at_most_once() {
            self.breach(site, Breach::UsedAgain, &[first, at]);
        }
    }

    /// Notes a match on a cell that is put down to `origin`. `alternative` is `None` if no pattern
    /// matches, and else the site that releases the cell there. Gives the site that has released it
    /// now, if one has: see Note [Released cells].
    #[inline(always)]
    pub(crate) fn inspect(
        &mut self,
        origin: SiteId,
        alternative: Option<SiteId>,
        at: UseId,
    ) -> Option<SiteId> {
        let fate = self.stg.cells.fate(origin);
        if fate == Some(origin) {
            self.breach(origin, Breach::Touched, &[at]);
            return None;
        }
        let release = Some(alternative?).filter(|&it| it != SiteId::NONE).or(fate)?;
        self.cells_released += 1;
        Some(release)
    }

    #[cold]
    pub(crate) fn breach(&mut self, site: SiteId, breach: Breach, uses: &[UseId]) {
        if !std::mem::replace(&mut self.entries[site.index()].is_broken, true) {
            let uses = uses.iter().map(|&at| self.stg[at]).collect();
            self.violations.push(Violation { site: self.stg[site], breach, uses });
        }
    }

    /// The report of a run, with the totals that only the ledger knows filled in.
    pub(crate) fn close(self, outcome: Outcome, mut stats: Stats) -> Report {
        let sites: Vec<_> = std::iter::zip(&self.stg.sites, &self.entries)
            .filter(|(_, entry)| entry.used > 0)
            .map(|(&site, entry)| SiteCount {
                site,
                used: entry.used,
                used_once: entry.used - entry.used_again,
            })
            .collect();
        let thunks = sites.iter().filter(|count| matches!(count.site.kind, SiteKind::Thunk(_)));
        stats.entered_once = thunks.map(|count| count.used_once).sum();
        stats.cells_released = self.cells_released;
        stats.violations = self.violations.len() as u64;
        Report { violations: self.violations, sites, ..Report::new(outcome, stats) }
    }
}
