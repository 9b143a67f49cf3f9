//! The uses that a term makes of its free variables, and how they combine.

use std::ops::Range;

use smallvec::SmallVec;
use thunkwise_core::{BinderId, ExprId, Name};
use thunkwise_solver::Var;

use super::origin::Origin;
use super::unit::Unit;
use crate::annotation::Level;

/// Something whose uses are counted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub(super) enum Variable {
    Local(BinderId),
    /// An index into the definition's list of the globals that it mentions.
    Global(u32),
}

/// The uses of one variable: a sorted range of [`Unit::demands`].
#[derive(Clone)]
struct Use {
    variable: Variable,
    demands: Range<u32>,
}

/// The uses of each free variable of a term, sorted by variable.
#[derive(Clone, Default)]
pub(super) struct Uses(SmallVec<[Use; 4]>);

impl Uses {
    fn take(&mut self, binder: BinderId) -> Option<Use> {
        let found = self.0.binary_search_by_key(&Variable::Local(binder), |it| it.variable);
        found.ok().map(|index| self.0.remove(index))
    }

    /// Ends the scope of `binder`.
    pub fn forget(&mut self, binder: BinderId) {
        self.take(binder);
    }
}

/// How two sets of uses combine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Combine {
    /// Both may happen.
    Sum,
    /// At most one happens.
    Max,
}

impl Unit<'_, '_> {
    /// Adds an occurrence of `variable` whose demands were recorded from `first` on.
    pub fn add_use(&mut self, uses: &mut Uses, variable: Variable, first: usize) {
        self.demands[first..].sort_unstable();
        // Merged annotations give one position several demands, of which one occurrence makes one.
        let mut kept = first;
        for index in first..self.demands.len() {
            let (position, used) = self.demands[index];
            if kept > first && self.demands[kept - 1].0 == position {
                self.demands[kept - 1].1 = self.either(self.demands[kept - 1].1, used);
            } else {
                self.demands[kept] = (position, used);
                kept += 1;
            }
        }
        self.demands.truncate(kept);
        self.insert(
            uses,
            Use { variable, demands: first as u32..kept as u32 },
            Combine::Sum,
            false,
        );
    }

    /// Adds `later` to `uses`.
    pub fn combine(&mut self, uses: &mut Uses, mut later: Uses, how: Combine) {
        let swapped = later.0.len() > uses.0.len();
        if swapped {
            std::mem::swap(uses, &mut later);
        }
        later.0.into_iter().for_each(|one| self.insert(uses, one, how, swapped));
    }

    fn insert(&mut self, uses: &mut Uses, new: Use, how: Combine, new_is_earlier: bool) {
        match uses.0.binary_search_by_key(&new.variable, |it| it.variable) {
            Err(index) => uses.0.insert(index, new),
            Ok(index) => {
                let old = &mut uses.0[index].demands;
                let (earlier, later) = if new_is_earlier {
                    (new.demands, old.clone())
                } else {
                    (old.clone(), new.demands)
                };
                *old = self.merge(new.variable, earlier, later, how);
            }
        }
    }

    fn merge(
        &mut self,
        variable: Variable,
        mut earlier: Range<u32>,
        mut later: Range<u32>,
        how: Combine,
    ) -> Range<u32> {
        if how == Combine::Max && earlier == later {
            return earlier;
        }
        let outer = self.origin;
        let first = self.demands.len() as u32;
        loop {
            let head =
                |range: &Range<u32>| range.clone().next().map(|it| self.demands[it as usize]);
            let (position, used) = match (head(&earlier), head(&later)) {
                (None, None) => break,
                (Some((position, a)), Some((other, b))) if position == other => {
                    (earlier.start, later.start) = (earlier.start + 1, later.start + 1);
                    if how == Combine::Sum {
                        self.note(Origin::UsedTwice(self.subject(variable)));
                        self.constraints.flow_unless_bottom(a, b, position);
                        self.note(Origin::Bookkeeping);
                    }
                    (position, self.either(a, b))
                }
                (Some(a), b) if b.is_none_or(|b| a.0 < b.0) => {
                    earlier.start += 1;
                    a
                }
                (_, b) => {
                    later.start += 1;
                    b.unwrap_or((self.top, self.top))
                }
            };
            if how == Combine::Sum {
                self.constraints.at_least(position, Level::Drags);
            }
            self.demands.push((position, used));
        }
        self.restore_origin(outer);
        first..self.demands.len() as u32
    }

    /// A variable that is at least both of these.
    pub fn either(&mut self, a: Var, b: Var) -> Var {
        if a == b {
            return a;
        }
        let joined = self.constraints.fresh();
        self.constraints.flow(a, joined);
        self.constraints.flow(b, joined);
        joined
    }

    /// Repeats the uses of everything that `lambda` captures as often as `calls` says.
    pub fn repeat_all(&mut self, uses: &Uses, lambda: ExprId, calls: Var) {
        uses.0.iter().for_each(|captured| self.repeat(captured, lambda, calls));
    }

    /// Ends the scope of a parameter that the partial applications of `lambda` capture.
    pub fn repeat_parameter(
        &mut self,
        uses: &mut Uses,
        binder: BinderId,
        lambda: ExprId,
        calls: Var,
    ) {
        if let Some(captured) = uses.take(binder) {
            self.repeat(&captured, lambda, calls);
        }
    }

    fn repeat(&mut self, captured: &Use, lambda: ExprId, calls: Var) {
        self.note(Origin::Captured(self.subject(captured.variable), lambda));
        for index in captured.demands.clone() {
            let (position, used) = self.demands[index as usize];
            self.constraints.flow_unless_bottom(used, calls, position);
        }
    }

    fn subject(&self, variable: Variable) -> Subject {
        match variable {
            Variable::Local(binder) => Subject::Local(binder),
            Variable::Global(index) => Subject::Global(self.source.globals[index as usize]),
        }
    }
}

/// A [`Variable`], as a reason names it.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Subject {
    Local(BinderId),
    Global(Name),
}
