//! Solving class constraints by dictionaries in scope, instances and functional dependencies.
//!
//! Note [Recursive dictionaries]
//!
//! A constraint that turns up again among what its own instance needs is solved by the dictionary
//! that is being built:
//!
//! ```haskell
//! instance Show (f (Fix f)) => Show (Fix f)     -- letrec d = showFix (showMaybe d) in d
//! ```

use thunkwise_core::{Tag, name};

use super::Checker;
use super::equality::sides;
use crate::hir::{ConstructorName, Global, Place};
use crate::typed::{Term, TermId};
use crate::types::{
    DEEPEST_INSTANCE, Fault, InstanceInfo, Lookup, Ty, find_instance, instance_context, known,
    may_unify,
};

/// The most instances that may be applied for the sake of one constraint of the source.
const MOST_REDUCTIONS: u32 = 50_000;

/// A constraint whose dictionary is still to be found.
pub(super) struct Wanted {
    pub constraint: Ty,
    pub hole: TermId,
    pub place: Place,
    givens: Option<usize>,
    /// The [`Goal`] whose instance needs it, unless the source does.
    parent: Option<usize>,
}

/// A constraint that has been reduced to others.
pub(super) struct Goal {
    wanted: Wanted,
    /// How many goals lie between this and the source, itself included.
    depth: u32,
}

enum Answer {
    Found(TermId),
    /// It depends on types that are not known yet.
    Later,
    /// The mistake has been reported.
    Failed,
}

impl<'db> Checker<'db> {
    /// A hole for the dictionary of `constraint`.
    pub(super) fn want(&mut self, constraint: Ty) -> TermId {
        if let Some((left, right)) = sides(&constraint) {
            return self.equal(left, right);
        }
        let hole = self.tree.add(Term::Unknown(constraint.clone()), Tag::NONE);
        let place = Place { owner: self.source.owner, node: self.at };
        self.wanted.push(Wanted { constraint, hole, place, givens: self.givens, parent: None });
        hole
    }

    /// Runs `step` with mistakes blamed on `place`.
    pub(super) fn blaming<R>(&mut self, place: Place, step: impl FnOnce(&mut Self) -> R) -> R {
        let outer = std::mem::replace(&mut self.source.owner, place.owner);
        let result = self.at(place.node, step);
        self.source.owner = outer;
        result
    }

    /// Solves what it can. What is left depends on metas, and has all that is known filled in.
    pub(super) fn solve(&mut self, mut wanted: Vec<Wanted>) -> Vec<Wanted> {
        // A constraint may come from deep inside, so a meta made for it may hold any rigid variable.
        let level = std::mem::replace(&mut self.level, u32::MAX / 2);
        loop {
            let (progress, mut stuck) = (self.metas.progress, Vec::new());
            wanted.reverse();
            while let Some(mut next) = wanted.pop() {
                let (start, givens) = (self.wanted.len(), self.givens);
                self.givens = next.givens;
                let is_stuck = self.blaming(next.place, |this| this.step(&mut next));
                self.givens = givens;
                if is_stuck {
                    stuck.push(next);
                } else if self.wanted.len() > start {
                    let parent = Some(self.goals.len());
                    self.goals.push(Goal { depth: self.depth(&next) + 1, wanted: next });
                    wanted
                        .extend(self.wanted.drain(start..).rev().map(|it| Wanted { parent, ..it }));
                }
            }
            self.improve_each_other(&mut stuck);
            if self.metas.progress == progress || stuck.is_empty() {
                self.level = level;
                return stuck;
            }
            wanted = stuck;
        }
    }

    fn depth(&self, wanted: &Wanted) -> u32 {
        wanted.parent.map_or(0, |it| self.goals[it].depth)
    }

    /// Whether nothing can be said of the constraint yet. What its instance needs is wanted.
    fn step(&mut self, wanted: &mut Wanted) -> bool {
        if let Some(refined) = self.refined(&wanted.constraint) {
            let hole = self.tree.add(Term::Unknown(refined.clone()), Tag::NONE);
            self.tree[wanted.hole] = Term::Cast(hole, wanted.constraint.clone());
            (wanted.hole, wanted.constraint) = (hole, refined);
        }
        wanted.constraint = self.resolve(&wanted.constraint);
        match self.dictionary_for(wanted) {
            Answer::Found(dictionary) => self.tree[wanted.hole] = Term::Replaced(dictionary),
            Answer::Failed => self.give_up(),
            Answer::Later => return true,
        }
        false
    }

