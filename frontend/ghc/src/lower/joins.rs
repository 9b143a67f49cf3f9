//! Finding the join points that Core has to treat as local functions.
//!
//! Core's join points are not polymorphic and not recursive. A recursive one becomes a function,
//! and then so does any that it jumps to.

use rustc_hash::FxHashSet;
use thunkwise_core::with_stack;

use super::scope::Scope;
use crate::Result;
use crate::tree::Tree;

/// The indices of those `join` trees in `term`.
pub(super) fn functions(term: Tree) -> Result<FxHashSet<usize>> {
    let mut search = Search::default();
    search.visit(term, 0).map(|()| search.functions)
}

/// The keys of a join point's parameters and its body, unless it takes types.
pub(super) fn open(arity: u64, mut value: Tree) -> Result<Option<(Vec<u64>, Tree)>> {
    let mut parameters = Vec::new();
    for _ in 0..arity {
        let ("lambda", &[key, body]) = (value.name(), &value.parts()[..]) else { return Ok(None) };
        parameters.push(key.number()?);
        value = body;
    }
    Ok(Some((parameters, value)))
}

#[derive(Default)]
struct Search {
    /// Each label's tree and level.
    labels: Scope<(usize, usize)>,
    functions: FxHashSet<usize>,
}

impl Search {
    /// `level` counts the positions around `tree` that are not tail positions.
    fn visit(&mut self, tree: Tree, level: usize) -> Result<()> {
        let parts = tree.parts();
        let tails = match (tree.name(), &parts[..]) {
            ("local", [key]) => {
                let label = self.labels.get(key.number()?).filter(|label| label.1 != level);
                self.functions.extend(label.map(|label| label.0));
                return Ok(());
            }
            ("join", &[arity, binding, body]) => {
                return with_stack(|| self.join(tree, arity.number()?, binding, body, level));
            }
            ("data" | "function" | "variable" | "forall" | "type" | "", _) => return Ok(()),
            ("apply", _) => 0..1,
            ("case", _) => 1..parts.len(),
            ("let" | "letrec" | "let-type" | "at" | "match" | "other", [before @ .., _]) => {
                before.len()..parts.len()
            }
            _ => 0..0,
        };
        let level_of = |index| level + usize::from(!tails.contains(&index));
        with_stack(|| (0..).zip(parts).try_for_each(|(at, part)| self.visit(part, level_of(at))))
    }

    fn join(
        &mut self,
        at: Tree,
        arity: u64,
        binding: Tree,
        body: Tree,
        level: usize,
    ) -> Result<()> {
        let ([key, _, value], outer) = (binding.exactly()?, self.labels.depth());
        self.labels.bind(key.number()?, (at.index, level));
        self.visit(body, level)?;
        self.labels.leave(outer);
        match open(arity, value)? {
            Some((_, rest)) if !self.functions.contains(&at.index) => self.visit(rest, level),
            _ => {
                self.functions.insert(at.index);
                self.visit(value, level + 1)
            }
        }
    }
}
