//! The constraints that are left at the end: defaulted if they may be, and otherwise reported.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::generalise::metas_of;
use super::solve::Wanted;
use crate::hir::Global;
use crate::types::{
    Fault, Lookup, Meta, ModuleKey, Shape, Ty, default_types, find_instance, known, superclasses,
};

impl Checker<'_> {
    pub(super) fn solve_all(&mut self) {
        let mut wanted = std::mem::take(&mut self.wanted);
        loop {
            wanted = self.solve(wanted);
            if wanted.is_empty() || !self.apply_defaults(&wanted) {
                break;
            }
        }
        let mut reported = FxHashSet::default();
        let quiet: FxHashSet<_> = self.broken.union(&self.excused).copied().collect();
        for Wanted { constraint, place, .. } in wanted {
            let is_new =
                metas_of(&constraint).into_iter().filter(|&it| reported.insert(it)).count() > 0;
            if quiet.contains(&place.owner) {
                continue;
            }
            self.broken.insert(place.owner);
            if is_new {
                let message =
                    format!("nothing tells which instance `{constraint}` means: add a type");
                self.blaming(place, |this| this.error(Fault::Ambiguous, message));
            }
        }
    }

    /// Whether any meta was given a default.
    fn apply_defaults(&mut self, wanted: &[Wanted]) -> bool {
        let mut classes: FxHashMap<Meta, Vec<Global>> = FxHashMap::default();
        for constraint in wanted.iter().map(|it| &it.constraint) {
            if let Some((class, [argument])) = constraint.as_con()
                && let Shape::Meta(meta) = argument.shape()
            {
                let known = classes.entry(*meta).or_default();
                known.extend(Some(class).filter(|it| !known.contains(it)));
            }
        }
        let progress = self.metas.progress;
        let mut choices: FxHashMap<Vec<Global>, Option<Ty>> = FxHashMap::default();
        for (meta, classes) in classes {
            if let Some(ty) = choices.entry(classes).or_insert_with_key(|it| self.default_for(it)) {
                self.metas.assign(meta, ty.clone());
            }
        }
        self.metas.progress != progress
    }

    /// The first default type that is an instance of all `classes`, if those allow defaulting.
    fn default_for(&self, classes: &[Global]) -> Option<Ty> {
        let (db, is_extended) = (self.db, self.options.extended_default_rules);
        let is_numeric = |&class: &Global| {
            let implied = superclasses(db, &Ty::con(class, Ty::parameters(1)));
            implied.iter().filter_map(Ty::head).chain([class]).any(|it| known::NUM.is(db, it))
        };
        let is_string = classes.iter().any(|&class| known::IS_STRING.is(db, class));
        let is_standard = classes.iter().all(|class| db.options(class.module).is_library);
        if !is_extended && !(is_standard && (is_string || classes.iter().any(is_numeric))) {
            return None;
        }
        let extended = [Ty::tuple(Vec::new()), Ty::con(Global::list(), Vec::new())];
        let extended = extended.into_iter().filter(|_| is_extended);
        let declared = default_types(db, ModuleKey::new(db, self.module)).0.iter().cloned();
        let holds = |class: Global, ty: &Ty| {
            let found = find_instance(db, self.module, class, std::slice::from_ref(ty));
            matches!(found, Lookup::Found(..)) || known::TYPEABLE.is(db, class)
        };
        let mut types = extended.chain(declared).chain(is_string.then(known::string));
        types.find(|ty| classes.iter().all(|&class| holds(class, ty)))
    }
}
