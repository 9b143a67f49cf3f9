//! Following a chain out of a unit, to whoever gave it its context.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;
use thunkwise_core::{ExprId, Usage, Verdict};
use thunkwise_solver::Var;

use super::chain::{Chain, End};
use super::frames::Frame;
use super::{Boundary, StepKind};
use crate::annotation::Level;
use crate::infer::{Callee, OWN_USAGE, Site};

/// A way out that is still to be tried, with the steps that lead to it.
struct Lead {
    frame: Frame,
    variant: usize,
    variable: Var,
    steps: Vec<super::Step>,
}

impl Chain<'_, '_> {
    /// Explains `variable`, going from callee to caller, nearest first, until a chain ends.
    pub fn outwards(&mut self, frame: Frame, variant: usize, variable: Var) {
        let mut leads =
            VecDeque::from([Lead { frame, variant, variable, steps: self.steps.clone() }]);
        let mut seen = FxHashSet::default();
        let mut exit = None;
        while let Some(Lead { frame, variant, variable, steps }) = leads.pop_front() {
            self.steps = steps;
            let parameter = match self.explain(&frame, variable) {
                Some(End::Explained) => return,
                Some(End::Parameter(parameter)) => parameter,
                None => continue,
            };
            if !seen.insert((frame.definition, variant, frame.unit, parameter)) {
                continue;
            }
            let used = &self.explainer.analysis.used[frame.definition];
            let position = parameter / 2;
            let is_shared = self.usage == Usage::Many
                && used.is_constant
                && used.own().usage == Usage::Many
                && frame.generated().polarities[position].additive;
            if !frame.is_local()
                && (is_shared || (position as u32 == OWN_USAGE && used.own().usage == self.usage))
            {
                return self.global(vec![frame.definition]);
            }
            if !frame.is_local() && used.is_export() {
                return self.leave_program(frame.definition);
            }
            leads.extend(self.callers(&frame, variant, parameter));
            exit = Some((frame.definition, self.steps.clone()));
        }
        if let Some((definition, steps)) = exit {
            self.steps = steps;
            self.leave_program(definition);
        }
    }

    fn leave_program(&mut self, definition: usize) {
        let used = &self.explainer.analysis.used[definition];
        let boundary = if used.is_export() { Boundary::Export } else { Boundary::Result };
        let own = &used.inferred.definition;
        self.push(StepKind::Boundary(boundary), definition, own.body.root(), None);
        if let Some(last) = self.steps.last_mut() {
            last.shown_at = Some(own.tag).filter(|&tag| (self.explainer.is_shown)(tag));
            (last.tag, last.subject) = (own.tag, Some((own.name, own.tag)));
        }
    }

    /// The calls of `callee` that raise its `parameter`.
    fn callers(&mut self, callee: &Frame, variant: usize, parameter: usize) -> Vec<Lead> {
        let analysis = self.explainer.analysis;
        let target = (callee.definition, variant);
        let (mut variants, mut wanted) = (vec![target], Callee::Local(callee.unit));
        if !callee.is_local() {
            let users = self.explainer.users[callee.definition].iter();
            let all = users.flat_map(|&user| {
                (0..analysis.used[user].variants.len()).map(move |it| (user, it))
            });
            variants = all
                .filter(|&it| analysis.callees(it).any(|(_, called)| called == target))
                .collect();
            wanted = Callee::Global(analysis.used[callee.definition].inferred.name());
        }
        let (before, mut leads) = (self.steps.clone(), Vec::new());
        for caller in variants {
            for frame in self.explainer.frames(caller).iter() {
                for reference in
                    frame.generated().references.iter().filter(|it| it.callee == wanted)
                {
                    let variable = reference.block.offset(parameter as u32);
                    let serves =
                        || analysis.callees(caller).any(|it| it == (reference.expr, target));
                    if frame.values([variable]) == [Level::Many] && (callee.is_local() || serves())
                    {
                        self.push(StepKind::Caller, frame.definition, reference.expr, None);
                        let steps = std::mem::replace(&mut self.steps, before.clone());
                        leads.push(Lead {
                            frame: frame.clone(),
                            variant: caller.1,
                            variable,
                            steps,
                        });
                    }
                }
            }
            // One caller outside the recursion is enough, and a popular function has thousands.
            if leads
                .iter()
                .any(|it| analysis.graph.home(it.frame.definition) != analysis.graph.home(target.0))
            {
                break;
            }
        }
        leads
    }

    /// The definitions that demand one of `copies`: the user, the copy, the demand, and where.
    fn demands_on(&self, copies: &[usize]) -> Vec<(usize, usize, Verdict, ExprId)> {
        let all = &self.explainer.analysis.used;
        let mut found = Vec::new();
        for &copy in copies {
            let name = all[copy].inferred.name();
            for &user in &self.explainer.users[copy] {
                let demands = all[user].judgements().filter_map(|it| it.demand_on(name));
                let demand = demands.fold(Verdict::NEVER, Verdict::join);
                let requests = all[user].judgements().flat_map(|it| it.requests_to(name));
                let place =
                    requests.min_by_key(|it| it.context.0[0] == Verdict::NEVER).map(|it| it.expr);
                found.extend(
                    place.filter(|_| demand != Verdict::NEVER).map(|it| (user, copy, demand, it)),
                );
            }
        }
        // A use from outside a recursion reads best first.
        let graph = &self.explainer.analysis.graph;
        found.sort_by_key(|&(user, copy, ..)| graph.home(user) == graph.home(copy));
        found
    }

    /// Explains the demands on a top-level binding, of which `copies` are the copies.
    pub fn global(&mut self, mut copies: Vec<usize>) {
        let all = &self.explainer.analysis.used;
        let mut seen = FxHashSet::default();
        loop {
            let demands = self.demands_on(&copies);
            let export = copies.iter().find(|&&it| all[it].is_export());
            let (user, copy, _, place) = match (export, &demands[..]) {
                (None, [first, .., last]) if self.usage == Usage::Many => {
                    self.push(StepKind::FirstUse, first.0, first.3, None);
                    return self.push(StepKind::SecondUse, last.0, last.3, None);
                }
                (None, [only, ..]) => *only,
                (export, _) => return self.leave_program(*export.unwrap_or(&copies[0])),
            };
            if self.site(user, Site::Global(all[copy].inferred.name())) {
                return;
            }
            if !seen.insert(user) || self.usage == Usage::Once {
                self.push(StepKind::FirstUse, user, place, None);
                return self.push(StepKind::SecondUse, user, place, None);
            }
            self.push(StepKind::Mentioned, user, place, None);
            copies = vec![user];
        }
    }
}
