//! Laying a type out as a shape.
//!
//! Note [Merging annotations]
//!
//! Every field has its own annotations until a data type needs more than [`BUDGET`] of them. Then
//! equal types inside it share theirs; if that is not enough, so do fields of equal type, and
//! whatever is still left over becomes `any`. All three only make the analysis say `many` sooner.
//!
//! ```text
//! data Expr = Add Expr Expr | Let [Decl] Expr | ...   -- a hundred constructors
//! ```

use rustc_hash::FxHashMap;
use thunkwise_core::{DataKind, Definitions, Name, Type, TypeKind, dependency_groups, name};

use super::{Edge, Node, NodeId, Shape, Shapes, Slot};

/// The annotations that one data type may have beyond those of its type arguments.
const BUDGET: u32 = 32;
/// The annotations that its type arguments may have together before they count as its own.
const ARGUMENT_BUDGET: u32 = 96;
/// The annotations that a function type may have before its parts share them.
const FUNCTION_BUDGET: u32 = 512;
/// Larger types come from nested data types that grow without end, and are `any`.
const LARGEST_TYPE: usize = 2000;
/// How deep types are followed, and how many newtypes are unfolded in a row.
const DEEPEST: usize = 200;

const PLAIN: Shape = Shape { node: NodeId::PLAIN, size: 0 };
const ANY: Shape = Shape { node: NodeId::ANY, size: 0 };

impl Shapes {
    /// The shape of `ty`. It depends on nothing but `ty` and the data types.
    pub fn of(&mut self, definitions: &dyn Definitions, ty: &Type) -> Shape {
        if let Some(&shape) = self.by_type.get(ty) {
            return shape;
        }
        // An ill-kinded type can come back to itself while it is laid out.
        self.by_type.insert(ty.clone(), ANY);
        let shape = thunkwise_core::with_stack(|| self.lay_out(definitions, ty));
        self.by_type.insert(ty.clone(), shape);
        shape
    }

    fn lay_out(&mut self, definitions: &dyn Definitions, ty: &Type) -> Shape {
        match ty.kind() {
            _ if ty.size() > LARGEST_TYPE => ANY,
            TypeKind::Function(from, to) => {
                let (from, to) = (self.of(definitions, from), self.of(definitions, to));
                let size = 2 + from.size + to.size;
                if size > FUNCTION_BUDGET {
                    return self.graph(definitions, ty, &[]);
                }
                let parameter = Slot { usage: 1, value: Edge { node: from.node, delta: 2 } };
                let result = Edge { node: to.node, delta: 2 + from.size };
                Shape { node: self.add(Node::Function { calls: 0, parameter, result }), size }
            }
            TypeKind::Data(name, arguments) => match unfold(definitions, ty) {
                Some(inner) if !self.is_recursive(definitions, *name) => {
                    self.of(definitions, &inner)
                }
                _ => self.graph(definitions, ty, arguments),
            },
            _ => match unfold(definitions, ty) {
                Some(inner) => self.of(definitions, &inner),
                None => self.graph(definitions, ty, &[]),
            },
        }
    }

    fn graph(&mut self, definitions: &dyn Definitions, ty: &Type, arguments: &[Type]) -> Shape {
        let mut embedded: Vec<_> =
            arguments.iter().map(|it| (it, self.of(definitions, it))).collect();
        let mut room: u32 = embedded.iter().map(|(_, shape)| shape.size).sum();
        if room > ARGUMENT_BUDGET {
            (embedded, room) = (Vec::new(), ARGUMENT_BUDGET);
        }
        let first_node = self.nodes.len();
        for sharing in [Sharing::Ancestors, Sharing::Types, Sharing::Fields] {
            self.nodes.truncate(first_node);
            let mut layout = Layout {
                shapes: self,
                definitions,
                embedded: &embedded,
                sharing,
                budget: BUDGET + room,
                size: 0,
                values: FxHashMap::default(),
                usages: FxHashMap::default(),
            };
            if let Some(root) = layout.value(ty, 0) {
                return Shape { node: root.node, size: layout.size };
            }
        }
        ANY
    }

    fn is_recursive(&mut self, definitions: &dyn Definitions, name: Name) -> bool {
        if !self.recursive.contains_key(&name) {
            let unclassified = |name| {
                let mut names = mentioned_types(definitions, name);
                names.retain(|name| !self.recursive.contains_key(name));
                names
            };
            for group in dependency_groups(&[name], unclassified) {
                let cyclic =
                    group.len() > 1 || mentioned_types(definitions, group[0]).contains(&group[0]);
                self.recursive.extend(group.into_iter().map(|member| (member, cyclic)));
            }
        }
        self.recursive[&name]
    }
}

/// The type constructors in the fields of a data type.
fn mentioned_types(definitions: &dyn Definitions, name: Name) -> Vec<Name> {
    let Some(data) = definitions.data_type(name) else { return Vec::new() };
    let mut pending: Vec<&Type> = data.constructors.iter().flat_map(|it| &it.fields).collect();
    let mut names = Vec::new();
    while let Some(ty) = pending.pop() {
        if let TypeKind::Data(name, _) = ty.kind() {
            names.push(*name);
        }
        pending.extend(ty.kind().parts());
    }
    names
}