    fn dictionary_for(&mut self, wanted: &Wanted) -> Answer {
        let constraint = &wanted.constraint;
        if constraint.has_error() {
            return Answer::Failed;
        }
        let givens = self.givens_of(constraint.head());
        let given = givens.iter().find(|it| it.0 == *constraint).map(|it| it.1);
        let known = given.or_else(|| self.plain_dictionaries.get(constraint).copied());
        if let Some(dictionary) = known.or_else(|| self.tie_back(wanted)) {
            return Answer::Found(dictionary);
        }
        let Some((class, arguments)) = constraint.as_con() else {
            return if constraint.has_metas() { Answer::Later } else { self.missing(constraint) };
        };
        if constraint.has_metas() {
            let progress = self.metas.progress;
            if !self.improve(constraint) {
                return Answer::Failed;
            }
            if self.metas.progress != progress
                || givens.iter().any(|it| may_unify(&it.0, constraint))
            {
                return Answer::Later;
            }
        }
        // Once the limit is passed it stays so: one long search is enough.
        let goes_on = wanted.parent.is_some() || self.reductions > MOST_REDUCTIONS;
        self.reductions = if goes_on { self.reductions + 1 } else { 0 };
        if self.depth(wanted) > DEEPEST_INSTANCE || self.reductions > MOST_REDUCTIONS {
            return self.too_long(constraint);
        }
        match self.built_in(constraint, class, arguments) {
            Some(dictionary) => Answer::Found(dictionary),
            None => self.by_instance(constraint, class, arguments),
        }
    }

    /// See Note [Recursive dictionaries].
    fn tie_back(&mut self, wanted: &Wanted) -> Option<TermId> {
        let parent = |it: &Wanted| it.parent.map(|it| &self.goals[it].wanted);
        let mut ancestors = std::iter::successors(parent(wanted), |it| parent(it));
        let hole = ancestors.find(|it| it.constraint == wanted.constraint)?.hole;
        match self.tree[hole] {
            Term::LetRec(_, itself) => Some(itself),
            Term::Replaced(dictionary) => {
                let var = self.temporary(name!("d"), wanted.constraint.clone());
                let itself = self.mention(var);
                self.tree[hole] = Term::LetRec(vec![(var, dictionary)], itself);
                Some(itself)
            }
            _ => None,
        }
    }

    /// The dictionary of a constraint that no instance declaration is for.
    fn built_in(&mut self, constraint: &Ty, class: Global, arguments: &[Ty]) -> Option<TermId> {
        if let Some((left, right)) = sides(constraint) {
            return Some(self.equal(left, right));
        }
        if let Some(size) = class.tuple_size() {
            let fields = arguments.iter().map(|it| self.want(it.clone())).collect();
            let (constructor, types) =
                (self.wired(ConstructorName::tuple(size)), arguments.to_vec());
            return Some(self.tree.add(Term::Construct { constructor, types, fields }, Tag::NONE));
        }
        match arguments {
            [ty] if known::TYPEABLE.is(self.db, class) => self.typeable(class, ty),
            _ => None,
        }
    }

    fn by_instance(&mut self, constraint: &Ty, class: Global, arguments: &[Ty]) -> Answer {
        match find_instance(self.db, self.module, class, arguments) {
            Lookup::Found(instance, parameters) => {
                let (wanted, is_closed) =
                    (self.wanted.len(), !constraint.has_metas() && !constraint.has_rigids());
                let dictionary = self.instance(instance, parameters);
                if is_closed && self.wanted.len() == wanted {
                    self.plain_dictionaries.insert(constraint.clone(), dictionary);
                }
                Answer::Found(dictionary)
            }
            Lookup::Undecided => Answer::Later,
            Lookup::Broken => Answer::Failed,
            Lookup::Overlapping(first, second) => {
                let [first, second] = [first, second].map(|it| it.head().show(&it.parameters));
                let message =
                    format!("both `{first}` and `{second}` are instances for `{constraint}`");
                self.error(Fault::Ambiguous, message);
                Answer::Failed
            }
            Lookup::Missing => self.missing(constraint),
        }
    }

    fn too_long(&mut self, constraint: &Ty) -> Answer {
        if !self.broken.contains(&self.source.owner) {
            let message = format!(
                "the search for an instance `{constraint}` is too long: the limits are \
                 {DEEPEST_INSTANCE} instances deep and {MOST_REDUCTIONS} in all"
            );
            self.error(Fault::Limit, message);
        }
        self.reductions = MOST_REDUCTIONS + 1;
        Answer::Failed
    }

    fn missing(&mut self, constraint: &Ty) -> Answer {
        let arguments = constraint.as_con().map_or(&[][..], |it| it.1);
        let hint = match arguments.last() {
            Some(ty) if ty.as_function().is_some() => ": is an argument missing, or one too many?",
            Some(ty) if ty.head().is_none() => ": add it to the context of the signature",
            _ => "",
        };
        self.error(Fault::MissingInstance, format!("there is no instance `{constraint}`{hint}"));
        Answer::Failed
    }

    /// The instance's parameters, with metas for those that the head leaves open.
    pub(super) fn complete(&mut self, parameters: Vec<Option<Ty>>) -> Vec<Ty> {
        let complete = |it: Option<Ty>| it.unwrap_or_else(|| self.fresh_arguments(1).remove(0));
        parameters.into_iter().map(complete).collect()
    }

    fn instance(&mut self, instance: &'db InstanceInfo, parameters: Vec<Option<Ty>>) -> TermId {
        let types = self.complete(parameters);
        let context = instance_context(self.db, instance).iter();
        let dictionaries = context.map(|it| self.want(it.instantiate(&types))).collect();
        let head = self.tree.add(Term::Instance(instance), Tag::NONE);
        self.specialise(head, types, dictionaries)
    }
}
