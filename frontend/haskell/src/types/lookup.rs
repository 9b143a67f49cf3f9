//! Finding the instance for a constraint.

use thunkwise_core::Name;

use super::{Fault, InstanceInfo, Shape, Ty, TypeError, class_info, instance_info};
use crate::hir::{Global, HirDatabase, InstanceEntry, Node, Owner};

/// Whether a type is an instance of a pattern.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    No,
    /// It depends on types that are not known yet.
    Maybe,
    Yes,
}

pub(crate) enum Lookup<'db> {
    /// With its parameters, as far as the head determines them.
    Found(&'db InstanceInfo, Vec<Option<Ty>>),
    /// It depends on types that are not known yet.
    Undecided,
    Overlapping(&'db InstanceInfo, &'db InstanceInfo),
    /// There is one, but its head has a mistake that has been reported.
    Broken,
    Missing,
}

/// Whether two types could become equal, as far as their known parts tell.
pub(crate) fn may_unify(left: &Ty, right: &Ty) -> bool {
    let parts_may =
        || left.shape().parts().zip(right.shape().parts()).all(|(a, b)| may_unify(a, b));
    match (left.shape(), right.shape()) {
        (Shape::Meta(_), _) | (_, Shape::Meta(_)) => true,
        (Shape::Con(a, _), Shape::Con(b, _)) => a == b && left.descend(parts_may),
        _ => match (left.split_application(), right.split_application()) {
            (Some((f, a)), Some((g, b))) => left.descend(|| may_unify(&f, &g) && may_unify(a, b)),
            _ => left == right,
        },
    }
}

/// Matches each pattern, whose loose variables are filled into `found`, against its type.
pub(crate) fn fit_all<'a>(
    pairs: impl IntoIterator<Item = (&'a Ty, &'a Ty)>,
    found: &mut [Option<Ty>],
) -> Fit {
    let mut all = Fit::Yes;
    for (pattern, ty) in pairs {
        all = all.min(pattern.descend(|| fit(pattern, ty, found)));
        if all == Fit::No {
            break;
        }
    }
    all
}

fn fit(pattern: &Ty, ty: &Ty, found: &mut [Option<Ty>]) -> Fit {
    match (pattern.shape(), ty.shape()) {
        (Shape::Bound(index), _) => {
            match found[*index as usize].get_or_insert_with(|| ty.clone()) {
                earlier if earlier == ty => Fit::Yes,
                earlier if may_unify(earlier, ty) => Fit::Maybe,
                _ => Fit::No,
            }
        }
        (_, Shape::Meta(_)) => Fit::Maybe,
        (Shape::Con(a, patterns), Shape::Con(b, types)) => {
            let same = a == b && patterns.len() == types.len();
            if same { fit_all(patterns.iter().zip(types), found) } else { Fit::No }
        }
        _ => match (pattern.split_application(), ty.split_application()) {
            (Some((f, a)), Some((g, b))) => fit_all([(&f, &g), (a, b)], found),
            _ => Fit::No,
        },
    }
}

/// The instances that might be for `class arguments`, judging by the last argument's head.
///
/// Syntax and derived code need instances that the module may not have imported, so where it sees
/// none, the modules of the class and of the type are asked.
pub(crate) fn candidates<'db>(
    db: &'db dyn HirDatabase,
    module: Name,
    class: Global,
    arguments: &[Ty],
) -> &'db [InstanceEntry] {
    let head = arguments.last().and_then(Ty::head);
    if arguments.last().is_some_and(Ty::has_unknown_head) {
        return db.visible_instances(module, class);
    }
    let homes = head.into_iter().flat_map(|head| [class.module, head.module]);
    let mut seen = [module].into_iter().chain(homes).map(|it| db.instances_at(it, class, head));
    seen.find(|it| !it.is_empty()).unwrap_or_default()
}

fn is_as_specific(instance: &InstanceInfo, other: &InstanceInfo) -> bool {
    let mut found = vec![None; other.parameters.len()];
    fit_all(other.arguments.iter().zip(&instance.arguments), &mut found) == Fit::Yes
}

