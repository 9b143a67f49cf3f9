//! The heads of instances, written and derived.

use thunkwise_core::{DataKind, Name, name};

use super::kind::{self, Kind, kind_of};
use super::{
    Converter, DataInfo, Fault, GlobalKey, Rigid, Ty, TypeError, class_info, data_info,
    free_variables,
};
use crate::hir::{
    Global, HirDatabase, Instance, InstanceHead, InstanceMethods, Node, Owner, TypeId,
};

/// `instance forall parameters. context => class arguments`, with the parameters loose.
#[derive(PartialEq, Eq)]
pub(crate) struct InstanceInfo {
    pub name: Global,
    pub core_name: Name,
    pub class: Global,
    pub parameters: Vec<Name>,
    pub arguments: Vec<Ty>,
    /// `None` after a deriving clause: see [`instance_context`](super::instance_context).
    pub(super) context: Option<Vec<Ty>>,
    /// The constraint whose methods the instance takes over, if it is derived through a newtype.
    pub wrapped: Option<Ty>,
    pub may_overlap: bool,
}

impl InstanceInfo {
    pub fn head(&self) -> Ty {
        Ty::con(self.class, self.arguments.clone())
    }
}

/// The head of an instance, unless it is too broken to use, and the mistakes in it.
#[salsa::tracked]
pub(crate) fn instance_info<'db>(
    db: &'db dyn HirDatabase,
    key: GlobalKey<'db>,
) -> (Option<InstanceInfo>, Vec<TypeError>) {
    let name = key.global(db);
    let Some(instance) = db.instance(name) else { return (None, Vec::new()) };
    let converter = Converter::new(db, Owner::Instance(name), &instance.arena);
    let mut reader = HeadReader { db, name, instance, converter };
    (reader.read(), reader.converter.errors)
}

struct HeadReader<'db> {
    db: &'db dyn HirDatabase,
    name: Global,
    instance: &'db Instance,
    converter: Converter<'db>,
}

