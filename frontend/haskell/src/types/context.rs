//! The contexts of derived instances: the least that their fields need.

use rustc_hash::FxHashMap;
use thunkwise_core::{name, with_stack};

use super::{
    DEEPEST_INSTANCE, Fault, GlobalKey, InstanceInfo, Lookup, Rigid, Shape, Ty, TypeError,
    data_info, direct_superclasses, find_instance, instance_info, without_implied,
};
use crate::hir::{Global, HirDatabase, Node, Owner};

/// The most constraints that finding one context may look at.
const MOST_STEPS: u32 = 1_000_000;

/// The constraints that an instance needs, with its parameters loose.
pub(crate) fn instance_context<'db>(
    db: &'db dyn HirDatabase,
    instance: &'db InstanceInfo,
) -> &'db [Ty] {
    match &instance.context {
        Some(written) => written,
        None if instance.parameters.is_empty() => &[],
        None => &derived_context(db, instance.name.key(db)).0,
    }
}

/// The context of an instance from a deriving clause, and what it needs that no context can give.
///
/// Types may mention each other, so the contexts of all that are met in the module grow together
/// until none changes.
#[salsa::tracked]
pub(crate) fn derived_context<'db>(
    db: &'db dyn HirDatabase,
    key: GlobalKey<'db>,
) -> (Vec<Ty>, Option<TypeError>) {
    let name = key.global(db);
    let (Some(root), _) = instance_info(db, key) else { return (Vec::new(), None) };
    let mut search = Search {
        db,
        instances: vec![root],
        contexts: FxHashMap::from_iter([(name, Vec::new())]),
        steps: 0,
    };
    let mut unmet = None;
    let mut changed = true;
    while std::mem::take(&mut changed) {
        let mut next = 0;
        while let Some(&instance) = search.instances.get(next) {
            let mut context = search.contexts[&instance.name].clone();
            let known = context.len();
            for need in needs(db, instance) {
                let outcome = search.reduce(&need, 0, &mut context);
                unmet = unmet.or(outcome.err().filter(|_| next == 0));
            }
            // One that fails is reported with the instance's dictionary.
            for superclass in direct_superclasses(db, &instance.head()) {
                _ = search.reduce(&superclass, 0, &mut context);
            }
            changed |= context.len() > known;
            search.contexts.insert(instance.name, context);
            next += 1;
        }
    }
    let error = unmet.map(|constraint| {
        let [head, need] = [root.head(), constraint].map(|it| it.show(&root.parameters));
        let message = format!("cannot derive `{head}`: there is no instance `{need}`");
        TypeError::new(Owner::Instance(name), Node::Whole, Fault::MissingInstance, message)
    });
    (without_implied(db, search.contexts.remove(&name).unwrap_or_default()), error)
}

/// The constraints that the derived methods put on the fields.
fn needs(db: &dyn HirDatabase, instance: &InstanceInfo) -> Vec<Ty> {
    if let Some(wrapped) = &instance.wrapped {
        return vec![wrapped.clone()];
    }
    let Some((name, kept)) = instance.arguments.last().and_then(Ty::as_con) else {
        return Vec::new();
    };
    let Some(data) = data_info(db, name.key(db)) else { return Vec::new() };
    let element = Ty::new(Shape::Rigid(Rigid { id: 0, level: 0, name: name!("a") }));
    let is_container = kept.len() < data.parameters.len();
    let mut needs = Vec::new();
    for constructor in data.constructors.iter().filter(|it| !it.hides_something()) {
        for field in &constructor.fields {
            if is_container {
                let ty = field.ty.instantiate(&[kept, std::slice::from_ref(&element)].concat());
                containers(&ty, &mut needs);
            } else {
                needs.push(field.ty.clone());
            }
        }
    }
    needs.into_iter().map(|ty| Ty::con(instance.class, vec![ty])).collect()
}

/// The type constructors that `fmap` must go through to reach the rigid variable in `ty`.
fn containers(ty: &Ty, found: &mut Vec<Ty>) {
    match ty.as_con() {
        _ if !ty.has_rigids() => {}
        Some((name, parts)) if name == Global::function() || name.tuple_size().is_some() => {
            ty.descend(|| parts.iter().for_each(|part| containers(part, found)));
        }
        _ => {
            if let Some((container, element)) = ty.split_application() {
                found.extend(Some(container).filter(|it| !it.has_rigids()));
                ty.descend(|| containers(element, found));
            }
        }
    }
}

struct Search<'db> {
    db: &'db dyn HirDatabase,
    /// The instance asked about, then the others of its module whose contexts it depends on.
    instances: Vec<&'db InstanceInfo>,
    contexts: FxHashMap<Global, Vec<Ty>>,
    steps: u32,
}

impl Search<'_> {
    /// Reduces `constraint` by instances to constraints on variables, which join `context`.
    fn reduce(&mut self, constraint: &Ty, depth: u32, context: &mut Vec<Ty>) -> Result<(), Ty> {
        let Some((class, arguments)) = constraint.as_con().filter(|_| !constraint.has_error())
        else {
            return Ok(());
        };
        self.steps += 1;
        if depth > DEEPEST_INSTANCE || self.steps > MOST_STEPS || constraint.is_too_large() {
            return Err(constraint.clone());
        }
        let module = self.instances[0].name.module;
        let (instance, parameters) = match find_instance(self.db, module, class, arguments) {
            Lookup::Found(instance, parameters) => (instance, parameters),
            Lookup::Broken => return Ok(()),
            _ if arguments.iter().any(|it| matches!(it.shape(), Shape::Bound(_))) => {
                if !context.contains(constraint) {
                    context.push(constraint.clone());
                }
                return Ok(());
            }
            _ => return Err(constraint.clone()),
        };
        let is_pending = instance.context.is_none() && !instance.parameters.is_empty();
        let needed = if is_pending && instance.name.module == module {
            let start = || {
                self.instances.push(instance);
                Vec::new()
            };
            self.contexts.entry(instance.name).or_insert_with(start).clone()
        } else {
            instance_context(self.db, instance).to_vec()
        };
        let parameters: Vec<Ty> =
            parameters.into_iter().map(|it| it.unwrap_or_else(Ty::error)).collect();
        needed.iter().try_for_each(|need| {
            with_stack(|| self.reduce(&need.instantiate(&parameters), depth + 1, context))
        })
    }
}
