//! Planning a match as a decision tree, which examines no value twice.
//!
//! Note [Haskell's order]
//!
//! The tree always makes the test that Haskell makes next: the leftmost one of the first row that
//! is still alive. What it learns is applied to all rows. A later row that is now sure to fail is
//! *doomed* rather than dropped while it has earlier tests left, since those may diverge:
//!
//! ```haskell
//! f _ True = 1; f True True = 2; f _ _ = 3     -- f undefined False diverges
//! ```
//!
//! Note [Cutting a match]
//!
//! A row that several leaves reach becomes a join point. That does not work for a *pinned* row: one
//! whose guards can fail, since what comes next differs from leaf to leaf, or one with a view or an
//! existential. So the rows are cut before a pinned row that is reached twice, and also where the
//! tree would grow too large. The later rows start afresh, from the values already evaluated.

use rustc_hash::FxHashMap;
use thunkwise_core::{DataKind, Literal, Tag, with_stack};

use super::literal::number;
use crate::infer::Metas;
use crate::typed::{Pat, PatId, Row, Tree};
use crate::types::known::Number;

/// How often the rows are cut just where they must be, before they are halved instead.
const CAREFUL_CUTS: u32 = 8;

/// A value under examination. The subjects come first, then fields and the results of views.
pub(super) type Occurrence = usize;
pub(super) type DecisionId = usize;
/// Variables, lazy patterns and unused banged variables, with the values that they name.
pub(super) type Bindings = Vec<(PatId, Occurrence)>;

pub(super) enum Decision {
    Fail,
    /// `next` is for when the row's guards fail.
    Leaf {
        row: usize,
        bindings: Bindings,
        next: Option<DecisionId>,
    },
    /// Binds variables early, because a test of their own row may use them.
    Bind(Bindings, DecisionId),
    Evaluate(Occurrence, DecisionId),
    Switch {
        subject: Occurrence,
        branches: Vec<Branch>,
        default: Option<DecisionId>,
    },
    Compare {
        subject: Occurrence,
        pat: PatId,
        yes: DecisionId,
        no: DecisionId,
    },
    View {
        subject: Occurrence,
        pat: PatId,
        result: Occurrence,
        then: DecisionId,
    },
}

pub(super) struct Branch {
    pub key: Key,
    /// The patterns of all rows that name this constructor.
    pub pats: Vec<PatId>,
    pub first_field: Occurrence,
    pub then: DecisionId,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Constructor(usize),
    Literal(Literal),
}

pub(super) struct Plan {
    pub decisions: Vec<Decision>,
    pub root: DecisionId,
    pub occurrences: usize,
    /// For each row that the plan covers, how many leaves reach it. See Note [Cutting a match].
    pub leaves: Vec<u32>,
}

#[derive(Clone)]
enum Test {
    Evaluate,
    Is(Key, PatId),
    Compare(PatId),
    View(PatId),
}

/// What is left of a row at some node of the tree.
#[derive(Clone, Default)]
struct Candidate {
    row: usize,
    tests: Vec<(Occurrence, Test)>,
    bindings: Bindings,
    /// See Note [Haskell's order].
    is_doomed: bool,
    has_started: bool,
}

/// The number of rows to try again with.
struct Cut(usize);

struct Planner<'a, 'db> {
    tree: &'a Tree<'db>,
    metas: &'a mut Metas,
    rows: &'a [Row],
    plan: Plan,
    /// Whether a row binds something that its own tests may use.
    binds_early: Vec<bool>,
    is_started: Vec<bool>,
    /// How much more copying of rows is allowed.
    budget: usize,
}

