//! Classes, and the dictionaries that stand for them.

use rustc_hash::FxHashSet;
use thunkwise_core::{DataKind, Name, name};

use super::convert::is_faulty;
use super::{ConstructorInfo, Converter, DataInfo, Fault, GlobalKey, Ty, TypeError};
use crate::hir::{self, Global, HirDatabase, Node, Owner, TypeShape};

/// How many superclasses of one constraint are looked at. Each level can double their number.
pub(crate) const MOST_SUPERCLASSES: usize = 10_000;

/// The loose variables of its types are the class's parameters.
#[derive(PartialEq, Eq)]
pub(crate) struct ClassInfo {
    /// One constructor, which holds the superclasses' dictionaries and then the methods.
    pub dictionary: DataInfo,
    pub superclasses: Vec<Ty>,
    pub methods: Vec<MethodInfo>,
    pub dependencies: Vec<Dependency>,
}

#[derive(PartialEq, Eq)]
pub(crate) struct MethodInfo {
    pub name: Name,
    /// Without the class's own variables and constraint.
    pub ty: Ty,
    pub has_default: bool,
}

/// A functional dependency, by the positions of parameters.
#[derive(PartialEq, Eq)]
pub(crate) struct Dependency {
    pub from: Vec<usize>,
    pub to: Vec<usize>,
}

impl ClassInfo {
    pub fn method(&self, name: Name) -> Option<&MethodInfo> {
        self.methods.iter().find(|method| method.name == name)
    }

    /// `forall parameters. Class parameters => member`.
    pub fn overloaded(&self, member: &Ty) -> Ty {
        let dictionary = &self.dictionary;
        Ty::forall(dictionary.parameters.clone(), vec![dictionary.own_type()], member.clone())
    }

    /// A parameter that a use of a method of type `ty` could not determine.
    fn undetermined(&self, ty: &Ty) -> Option<Name> {
        let parameters = &self.dictionary.parameters;
        // A superclass with several arguments may have a functional dependency too.
        let relating = self.superclasses.iter().filter(|it| it.shape().parts().count() > 1);
        let dependent = |index| {
            self.dependencies.iter().any(|it| it.to.contains(&index))
                || relating.clone().any(|it| it.mentions(index))
        };
        let index = (0..parameters.len()).find(|&it| !ty.mentions(it) && !dependent(it))?;
        (!ty.has_error()).then_some(parameters[index])
    }
}

/// `a ~ b` is a class without methods, whose instances inference supplies.
fn equality() -> ClassInfo {
    let (name, parameters) = (Global::equality(), vec![name!("a"), name!("b")]);
    let constructor = ConstructorInfo::plain(name.name, Vec::new());
    let dictionary = DataInfo::new(name, DataKind::Dictionary, parameters, vec![constructor]);
    ClassInfo {
        dictionary,
        superclasses: Vec::new(),
        methods: Vec::new(),
        dependencies: Vec::new(),
    }
}

#[salsa::tracked(returns(as_ref))]
pub(crate) fn class_info<'db>(db: &'db dyn HirDatabase, key: GlobalKey<'db>) -> Option<ClassInfo> {
    let name = key.global(db);
    if name == Global::equality() {
        return Some(equality());
    }
    let declaration = if name.is_wired() { None } else { db.type_declaration(name) }?;
    let TypeShape::Class(class) = &declaration.shape else { return None };
    let parameters: Vec<Name> = declaration.parameters.iter().map(|it| it.name).collect();
    let (owner, faulty) = (Owner::Type(name), is_faulty(db, name));
    let mut converter = Converter::new(db, owner, &declaration.arena);
    converter.bind(parameters.iter().copied());

    let superclasses = if faulty { Vec::new() } else { converter.context(&class.superclasses) };
    let method = |written: &hir::Method| {
        let ty = if faulty { Ty::error() } else { converter.quantified(written.ty) };
        MethodInfo { name: written.name, ty, has_default: written.has_default }
    };
    let methods: Vec<_> = class.methods.iter().map(method).collect();
    let mut errors = converter.errors;
    let mut positions = |names: &[Name]| -> Vec<usize> {
        let position = |name: &Name| {
            let found = parameters.iter().position(|it| it == name);
            if found.is_none() {
                let message = format!("`{name}` is not a parameter of the class");
                errors.push(TypeError::new(owner, Node::Whole, Fault::Declaration, message));
            }
            found
        };
        names.iter().filter_map(position).collect()
    };
    let dependency =
        |it: &hir::Dependency| Dependency { from: positions(&it.from), to: positions(&it.to) };
    let dependencies = class.dependencies.iter().map(dependency).collect();

    let fields = superclasses.iter().chain(methods.iter().map(|it| &it.ty)).cloned().collect();
    let constructor = ConstructorInfo::plain(name.name, fields);
    let dictionary = DataInfo::new(name, DataKind::Dictionary, parameters, vec![constructor]);
    let mut info = ClassInfo { dictionary, superclasses, methods, dependencies };
    if !db.options(name.module).allow_ambiguous_types {
        for (written, method) in class.methods.iter().zip(&info.methods) {
            if let Some(parameter) = info.undetermined(&method.ty) {
                let message =
                    format!("no use of `{}` could tell what `{parameter}` is", method.name);
                errors.push(TypeError::new(owner, written.ty, Fault::Ambiguous, message));
            }
        }
    }
    info.dictionary.errors = errors;
    Some(info)
}

/// The constraints whose dictionaries that of `constraint` holds.
pub(crate) fn direct_superclasses(db: &dyn HirDatabase, constraint: &Ty) -> Vec<Ty> {
    let Some((class, arguments)) = constraint.as_con() else { return Vec::new() };
    let declared = class_info(db, class.key(db)).map_or(&[][..], |it| &it.superclasses);
    declared
        .iter()
        .map(|it| it.instantiate(arguments))
        .take_while(|it| !it.is_too_large())
        .collect()
}

/// All that `constraint` implies.
pub(crate) fn superclasses(db: &dyn HirDatabase, constraint: &Ty) -> FxHashSet<Ty> {
    let (mut found, mut pending) = (FxHashSet::default(), direct_superclasses(db, constraint));
    while let Some(next) = pending.pop() {
        if found.len() < MOST_SUPERCLASSES && found.insert(next.clone()) {
            pending.extend(direct_superclasses(db, &next));
        }
    }
    found
}

/// The fewest of `context` that imply all of it.
pub(crate) fn without_implied(db: &dyn HirDatabase, mut context: Vec<Ty>) -> Vec<Ty> {
    let mut seen = FxHashSet::default();
    context.retain(|it| seen.insert(it.clone()));
    if context.len() > 1 {
        let implied: FxHashSet<Ty> = context.iter().flat_map(|it| superclasses(db, it)).collect();
        context.retain(|it| !implied.contains(it));
    }
    context
}
