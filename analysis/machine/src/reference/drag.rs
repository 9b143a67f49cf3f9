//! Checking drag-free verdicts by reachability.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Address, Cell, Evaluator};
use crate::stg::{Atom, Object, SiteId, Stg, Term, TermId};
use crate::{Breach, SiteKind};

/// How many cells and terms all the checks of one run may visit: about 50 ms of work.
const BUDGET: usize = 10_000_000;

/// What the checks of one run share.
#[derive(Default)]
pub(super) struct DragChecks {
    visits: usize,
    /// The number of the current check, and for each cell that of the last check to reach it.
    round: usize,
    reached: Vec<usize>,
    /// Code keeps alive the globals that it mentions.
    globals: FxHashMap<TermId, Vec<Address>>,
}

impl DragChecks {
    pub(super) fn is_within_budget(&self) -> bool {
        self.visits < BUDGET
    }

    fn globals(&mut self, stg: &Stg, term: TermId) -> &[Address] {
        self.visits += 1;
        self.globals.entry(term).or_insert_with(|| mentioned_globals(stg, term, &mut self.visits))
    }
}

impl Evaluator<'_, '_> {
    /// Notes a violation if `site` is judged drag-free, but what waits for the demand on `address`
    /// can still reach it.
    pub(super) fn check_drag(&mut self, site: SiteId, address: Address) {
        let entry = &self.stg[site];
        let is_claimed = entry.verdict.drag_free && !matches!(entry.kind, SiteKind::Lambda(_));
        let is_checked = self.options.check_drag && self.drag.is_within_budget();
        if is_claimed && is_checked && self.is_reachable(address) {
            self.ledger.breach(site, Breach::Dragged, &[self.at]);
        }
    }

    pub(super) fn is_reachable(&mut self, target: Address) -> bool {
        self.drag.round += 1;
        self.drag.reached.resize(self.heap.len(), 0);
        self.drag.visits += self.waiting.len();
        let mut pending = Vec::new();
        for waiting in &self.waiting {
            pending.extend(&waiting.addresses);
            waiting.terms.iter().for_each(|&it| pending.extend(self.drag.globals(self.stg, it)));
        }
        // What is about to run counts too, as in `xs = 1 : drop 0 xs`.
        self.push_held(target, &mut pending);
        while let Some(address) = pending.pop() {
            self.drag.visits += 1;
            if address == target {
                return true;
            }
            let round = self.drag.round;
            if std::mem::replace(&mut self.drag.reached[address], round) != round {
                self.push_held(address, &mut pending);
            }
        }
        false
    }

    fn push_held(&mut self, address: Address, pending: &mut Vec<Address>) {
        match &self.heap[address].cell {
            Cell::Scalar(_) | Cell::BlackHole | Cell::Spent => {}
            Cell::Constructor(_, held) | Cell::Mutable(held) => pending.extend(held),
            Cell::Function(closure, held) | Cell::Thunk(closure, held) => {
                pending.extend(self.drag.globals(self.stg, self.stg[*closure].body));
                pending.extend(held);
            }
            Cell::Partial(function, held) => pending.extend(held.iter().chain([function])),
            Cell::Updated(held) | Cell::Raised(held) | Cell::Counter(held) => pending.push(*held),
        }
    }
}

/// The globals in `term`, in the closures that it makes and in the join points that it jumps to.
fn mentioned_globals(stg: &Stg, term: TermId, visits: &mut usize) -> Vec<Address> {
    let (mut atoms, mut terms, mut points) = (Vec::new(), vec![term], FxHashSet::default());
    while let Some(term) = terms.pop() {
        *visits += 1;
        let mut visit = |object: &Object| match object {
            Object::Closure(closure) => terms.push(stg[*closure].body),
            _ => atoms.extend(stg.contents(object)),
        };
        match &stg[term] {
            Term::Let { object, body, .. } => {
                visit(object);
                terms.push(*body);
            }
            Term::LetRec { bindings, body } => {
                bindings.iter().for_each(|(_, object)| visit(object));
                terms.push(*body);
            }
            Term::Bind { action, body, handler, .. } => {
                atoms.extend(action.atoms());
                terms.extend(handler.iter().chain([body]));
            }
            Term::Match { value, alternatives, default } => {
                atoms.push(*value);
                terms.extend(alternatives.iter().map(|it| it.body).chain(*default));
            }
            Term::Join { body, .. } => terms.push(*body),
            Term::Jump { point, arguments } => {
                atoms.extend(arguments);
                terms.extend(points.insert(*point).then_some(stg[*point].body));
            }
            Term::Tail(action) => atoms.extend(action.atoms()),
            Term::Return(value) => atoms.push(*value),
            Term::Opaque => {}
        }
    }
    let address = |atom| match atom {
        Atom::Global(global) => Some(global.index()),
        _ => None,
    };
    let mut globals: Vec<_> = atoms.into_iter().filter_map(address).collect();
    globals.sort_unstable();
    globals.dedup();
    globals
}
