//! Solving class constraints by dictionaries in scope, instances and functional dependencies.

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::Tag;

use super::Checker;
use crate::hir::{Global, Place};
use crate::typed::{Term, TermId, VarId};
use crate::types::{
    DEEPEST_INSTANCE, Fault, Fit, InstanceInfo, Lookup, Ty, candidates, class_info, find_instance,
    fit_all, instance_context, instance_info, known, may_unify,
};

/// The most instances that may be applied for the sake of other instances, in one unit.
const MOST_REDUCTIONS: u32 = 1_000_000;

/// A constraint whose dictionary is still to be found.
pub(super) struct Wanted {
    pub constraint: Ty,
    pub hole: TermId,
    pub place: Place,
    givens: Option<usize>,
    /// How many instances lie between this and the constraint of the source.
    depth: u32,
}

/// The dictionaries that one signature or pattern brings into scope, with their superclasses.
pub(super) struct Givens {
    dictionaries: Vec<(Ty, TermId)>,
    outer: Option<usize>,
}

impl<'db> Checker<'db> {
    /// A hole for the dictionary of `constraint`.
    pub(super) fn want(&mut self, constraint: Ty) -> TermId {
        let hole = self.tree.add(Term::Unknown(constraint.clone()), Tag::NONE);
        let place = Place { owner: self.source.owner, node: self.at };
        self.wanted.push(Wanted { constraint, hole, place, givens: self.givens, depth: 0 });
        hole
    }

    fn direct_superclasses(&self, constraint: &Ty) -> Vec<Ty> {
        let Some((class, arguments)) = constraint.as_con() else { return Vec::new() };
        let declared =
            class_info(self.db, class.key(self.db)).map_or(&[][..], |it| &it.superclasses);
        declared
            .iter()
            .map(|it| it.instantiate(arguments))
            .filter(|it| !it.is_too_large())
            .collect()
    }

    /// All that `constraint` implies.
    pub(super) fn superclasses(&self, constraint: &Ty) -> FxHashSet<Ty> {
        let (mut found, mut pending) = (FxHashSet::default(), self.direct_superclasses(constraint));
        while let Some(next) = pending.pop() {
            if found.insert(next.clone()) {
                pending.extend(self.direct_superclasses(&next));
            }
        }
        found
    }

    pub(super) fn add_givens(&mut self, vars: &[VarId]) {
        if vars.is_empty() {
            return;
        }
        let mut dictionaries: Vec<_> =
            vars.iter().map(|&var| (self.type_of(var), self.mention(var))).collect();
        let mut seen: FxHashSet<Ty> = dictionaries.iter().map(|it| it.0.clone()).collect();
        let mut next = 0;
        while let Some((constraint, dictionary)) = dictionaries.get(next).cloned() {
            next += 1;
            let Some((class, arguments)) = constraint.as_con() else {
                self.give_up();
                continue;
            };
            for (index, superclass) in self.direct_superclasses(&constraint).into_iter().enumerate()
            {
                if seen.insert(superclass.clone()) {
                    let selector = self.tree.add(Term::Superclass { class, index }, Tag::NONE);
                    let term = self.specialise(selector, arguments.to_vec(), vec![dictionary]);
                    dictionaries.push((superclass, term));
                }
            }
        }
        self.all_givens.push(Givens { dictionaries, outer: self.givens });
        self.givens = Some(self.all_givens.len() - 1);
    }

    /// The dictionaries of `class` in scope, innermost first.
    fn givens_of(&mut self, mut scope: Option<usize>, class: Option<Global>) -> Vec<(Ty, TermId)> {
        let mut found = Vec::new();
        while let Some(Givens { dictionaries, outer }) = scope.map(|it| &self.all_givens[it]) {
            found.extend(dictionaries.iter().filter(|it| it.0.head() == class).cloned());
            scope = *outer;
        }
        found.into_iter().map(|(given, term)| (self.resolve(&given), term)).collect()
    }

