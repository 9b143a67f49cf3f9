//! Which variables each term keeps alive, and so which each closure captures. Bindings that nothing
//! mentions are dropped on the way, so that they keep nothing alive.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use thunkwise_core::with_stack;

use super::{Atom, ClosureId, Object, Stg, Term, TermId, Variable};

impl Stg {
    pub(super) fn find_free_variables(&mut self) {
        self.free = vec![Box::default(); self.terms.len()];
        let mut terms = std::mem::take(&mut self.terms);
        // A closure is numbered after those inside it.
        for closure in (0..self.closures.len() as u32).map(ClosureId) {
            let body = self[closure].body;
            self.visit(&mut terms, body);
            let captured = self.free_except(body, &self[closure].parameters).collect();
            self.closures[closure.index()].captured = captured;
        }
        self.terms = terms;
    }

    fn visit(&mut self, terms: &mut [Term], term: TermId) {
        let inner: SmallVec<[TermId; 2]> = match &terms[term.index()] {
            Term::Let { body, .. } | Term::LetRec { body, .. } => smallvec![*body],
            Term::Bind { body, handler, .. } => handler.iter().chain([body]).copied().collect(),
            Term::Match { alternatives, default, .. } => {
                alternatives.iter().map(|it| it.body).chain(*default).collect()
            }
            Term::Join { point, body } => smallvec![self[*point].body, *body],
            Term::Jump { .. } | Term::Tail(_) | Term::Return(_) | Term::Opaque => smallvec![],
        };
        inner.into_iter().for_each(|inner| with_stack(|| self.visit(terms, inner)));
        if let Some(body) = self.drop_unused(&mut terms[term.index()]) {
            terms[term.index()] = std::mem::replace(&mut terms[body.index()], Term::Opaque);
        }
        let mut free = self.gather(&terms[term.index()]);
        free.sort();
        free.dedup();
        self.free[term.index()] = free.into();
    }

    /// Removes the bindings of `term` that its body does not need. If none is left, gives the body.
    fn drop_unused(&self, term: &mut Term) -> Option<TermId> {
        match term {
            Term::Let { binder, body, .. } => {
                self.free(*body).binary_search(binder).is_err().then_some(*body)
            }
            Term::LetRec { bindings, body } => {
                let mut unused: FxHashMap<_, _> =
                    bindings.iter().enumerate().map(|(position, it)| (it.0, position)).collect();
                let mut needed = self.free(*body).to_vec();
                while let Some(variable) = needed.pop() {
                    if let Some(position) = unused.remove(&variable) {
                        needed.extend(variables(self.contents(&bindings[position].1)));
                    }
                }
                bindings.retain(|it| !unused.contains_key(&it.0));
                bindings.is_empty().then_some(*body)
            }
            _ => None,
        }
    }

    fn gather(&self, term: &Term) -> Vec<Variable> {
        let held = |it: &Object| variables(self.contents(it).into_iter().chain(self.reused_by(it)));
        match term {
            Term::Let { binder, object, body } => {
                self.free_except(*body, &[*binder]).chain(held(object)).collect()
            }
            Term::LetRec { bindings, body } => {
                let mut bound: Vec<_> = bindings.iter().map(|binding| binding.0).collect();
                bound.sort_unstable();
                let all = bindings.iter().flat_map(|it| held(&it.1));
                let all = all.chain(self.free(*body).iter().copied());
                all.filter(|variable| bound.binary_search(variable).is_err()).collect()
            }
            Term::Bind { binder, action, body, handler } => {
                let bound = std::slice::from_ref(binder);
                let later =
                    handler.iter().chain([body]).flat_map(|&it| self.free_except(it, bound));
                later.chain(variables(action.atoms())).collect()
            }
            Term::Match { value, alternatives, default } => alternatives
                .iter()
                .flat_map(|it| self.free_except(it.body, it.pattern.fields()))
                .chain(default.iter().flat_map(|&it| self.free_except(it, &[])))
                .chain(variables([*value]))
                .collect(),
            Term::Join { body, .. } => self.free(*body).to_vec(),
            Term::Jump { point, arguments } => self
                .free_except(self[*point].body, &self[*point].parameters)
                .chain(variables(arguments.iter().copied()))
                .collect(),
            Term::Tail(action) => variables(action.atoms()).collect(),
            Term::Return(value) => variables([*value]).collect(),
            Term::Opaque => Vec::new(),
        }
    }

    /// The free variables of `term` that are not among `bound`.
    pub(crate) fn free_except(
        &self,
        term: TermId,
        bound: &[Variable],
    ) -> impl Iterator<Item = Variable> {
        self.free(term).iter().copied().filter(|variable| !bound.contains(variable))
    }
}

fn variables(atoms: impl IntoIterator<Item = Atom>) -> impl Iterator<Item = Variable> {
    atoms.into_iter().filter_map(|atom| match atom {
        Atom::Variable(variable) => Some(variable),
        _ => None,
    })
}
