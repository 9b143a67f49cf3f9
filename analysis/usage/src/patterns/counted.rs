//! A view of a program in which using a value is a demand.
//!
//! Note [Uses are not demands]
//!
//! A usage type counts the demands on references, and a pattern counts the uses of values. Here
//! `ys` is demanded once, though its first cell is used as often as the result, even not at all:
//!
//! ```text
//! append [] ys = ys
//! ```
//!
//! So every constructor gets a *counter*, one more field that a match demands, and a number gets one
//! that a primitive demands. The count of that field is the count of the value's uses. The view is
//! only analysed, so nothing has to fill the field.

use std::sync::Arc;

use thunkwise_core::{
    Alternative, BinderId, Builder, Constructor, DataKind, DataType, Definition, Definitions, Expr,
    ExprId, Name, Operand, Pattern, Tag, Type, TypeKind, name, type_of,
};

/// See Note [Uses are not demands].
pub(super) struct Counted<'a> {
    definitions: &'a dyn Definitions,
    /// The function asked about, with `Int` for its type variables.
    probe: Arc<Definition>,
}

fn is_scalar(name: Name) -> bool {
    ["Int", "Integer", "Float", "Double", "Char", "Text"].contains(&name.as_str())
}

fn counter_type() -> Type {
    Type::data(name!("usage counter"), [])
}

impl<'a> Counted<'a> {
    pub fn new(definitions: &'a dyn Definitions, function: Name) -> Option<Counted<'a>> {
        let ty = definitions.global_type(function)?;
        let types = vec![Type::int(); ty.split_forall().0.len()];
        let (ty, mut out) = (ty.instantiate(&types)?, Builder::new());
        let global = out.global(function);
        let root = out.type_apply(global, types);
        let probe = Definition::new(name!("usage probe"), ty, out.finish(root)).into();
        Some(Counted { definitions, probe })
    }

    pub fn probe(&self) -> Name {
        self.probe.name
    }
}

impl Definitions for Counted<'_> {
    fn definition(&self, name: Name) -> Option<Arc<Definition>> {
        if name == self.probe.name {
            return Some(self.probe.clone());
        }
        let original = self.definitions.definition(name)?;
        let (body, mut out) = (&original.body, Builder::extend(original.body.clone()));
        for expr in body.descendants(body.root()) {
            let mut term = body[expr].clone();
            match &mut term {
                Expr::Case { binder, alternatives, ty, .. }
                    if alternatives.iter().any(|it| it.pattern != Pattern::Default) =>
                {
                    for Alternative { pattern, body: rest } in alternatives {
                        *rest = match pattern {
                            Pattern::Constructor { fields, .. } => {
                                demand_counter(&mut out, fields, *rest, ty)
                            }
                            _ => {
                                let value = out.local(*binder);
                                self.use_value(&mut out, value, *rest, ty)
                            }
                        };
                    }
                }
                Expr::Primitive { primitive, operands, .. } => {
                    for (operand, mode) in operands.iter_mut().zip(primitive.operands()) {
                        if mode == Operand::Strict {
                            let (done, ty) = (out.int(0), counter_type());
                            *operand = self.use_value(&mut out, *operand, done, &ty);
                        }
                    }
                }
                _ => continue,
            }
            out.replace(expr, term);
        }
        let mut counted = Definition::clone(&original);
        counted.body = out.finish(body.root());
        Some(counted.into())
    }

    fn global_type(&self, name: Name) -> Option<Type> {
        let is_probe = name == self.probe.name;
        is_probe.then(|| self.probe.ty.clone()).or_else(|| self.definitions.global_type(name))
    }

    fn declared_type(&self, name: Name) -> Option<Arc<DataType>> {
        self.data_type(name)
    }

    fn data_type(&self, name: Name) -> Option<Arc<DataType>> {
        let mut data = match self.definitions.data_type(name) {
            Some(data) if data.kind == DataKind::Newtype => return Some(data),
            Some(data) => DataType::clone(&data),
            None => {
                is_scalar(name).then(|| DataType::new(name, [], [Constructor::new(name, [])]))?
            }
        };
        data.constructors.iter_mut().for_each(|it| it.fields.push(counter_type()));
        Some(data.into())
    }
}

impl Counted<'_> {
    /// Evaluates `value`, demands its counter whatever its constructor is, and goes on with `rest`.
    fn use_value(&self, out: &mut Builder, value: ExprId, rest: ExprId, ty: &Type) -> ExprId {
        let examined = type_of(self.definitions, out.body(), value);
        let mut alternatives = Vec::new();
        if let TypeKind::Data(name, arguments) = examined.kind()
            && let Some(data) = self.data_type(*name).filter(|it| it.kind == DataKind::Data)
        {
            for constructor in 0..data.constructors.len() as u32 {
                let mut types = data.field_types(constructor, arguments);
                types.pop();
                let mut fields =
                    types.into_iter().map(|it| out.binder("_", it, Tag::NONE)).collect();
                let done = out.int(0);
                let body = demand_counter(out, &mut fields, done, &counter_type());
                let pattern = Pattern::Constructor { constructor, types: Vec::new(), fields };
                alternatives.push(Alternative { pattern, body });
            }
        }
        let binder = out.binder("_", examined, Tag::NONE);
        let used = out.case(value, binder, alternatives, counter_type());
        let done = out.binder("_", counter_type(), Tag::NONE);
        out.let_strict(done, used, rest, ty.clone())
    }
}

/// Adds the counter to the `fields` of a pattern, and demands it before `rest`.
fn demand_counter(
    out: &mut Builder,
    fields: &mut Vec<BinderId>,
    rest: ExprId,
    ty: &Type,
) -> ExprId {
    let [counter, value] = ["counter", "_"].map(|it| out.binder(it, counter_type(), Tag::NONE));
    fields.push(counter);
    let counter = out.local(counter);
    out.let_strict(value, counter, rest, ty.clone())
}
