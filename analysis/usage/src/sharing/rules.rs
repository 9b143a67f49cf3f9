//! From the terms of one definition to the flow graph.
//!
//! Note [Wholes and fields]
//!
//! A matched cell and its pattern's variables refer to the same fields, so an occurrence of the
//! whole counts as an occurrence of each field too. Where the two meet on one path, that field is
//! shared and the rest is not. Here the head of `xs` is shared, and its spine is not:
//!
//! ```text
//! case xs of { Cons y ys -> if y > 0 then f ys else g xs }
//! ```
//!
//! The cell of `xs` is not unshared at this match, since the alternative may need it. It still has
//! one reference when it comes to `g`.

use rustc_hash::FxHashMap;
use thunkwise_core::{
    self as core, BinderId, Body, Expr, ExprId, Name, Operand, Pattern, Primitive, Tag, with_stack,
};

use super::flow::{Closure, Edge, Flow, Layout, Node};
use super::instances::{Alternative, Member};
use super::reason::{Cause, SharingStepKind};
use super::references::{Reference, ReferenceId};

/// The occurrences in a term of each free variable, under the variable's first name.
type Uses = FxHashMap<BinderId, ReferenceId>;

#[derive(Clone, Copy)]
struct Variable {
    node: Node,
    /// The outermost variable that is known to be the same reference.
    first_name: BinderId,
}

#[derive(Clone, Copy)]
struct Matched<'a> {
    cell: Node,
    layout: Layout,
    fields: &'a [BinderId],
}

struct Rules<'a> {
    flow: &'a mut Flow,
    body: &'a Body,
    member: &'a mut Member,
    global: &'a mut dyn FnMut(&mut Flow, ExprId, Name) -> Option<Node>,
    variables: FxHashMap<BinderId, Variable>,
    matched: FxHashMap<BinderId, Matched<'a>>,
    /// The first parameter of each join point, and the uses in its body.
    labels: FxHashMap<BinderId, (Node, Uses)>,
    /// The tag of the nearest term that has one.
    tag: Tag,
}

/// Makes the value of `member` flow into `root`. `global` gives the node for a mention of another.
pub(super) fn generate(
    flow: &mut Flow,
    member: &mut Member,
    root: Node,
    global: &mut dyn FnMut(&mut Flow, ExprId, Name) -> Option<Node>,
) {
    let definition = member.definition.clone();
    let (body, tag) = (&definition.body, definition.tag);
    let (variables, matched, labels) = Default::default();
    let mut rules = Rules { flow, body, member, global, variables, matched, labels, tag };
    rules.term(body.root(), root, &mut Uses::default());
}

impl<'a> Rules<'a> {
    /// Makes the value of `expr` flow `into` a node, and adds its occurrences to `uses`.
    fn term(&mut self, expr: ExprId, into: Node, uses: &mut Uses) {
        let (body, outer) = (self.body, self.tag);
        self.tag = self.tag_of(expr);
        let expr = body.erased(expr);
        with_stack(|| match &body[expr] {
            Expr::Literal(_) => {}
            Expr::Local(binder) => {
                let occurrence = self.occurrence(*binder, into, self.tag);
                self.both(uses, occurrence);
            }
            Expr::Global(name) => match (self.global)(self.flow, expr, *name) {
                Some(node) => self.flow.connect(node, Edge::Move(into)),
                None => self.foreign(into),
            },
            Expr::Lambda { parameters, body } => self.lambda(parameters, *body, into, uses),
            Expr::Apply { function, arguments } => {
                let mut called = self.value(*function, uses);
                for &argument in arguments {
                    let argument = self.value(argument, uses);
                    called = self.call(called, argument);
                }
                self.flow.connect(called, Edge::Move(into));
            }
            Expr::Construct { fields, .. } if fields.is_empty() => {}
            Expr::Construct { constructor, fields, .. } => {
                let layout = Layout { constructor: *constructor, size: fields.len() as u32 };
                let (cell, first) = self.flow.cell(into, layout);
                self.member.allocations.push((expr, cell));
                self.terms(fields, first, uses);
            }
            Expr::Let { binder, value, body: rest } => match self.variable_at(*value) {
                Some(variable) => {
                    self.bind_as(*binder, variable);
                    self.term(*rest, into, uses);
                }
                None => self.bindings(&[(*binder, *value)], *rest, into, uses),
            },
            Expr::LetRec { bindings, body } => self.bindings(bindings, *body, into, uses),
            Expr::Case { scrutinee, binder, alternatives, .. } => {
                self.case(*scrutinee, *binder, alternatives, into, uses);
            }
            Expr::Join { label, parameters, value, body } => {
                let first = self.bind(parameters);
                let inside = self.scope(parameters, *value, into);
                self.labels.insert(*label, (first, inside));
                self.term(*body, into, uses);
            }
            Expr::Jump { label, arguments } => self.jump(*label, arguments, uses),
            Expr::Primitive { primitive, operands, .. } => {
                self.primitive(*primitive, operands, into, uses);
            }
            unknown => {
                unknown.for_each_child(|mention| self.term(mention, Node::OUTSIDE, uses));
                self.foreign(into);
            }
        });
        self.tag = outer;
    }

