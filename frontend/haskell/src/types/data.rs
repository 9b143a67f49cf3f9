//! Data types and newtypes, with the types of their constructors and fields.

use rustc_hash::FxHashMap;
use thunkwise_core::{DataKind, Name};

use super::convert::is_faulty;
use super::{Converter, Fault, GlobalKey, Ty, TypeError};
use crate::hir::{self, ConstructorName, Global, HirDatabase, Node, Owner, TypeShape};

/// A data type, a newtype, or the dictionary of a class.
#[derive(PartialEq, Eq)]
pub(crate) struct DataInfo {
    pub name: Global,
    pub core_name: Name,
    pub kind: DataKind,
    pub parameters: Vec<Name>,
    pub constructors: Vec<ConstructorInfo>,
    positions: FxHashMap<Name, usize>,
    pub errors: Vec<TypeError>,
}

/// The loose variables of its types are the data type's parameters, then its own existentials.
#[derive(PartialEq, Eq)]
pub(crate) struct ConstructorInfo {
    pub name: Name,
    pub existentials: Vec<Name>,
    /// The dictionaries that it stores before its fields.
    pub context: Vec<Ty>,
    pub fields: Vec<FieldInfo>,
}

#[derive(PartialEq, Eq)]
pub(crate) struct FieldInfo {
    pub name: Option<Name>,
    pub strict: bool,
    pub ty: Ty,
}

impl ConstructorInfo {
    /// A constructor with lazy, nameless fields.
    pub(super) fn plain(name: Name, fields: Vec<Ty>) -> ConstructorInfo {
        let fields = fields.into_iter().map(|ty| FieldInfo { name: None, strict: false, ty });
        let (existentials, context) = Default::default();
        ConstructorInfo { name, existentials, context, fields: fields.collect() }
    }

    pub fn field(&self, name: Name) -> Option<usize> {
        self.fields.iter().position(|field| field.name == Some(name))
    }

    /// The types of all that a cell holds: dictionaries, then fields.
    pub fn stored(&self) -> impl Iterator<Item = &Ty> {
        self.context.iter().chain(self.fields.iter().map(|field| &field.ty))
    }

    pub fn hides_something(&self) -> bool {
        !(self.existentials.is_empty() && self.context.is_empty())
    }
}

impl DataInfo {
    pub(super) fn new(
        name: Global,
        kind: DataKind,
        parameters: Vec<Name>,
        constructors: Vec<ConstructorInfo>,
    ) -> DataInfo {
        let positions = constructors.iter().enumerate().map(|(at, it)| (it.name, at)).collect();
        let core_name = name.core_type_name();
        DataInfo { name, core_name, kind, parameters, constructors, positions, errors: Vec::new() }
    }

    pub fn position(&self, constructor: Name) -> Option<usize> {
        self.positions.get(&constructor).copied()
    }

    /// The type applied to its own parameters.
    pub fn own_type(&self) -> Ty {
        Ty::con(self.name, Ty::parameters(self.parameters.len()))
    }

    pub fn constructor_type(&self, index: usize) -> Ty {
        let constructor = &self.constructors[index];
        let names = [&self.parameters[..], &constructor.existentials].concat();
        let fields = constructor.fields.iter().map(|field| field.ty.clone());
        Ty::forall(names, constructor.context.clone(), Ty::functions(fields, self.own_type()))
    }

    /// The type of the field called `name`, unless it mentions an existential variable.
    pub fn field_type(&self, name: Name) -> Option<&Ty> {
        let mut fields = self.constructors.iter().flat_map(|it| &it.fields);
        let ty = &fields.find(|field| field.name == Some(name))?.ty;
        (ty.loose() <= self.parameters.len()).then_some(ty)
    }
}

fn wired(name: Global) -> Option<DataInfo> {
    let parameters = |count: usize| (0..count).map(|index| format!("t{index}").into()).collect();
    let (count, constructors) = if name == Global::list() {
        let cell = vec![Ty::bound(0), Ty::list(Ty::bound(0))];
        let nil = ConstructorInfo::plain(ConstructorName::nil().name, Vec::new());
        (1, vec![nil, ConstructorInfo::plain(ConstructorName::cons().name, cell)])
    } else {
        let size = name.tuple_size()?;
        (size, vec![ConstructorInfo::plain(name.name, Ty::parameters(size))])
    };
    Some(DataInfo::new(name, DataKind::Data, parameters(count), constructors))
}

