//! Compiling demands into a term that makes them. See Note [Models].

use rustc_hash::FxHashMap;
use thunkwise_core::{
    Alternative, BinderId, Body, Builder, DataKind, Definitions, ExprId, Name, Pattern, Tag, Type,
    TypeKind, Usage, with_stack,
};

use super::{Contents, Demand, HostFunction};

/// The most types that one model walks with `Deep`. A nested data type has no end of them.
const MOST_WALKERS: usize = 24;
/// How many newtypes and `forall`s are taken off in a row.
const MOST_WRAPPERS: usize = 64;

type Built<T = ExprId> = Result<T, String>;

pub(super) fn body(definitions: &dyn Definitions, function: &HostFunction) -> Built<Body> {
    let mut model = Model {
        definitions,
        keeps_references: function.keeps_references,
        builder: Builder::new(),
        walkers: FxHashMap::default(),
        walks: Vec::new(),
        type_variables: 0,
    };
    let root = model.function(&function.ty, &function.arguments, &mut Vec::new(), 0)?;
    Ok(model.builder.finish(root))
}

/// Makes *actions*: terms of type `Unit` that are evaluated for the demands that they make.
struct Model<'a> {
    definitions: &'a dyn Definitions,
    keeps_references: bool,
    builder: Builder,
    /// For each type, the local function that uses a value of it deeply.
    walkers: FxHashMap<Type, BinderId>,
    walks: Vec<(BinderId, ExprId)>,
    type_variables: usize,
}

