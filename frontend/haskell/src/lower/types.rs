//! Haskell's types as Core's. A constraint becomes the type of a dictionary parameter.

use rustc_hash::FxHashMap;
use thunkwise_core::{Constructor, DataType, Name, Type, name, with_stack};

use crate::hir::Global;
use crate::infer::Metas;
use crate::types::{DataInfo, LARGEST_TYPE, Rigid, Shape, Ty};

pub(super) struct TypeLowerer<'a> {
    pub metas: &'a mut Metas,
    /// The bound variables, the one numbered 0 last.
    bound: Vec<Name>,
    /// By [`Ty::identity`], so that shared parts stay shared.
    lowered: FxHashMap<usize, (Ty, Type)>,
    constructors: FxHashMap<Global, Name>,
    rigids: FxHashMap<u32, Name>,
    /// Whether a type was past the limit. All that is lowered from then on is `any`.
    met_large: bool,
}

impl<'a> TypeLowerer<'a> {
    pub fn new(metas: &'a mut Metas) -> TypeLowerer<'a> {
        let (bound, lowered, constructors, rigids) = Default::default();
        TypeLowerer { metas, bound, lowered, constructors, rigids, met_large: false }
    }

    /// Whether a type has been past the limit since this was last asked.
    pub fn take_overflow(&mut self) -> bool {
        if self.met_large {
            self.lowered = FxHashMap::default();
        }
        std::mem::take(&mut self.met_large)
    }

    /// Only these names have a `_`, so no `forall` captures one.
    pub fn rigid_name(&mut self, rigid: Rigid) -> Name {
        *self
            .rigids
            .entry(rigid.id)
            .or_insert_with(|| format!("{}_{}", rigid.name, rigid.id).into())
    }

    /// Makes the existentials of several patterns for one constructor the same variables.
    pub fn identify(&mut self, rigids: &[Rigid], names: &[Name]) {
        if !rigids.is_empty() {
            self.rigids.extend(rigids.iter().map(|it| it.id).zip(names.iter().copied()));
            self.lowered = FxHashMap::default();
        }
    }

    /// Brings bound variables into scope, under names that differ from those around them.
    fn bind(&mut self, hints: &[Name]) -> Vec<Name> {
        let mut names = Vec::with_capacity(hints.len());
        for &hint in hints {
            let stem = if hint.as_str().contains('_') { name!("t") } else { hint };
            let mut name = stem;
            for suffix in self.bound.len() + names.len().. {
                if !self.bound.contains(&name) && !names.contains(&name) {
                    break;
                }
                name = format!("{stem}{suffix}").into();
            }
            names.push(name);
        }
        self.bound.extend(names.iter().rev());
        names
    }

    fn unbind(&mut self, count: usize) {
        self.bound.truncate(self.bound.len() - count);
    }

    pub fn lower(&mut self, ty: &Ty) -> Type {
        let known = match ty.in_core() {
            Some(cell) => cell.get(),
            None => self.lowered.get(&ty.identity()).map(|it| &it.1),
        };
        if let Some(known) = known {
            return known.clone();
        }
        let lowered = ty.descend(|| self.shape(ty));
        // Core spends more parts on a `forall` and its context.
        if lowered.size() > 3 * LARGEST_TYPE as usize {
            self.met_large = true;
        }
        let lowered = if self.met_large { Type::any() } else { lowered };
        match ty.in_core() {
            Some(cell) if !self.met_large => _ = cell.set(lowered.clone()),
            _ if ty.loose() == 0 => {
                _ = self.lowered.insert(ty.identity(), (ty.clone(), lowered.clone()))
            }
            _ => {}
        }
        lowered
    }

    fn shape(&mut self, ty: &Ty) -> Type {
        match ty.shape() {
            Shape::Con(name, arguments) => {
                let arguments: Vec<Type> = arguments.iter().map(|it| self.lower(it)).collect();
                let head = self.constructors.entry(*name).or_insert_with(|| name.core_type_name());
                Type::data(*head, arguments)
            }
            Shape::App(head, argument) => self.lower(head).apply(&[self.lower(argument)]),
            Shape::Bound(index) => self
                .bound
                .iter()
                .rev()
                .nth(*index as usize)
                .map_or_else(Type::any, |&it| Type::variable(it)),
            Shape::Rigid(rigid) => Type::variable(self.rigid_name(*rigid)),
            Shape::Meta(_) => self.meta(ty),
            Shape::Forall { names, context, body } => {
                let names = self.bind(names);
                let context: Vec<Type> = context.iter().map(|it| self.lower(it)).collect();
                let body = Type::functions(context, self.lower(body));
                self.unbind(names.len());
                Type::forall(&names, body)
            }
            Shape::Error => Type::any(),
        }
    }

    /// A meta that is never solved is the type of no value, so any type will do.
    fn meta(&mut self, ty: &Ty) -> Type {
        let solution = self.metas.shallow(ty);
        match solution.shape() {
            Shape::Meta(_) => Type::any(),
            _ => with_stack(|| self.lower(&solution)),
        }
    }
}

/// The Core type of a signature.
pub(crate) fn declared_type(ty: &Ty) -> Type {
    TypeLowerer::new(&mut Metas::default()).lower(ty)
}

pub(crate) fn data_type(data: &DataInfo) -> DataType {
    let mut metas = Metas::default();
    let mut types = TypeLowerer::new(&mut metas);
    let parameters = types.bind(&data.parameters);
    types.unbind(parameters.len());
    let constructors = data.constructors.iter().map(|info| {
        let names = types.bind(&[&data.parameters[..], &info.existentials].concat());
        let fields: Vec<Type> = info.stored().map(|ty| types.lower(ty)).collect();
        types.unbind(names.len());
        let mut constructor = Constructor::new(info.name, fields);
        constructor.existentials = names[parameters.len()..].to_vec();
        constructor
    });
    let constructors: Vec<_> = constructors.collect();
    let mut lowered = DataType::new(data.core_name, parameters, constructors);
    lowered.kind = data.kind;
    lowered
}
