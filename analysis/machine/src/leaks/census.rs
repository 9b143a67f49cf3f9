//! Measuring the three shapes of leak in the live heap of a trial.

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::Tag;

use super::evaluator::{Address, Cell, Frame, Suspended, Trial};
use super::{Keeper, LeakKind, Measure, Shape};
use crate::stg::{Action, Atom, ClosureId, Object, Term, TermId};

/// The fewest steps between two censuses.
const PAUSE: usize = 40;
/// How many cells around a thunk are searched for the link before it.
const NEIGHBOURHOOD: usize = 24;
/// A longer array is not searched for it.
const LONGEST_ARRAY: usize = 256;

/// Thunks of one code that are made for one term of the user's.
type Family = (ClosureId, Tag);

/// A thunk as part of a chain.
struct Link {
    depth: usize,
    keeper: Keeper,
    through: Vec<Tag>,
}

impl Trial<'_> {
    /// Measures the heap as `term` starts, and tells how much work that was.
    pub(super) fn census(&mut self, term: TermId) -> usize {
        let (roots, terms) = self.roots(term);
        let mut live = self.reachable(roots.clone());
        live.sort_unstable();
        self.measure_chains(&live);
        self.measure_held(&live);
        PAUSE + live.len() + self.stack.len() + self.measure_constants(roots, terms)
    }

    pub(super) fn record(&mut self, shape: Shape, measure: Measure) {
        if self.measures.get(&shape).map_or(0, |known| known.count) < measure.count {
            self.measures.insert(shape, measure);
        }
    }

    /// The references and the code that the rest of the trial can use.
    fn roots(&self, term: TermId) -> (Vec<Address>, Vec<TermId>) {
        let mut roots: Vec<_> =
            self.stg.free(term).iter().map(|it| self.variables[it.index()]).collect();
        let mut terms = vec![term];
        for frame in &self.stack {
            match frame {
                Frame::Bind(term, saved, _) => {
                    roots.extend(saved.iter().map(|it| it.1));
                    if let Term::Bind { body, handler, .. } = self.stg[*term] {
                        terms.extend(handler.into_iter().chain([body]));
                    }
                }
                Frame::Apply(arguments, _) => roots.extend(arguments),
                Frame::Then(next) => roots.push(*next),
                Frame::Update(..) | Frame::Consume => {}
            }
        }
        (roots, terms)
    }

    fn references(&self, address: Address) -> impl Iterator<Item = Address> {
        let (one, many): (_, &[Address]) = match &self.heap[address] {
            Cell::Constructor(_, all) | Cell::Mutable(all) => (None, all),
            Cell::Function(suspended) => (None, &suspended.captured),
            Cell::Thunk(suspended, _) => match self.selected(suspended) {
                Some(field) => (Some(field), &[]),
                None => (None, &suspended.captured),
            },
            Cell::Partial(function, arguments, _) => (Some(*function), arguments),
            Cell::Updated(next, _) | Cell::Named(_, next) => (Some(*next), &[]),
            Cell::Scalar(_) | Cell::BlackHole | Cell::Unknown(_) => (None, &[]),
        };
        one.into_iter().chain(many.iter().copied())
    }

    /// The field that a thunk selects from an evaluated cell: a collector keeps only that.
    pub(super) fn selected(&self, thunk: &Suspended) -> Option<Address> {
        let &[from] = &thunk.captured[..] else { return None };
        let Cell::Constructor(_, fields) = &self.heap[self.resolved(from)] else { return None };
        let Term::Bind { action: Action::Evaluate { value: Atom::Variable(_), .. }, body, .. } =
            self.stg[self.stg[thunk.closure].body]
        else {
            return None;
        };
        let Term::Match { alternatives, .. } = &self.stg[body] else { return None };
        let only = alternatives.first()?;
        let Term::Tail(Action::Evaluate { value: Atom::Variable(field), .. }) = self.stg[only.body]
        else {
            return None;
        };
        fields.get(only.pattern.fields().iter().position(|&it| it == field)?).copied()
    }

    /// The cells that this trial has made and `pending` lead to, not by way of a global.
    fn reachable(&self, mut pending: Vec<Address>) -> Vec<Address> {
        let (first_new, mut seen, mut found) = (self.first_new(), FxHashSet::default(), Vec::new());
        while let Some(address) = pending.pop() {
            if address >= first_new
                && !matches!(self.heap[address], Cell::Scalar(_))
                && seen.insert(address)
            {
                found.push(address);
                pending.extend(self.references(address));
            }
        }
        found
    }

    /// The rest of a stream has none. A pipeline of filters is long, but its data flows through it.
    fn family(&self, address: Address) -> Option<Family> {
        match &self.heap[address] {
            Cell::Thunk(it, _) if it.blame != Tag::NONE && !it.is_continuation => {
                Some((it.closure, it.blame))
            }
            _ => None,
        }
    }

    /// A chain is a row of unevaluated thunks of one family, each close to an older one.
    fn measure_chains(&mut self, live: &[Address]) {
        let mut families: FxHashMap<Family, Vec<Address>> = FxHashMap::default();
        for &address in live {
            self.family(address)
                .into_iter()
                .for_each(|it| families.entry(it).or_default().push(address));
        }
        let mut families: Vec<_> = families.into_iter().collect();
        families.sort_unstable();
        for (family @ (closure, blame), members) in families {
            let shape = Shape::Chain(blame);
            if members.len() <= self.measures.get(&shape).map_or(1, |known| known.count) {
                continue;
            }
            let mut links: FxHashMap<Address, Link> = FxHashMap::default();
            for &member in &members {
                let link = self.link(member, family, &links);
                links.insert(member, link);
            }
            let Some(Link { depth, keeper, through }) =
                members.iter().map(|it| &links[it]).max_by_key(|it| it.depth)
            else {
                continue;
            };
            let site = self.stg[self.stg[closure].site];
            let maker = (site.tag != blame).then_some(site.definition);
            let kind = LeakKind::Accumulator(*keeper);
            let all_links = links.values().filter(|it| it.depth > 1).count();
            let through = through.clone();
            self.record(shape, Measure { count: *depth, kind, maker, through, all_links });
        }
    }

    /// Searches around `thunk`, nearest first, for the deepest of the `older` ones of its family.
    fn link(&self, thunk: Address, family: Family, older: &FxHashMap<Address, Link>) -> Link {
        let mut best = Link { depth: 1, keeper: Keeper::Parameter, through: Vec::new() };
        // Each cell, with the position of the one that led to it.
        let mut around = vec![(thunk, 0)];
        let mut next = 0;
        while let Some(&(address, parent)) = around.get(next) {
            match (older.get(&address), &self.heap[address]) {
                (Some(link), Cell::Thunk(_, keeper)) if link.depth >= best.depth => {
                    let way = std::iter::successors(Some(parent), |&at| Some(around[at].1));
                    let way =
                        way.take_while(|&at| at > 0).filter_map(|at| self.family(around[at].0));
                    let through: Vec<_> = way.map(|it| it.1).filter(|&it| it != family.1).collect();
                    let unstored = if parent == 0 { Keeper::Parameter } else { Keeper::Thunk };
                    best =
                        Link { depth: link.depth + 1, keeper: keeper.unwrap_or(unstored), through };
                }
                (Some(_), _) => {}
                (_, Cell::Mutable(elements)) => {
                    let deepest = self.deepest_element(elements, thunk, older);
                    around.extend(deepest.map(|it| (it, next)));
                }
                _ => {
                    for reference in self.references(address).map(|it| self.resolved(it)) {
                        let is_leaf = reference < self.first_new()
                            || matches!(self.heap[reference], Cell::Scalar(_));
                        if !is_leaf
                            && around.len() < NEIGHBOURHOOD
                            && around.iter().all(|it| it.0 != reference)
                        {
                            around.push((reference, next));
                        }
                    }
                }
            }
            next += 1;
        }
        best
    }

    /// The link that `thunk` holds by way of an earlier version of an array. The elements of a table
    /// that refer to the table itself are no chain.
    fn deepest_element(
        &self,
        elements: &[Address],
        thunk: Address,
        older: &FxHashMap<Address, Link>,
    ) -> Option<Address> {
        let elements = (elements.len() <= LONGEST_ARRAY).then_some(elements)?;
        let all = elements.iter().map(|&it| self.resolved(it));
        let links = all.clone().filter_map(|it| Some((older.get(&it)?.depth, it)));
        links.max().filter(|_| all.clone().all(|it| it != thunk)).map(|it| it.1)
    }

    /// A constant grows by the cells that it gains after it has a value. Tells the work done.
    fn measure_constants(&mut self, roots: Vec<Address>, terms: Vec<TermId>) -> usize {
        let (mut work, mut grown) = (self.subject.constants.len() / 16, Vec::new());
        for &(global, tag) in &self.subject.constants {
            let (since, mut parts) = match self.heap[global.index()] {
                Cell::Updated(value, time) => (time, vec![value]),
                Cell::Constructor(..) => (0, vec![global.index()]),
                _ => continue,
            };
            // The fields of a top-level constructor are globals of their own, which follow it.
            let is_part = |it: &Address| {
                *it < self.stg.globals.len() && self.stg.globals[*it].name == self.stg[global].name
            };
            let (mut next, mut seen) = (0, FxHashSet::from_iter(parts.iter().copied()));
            while let Some(&part) = parts.get(next) {
                if is_part(&part) {
                    parts.extend(self.references(part).filter(|&it| seen.insert(it)));
                }
                next += 1;
            }
            work += parts.len() / 16;
            let cells = self.reachable(parts);
            work += cells.len();
            let is_gained =
                |&&it: &&Address| it >= since && matches!(self.heap[it], Cell::Constructor(..));
            let count = cells.iter().filter(is_gained).count();
            if count > self.measures.get(&Shape::Constant(tag)).map_or(1, |known| known.count) {
                grown.push((global.index(), tag, count));
            }
        }
        if !grown.is_empty() {
            let live = self.reachable_through_code(roots, terms);
            work += live.len();
            for (_, tag, count) in grown.into_iter().filter(|it| live.contains(&it.0)) {
                self.record(Shape::Constant(tag), Measure::of_cells(LeakKind::Constant, count));
            }
        }
        work
    }

    /// All that is alive, with the globals that the user's live code and unknown callers mention.
    fn reachable_through_code(
        &self,
        mut pending: Vec<Address>,
        mut terms: Vec<TermId>,
    ) -> FxHashSet<Address> {
        let (mut live, mut read) = (FxHashSet::default(), FxHashSet::default());
        pending.extend(self.subject.exports.iter().map(|it| it.index()));
        loop {
            if let Some(address) = pending.pop() {
                if live.insert(address) {
                    pending.extend(self.references(address));
                    if let Cell::Thunk(it, _) | Cell::Function(it) = &self.heap[address] {
                        let code = &self.stg[it.closure];
                        terms.extend(self.subject.place(code.site).map(|_| code.body));
                    }
                }
            } else if let Some(term) = terms.pop() {
                if read.insert(term) {
                    let atoms = self.parts(term, &mut terms).into_iter();
                    pending.extend(
                        atoms.filter(|it| matches!(it, Atom::Global(_))).map(|it| self.address(it)),
                    );
                }
            } else {
                return live;
            }
        }
    }

    /// Gives the references in `term`, and adds the code that it leads to.
    fn parts(&self, term: TermId, terms: &mut Vec<TermId>) -> Vec<Atom> {
        let mut inside = |object: &Object| {
            if let Object::Closure(closure) = object {
                terms.push(self.stg[*closure].body);
            }
            self.stg.contents(object)
        };
        let (atoms, next): (Vec<Atom>, Vec<TermId>) = match &self.stg[term] {
            Term::Let { object, body, .. } => (inside(object), vec![*body]),
            Term::LetRec { bindings, body } => {
                (bindings.iter().flat_map(|it| inside(&it.1)).collect(), vec![*body])
            }
            Term::Bind { action, body, handler, .. } => {
                (action.atoms().collect(), handler.iter().chain([body]).copied().collect())
            }
            Term::Match { value, alternatives, default } => {
                (vec![*value], alternatives.iter().map(|it| it.body).chain(*default).collect())
            }
            Term::Join { body, .. } => (Vec::new(), vec![*body]),
            Term::Jump { point, arguments } => (arguments.clone(), vec![self.stg[*point].body]),
            Term::Tail(action) => (action.atoms().collect(), Vec::new()),
            Term::Return(value) => (vec![*value], Vec::new()),
            Term::Opaque => (Vec::new(), Vec::new()),
        };
        terms.extend(next);
        atoms
    }
}