#[salsa::tracked(returns(as_ref))]
pub(crate) fn data_info<'db>(db: &'db dyn HirDatabase, key: GlobalKey<'db>) -> Option<DataInfo> {
    let name = key.global(db);
    if name.is_wired() {
        return wired(name);
    }
    let declaration = db.type_declaration(name)?;
    let TypeShape::Data { is_newtype, constructors } = &declaration.shape else { return None };
    let parameters: Vec<Name> = declaration.parameters.iter().map(|it| it.name).collect();
    let mut converter = Converter::new(db, Owner::Type(name), &declaration.arena);
    let faulty = is_faulty(db, name);
    let convert = |it| constructor(&mut converter, &parameters, it, faulty);
    let constructors: Vec<_> = constructors.iter().map(convert).collect();
    let wraps = matches!(&constructors[..], [it] if it.fields.len() == 1 && !it.hides_something());
    let kind = if *is_newtype && wraps { DataKind::Newtype } else { DataKind::Data };
    let mut info = DataInfo::new(name, kind, parameters, constructors);
    info.errors = converter.errors;
    info.errors.extend(field_conflict(&info));
    Some(info)
}

fn constructor(
    converter: &mut Converter<'_>,
    parameters: &[Name],
    written: &hir::Constructor,
    faulty: bool,
) -> ConstructorInfo {
    let existentials: Vec<Name> = written.existentials.iter().map(|it| it.name).collect();
    // An existential hides a parameter of the same name.
    let visible = |&name: &Name| if existentials.contains(&name) { Name::new("") } else { name };
    converter.bind(parameters.iter().map(visible).chain(existentials.iter().copied()));
    let context = if faulty { Vec::new() } else { converter.context(&written.context) };
    let field = |field: &hir::Field| {
        let ty = if faulty { Ty::error() } else { converter.ty(field.ty) };
        FieldInfo { name: field.name, strict: field.strict, ty }
    };
    let fields = written.fields.iter().map(field).collect();
    let result = written.result.filter(|_| !faulty).map(|it| converter.ty(it));
    converter.unbind(parameters.len() + existentials.len());
    let info = ConstructorInfo { name: written.name, existentials, context, fields };
    match result.as_ref().and_then(Ty::as_con) {
        Some((_, arguments)) if arguments.len() == parameters.len() => with_result(info, arguments),
        _ => info,
    }
}

/// A GADT's constructor as an existential one. A variable that is a whole argument of the result
/// becomes that parameter, and every other argument is tied to its parameter by an equality.
fn with_result(mut info: ConstructorInfo, arguments: &[Ty]) -> ConstructorInfo {
    let (mut renaming, mut existentials) = (Ty::parameters(arguments.len()), Vec::new());
    for (index, &name) in info.existentials.iter().enumerate() {
        let variable = Ty::bound(arguments.len() + index);
        renaming.push(Ty::bound(arguments.iter().position(|it| *it == variable).unwrap_or_else(
            || {
                existentials.push(name);
                arguments.len() + existentials.len() - 1
            },
        )));
    }
    let sides = renaming
        .iter()
        .zip(arguments)
        .map(|(own, it)| vec![own.clone(), it.instantiate(&renaming)]);
    let equalities = sides.filter(|it| it[0] != it[1]).map(|it| Ty::con(Global::equality(), it));
    info.context =
        equalities.chain(info.context.iter().map(|it| it.instantiate(&renaming))).collect();
    info.fields.iter_mut().for_each(|it| it.ty = it.ty.instantiate(&renaming));
    ConstructorInfo { existentials, ..info }
}

/// A field to which two constructors give different types.
fn field_conflict(info: &DataInfo) -> Option<TypeError> {
    let mut types = FxHashMap::default();
    let mut fields = info.constructors.iter().flat_map(|it| &it.fields);
    let name = fields.find_map(|field| {
        let first = *types.entry(field.name?).or_insert(&field.ty);
        field.name.filter(|_| *first != field.ty && !first.has_forall() && !field.ty.has_error())
    })?;
    let message = format!("the constructors give the field `{name}` different types");
    Some(TypeError::new(Owner::Type(info.name), Node::Whole, Fault::Record, message))
}
