//! Checking that a released cell is garbage: see Note [Released cells].

use super::{Address, Cell, Environment, Evaluator, Waiting};
use crate::Breach;
use crate::stg::{SiteId, TermId};

impl Evaluator<'_, '_> {
    /// Notes that a match has examined `value`, and has `chosen` an alternative or the default.
    pub(super) fn inspect(
        &mut self,
        value: Address,
        chosen: Option<TermId>,
        environment: &Environment,
    ) {
        let (stg, entry) = (self.stg, &self.heap[value]);
        let (Cell::Constructor(..), Some(origin), true) = (&entry.cell, entry.site, stg.verifies)
        else {
            return;
        };
        let release = |body| stg.cells.releases.get(&body).map_or(SiteId::NONE, |it| it.site);
        let released = self.ledger.inspect(origin, chosen.map(release), self.at);
        let (Some(site), Some(body)) = (released, chosen) else { return };
        self.heap[value].site = Some(site);
        if self.options.check_drag && self.drag.is_within_budget() {
            let addresses = stg.free(body).iter().map(|it| environment[it]).collect();
            self.waiting.push(Waiting { addresses, terms: vec![body] });
            if self.is_reachable(value) {
                self.ledger.breach(site, Breach::Shared, &[self.at]);
            }
            self.waiting.pop();
        }
    }
}