    fn tag_of(&self, expr: ExprId) -> Tag {
        let tags = [self.body.tag(expr), self.body.tag(self.body.erased(expr))];
        tags.into_iter().find(|&tag| tag != Tag::NONE).unwrap_or(self.tag)
    }

    fn terms(&mut self, exprs: &[ExprId], first: Node, uses: &mut Uses) {
        exprs.iter().enumerate().for_each(|(at, &expr)| self.term(expr, first.offset(at), uses));
    }

    fn value(&mut self, expr: ExprId, uses: &mut Uses) -> Node {
        let node = self.flow.nodes(1);
        self.term(expr, node, uses);
        node
    }

    fn call(&mut self, function: Node, argument: Node) -> Node {
        let result = self.flow.nodes(1);
        self.flow.connect(function, Edge::Call { argument, result });
        result
    }

    fn foreign(&mut self, node: Node) {
        self.flow.unknown(node, Cause::new(SharingStepKind::Foreign, self.tag));
    }

    /// Gives each of `binders` a node, and returns the first.
    fn bind(&mut self, binders: &[BinderId]) -> Node {
        let first = self.flow.nodes(binders.len());
        for (at, &binder) in binders.iter().enumerate() {
            self.bind_as(binder, Variable { node: first.offset(at), first_name: binder });
        }
        first
    }

    fn bind_as(&mut self, binder: BinderId, variable: Variable) {
        self.flow.name(variable.node, self.body[binder].name, self.body[binder].tag);
        self.variables.insert(binder, variable);
    }

    fn variable_at(&self, expr: ExprId) -> Option<Variable> {
        let Expr::Local(binder) = self.body[self.body.erased(expr)] else { return None };
        self.variables.get(&binder).copied()
    }

    /// The uses in `expr` of all but `bound`.
    fn scope(&mut self, bound: &[BinderId], expr: ExprId, into: Node) -> Uses {
        let mut uses = Uses::default();
        self.term(expr, into, &mut uses);
        bound.iter().for_each(|binder| _ = uses.remove(binder));
        uses
    }

    fn occurrence(&mut self, binder: BinderId, to: Node, tag: Tag) -> Uses {
        let mut uses = Uses::default();
        if let Some(&Variable { node, first_name }) = self.variables.get(&binder) {
            let reference = Reference::Variable { from: node, to };
            uses.insert(first_name, self.flow.references.add(reference, tag));
            self.add_fields(&mut uses);
        }
        uses
    }

    /// See Note [Wholes and fields]. A field that is in `uses` has been counted before.
    fn add_fields(&mut self, uses: &mut Uses) {
        let is_matched = |it: &&BinderId| self.matched.contains_key(it);
        let mut wholes: Vec<BinderId> = uses.keys().filter(is_matched).copied().collect();
        while let Some(whole) = wholes.pop() {
            let Some(&Matched { cell, layout, fields }) = self.matched.get(&whole) else {
                continue;
            };
            let tag = self.flow.references.tag(uses[&whole]);
            for (field, &binder) in (0..).zip(fields) {
                uses.entry(binder).or_insert_with(|| {
                    wholes.push(binder);
                    self.flow.references.add(Reference::Field { cell, layout, field }, tag)
                });
            }
        }
    }

    /// Adds uses on the same path: a variable that is in both is shared in both.
    fn both(&mut self, uses: &mut Uses, later: Uses) {
        merge(uses, later, |first, second| {
            let tags = [first, second].map(|it| self.flow.references.tag(it));
            let union = self.flow.references.union(first, second);
            self.flow.share(union, Cause::twice(tags[0], tags[1]));
            union
        });
    }

    /// Adds the uses of another path.
    fn either(&mut self, uses: &mut Uses, other: Uses) {
        merge(uses, other, |first, second| self.flow.references.union(first, second));
    }

    /// Each partial application is a closure of its own, which also holds the earlier parameters.
    fn lambda(&mut self, parameters: &[BinderId], body: ExprId, into: Node, uses: &mut Uses) {
        let (first, mut result) = (self.bind(parameters), self.flow.nodes(1));
        let mut inside = self.scope(&[], body, result);
        for (at, parameter) in parameters.iter().enumerate().rev() {
            inside.remove(parameter);
            let captured = inside.values().copied().collect();
            let closure = Closure { parameter: first.offset(at), result, captured, tag: self.tag };
            result = if at == 0 { into } else { self.flow.nodes(1) };
            self.flow.closure(result, closure);
        }
        self.both(uses, inside);
    }

