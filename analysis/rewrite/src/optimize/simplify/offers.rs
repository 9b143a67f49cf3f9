//! Which definitions may be unfolded, and the order in which they are simplified.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{Body, Expr, Name};

use super::calls::PROMISING;
use super::{Source, simplify};
use crate::optimize::terms::{self, Call};
use crate::optimize::{Pass, Workbench};

/// The largest function that is moved to its only call.
const LARGEST_MOVED: usize = 1500;

/// Simplifies every definition, callees first.
pub(in crate::optimize) fn run(bench: &mut Workbench) {
    let mut mentions = FxHashMap::<Name, usize>::default();
    for definition in bench.program.definitions() {
        for expr in definition.body.descendants(definition.body.root()) {
            if let Expr::Global(name) = definition.body[expr] {
                *mentions.entry(name).or_default() += 1;
            }
        }
    }
    bench.roots.iter().for_each(|&root| *mentions.entry(root).or_default() += 2);
    let mut offers = Offers::default();
    for (name, breaks_loop) in callees_first(bench) {
        let definition = bench.definition(name);
        let body = simplify(bench, &offers, definition.body.clone(), &[]);
        bench.set_body(&definition, body);
        if !breaks_loop {
            offers.add(bench, name, mentions.get(&name) == Some(&1));
        }
    }
}

/// The definitions, and for each whether it stays folded so that no cycle is unfolded.
fn callees_first(bench: &Workbench) -> Vec<(Name, bool)> {
    let (mut order, mut breakers) = (Vec::new(), FxHashSet::default());
    let mut is_finished = FxHashMap::default();
    let mut pending: Vec<_> = bench.roots.iter().map(|&root| (root, false)).collect();
    while let Some((name, is_return)) = pending.pop() {
        match is_finished.get(&name) {
            _ if is_return => {
                is_finished.insert(name, true);
                order.push((name, breakers.contains(&name)));
            }
            Some(true) => {}
            Some(false) => _ = breakers.insert(name),
            None => {
                is_finished.insert(name, false);
                pending.push((name, true));
                pending.extend(
                    bench.definition(name).body.globals().into_iter().map(|it| (it, false)),
                );
            }
        }
    }
    order
}

/// A definition whose body does no work before it has its arguments.
pub(super) struct Offer {
    pub source: Rc<Source>,
    /// The arguments that it needs.
    pub arguments: usize,
    is_only_call: Cell<bool>,
}

impl Offer {
    pub fn is_only_call(&self) -> bool {
        self.is_only_call.get()
    }

    pub fn take(&self) -> Rc<Source> {
        self.is_only_call.set(false);
        self.source.clone()
    }
}

/// The definitions that may be unfolded. None of them leads back to itself through the others.
#[derive(Default)]
pub(in crate::optimize) struct Offers(FxHashMap<Name, Offer>);

impl Offers {
    /// The small definitions of the program as it is.
    pub fn small(bench: &Workbench) -> Offers {
        let mut offers = Offers::default();
        for (name, _) in callees_first(bench).into_iter().filter(|(_, breaks_loop)| !breaks_loop) {
            offers.add(bench, name, false);
        }
        offers
    }

    /// Offers a definition if it is a function or an atom, and is small or mentioned once.
    pub fn add(&mut self, bench: &Workbench, name: Name, is_mentioned_once: bool) {
        let body = &bench.definition(name).body;
        let limit = if is_mentioned_once { LARGEST_MOVED } else { PROMISING };
        if bench.options.runs(Pass::Unfold)
            && terms::is_within(body, body.root(), limit)
            && let Some(arguments) = needed_arguments(bench, body)
        {
            let source = Rc::new(Source::new(body.clone()));
            self.0
                .insert(name, Offer { source, arguments, is_only_call: is_mentioned_once.into() });
        }
    }

    pub(super) fn get(&self, name: Name) -> Option<&Offer> {
        self.0.get(&name)
    }
}

fn needed_arguments(bench: &Workbench, body: &Body) -> Option<usize> {
    let root = body.erased(body.root());
    match &body[root] {
        Expr::Lambda { parameters, .. } => Some(parameters.len()),
        _ if terms::is_atom(body, root) => Some(0),
        _ => {
            let call = Call::at(&bench.program, body, root).filter(Call::is_partial)?;
            let is_free = |&it: &_| {
                terms::is_atom(body, it) || matches!(body[body.erased(it)], Expr::Lambda { .. })
            };
            call.arguments.iter().all(is_free).then_some(call.arity - call.arguments.len())
        }
    }
}