/// Plans as many of `rows` as it can: at least one, if there is one.
pub(super) fn plan(tree: &Tree<'_>, metas: &mut Metas, subjects: usize, mut rows: &[Row]) -> Plan {
    let mut attempts = 0;
    loop {
        attempts += 1;
        let (sizes, binds_early): (Vec<usize>, _) = rows.iter().map(|it| survey(tree, it)).unzip();
        let leaves = vec![0; rows.len()];
        let plan = Plan { decisions: Vec::new(), root: 0, occurrences: subjects, leaves };
        let (is_started, budget) =
            (vec![false; rows.len()], 2_000 + 16 * sizes.iter().sum::<usize>());
        let mut planner = Planner { tree, metas, rows, plan, binds_early, is_started, budget };
        let candidates = (0..rows.len()).map(|row| planner.candidate(row)).collect();
        match planner.decide(candidates) {
            Ok(root) => return Plan { root, ..planner.plan },
            Err(Cut(count)) if attempts < CAREFUL_CUTS => rows = &rows[..count],
            Err(Cut(count)) => rows = &rows[..count.min(rows.len() / 2)],
        }
    }
}

/// The size of a row's patterns, and whether they have a view or an existential.
fn survey(tree: &Tree<'_>, row: &Row) -> (usize, bool) {
    let (mut pending, mut size, mut binds_early) = (row.pats.clone(), 1, false);
    while let Some(pat) = pending.pop() {
        size += 1;
        match &tree[pat] {
            Pat::Both(first, second) => pending.extend([first, second]),
            Pat::Bang(inner) => pending.push(*inner),
            Pat::View { pat, .. } => {
                binds_early = true;
                pending.push(*pat);
            }
            Pat::Constructor(it) => {
                binds_early |= it.constructor.info().hides_something();
                pending.extend(it.parts.iter().map(|part| part.1));
            }
            _ => {}
        }
    }
    (size, binds_early)
}

impl Planner<'_, '_> {
    fn candidate(&mut self, row: usize) -> Candidate {
        let mut candidate = Candidate { row, ..Candidate::default() };
        for (subject, &pat) in self.rows[row].pats.iter().enumerate() {
            self.unfold(&mut candidate, subject, pat);
        }
        candidate
    }

    /// Adds the bindings and the outermost tests of `pat`.
    fn unfold(&mut self, candidate: &mut Candidate, subject: Occurrence, pat: PatId) {
        let tree = self.tree;
        let test = match &tree[pat] {
            Pat::Wildcard => return,
            Pat::Variable(_) | Pat::Lazy(..) => return candidate.bindings.push((pat, subject)),
            Pat::Both(first, second) => {
                self.unfold(candidate, subject, *first);
                return with_stack(|| self.unfold(candidate, subject, *second));
            }
            Pat::Bang(inner) => return self.unfold_bang(candidate, subject, pat, *inner),
            Pat::Constructor(it) if it.constructor.data.kind == DataKind::Newtype => {
                let Some(&(_, inner)) = it.parts.first() else { return };
                return with_stack(|| self.unfold(candidate, subject, inner));
            }
            Pat::Constructor(it) => Test::Is(Key::Constructor(it.constructor.index), pat),
            Pat::Char(code) => Test::Is(Key::Literal(Literal::Char(*code)), pat),
            Pat::Compare { value, ty, .. } => {
                match Number::of(&self.metas.shallow(ty)).and_then(|ty| number(value, false, ty)) {
                    Some(exact @ (Literal::Int(_) | Literal::Integer(_))) => {
                        Test::Is(Key::Literal(exact), pat)
                    }
                    Some(_) => {
                        candidate.tests.push((subject, Test::Evaluate));
                        Test::Compare(pat)
                    }
                    None => Test::Compare(pat),
                }
            }
            Pat::View { .. } => Test::View(pat),
        };
        candidate.tests.push((subject, test));
    }

    fn unfold_bang(
        &mut self,
        candidate: &mut Candidate,
        subject: Occurrence,
        bang: PatId,
        inner: PatId,
    ) {
        let start = candidate.tests.len();
        match self.tree[inner] {
            // The bang is a demand, so the variable must not come out as never used.
            Pat::Variable(var) if !self.tree[var].is_used && self.tree[var].tag != Tag::NONE => {
                candidate.bindings.push((bang, subject));
            }
            _ => with_stack(|| self.unfold(candidate, subject, inner)),
        }
        if !matches!(candidate.tests.get(start), Some((_, Test::Is(..) | Test::Evaluate))) {
            candidate.tests.insert(start, (subject, Test::Evaluate));
        }
    }