    /// A knot needs no rule: the first of its variables that the body reaches occurs twice.
    fn bindings(&mut self, all: &[(BinderId, ExprId)], body: ExprId, into: Node, uses: &mut Uses) {
        let (binders, values): (Vec<_>, Vec<_>) = all.iter().copied().unzip();
        let first = self.bind(&binders);
        self.terms(&values, first, uses);
        self.term(body, into, uses);
        binders.iter().for_each(|binder| _ = uses.remove(binder));
    }

    /// To examine a variable makes no second reference: the case binder is another name for it.
    fn case(
        &mut self,
        scrutinee: ExprId,
        binder: BinderId,
        alternatives: &'a [core::Alternative],
        into: Node,
        uses: &mut Uses,
    ) {
        let node = self.flow.nodes(1);
        let (first_name, mut paths) = match self.body[self.body.erased(scrutinee)] {
            Expr::Local(variable) => {
                let first_name = self.variable_at(scrutinee).map_or(binder, |it| it.first_name);
                (first_name, self.occurrence(variable, node, self.tag_of(scrutinee)))
            }
            _ => {
                self.term(scrutinee, node, uses);
                (binder, Uses::default())
            }
        };
        self.bind_as(binder, Variable { node, first_name });
        for alternative in alternatives {
            let path = self.alternative(binder, alternative, into);
            self.either(&mut paths, path);
        }
        paths.remove(&binder);
        self.both(uses, paths);
    }

    fn alternative(
        &mut self,
        binder: BinderId,
        alternative: &'a core::Alternative,
        into: Node,
    ) -> Uses {
        let (body, fields) = (alternative.body, alternative.pattern.fields());
        let (&Pattern::Constructor { constructor, .. }, Some(&first_field)) =
            (&alternative.pattern, fields.first())
        else {
            return self.scope(&[], body, into);
        };
        let Variable { node: cell, first_name: whole } = self.variables[&binder];
        let (layout, first) =
            (Layout { constructor, size: fields.len() as u32 }, self.bind(fields));
        let earlier = self.matched.get(&whole).copied();
        match earlier {
            None => _ = self.matched.insert(whole, Matched { cell, layout, fields }),
            Some(earlier) if earlier.layout == layout => {
                for (at, (&field, &first_name)) in fields.iter().zip(earlier.fields).enumerate() {
                    self.bind_as(field, Variable { node: first.offset(at), first_name });
                }
            }
            // The cell is known to be another, so this never runs.
            Some(_) => {}
        }
        let uses = self.scope(fields, body, into);
        if earlier.is_none() {
            self.matched.remove(&whole);
        }
        let kept_at = uses.get(&whole).map(|&it| self.flow.references.tag(it));
        self.flow.connect(cell, Edge::Match { layout, fields: first, is_kept: kept_at.is_some() });
        let tag = self.body[first_field].tag;
        let found = Alternative { body, binder, constructor, tag, scrutinee: cell, kept_at };
        self.member.alternatives.push(found);
        uses
    }

    /// The uses of a join point count at each jump, where more cells may have been matched.
    fn jump(&mut self, label: BinderId, arguments: &[ExprId], uses: &mut Uses) {
        let Some((first, mut later)) = self.labels.get(&label).cloned() else { return };
        self.terms(arguments, first, uses);
        self.add_fields(&mut later);
        self.both(uses, later);
    }

    fn primitive(
        &mut self,
        primitive: Primitive,
        operands: &[ExprId],
        into: Node,
        uses: &mut Uses,
    ) {
        let mut arity = 0;
        for (&operand, mode) in operands.iter().zip(primitive.operands()) {
            if mode != Operand::Called {
                self.term(operand, Node::OUTSIDE, uses);
                continue;
            }
            // The action takes a token, and then the handler an exception and a token.
            arity += 1;
            let (function, argument) = (self.value(operand, uses), self.flow.nodes(1));
            self.foreign(argument);
            let result = (0..arity).fold(function, |function, _| self.call(function, argument));
            self.flow.connect(result, Edge::Move(into));
        }
        let may_give_cell = primitive.has_effect() || primitive.type_parameters() > 0;
        if may_give_cell && !matches!(primitive, Primitive::Raise | Primitive::Catch) {
            self.foreign(into);
        }
    }
}

/// Adds the smaller table to the larger. `combine` is given the reference in `uses` first.
fn merge(
    uses: &mut Uses,
    mut other: Uses,
    mut combine: impl FnMut(ReferenceId, ReferenceId) -> ReferenceId,
) {
    let is_swapped = other.len() > uses.len();
    if is_swapped {
        std::mem::swap(uses, &mut other);
    }
    for (variable, new) in other {
        let combined = |old: &mut ReferenceId| {
            *old = if is_swapped { combine(new, *old) } else { combine(*old, new) };
        };
        uses.entry(variable).and_modify(combined).or_insert(new);
    }
}