    pub(super) fn given(&mut self, scope: Option<usize>, constraint: &Ty) -> Option<TermId> {
        let givens = self.givens_of(scope, constraint.head());
        givens.into_iter().find(|it| it.0 == *constraint).map(|it| it.1)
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
        loop {
            let (progress, mut stuck) = (self.metas.progress, Vec::new());
            wanted.reverse();
            while let Some(next) = wanted.pop() {
                let (start, givens) = (self.wanted.len(), self.givens);
                let (place, depth) = (next.place, next.depth);
                self.givens = next.givens;
                stuck.extend(self.blaming(place, |this| this.step(next)));
                self.givens = givens;
                let needed = self.wanted.drain(start..).rev();
                wanted.extend(needed.map(|it| Wanted { depth: depth + 1, ..it }));
            }
            self.improve_each_other(&mut stuck);
            if self.metas.progress == progress || stuck.is_empty() {
                return stuck;
            }
            wanted = stuck;
        }
    }

    /// Gives the constraint back if nothing can be said yet. What its instance needs is wanted.
    fn step(&mut self, mut wanted: Wanted) -> Option<Wanted> {
        let constraint = self.resolve(&wanted.constraint);
        wanted.constraint = constraint.clone();
        let Some((class, arguments)) = constraint.as_con().filter(|_| !constraint.has_error())
        else {
            self.give_up();
            return None;
        };
        let givens = self.givens_of(self.givens, Some(class));
        if let Some((_, dictionary)) = givens.iter().find(|it| it.0 == constraint) {
            self.tree[wanted.hole] = Term::Replaced(*dictionary);
            return None;
        }
        if constraint.has_metas() {
            let progress = self.metas.progress;
            self.improve(class, arguments, &givens).then_some(())?;
            let may_be_given = givens.iter().any(|it| may_unify(&it.0, &constraint));
            if may_be_given || self.metas.progress != progress {
                return Some(wanted);
            }
        }
        self.reductions += u32::from(wanted.depth > 0);
        if wanted.depth > DEEPEST_INSTANCE || self.reductions > MOST_REDUCTIONS {
            if !self.broken.contains(&self.source.owner) {
                let message = format!(
                    "the search for an instance `{constraint}` is too long: the limits are \
                     {DEEPEST_INSTANCE} instances deep and {MOST_REDUCTIONS} in all"
                );
                self.error(Fault::Limit, message);
            }
            self.reductions = MOST_REDUCTIONS;
            return None;
        }
        if let [ty] = arguments
            && known::TYPEABLE.is(self.db, class)
            && let Some(dictionary) = self.typeable(class, ty)
        {
            self.tree[wanted.hole] = Term::Replaced(dictionary);
            return None;
        }
        match find_instance(self.db, self.module, class, arguments) {
            Lookup::Found(instance, parameters) => {
                self.tree[wanted.hole] = Term::Replaced(self.instance(instance, parameters));
            }
            Lookup::Undecided => return Some(wanted),
            Lookup::Broken => self.give_up(),
            Lookup::Overlapping(first, second) => {
                let [first, second] = [first, second].map(|it| it.head().show(&it.parameters));
                let message =
                    format!("both `{first}` and `{second}` are instances for `{constraint}`");
                self.error(Fault::Ambiguous, message);
            }
            Lookup::Missing => self.missing(&constraint),
        }
        None
    }

    pub(super) fn missing(&mut self, constraint: &Ty) {
        let arguments = constraint.as_con().map_or(&[][..], |it| it.1);
        let hint = match arguments.last() {
            Some(ty) if ty.as_function().is_some() => ": is an argument missing, or one too many?",
            Some(ty) if ty.head().is_none() => ": add it to the context of the signature",
            _ => "",
        };
        self.error(Fault::MissingInstance, format!("there is no instance `{constraint}`{hint}"));
    }

    /// The instance's parameters, with metas for those that the head leaves open.
    fn complete(&mut self, parameters: Vec<Option<Ty>>) -> Vec<Ty> {
        let complete = |it: Option<Ty>| it.unwrap_or_else(|| self.fresh_unscoped());
        parameters.into_iter().map(complete).collect()
    }

    /// A meta that may hold any rigid variable: the constraint may come from deep inside.
    fn fresh_unscoped(&mut self) -> Ty {
        let level = std::mem::replace(&mut self.level, u32::MAX / 2);
        let meta = self.fresh_arguments(1).remove(0);
        self.level = level;
        meta
    }