impl HeadReader<'_> {
    fn refuse<T>(&mut self, fault: Fault, message: String) -> Option<T> {
        let owner = Owner::Instance(self.name);
        self.converter.errors.push(TypeError::new(owner, Node::Whole, fault, message));
        None
    }

    fn read(&mut self) -> Option<InstanceInfo> {
        let Instance { arena, class, head, methods, may_overlap } = self.instance;
        let Some(class_info) = class_info(self.db, class.key(self.db)) else {
            return self.refuse(Fault::Declaration, format!("`{}` is not a class", class.name));
        };
        let (written, context, derived_for) = match head {
            InstanceHead::Written { context, arguments } => (arguments, Some(context), None),
            InstanceHead::Clause { ty, arguments } => (arguments, None, Some(*ty)),
        };
        let expected = class_info.dictionary.parameters.len();
        let found = written.len() + usize::from(derived_for.is_some());
        if expected != found {
            let message = format!("`{}` takes {expected} type arguments, not {found}", class.name);
            return self.refuse(Fault::Kind, message);
        }
        self.check_kinds(written, context.map_or(&[], |it| it))?;

        let mut parameters = match derived_for {
            Some(ty) => self.kept_parameters(ty)?,
            None => Vec::new(),
        };
        let last = derived_for.map(|ty| Ty::con(ty, Ty::parameters(parameters.len())));
        for &ty in written.iter().chain(context.into_iter().flatten()) {
            free_variables(arena, ty, &mut parameters);
        }
        self.converter.bind(parameters.iter().copied());
        let arguments: Vec<Ty> =
            written.iter().map(|&it| self.converter.ty(it)).chain(last).collect();
        let context = context.map(|it| self.converter.context(it));
        if arguments.iter().any(Ty::has_error) {
            return None;
        }
        if arguments.iter().any(Ty::has_forall) {
            return self.refuse(Fault::Declaration, "an instance cannot be for a `forall`".into());
        }
        // One that shares a constraint with others may follow from them by a functional dependency.
        let alone = context.iter().flatten().filter(|it| it.shape().parts().count() == 1);
        let is_bound = |index| {
            let relating = context.iter().flatten().filter(|it| it.shape().parts().count() > 1);
            arguments.iter().chain(relating).any(|it| it.mentions(index))
        };
        let is_stray =
            |&index: &usize| !is_bound(index) && alone.clone().any(|it| it.mentions(index));
        if let Some(index) = (0..parameters.len()).find(is_stray) {
            let message = format!(
                "`{}` is in the context, but not in the instance's head",
                parameters[index]
            );
            return self.refuse(Fault::Ambiguous, message);
        }
        let wrapped = match methods {
            InstanceMethods::Newtype => Some(self.wrapped(&arguments)?),
            _ => None,
        };
        let (name, core_name) = (self.name, self.name.core_name());
        let (class, may_overlap) = (*class, *may_overlap);
        Some(InstanceInfo {
            name,
            core_name,
            class,
            parameters,
            arguments,
            context,
            wrapped,
            may_overlap,
        })
    }

    fn check_kinds(&mut self, arguments: &[TypeId], context: &[TypeId]) -> Option<()> {
        if arguments.is_empty() || self.db.options(self.name.module).is_library {
            return Some(());
        }
        let kinds = kind_of(self.db, self.instance.class.key(self.db)).parameters();
        let arguments = arguments.iter().copied().zip(kinds.into_iter().cloned());
        let types: Vec<_> =
            arguments.chain(context.iter().map(|&it| (it, Kind::Constraint))).collect();
        let errors = kind::check(self.db, Owner::Instance(self.name), &self.instance.arena, &types);
        let well_kinded = errors.is_empty();
        self.converter.errors.extend(errors);
        well_kinded.then_some(())
    }

    /// The parameters of `ty` that stay in the head: all for `Eq`, all but one for `Functor`.
    fn kept_parameters(&mut self, ty: Global) -> Option<Vec<Name>> {
        let class = self.instance.class;
        let DataInfo { parameters, constructors, .. } = data_info(self.db, ty.key(self.db))?;
        let is_first_order = ["Eq", "Ord", "Show", "Read", "Enum", "Bounded", "Ix"]
            .contains(&class.name.as_str())
            && self.db.options(class.module).is_library;
        if let Some(hiding) = constructors.iter().find(|it| is_first_order && it.hides_something())
        {
            let message = format!(
                "`{}` is existential: derive `{}` in a standalone declaration",
                hiding.name, class.name
            );
            return self.refuse(Fault::Declaration, message);
        }
        let dropped = if is_first_order {
            0
        } else {
            let kinds = kind_of(self.db, class.key(self.db)).parameters();
            kinds.last().map_or(0, |kind| kind.parameters().len())
        };
        match parameters.len().checked_sub(dropped) {
            Some(kept) => Some(parameters[..kept].to_vec()),
            None => {
                let message =
                    format!("`{}` has too few parameters to derive `{}`", ty.name, class.name);
                self.refuse(Fault::Kind, message)
            }
        }
    }

    /// The head with the last argument's newtype unwrapped.
    fn wrapped(&mut self, arguments: &[Ty]) -> Option<Ty> {
        let unwrap = || {
            let (last, others) = arguments.split_last()?;
            let (name, given) = last.as_con()?;
            let data = data_info(self.db, name.key(self.db))?;
            let constructor =
                data.constructors.first().filter(|_| data.kind == DataKind::Newtype)?;
            let missing = (given.len()..data.parameters.len()).map(|id| id as u32);
            let missing: Vec<_> =
                missing.map(|id| Rigid { id, level: 0, name: name!("a") }).collect();
            let missing = Ty::rigids(&missing);
            let mut inner = constructor.fields[0].ty.instantiate(&[given, &missing].concat());
            for parameter in missing.iter().rev() {
                inner = inner.split_application().filter(|(_, last)| *last == parameter)?.0;
            }
            let arguments = [others, &[inner]].concat();
            Some(Ty::con(self.instance.class, arguments)).filter(|it| !it.has_rigids())
        };
        unwrap().or_else(|| {
            let class = self.instance.class.name;
            let message = format!("`{class}` cannot be taken over from the type that this wraps");
            self.refuse(Fault::Declaration, message)
        })
    }
}
