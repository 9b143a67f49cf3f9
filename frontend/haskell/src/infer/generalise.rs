//! Generalising a binding group.
//!
//! Note [Uses inside the group]
//!
//! While a group is inferred its variables have plain types, and each use of one is noted. When
//! the group turns out polymorphic, every member is abstracted over all its type variables and
//! dictionaries, and every noted use passes them on unchanged:
//!
//! ```haskell
//! f n = f (n + 1)     -- f = /\a. \d. \n -> f @a d (n + 1)
//! ```

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{Name, Tag};

use super::Checker;
use super::polymorphism::Abstraction;
use super::solve::Wanted;
use crate::typed::{Term, TermId, VarId};
use crate::types::{Meta, Rigid, Shape, Ty, without_implied};

/// How much had been noted when a group was opened.
#[derive(Clone, Copy)]
pub(super) struct GroupStart {
    wanted: usize,
    uses: usize,
}

/// The metas of a type that has been resolved, from left to right and perhaps repeated.
pub(super) fn metas_of(ty: &Ty) -> Vec<Meta> {
    let mut found = Vec::new();
    if ty.has_metas() {
        ty.walk(&mut |shape| {
            found.extend(if let Shape::Meta(it) = shape { Some(*it) } else { None })
        });
    }
    found
}

fn variable_name(index: usize) -> Name {
    let letter = char::from(b'a' + (index % 26) as u8);
    if index < 26 { letter.to_string() } else { format!("{letter}{}", index / 26) }.into()
}

impl Checker<'_> {
    pub(super) fn open_group(&mut self) -> GroupStart {
        self.level += 1;
        GroupStart { wanted: self.wanted.len(), uses: self.open_uses.len() }
    }

    /// Runs at the level outside the group. A restricted group quantifies over no constraint.
    pub(super) fn generalise(
        &mut self,
        start: GroupStart,
        bindings: &mut [&mut (VarId, TermId)],
        is_restricted: bool,
    ) {
        let wanted = self.wanted.split_off(start.wanted);
        let unsolved = self.solve(wanted);
        // A variable with a plain signature cannot follow the others into being polymorphic.
        let is_fixed = bindings
            .iter()
            .map(|it| &self.tree[it.0])
            .any(|var| !var.is_open || (self.options.is_safe && !var.is_global));
        let (candidates, mut floated): (Vec<_>, Vec<_>) = unsolved
            .into_iter()
            .partition(|it| !is_restricted && self.can_quantify(&it.constraint));
        floated.iter().for_each(|it| self.sink_all(&it.constraint));

        let types: Vec<Ty> = bindings.iter().map(|it| self.resolve(&self.type_of(it.0))).collect();
        if is_fixed {
            types.iter().for_each(|ty| self.sink_all(ty));
        }
        let metas = self.generalisable(&types, &candidates);
        let chosen: FxHashSet<Meta> = metas.iter().copied().collect();
        let is_chosen = |it: &Wanted| metas_of(&it.constraint).iter().any(|it| chosen.contains(it));
        let (quantified, others): (Vec<_>, Vec<_>) = candidates.into_iter().partition(is_chosen);
        others.iter().for_each(|it| self.sink_all(&it.constraint));
        floated.extend(others);
        self.wanted.extend(floated);

        let rigid = |(index, meta): (usize, Meta)| {
            let rigid = self.fresh_rigid(variable_name(index), self.level + 1);
            self.metas.assign(meta, Ty::new(Shape::Rigid(rigid)));
            rigid
        };
        let rigids: Vec<Rigid> = metas.into_iter().enumerate().map(rigid).collect();
        let (context, dictionaries) = self.abstract_over(quantified);
        let abstraction = Abstraction { rigids, dictionaries };
        for ((var, term), ty) in bindings.iter_mut().map(|it| &mut **it).zip(types) {
            self.tree[*var].is_open = false;
            if !abstraction.rigids.is_empty() {
                self.tree[*var].ty = self.resolve(&ty).quantify(&abstraction.rigids, &context);
                *term = self.abstracted(&abstraction, *term);
            }
        }
        self.close_uses(start, &abstraction);
    }

    /// A constraint on a variable that is bound inside the group cannot be its parameter.
    fn can_quantify(&self, constraint: &Ty) -> bool {
        let mut is_inner = false;
        constraint
            .walk(&mut |it| is_inner |= matches!(it, Shape::Rigid(it) if it.level > self.level));
        !is_inner
    }

    fn sink_all(&mut self, ty: &Ty) {
        metas_of(ty).into_iter().for_each(|meta| self.metas.sink(meta, self.level));
    }

    /// The inner metas of `types`, and those that constraints connect with them.
    fn generalisable(&mut self, types: &[Ty], wanted: &[Wanted]) -> Vec<Meta> {
        let mut neighbours: FxHashMap<Meta, Vec<Meta>> = FxHashMap::default();
        for metas in wanted.iter().map(|it| metas_of(&it.constraint)).filter(|it| it.len() > 1) {
            metas.iter().for_each(|&meta| neighbours.entry(meta).or_default().extend(&metas));
        }
        let mut seen = FxHashSet::default();
        let mut is_new = |meta: &Meta| self.metas.level(*meta) > self.level && seen.insert(*meta);
        let mut found: Vec<Meta> = types.iter().flat_map(metas_of).filter(&mut is_new).collect();
        let mut next = 0;
        while let Some(meta) = found.get(next) {
            found.extend(neighbours.remove(meta).into_iter().flatten().filter(&mut is_new));
            next += 1;
        }
        found
    }

    /// The fewest constraints that imply `wanted`, and the dictionaries that now solve it.
    fn abstract_over(&mut self, wanted: Vec<Wanted>) -> (Vec<Ty>, Vec<VarId>) {
        let constraints: Vec<Ty> = wanted.iter().map(|it| self.resolve(&it.constraint)).collect();
        let (context, outer) = (without_implied(self.db, constraints.clone()), self.givens);
        let dictionaries = self.give(context.iter().cloned());
        for (wanted, constraint) in wanted.into_iter().zip(constraints) {
            match self.given(&constraint) {
                Some(dictionary) => self.tree[wanted.hole] = Term::Replaced(dictionary),
                None => self.give_up(),
            }
        }
        self.givens = outer;
        (context, dictionaries)
    }

    /// See Note [Uses inside the group].
    fn close_uses(&mut self, start: GroupStart, abstraction: &Abstraction) {
        for (var, term) in self.open_uses.split_off(start.uses) {
            if self.tree[var].is_open {
                self.open_uses.push((var, term));
            } else if !abstraction.rigids.is_empty() {
                let plain = self.tree.add(Term::Variable(var), self.tree.tag(term));
                let dictionaries = abstraction.dictionaries.iter();
                let dictionaries =
                    dictionaries.map(|&it| self.tree.add(Term::Variable(it), Tag::NONE)).collect();
                let applied = self.specialise(plain, Ty::rigids(&abstraction.rigids), dictionaries);
                self.tree[term] = Term::Replaced(applied);
            }
        }
    }
}