impl Model<'_> {
    /// A term of type `ty` that takes the parameters that `bound` still lacks.
    fn function(
        &mut self,
        ty: &Type,
        demands: &[Demand],
        bound: &mut Vec<BinderId>,
        wrappers: usize,
    ) -> Built {
        if bound.len() == demands.len() {
            let actions = bound.iter().zip(demands).map(|(&it, demand)| self.demand(it, demand));
            let actions = actions.collect::<Built<Vec<_>>>()?;
            let result = self.builder.opaque([], ty.clone());
            let result = self.before(actions, result, ty);
            return Ok(self.builder.let_rec(std::mem::take(&mut self.walks), result));
        }
        with_stack(|| match (ty.kind(), self.newtype_field(ty)) {
            (TypeKind::Function(from, to), _) => {
                let parameter = self.binder(&format!("argument{}", bound.len() + 1), from);
                bound.push(parameter);
                let body = self.function(to, demands, bound, 0)?;
                Ok(self.builder.lambda([parameter], body))
            }
            (TypeKind::Forall(..), _) => {
                let variable = self.type_variable();
                let inner = ty.instantiate(&[Type::variable(variable)]).unwrap_or_else(Type::any);
                let body = self.function(&inner, demands, bound, wrappers)?;
                Ok(self.builder.type_lambda([variable], body))
            }
            (_, Some(inner)) if wrappers < MOST_WRAPPERS => {
                let body = self.function(&inner, demands, bound, wrappers + 1)?;
                Ok(self.builder.cast(body, ty.clone()))
            }
            _ => Err(format!(
                "it has demands for {} arguments, but its type takes {}",
                demands.len(),
                bound.len()
            )),
        })
    }

    /// If the host may keep a reference after its last use, a dead thunk mentions the variable
    /// once more, and it is never drag-free.
    fn demand(&mut self, variable: BinderId, demand: &Demand) -> Built {
        if demand.usage == Usage::Never {
            return Ok(self.done());
        }
        let ty = self.builder.body()[variable].ty.clone();
        let [first, second] = [(); 2].map(|()| self.builder.local(variable));
        let main = self.evaluate(first, &ty, &demand.contents)?;
        if demand.usage == Usage::Once && !self.keeps_references {
            return Ok(main);
        }
        let again = self.evaluate(second, &ty, &Contents::Shallow)?;
        if demand.usage == Usage::Many {
            return Ok(self.before([main], again, &Type::unit()));
        }
        let (kept, done) = (self.binder("kept", &Type::unit()), self.done());
        let keep = self.builder.let_lazy(kept, again, done);
        Ok(self.before([main], keep, &Type::unit()))
    }

    /// Evaluates `term` and uses its value.
    fn evaluate(&mut self, mut term: ExprId, ty: &Type, contents: &Contents) -> Built {
        let mut ty = ty.clone();
        for _ in 0..MOST_WRAPPERS {
            (term, ty) = if let Some(inner) = ty.instantiate(&[Type::any()]) {
                (self.builder.type_apply(term, [Type::any()]), inner)
            } else if let Some(inner) = self.newtype_field(&ty) {
                (self.builder.cast(term, inner.clone()), inner)
            } else {
                break;
            };
        }
        let value = self.binder("value", &ty);
        let action = with_stack(|| self.contents(value, &ty, contents))?;
        Ok(self.builder.let_strict(value, term, action, Type::unit()))
    }

    fn contents(&mut self, value: BinderId, ty: &Type, contents: &Contents) -> Built {
        let data = match ty.kind() {
            TypeKind::Data(name, arguments) => self.definitions.data_type(*name).filter(|data| {
                data.kind != DataKind::Newtype && data.parameters.len() == arguments.len()
            }),
            _ => None,
        };
        match (contents, ty.kind(), data) {
            (Contents::Shallow | Contents::Called(Usage::Never, _), ..) => Ok(self.done()),
            (Contents::Called(calls, result), TypeKind::Function(from, to), _) => {
                let first = self.call(value, from, to, result)?;
                if *calls == Usage::Once {
                    return Ok(first);
                }
                let second = self.call(value, from, to, &Contents::Shallow)?;
                Ok(self.before([first], second, &Type::unit()))
            }
            (Contents::Fields(fields), _, Some(data))
                if data.constructors.len() == 1
                    && data.constructors[0].fields.len() == fields.len() =>
            {
                self.examine(value, ty, &|index| fields[index].clone())
            }
            (Contents::Deep, _, Some(_))
                if self.walkers.contains_key(ty) || self.walkers.len() < MOST_WALKERS =>
            {
                let walker = self.walker(ty)?;
                let (walker, value) = (self.builder.local(walker), self.builder.local(value));
                Ok(self.builder.apply(walker, [value]))
            }
            (Contents::Called(..), TypeKind::Data(..), _) => {
                Err(format!("a value of type `{ty}` cannot be called"))
            }
            (Contents::Fields(fields), TypeKind::Data(..) | TypeKind::Function(..), _) => {
                Err(format!("`{ty}` does not have one constructor with {} fields", fields.len()))
            }
            // What the type does not show cannot be told apart from an escape.
            _ => {
                let value = self.builder.local(value);
                Ok(self.builder.opaque([value], Type::unit()))
            }
        }
    }

    fn call(&mut self, function: BinderId, from: &Type, to: &Type, result: &Contents) -> Built {
        let (function, argument) =
            (self.builder.local(function), self.builder.opaque([], from.clone()));
        let call = self.builder.apply(function, [argument]);
        self.evaluate(call, to, result)
    }

    /// Takes a cell apart, and makes a demand on each field.
    fn examine(&mut self, value: BinderId, ty: &Type, demand: &dyn Fn(usize) -> Demand) -> Built {
        let TypeKind::Data(name, arguments) = ty.kind() else { return Ok(self.done()) };
        let Some(data) = self.definitions.data_type(*name) else { return Ok(self.done()) };
        let mut alternatives = Vec::new();
        for (constructor, declared) in (0..).zip(&data.constructors) {
            let types: Vec<_> =
                declared.existentials.iter().map(|_| self.type_variable()).collect();
            let all = arguments.iter().cloned().chain(types.iter().copied().map(Type::variable));
            let field_types = data.field_types(constructor, &all.collect::<Vec<_>>());
            let fields: Vec<_> = field_types.iter().map(|ty| self.binder("field", ty)).collect();
            let mut actions = Vec::new();
            for (index, (&field, ty)) in fields.iter().zip(&field_types).enumerate() {
                let mut demand = demand(index);
                // A walker is bound outside the scope of hidden types.
                if types.iter().any(|&hidden| ty.mentions(hidden)) {
                    demand.contents = Contents::Escapes;
                }
                actions.push(self.demand(field, &demand)?);
            }
            let done = self.done();
            let body = self.before(actions, done, &Type::unit());
            alternatives.push(Alternative {
                pattern: Pattern::Constructor { constructor, types, fields },
                body,
            });
        }
        let (scrutinee, cell) = (self.builder.local(value), self.binder("cell", ty));
        Ok(self.builder.case(scrutinee, cell, alternatives, Type::unit()))
    }

    fn walker(&mut self, ty: &Type) -> Built<BinderId> {
        if let Some(&walker) = self.walkers.get(ty) {
            return Ok(walker);
        }
        let walker = self.binder("walk", &Type::function(ty.clone(), Type::unit()));
        self.walkers.insert(ty.clone(), walker);
        let value = self.binder("value", ty);
        let action = self.examine(value, ty, &|_| Demand::new(Usage::Once, Contents::Deep))?;
        let walk = self.builder.lambda([value], action);
        self.walks.push((walker, walk));
        Ok(walker)
    }

    fn newtype_field(&self, ty: &Type) -> Option<Type> {
        let TypeKind::Data(name, arguments) = ty.kind() else { return None };
        let data = self.definitions.data_type(*name)?;
        let fits = data.kind == DataKind::Newtype && data.parameters.len() == arguments.len();
        data.field_types(0, arguments).pop().filter(|_| fits)
    }

    /// Runs `actions`, and then `rest`, whose type is `ty`.
    fn before(&mut self, actions: impl Into<Vec<ExprId>>, rest: ExprId, ty: &Type) -> ExprId {
        actions.into().into_iter().rfold(rest, |rest, action| {
            let finished = self.binder("_", &Type::unit());
            self.builder.let_strict(finished, action, rest, ty.clone())
        })
    }

    fn done(&mut self) -> ExprId {
        self.builder.construct("Unit", 0, [], [])
    }

    fn binder(&mut self, name: &str, ty: &Type) -> BinderId {
        self.builder.binder(name, ty.clone(), Tag::NONE)
    }

    fn type_variable(&mut self) -> Name {
        self.type_variables += 1;
        format!("t{}", self.type_variables).into()
    }
}