/// What a newtype stands for, or the body of an inner `forall` with `any` for its variable.
fn unfold(definitions: &dyn Definitions, ty: &Type) -> Option<Type> {
    match ty.kind() {
        TypeKind::Forall(..) => ty.instantiate(&[Type::any()]),
        TypeKind::Data(name, arguments) => definitions
            .data_type(*name)
            .filter(|data| {
                data.kind == DataKind::Newtype && data.parameters.len() == arguments.len()
            })
            .and_then(|data| data.field_types(0, arguments).pop()),
        _ => None,
    }
}

/// What shares annotations. See Note [Merging annotations].
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sharing {
    Ancestors,
    Types,
    Fields,
}

struct Layout<'a> {
    shapes: &'a mut Shapes,
    definitions: &'a dyn Definitions,
    embedded: &'a [(&'a Type, Shape)],
    sharing: Sharing,
    budget: u32,
    size: u32,
    values: FxHashMap<Type, Edge>,
    usages: FxHashMap<Edge, u32>,
}

impl Layout<'_> {
    /// The first of `count` new positions, or `None` if this attempt has failed.
    fn reserve(&mut self, count: u32) -> Option<u32> {
        self.size += count;
        (self.size <= self.budget || self.sharing == Sharing::Fields).then(|| self.size - count)
    }

    fn slot(&mut self, ty: &Type, depth: usize) -> Option<Slot> {
        let value = self.value(ty, depth + 1)?;
        let shared = self.usages.get(&value).filter(|_| self.sharing == Sharing::Fields).copied();
        let usage = shared.or_else(|| self.reserve(1))?;
        self.usages.insert(value, usage);
        Some(Slot { usage, value })
    }

    fn value(&mut self, written: &Type, depth: usize) -> Option<Edge> {
        let at_start = |node| Some(Edge { node, delta: 0 });
        let mut unfoldings = std::iter::successors(Some(written.clone()), |ty| {
            unfold(self.definitions, ty).filter(|inner| inner.size() <= LARGEST_TYPE)
        });
        let ty = unfoldings.by_ref().take(DEEPEST).last()?;
        if let Some(&edge) = self.values.get(&ty) {
            return Some(edge);
        }
        let embedded = self.embedded.iter().find(|(argument, _)| depth > 0 && *argument == written);
        if let Some(&(_, shape)) = embedded {
            let delta = if shape.size == 0 { 0 } else { self.reserve(shape.size)? };
            let edge = Edge { node: shape.node, delta };
            if self.sharing != Sharing::Ancestors {
                self.values.insert(ty, edge);
            }
            return Some(edge);
        }
        if let Some(shape) = self.without_annotations(&ty) {
            return at_start(shape.node);
        }
        let exhausted = self.size + depth as u32 > self.budget || self.values.len() > DEEPEST;
        if exhausted || ty.size() > LARGEST_TYPE {
            return at_start(NodeId::ANY).filter(|_| self.sharing == Sharing::Fields);
        }
        let edge = at_start(self.shapes.add(Node::Any))?;
        self.values.insert(ty.clone(), edge);
        self.shapes.nodes[edge.node.0 as usize] = self.node(&ty, depth)?;
        if self.sharing == Sharing::Ancestors {
            self.values.remove(&ty);
        }
        Some(edge)
    }

    fn without_annotations(&self, ty: &Type) -> Option<Shape> {
        match ty.kind() {
            TypeKind::Function(..) => None,
            TypeKind::Variable(_, arguments) if arguments.is_empty() => None,
            TypeKind::Data(name, arguments) => match self.definitions.data_type(*name) {
                None if arguments.is_empty() && *name != name!("->") => Some(PLAIN),
                Some(data)
                    if data.kind == DataKind::Data && data.parameters.len() == arguments.len() =>
                {
                    data.constructors.iter().all(|it| it.fields.is_empty()).then_some(PLAIN)
                }
                // Mutable cells, dictionaries, and what is short of arguments.
                _ => Some(ANY),
            },
            _ => Some(ANY),
        }
    }

    fn node(&mut self, ty: &Type, depth: usize) -> Option<Node> {
        Some(match ty.kind() {
            TypeKind::Variable(name, _) => Node::Variable { name: *name, times: self.reserve(1)? },
            TypeKind::Function(from, to) => Node::Function {
                calls: self.reserve(1)?,
                parameter: self.slot(from, depth)?,
                result: self.value(to, depth + 1)?,
            },
            TypeKind::Data(name, arguments) => {
                let data = self.definitions.data_type(*name)?;
                let constructor = |index| {
                    let fields = data.field_types(index, arguments);
                    fields.iter().map(|field| self.slot(field, depth)).collect()
                };
                let indices = 0..data.constructors.len() as u32;
                Node::Data {
                    name: *name,
                    constructors: indices.map(constructor).collect::<Option<_>>()?,
                }
            }
            _ => Node::Any,
        })
    }
}