/// The instance that `module` uses for `class arguments`, whose solved metas must be filled in.
pub(crate) fn find_instance<'db>(
    db: &'db dyn HirDatabase,
    module: Name,
    class: Global,
    arguments: &[Ty],
) -> Lookup<'db> {
    if arguments.iter().all(|it| matches!(it.shape(), Shape::Meta(_))) && !arguments.is_empty() {
        // Resolving every instance of the class would tell no more.
        if db.instances_at(module, class, None).len() != 1
            || db.visible_instances(module, class).len() != 1
        {
            return Lookup::Undecided;
        }
    }
    let (mut matches, mut undecided, mut broken) = (Vec::new(), false, false);
    for entry in candidates(db, module, class, arguments) {
        let (Some(instance), _) = instance_info(db, entry.name.key(db)) else {
            broken = true;
            continue;
        };
        let mut found = vec![None; instance.parameters.len()];
        match fit_all(instance.arguments.iter().zip(arguments), &mut found) {
            Fit::Yes => matches.push((instance, found)),
            Fit::Maybe => undecided = true,
            Fit::No => {}
        }
    }
    let wins = |best: &InstanceInfo, other: &InstanceInfo| {
        // Duplicates are reported where they are declared.
        let allowed = best.may_overlap || other.may_overlap || is_as_specific(other, best);
        best.name == other.name || (allowed && is_as_specific(best, other))
    };
    let best = matches.iter().position(|best| matches.iter().all(|other| wins(best.0, other.0)));
    match best {
        _ if undecided => Lookup::Undecided,
        Some(best) => {
            let (instance, parameters) = matches.swap_remove(best);
            Lookup::Found(instance, parameters)
        }
        None if matches.len() > 1 => Lookup::Overlapping(matches[0].0, matches[1].0),
        None if broken => Lookup::Broken,
        None if arguments.iter().any(Ty::has_unknown_head) => Lookup::Undecided,
        None => Lookup::Missing,
    }
}

/// Reports an instance that repeats another, or that contradicts it by a functional dependency.
pub(crate) fn conflicts(db: &dyn HirDatabase, instance: &InstanceInfo) -> Option<TypeError> {
    let dependencies = &class_info(db, instance.class.key(db))?.dependencies;
    let head = instance.arguments.last().and_then(Ty::head);
    let (module, class) = (instance.name.module, instance.class);
    let last = instance.arguments.len().wrapping_sub(1);
    let entries = match dependencies.iter().all(|it| it.from.contains(&last)) {
        true => db.instances_at(module, class, head).iter(),
        false => db.visible_instances(module, class).iter(),
    };
    // Of two in one module, the first is blamed.
    let imported = entries.clone().filter(|it| it.name.module != module);
    let mut rivals = imported
        .chain(entries.skip_while(|it| it.name != instance.name).skip(1))
        .filter_map(|it| instance_info(db, it.name.key(db)).0.as_ref());
    let contradicts = |other: &InstanceInfo| {
        dependencies.iter().any(|dependency| {
            let mut found = vec![None; other.parameters.len()];
            let mut fit = |positions: &[usize]| {
                let pair = |&at: &usize| (&other.arguments[at], &instance.arguments[at]);
                fit_all(positions.iter().map(pair), &mut found)
            };
            let is_ground = |&at: &usize| instance.arguments[at].loose() == 0;
            fit(&dependency.from) == Fit::Yes
                && dependency.to.iter().all(is_ground)
                && fit(&dependency.to) == Fit::No
        })
    };
    let own = || instance.head().show(&instance.parameters);
    let message = rivals.find_map(|other| {
        if is_as_specific(instance, other) && is_as_specific(other, instance) {
            Some(format!("there are two instances `{}`", own()))
        } else if contradicts(other) {
            let other = other.head().show(&other.parameters);
            Some(format!("`{}` and `{other}` break a functional dependency", own()))
        } else {
            None
        }
    })?;
    Some(TypeError::new(Owner::Instance(instance.name), Node::Whole, Fault::Declaration, message))
}
