//! The heap of types. Equal types share one node, so a loop that passes types on allocates none.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use thunkwise_core::{Name, Type, TypeKind, name, with_stack};

use crate::code::Slot;
use crate::heap::Word;
use crate::layout::{Layout, Layouts, Variant};

/// A newtype may unfold for ever. It then has no values.
const MOST_UNFOLDINGS: usize = 1_000;

/// A cast that needs more comparisons than this is refused.
const MOST_COMPARISONS: usize = 100_000;

/// The number of a node in a [`TypeHeap`].
pub(crate) type TypePointer = Word;

pub(crate) type TypePointers = SmallVec<[TypePointer; 3]>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Head {
    /// A data type, a primitive type or the arrow.
    Named(Name),
    /// Its one argument is its body.
    Forall,
    /// The variable of an enclosing `Forall`, counted from the innermost.
    Bound(usize),
    Any,
}

/// A type whose free variables are in slots.
pub(crate) struct TypeCode {
    head: Result<Head, Slot>,
    arguments: Vec<TypeCode>,
}

impl TypeCode {
    /// A variable without a slot becomes `any`.
    pub fn new(ty: &Type, slot: &mut dyn FnMut(Name) -> Option<Slot>) -> TypeCode {
        TypeCode::under(ty, &mut Vec::new(), slot)
    }

    fn under(
        ty: &Type,
        bound: &mut Vec<Name>,
        slot: &mut dyn FnMut(Name) -> Option<Slot>,
    ) -> TypeCode {
        let outer = bound.len();
        let head = match *ty.kind() {
            TypeKind::Variable(name, _) => match bound.iter().rev().position(|&it| it == name) {
                Some(index) => Ok(Head::Bound(index)),
                None => slot(name).map_or(Ok(Head::Any), Err),
            },
            TypeKind::Data(name, _) => Ok(Head::Named(name)),
            TypeKind::Function(..) => Ok(Head::Named(name!("->"))),
            TypeKind::Forall(variable, _) => {
                bound.push(variable);
                Ok(Head::Forall)
            }
            _ => Ok(Head::Any),
        };
        let arguments =
            with_stack(|| ty.kind().parts().map(|it| TypeCode::under(it, bound, slot)).collect());
        bound.truncate(outer);
        TypeCode { head, arguments }
    }

    /// The slot that holds the whole type, if one does.
    pub fn as_slot(&self) -> Option<Slot> {
        self.head.err().filter(|_| self.arguments.is_empty())
    }

    pub fn for_each_slot(&self, visit: &mut impl FnMut(Slot)) {
        self.head.err().into_iter().for_each(&mut *visit);
        with_stack(|| self.arguments.iter().for_each(|it| it.for_each_slot(visit)));
    }

    fn has_forall(&self) -> bool {
        self.head == Ok(Head::Forall)
            || with_stack(|| self.arguments.iter().any(TypeCode::has_forall))
    }
}

/// What a type says about the words of its values.
pub(crate) enum Shape {
    /// A number of this type, which is no address.
    Number(Name),
    /// A cell of a count and that many words that are no addresses.
    Counted(Name),
    Data(Rc<Layout>),
    /// A cell of a function's number and what it captures.
    Closure,
    /// A cell of one element.
    Reference(TypePointer),
    /// A cell of a count and that many elements.
    Array(TypePointer),
    /// A cell of a type and a value of it.
    Any,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    head: Head,
    arguments: TypePointers,
}

#[derive(Default)]
pub(crate) struct TypeHeap {
    nodes: Vec<Node>,
    pointers: FxHashMap<Node, TypePointer>,
}

impl TypeHeap {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    fn node(&self, ty: TypePointer) -> &Node {
        &self.nodes[ty as usize]
    }

