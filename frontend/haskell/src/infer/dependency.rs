//! What functional dependencies tell about the types in a constraint.

use rustc_hash::FxHashMap;

use super::Checker;
use super::solve::Wanted;
use crate::hir::Global;
use crate::types::{
    Fit, InstanceInfo, Ty, candidates, class_info, fit_all, instance_info, known, superclasses,
};

impl<'db> Checker<'db> {
    /// Learns what functional dependencies say, by givens and instances. False after a mistake.
    pub(super) fn improve(&mut self, constraint: &Ty) -> bool {
        if let Some((class, [only])) = constraint.as_con() {
            // `IsString [a]` holds for `a = Char` alone.
            let is_string =
                known::IS_STRING.is(self.db, class) && only.head() == Some(Global::list());
            return !is_string || self.unify(only, &known::string());
        }
        let implied = superclasses(self.db, constraint);
        [constraint].into_iter().chain(&implied).all(|it| self.improve_by_class(it))
    }

    fn improve_by_class(&mut self, constraint: &Ty) -> bool {
        let Some((class, arguments @ [_, _, ..])) = constraint.as_con() else { return true };
        let Some(info) = class_info(self.db, class.key(self.db)) else { return true };
        let givens = self.givens_of(Some(class));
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
    pub(super) fn improve_each_other(&mut self, stuck: &mut Vec<Wanted>) {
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
