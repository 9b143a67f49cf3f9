//! Checking drag-free verdicts by reachability.

use rustc_hash::FxHashSet;

use super::{Address, Cell, Evaluator};
use crate::stg::{Atom, Object, SiteId, Term, TermId};
use crate::{Breach, SiteKind};

/// How many cells and terms all the checks of one run may visit.
pub(super) const BUDGET: usize = 20_000_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Cell(Address),
    /// Code keeps alive the globals that it mentions.
    Term(TermId),
}

impl Evaluator<'_, '_> {
    /// Notes a violation if `site` is judged drag-free, but what waits for the demand on `address`
    /// can still reach it.
    pub(super) fn check_drag(&mut self, site: SiteId, address: Address) {
        let entry = &self.stg[site];
        let is_claimed = entry.verdict.drag_free && !matches!(entry.kind, SiteKind::Lambda(_));
        if is_claimed && self.drag_budget > 0 && self.is_reachable(address) {
            self.ledger.breach(site, Breach::Dragged, &[self.at]);
        }
    }

    fn is_reachable(&mut self, target: Address) -> bool {
        let mut pending = Vec::new();
        for waiting in &self.waiting {
            pending.extend(waiting.addresses.iter().copied().map(Node::Cell));
            pending.extend(waiting.terms.iter().copied().map(Node::Term));
        }
        // What is about to run counts too, as in `xs = 1 : drop 0 xs`.
        self.push_successors(Node::Cell(target), &mut pending);
        self.drag_budget = self.drag_budget.saturating_sub(self.waiting.len());
        let mut seen = FxHashSet::default();
        while let Some(node) = pending.pop() {
            self.drag_budget = self.drag_budget.saturating_sub(1);
            if node == Node::Cell(target) {
                return true;
            }
            if seen.insert(node) {
                self.push_successors(node, &mut pending);
            }
        }
        false
    }

    fn push_successors(&self, node: Node, pending: &mut Vec<Node>) {
        let address = match node {
            Node::Cell(address) => address,
            Node::Term(term) => return self.push_mentions(term, pending),
        };
        let held = match &self.heap[address].cell {
            Cell::Scalar(_) | Cell::BlackHole | Cell::Spent => &[][..],
            Cell::Constructor(_, held) | Cell::Mutable(held) => held,
            Cell::Function(closure, held) | Cell::Thunk(closure, held) => {
                pending.push(Node::Term(self.stg[*closure].body));
                held
            }
            Cell::Partial(function, held) => {
                pending.push(Node::Cell(*function));
                held
            }
            Cell::Updated(held) | Cell::Raised(held) | Cell::Counter(held) => {
                std::slice::from_ref(held)
            }
        };
        pending.extend(held.iter().copied().map(Node::Cell));
    }

    fn push_mentions(&self, term: TermId, pending: &mut Vec<Node>) {
        let (mut atoms, mut terms) = (Vec::new(), Vec::new());
        let mut visit = |object: &Object| match object {
            Object::Closure(closure) => pending.push(Node::Term(self.stg[*closure].body)),
            _ => atoms.extend(self.stg.contents(object)),
        };
        match &self.stg[term] {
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
                terms.push(self.stg[*point].body);
            }
            Term::Tail(action) => atoms.extend(action.atoms()),
            Term::Return(value) => atoms.push(*value),
            Term::Opaque => {}
        }
        pending.extend(terms.into_iter().map(Node::Term));
        pending.extend(atoms.into_iter().filter_map(|atom| match atom {
            Atom::Global(global) => Some(Node::Cell(global.index())),
            _ => None,
        }));
    }
}