    fn add(&mut self, decision: Decision) -> DecisionId {
        self.plan.decisions.push(decision);
        self.plan.decisions.len() - 1
    }

    fn new_occurrences(&mut self, count: usize) -> Occurrence {
        self.plan.occurrences += count;
        self.plan.occurrences - count
    }

    fn copy(&mut self, candidate: &Candidate) -> Result<Candidate, Cut> {
        let cost = 1 + candidate.tests.len() + candidate.bindings.len();
        self.budget = self.budget.saturating_sub(cost);
        if self.budget == 0 && self.rows.len() > 1 {
            return Err(Cut(self.rows.len() / 2));
        }
        Ok(candidate.clone())
    }

    /// Notes that code of the candidate's row is emitted on this path.
    fn start(&mut self, candidate: &mut Candidate) -> Result<(), Cut> {
        let row = candidate.row;
        if !std::mem::replace(&mut candidate.has_started, true)
            && std::mem::replace(&mut self.is_started[row], true)
            && (self.binds_early[row] || self.rows[row].next.is_some())
        {
            return Err(Cut(row));
        }
        Ok(())
    }

    /// Whether a list of candidates ends in one that is sure to be taken, so that no more count.
    fn is_closed(&self, candidates: &[Candidate]) -> bool {
        candidates.last().is_some_and(|it| it.tests.is_empty() && self.rows[it.row].next.is_none())
    }

    fn push(candidates: &mut Vec<Candidate>, candidate: Candidate) {
        if !(candidate.is_doomed && candidate.tests.is_empty()) {
            candidates.push(candidate);
        }
    }

    fn decide(&mut self, mut candidates: Vec<Candidate>) -> Result<DecisionId, Cut> {
        let Some(first) = candidates.first_mut() else { return Ok(self.add(Decision::Fail)) };
        let decision = match first.tests.first().cloned() {
            None => {
                self.start(first)?;
                let Candidate { row, mut bindings, .. } = candidates.remove(0);
                bindings.sort_unstable();
                self.plan.leaves[row] += 1;
                let next = self.rows[row].next.map(|_| self.descend(candidates)).transpose()?;
                Decision::Leaf { row, bindings, next }
            }
            Some((_, Test::View(_) | Test::Compare(_)))
                if self.binds_early[first.row]
                    && !(first.has_started && first.bindings.is_empty()) =>
            {
                self.start(first)?;
                let bindings = std::mem::take(&mut first.bindings);
                Decision::Bind(bindings, self.descend(candidates)?)
            }
            Some((subject, Test::View(pat))) => {
                let (result, rest) = (self.new_occurrences(1), std::mem::take(&mut first.tests));
                if let Pat::View { pat: inner, .. } = self.tree[pat] {
                    self.unfold(first, result, inner);
                }
                first.tests.extend(rest.into_iter().skip(1));
                candidates.retain(|it| !(it.is_doomed && it.tests.is_empty()));
                Decision::View { subject, pat, result, then: self.descend(candidates)? }
            }
            Some((subject, Test::Evaluate)) => {
                let mut rest = Vec::new();
                for mut candidate in candidates {
                    candidate
                        .tests
                        .retain(|it| !matches!(it, (at, Test::Evaluate) if *at == subject));
                    Self::push(&mut rest, candidate);
                }
                Decision::Evaluate(subject, self.descend(rest)?)
            }
            Some((subject, Test::Compare(pat))) => self.compare(subject, pat, candidates)?,
            Some((subject, Test::Is(..))) => self.switch(subject, candidates)?,
        };
        Ok(self.add(decision))
    }

    fn descend(&mut self, candidates: Vec<Candidate>) -> Result<DecisionId, Cut> {
        with_stack(|| self.decide(candidates))
    }