    fn instance(&mut self, instance: &'db InstanceInfo, parameters: Vec<Option<Ty>>) -> TermId {
        let types = self.complete(parameters);
        let context = instance_context(self.db, instance).iter();
        let dictionaries = context.map(|it| self.want(it.instantiate(&types))).collect();
        let head = self.tree.add(Term::Instance(instance), Tag::NONE);
        self.specialise(head, types, dictionaries)
    }

    /// Learns what functional dependencies say, by givens and instances. False after a mistake.
    fn improve(&mut self, class: Global, arguments: &[Ty], givens: &[(Ty, TermId)]) -> bool {
        if let [only] = arguments {
            // `IsString [a]` holds for `a = Char` alone.
            let is_string =
                known::IS_STRING.is(self.db, class) && only.head() == Some(Global::list());
            return !is_string || self.unify(only, &known::string());
        }
        let Some(info) = class_info(self.db, class.key(self.db)) else { return true };
        for dependency in &info.dependencies {
            let agrees =
                |other: &&[Ty]| dependency.from.iter().all(|&it| other[it] == arguments[it]);
            let given = givens.iter().filter_map(|it| Some(it.0.as_con()?.1)).find(agrees);
            let determined = match given {
                Some(given) => Some(given.to_vec()),
                None => {
                    self.determined_by_instance(class, arguments, &dependency.from, &dependency.to)
                }
            };
            if let Some(other) = determined
                && !dependency.to.iter().all(|&it| self.unify(&arguments[it], &other[it]))
            {
                return false;
            }
        }
        true
    }

    /// The head of the instance that fits at the positions `from`, if it says more about `to`.
    fn determined_by_instance(
        &mut self,
        class: Global,
        arguments: &[Ty],
        from: &[usize],
        to: &[usize],
    ) -> Option<Vec<Ty>> {
        let mut key = arguments.to_vec();
        if from.contains(&(key.len() - 1)) {
            key.last().filter(|it| !it.has_unknown_head())?;
        } else {
            key.push(self.fresh());
        }
        let entries = candidates(self.db, self.module, class, &key);
        let infos =
            entries.iter().filter_map(|it| instance_info(self.db, it.name.key(self.db)).0.as_ref());
        let pairs = |instance: &'db InstanceInfo, at: &[usize]| {
            at.iter().map(|&it| (&instance.arguments[it], &arguments[it])).collect::<Vec<_>>()
        };
        let mut fitting = infos.filter_map(|instance| {
            let mut found = vec![None; instance.parameters.len()];
            (fit_all(pairs(instance, from), &mut found) == Fit::Yes).then_some((instance, found))
        });
        // Of overlapping instances, the one with the fewest variables is the most specific.
        let first = fitting.next()?;
        let (instance, found) =
            fitting.fold(first, |a, b| if b.1.len() < a.1.len() { b } else { a });
        if fit_all(pairs(instance, to), &mut found.clone()) == Fit::Yes {
            return None;
        }
        let types = self.complete(found);
        Some(instance.arguments.iter().map(|it| it.instantiate(&types)).collect())
    }

    /// Constraints that agree on one side of a functional dependency agree on the other.
    fn improve_each_other(&mut self, stuck: &mut Vec<Wanted>) {
        let mut seen: FxHashMap<(Global, usize, Vec<Ty>), Vec<Ty>> = FxHashMap::default();
        stuck.retain(|wanted| {
            let Some((class, arguments @ [_, _, ..])) = wanted.constraint.as_con() else {
                return true;
            };
            let Some(info) = class_info(self.db, class.key(self.db)) else { return true };
            info.dependencies.iter().enumerate().all(|(index, dependency)| {
                let key = dependency.from.iter().map(|&it| arguments[it].clone()).collect();
                let first = seen.entry((class, index, key)).or_insert_with(|| arguments.to_vec());
                self.blaming(wanted.place, |this| {
                    dependency.to.iter().all(|&it| this.unify(&arguments[it], &first[it]))
                })
            })
        });
    }
}