    fn allocate(&mut self, node: Node) -> TypePointer {
        *self.pointers.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() as TypePointer - 1
        })
    }

    pub fn build(&mut self, ty: &TypeCode, slots: &dyn Fn(Slot) -> TypePointer) -> TypePointer {
        if let Some(slot) = ty.as_slot() {
            return slots(slot);
        }
        let mut node = match ty.head {
            Ok(head) => Node { head, arguments: TypePointers::new() },
            Err(slot) => self.node(slots(slot)).clone(),
        };
        with_stack(|| node.arguments.extend(ty.arguments.iter().map(|it| self.build(it, slots))));
        self.allocate(node)
    }

    /// The copy of `ty` in another heap. `copies` remembers those that were made.
    pub fn copy(
        &self,
        ty: TypePointer,
        to: &mut TypeHeap,
        copies: &mut FxHashMap<TypePointer, TypePointer>,
    ) -> TypePointer {
        if let Some(&copy) = copies.get(&ty) {
            return copy;
        }
        let Node { head, arguments } = self.node(ty);
        let arguments =
            with_stack(|| arguments.iter().map(|&it| self.copy(it, to, copies)).collect());
        let copy = to.allocate(Node { head: *head, arguments });
        copies.insert(ty, copy);
        copy
    }

    /// The types of a constructor's fields, in a value of type `ty` that hides these types.
    pub fn fields(
        &mut self,
        ty: TypePointer,
        variant: &Variant,
        hidden: &[TypePointer],
    ) -> TypePointers {
        let mut variables = self.node(ty).arguments.clone();
        variables.extend_from_slice(hidden);
        // Only a type that lacks arguments has too few, and it has no values.
        let variable = |slot: Slot| variables.get(slot).copied().unwrap_or(ty);
        variant.fields.iter().map(|field| self.build(field, &variable)).collect()
    }

    fn newtype<'a>(&self, ty: TypePointer, layouts: &'a Layouts) -> Option<&'a Variant> {
        let Head::Named(name) = self.node(ty).head else { return None };
        layouts.get(&name).filter(|layout| layout.is_newtype)?.constructors.first()
    }

    /// The type under the newtypes at its head. One that `is_open` mentions the variables of
    /// `Forall`s around it, which another `Forall` inside a newtype would capture.
    fn unfold(&mut self, mut ty: TypePointer, layouts: &Layouts, is_open: bool) -> TypePointer {
        for _ in 0..MOST_UNFOLDINGS {
            match self.newtype(ty, layouts) {
                Some(variant) if !(is_open && variant.fields[0].has_forall()) => {
                    ty = self.fields(ty, variant, &[])[0]
                }
                _ => break,
            }
        }
        ty
    }

    /// The shape of a type, and the type under its newtypes.
    pub fn shape(&mut self, ty: TypePointer, layouts: &Layouts) -> (Shape, TypePointer) {
        let ty = self.unfold(ty, layouts, false);
        let Node { head, arguments } = self.node(ty);
        let shape = match (*head, &arguments[..]) {
            (Head::Any, _) => Shape::Any,
            (Head::Forall | Head::Bound(_), _) => Shape::Closure,
            (Head::Named(name), _) if name == name!("->") => Shape::Closure,
            (Head::Named(name), &[element]) if name == name!("Ref") => Shape::Reference(element),
            (Head::Named(name), &[element]) if name == name!("Array") => Shape::Array(element),
            (Head::Named(name), _) if name == name!("Integer") || name == name!("Text") => {
                Shape::Counted(name)
            }
            (Head::Named(name), _) => {
                layouts.get(&name).map_or(Shape::Number(name), |it| Shape::Data(it.clone()))
            }
        };
        (shape, ty)
    }

    /// Whether two types are the same but for newtypes.
    pub fn are_alike(&mut self, left: TypePointer, right: TypePointer, layouts: &Layouts) -> bool {
        let (mut pending, mut assumed) = (vec![(left, right, false)], FxHashSet::default());
        while let Some((left, right, is_open)) = pending.pop() {
            let [left, right] = [left, right].map(|it| self.unfold(it, layouts, is_open));
            if left == right || !assumed.insert((left, right)) {
                continue;
            }
            let (left, right) = (self.node(left), self.node(right));
            if left.head != right.head
                || left.arguments.len() != right.arguments.len()
                || assumed.len() > MOST_COMPARISONS
            {
                return false;
            }
            let is_open = is_open || left.head == Head::Forall;
            pending.extend(
                left.arguments.iter().zip(&right.arguments).map(|(a, b)| (*a, *b, is_open)),
            );
        }
        true
    }
}
