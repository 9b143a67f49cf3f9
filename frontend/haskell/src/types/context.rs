//! The contexts of derived instances: the least that their fields need.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use thunkwise_core::{Name, name, with_stack};

use super::{
    DEEPEST_INSTANCE, Fault, GlobalKey, InstanceInfo, Lookup, ModuleKey, Rigid, Shape, Ty,
    TypeError, data_info, direct_superclasses, find_instance, instance_info, without_implied,
};
use crate::hir::{Global, HirDatabase, Node, Owner};

/// The most constraints that finding one context may look at.
const MOST_STEPS: u32 = 100_000;

/// Where a context would grow for ever.
const LONGEST_CONTEXT: usize = 500;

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
pub(crate) type DerivedContext = (Vec<Ty>, Option<TypeError>);

/// Of a bundled module few instances are needed, and of any other all, which are found in one go.
#[salsa::tracked]
pub(crate) fn derived_context<'db>(
    db: &'db dyn HirDatabase,
    key: GlobalKey<'db>,
) -> DerivedContext {
    let name = key.global(db);
    let found = match db.options(name.module).is_library {
        true => Search::run(db, name.module, &[name.name]).remove(&name),
        false => module_contexts(db, ModuleKey::new(db, name.module)).get(&name).cloned(),
    };
    found.unwrap_or_default()
}

#[salsa::tracked]
fn module_contexts<'db>(
    db: &'db dyn HirDatabase,
    key: ModuleKey<'db>,
) -> FxHashMap<Global, DerivedContext> {
    let module = key.module(db);
    Search::run(db, module, db.items(module).map_or(&[], |items| &items.instances))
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

fn cannot_derive(instance: &InstanceInfo, need: &Ty) -> TypeError {
    let [head, need] = [&instance.head(), need].map(|it| it.show(&instance.parameters));
    let message = format!("cannot derive `{head}`: there is no instance `{need}`");
    TypeError::new(Owner::Instance(instance.name), Node::Whole, Fault::MissingInstance, message)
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

/// Whether `ty` is made of variables that are not among those `seen`, such as `a` or `f (g a)`.
/// GHC puts a constraint on such a type into a derived context.
fn has_only_variables(ty: &Ty, seen: &mut Vec<u32>) -> bool {
    match ty.shape() {
        &Shape::Bound(variable) if !seen.contains(&variable) => {
            seen.push(variable);
            true
        }
        Shape::App(head, argument) => {
            ty.descend(|| has_only_variables(head, seen) && has_only_variables(argument, seen))
        }
        _ => false,
    }
}

/// Types may mention each other, so the contexts of all that are met in a module grow together
/// until none changes.
struct Search<'db> {
    db: &'db dyn HirDatabase,
    /// The instance whose needs are being reduced.
    current: &'db InstanceInfo,
    pending: VecDeque<&'db InstanceInfo>,
    contexts: FxHashMap<Global, DerivedContext>,
    /// The instances that have relied on each context since it last grew.
    users: FxHashMap<Global, Vec<&'db InstanceInfo>>,
    steps: u32,
}

impl<'db> Search<'db> {
    fn run(
        db: &'db dyn HirDatabase,
        module: Name,
        roots: &[Name],
    ) -> FxHashMap<Global, DerivedContext> {
        let infos = roots.iter().map(|&it| instance_info(db, Global::new(module, it).key(db)));
        let pending: VecDeque<_> =
            infos.filter_map(|it| it.0.as_ref()).filter(|it| it.context.is_none()).collect();
        let Some(&current) = pending.front() else { return FxHashMap::default() };
        let contexts = pending.iter().map(|it| (it.name, DerivedContext::default())).collect();
        let mut search =
            Search { db, current, pending, contexts, users: FxHashMap::default(), steps: 0 };
        while let Some(next) = search.pending.pop_front() {
            search.grow(next);
        }
        for (context, _) in search.contexts.values_mut() {
            *context = without_implied(db, std::mem::take(context));
        }
        search.contexts
    }

    fn grow(&mut self, instance: &'db InstanceInfo) {
        (self.current, self.steps) = (instance, 0);
        let (mut context, mut error) = self.contexts[&instance.name].clone();
        let known = context.len();
        if error.is_some() {
            return;
        }
        for need in needs(self.db, instance) {
            let unmet = self.reduce(&need, 0, &mut context).err();
            error = error.or_else(|| unmet.map(|it| cannot_derive(instance, &it)));
        }
        // One that fails is reported with the instance's dictionary.
        for superclass in direct_superclasses(self.db, &instance.head()) {
            _ = self.reduce(&superclass, 0, &mut context);
        }
        if context.len() > known {
            self.pending.extend(self.users.remove(&instance.name).unwrap_or_default());
        }
        self.contexts.insert(instance.name, (context, error));
    }

    /// What is known so far of the context of a derived instance of the module.
    fn context_so_far(&mut self, instance: &'db InstanceInfo) -> Vec<Ty> {
        let users = self.users.entry(instance.name).or_default();
        if users.last().is_none_or(|it| it.name != self.current.name) {
            users.push(self.current);
        }
        let start = || {
            self.pending.push_front(instance);
            DerivedContext::default()
        };
        self.contexts.entry(instance.name).or_insert_with(start).0.clone()
    }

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
        let module = self.current.name.module;
        let is_on_variables = arguments.iter().any(|it| has_only_variables(it, &mut Vec::new()))
            && context.len() < LONGEST_CONTEXT;
        let (instance, parameters) = match find_instance(self.db, module, class, arguments) {
            Lookup::Found(instance, parameters) => (instance, parameters),
            Lookup::Broken => return Ok(()),
            _ if is_on_variables => {
                if !context.contains(constraint) {
                    context.push(constraint.clone());
                }
                return Ok(());
            }
            _ => return Err(constraint.clone()),
        };
        let is_pending = instance.context.is_none() && !instance.parameters.is_empty();
        let needed = if is_pending && instance.name.module == module {
            self.context_so_far(instance)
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