    fn compare(
        &mut self,
        subject: Occurrence,
        pat: PatId,
        candidates: Vec<Candidate>,
    ) -> Result<Decision, Cut> {
        let tree = self.tree;
        let value =
            |pat| if let Pat::Compare { value, .. } = &tree[pat] { Some(value) } else { None };
        let is_same = |test: &(Occurrence, Test)| matches!(test, (at, Test::Compare(other)) if *at == subject && value(*other) == value(pat));
        let (mut yes, mut no) = (Vec::new(), Vec::new());
        for mut candidate in candidates {
            let position = candidate.tests.iter().position(is_same);
            if !self.is_closed(&yes) {
                let mut copy = self.copy(&candidate)?;
                copy.tests.retain(|it| !is_same(it));
                Self::push(&mut yes, copy);
            }
            if let Some(position) = position {
                candidate.tests.truncate(position);
                candidate.is_doomed = true;
            }
            Self::push(&mut no, candidate);
        }
        Ok(Decision::Compare { subject, pat, yes: self.descend(yes)?, no: self.descend(no)? })
    }

    fn switch(&mut self, subject: Occurrence, candidates: Vec<Candidate>) -> Result<Decision, Cut> {
        let (mut branches, mut positions) = (Vec::<Branch>::new(), FxHashMap::default());
        let mut possible = usize::MAX;
        for (at, test) in candidates.iter().flat_map(|it| &it.tests) {
            let (true, Test::Is(key, pat)) = (*at == subject, test) else { continue };
            let position = *positions.entry(key.clone()).or_insert(branches.len());
            if position == branches.len() {
                let mut first_field = 0;
                if let Pat::Constructor(it) = &self.tree[*pat] {
                    possible = it.constructor.data.constructors.len();
                    first_field = self.new_occurrences(it.stored.len());
                }
                branches.push(Branch { key: key.clone(), pats: Vec::new(), first_field, then: 0 });
            }
            branches[position].pats.push(*pat);
        }
        // One list for each branch, and then one for the default if there is any.
        let mut lists = vec![Vec::new(); branches.len() + usize::from(branches.len() < possible)];
        for candidate in candidates {
            match candidate.tests.first() {
                Some((at, Test::Is(key, _))) if *at == subject => {
                    let position = positions[key];
                    if !self.is_closed(&lists[position]) {
                        let narrowed = self.narrow(candidate, subject, branches.get(position));
                        Self::push(&mut lists[position], narrowed);
                    }
                }
                _ => {
                    for (position, list) in lists.iter_mut().enumerate() {
                        if !self.is_closed(list) {
                            let copy = self.copy(&candidate)?;
                            Self::push(list, self.narrow(copy, subject, branches.get(position)));
                        }
                    }
                }
            }
        }
        let mut lists = lists.into_iter();
        for (branch, list) in branches.iter_mut().zip(&mut lists) {
            branch.then = self.descend(list)?;
        }
        let default = lists.next().map(|list| self.descend(list)).transpose()?;
        Ok(Decision::Switch { subject, branches, default })
    }

    /// What is left of a candidate once `subject` has taken `branch`, or the default.
    fn narrow(
        &mut self,
        mut candidate: Candidate,
        subject: Occurrence,
        branch: Option<&Branch>,
    ) -> Candidate {
        for (at, test) in std::mem::take(&mut candidate.tests) {
            match (test, branch) {
                (Test::Evaluate, _) if at == subject => {}
                (Test::Is(key, pat), Some(branch)) if at == subject && key == branch.key => {
                    if let Pat::Constructor(it) = &self.tree[pat] {
                        for &(position, part) in &it.parts {
                            self.unfold(&mut candidate, branch.first_field + position, part);
                        }
                    }
                }
                (Test::Is(..), _) if at == subject => {
                    candidate.is_doomed = true;
                    break;
                }
                (test, _) => candidate.tests.push((at, test)),
            }
        }
        candidate
    }
}
