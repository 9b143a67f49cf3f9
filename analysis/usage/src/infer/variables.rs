//! The rules for occurrences of variables.
//!
//! Note [Matched cells]
//!
//! Where its constructor is known, a use of the case binder counts as building that cell again
//! from the pattern's variables. Each branch then adds up only what it uses itself, and the tail
//! of `ys` below stays `once`:
//!
//! ```text
//! case ys of all@(y : rest) -> if p y then f rest else g all
//! ```

use std::sync::Arc;

use thunkwise_core::{BinderId, Expr, ExprId, Name, Type, with_stack};
use thunkwise_solver::Var;

use super::interface::{Interface, OWN_USAGE, VALUE};
use super::origin::Origin;
use super::subtyping::{BindingType, TypeArgument, UsageType};
use super::unit::{Callee, Meaning, Reference, Site, Unit};
use super::uses::{Uses, Variable};
use super::{Known, Summary};
use crate::annotation::Annotation;
use crate::shape::Side;

impl Unit<'_, '_> {
    /// A variable or a literal, perhaps under casts, that is used as `demand` says.
    pub fn atom(&mut self, expr: ExprId, demand: BindingType, uses: &mut Uses) {
        if let Some(ty) = self.polymorphic_variable(expr, demand.usage, uses) {
            self.note(Origin::Passed(self.source.body.erased(expr)));
            return self.subtype(ty, demand.value);
        }
        match &self.source.body[expr] {
            Expr::Local(binder) => self.local(expr, *binder, demand, uses),
            Expr::Cast { value, ty } if *ty == Type::any() => {
                self.note(Origin::Boundary(expr));
                self.subtype(self.any(), demand.value);
                with_stack(|| self.atom(*value, BindingType { value: self.any(), ..demand }, uses));
            }
            other => other.for_each_child(|inner| with_stack(|| self.atom(inner, demand, uses))),
        }
    }

    /// Counts a demand on `variable` itself, and gives where the occurrence's demands start.
    fn count(&mut self, expr: ExprId, usage: Annotation, demand: Annotation) -> usize {
        let evaluated = demand.shared == self.bottom;
        self.note(if evaluated { Origin::Evaluated(expr) } else { Origin::Passed(expr) });
        let used = self.marked(demand.used);
        self.raise(usage, Annotation { used, ..demand });
        self.demands.push((usage.shared, used));
        self.demands.len() - 1
    }

    fn local(&mut self, expr: ExprId, binder: BinderId, demand: BindingType, uses: &mut Uses) {
        let Some(&(usage, meaning)) = self.variables.get(&binder) else { return };
        let first = self.count(expr, usage, demand.usage);
        if let Meaning::Value(ty) = meaning {
            self.note(Origin::Passed(expr));
            self.subtype_recorded(ty, demand.value);
        }
        self.add_use(uses, Variable::Local(binder), first);
        match meaning {
            Meaning::Value(_) => {}
            Meaning::Alias(original) => with_stack(|| self.local(expr, original, demand, uses)),
            Meaning::Matched { fields: [], .. } => {}
            // See Note [Matched cells].
            Meaning::Matched { data, constructor, fields } => {
                let cell = self.cell(demand.value, Side::Consumer, data);
                for (index, &field) in fields.iter().enumerate() {
                    self.local(expr, field, self.field(cell, constructor, index), uses);
                }
            }
            Meaning::Function(unit) => {
                let ty = self.local_function(expr, unit, &[], demand.usage, uses);
                self.subtype(ty, demand.value);
            }
        }
    }

    /// If `expr` is a usage-polymorphic variable with its type arguments, counts `usage` on it and
    /// gives the type of this instance.
    pub fn polymorphic_variable(
        &mut self,
        mut expr: ExprId,
        usage: Annotation,
        uses: &mut Uses,
    ) -> Option<UsageType> {
        let body = self.source.body;
        let mut types = std::borrow::Cow::Borrowed(&[][..]);
        while let Expr::TypeApply { function, types: earlier } = &body[expr] {
            types = if types.is_empty() {
                earlier.into()
            } else {
                [earlier, &types[..]].concat().into()
            };
            expr = *function;
        }
        match body[expr] {
            Expr::Global(name) => {
                let variable = Variable::Global(self.source.global_index[&name]);
                self.count_only(expr, variable, usage, uses);
                Some(self.global(expr, name, &types, usage))
            }
            Expr::Local(binder) => {
                let &(_, Meaning::Function(unit)) = self.variables.get(&binder)? else {
                    return None;
                };
                self.count_only(expr, Variable::Local(binder), usage, uses);
                Some(self.local_function(expr, unit, &types, usage, uses))
            }
            _ => None,
        }
    }

    /// Counts a demand on a usage-polymorphic variable, whose type is not shared between uses.
    fn count_only(
        &mut self,
        expr: ExprId,
        variable: Variable,
        demand: Annotation,
        uses: &mut Uses,
    ) {
        let usage = match variable {
            Variable::Local(binder) => self.variables[&binder].0,
            Variable::Global(index) => self.globals.get(&index).copied().unwrap_or_else(|| {
                let usage = self.observe(Site::Global(self.source.globals[index as usize]));
                *self.globals.entry(index).or_insert(usage)
            }),
        };
        let first = self.count(expr, usage, demand);
        self.add_use(uses, variable, first);
    }

    fn global(&mut self, expr: ExprId, name: Name, types: &[Type], usage: Annotation) -> UsageType {
        let callee = Callee::Global(name);
        match self.group.known(name) {
            None => self.any(),
            Some(Known::Member(unit)) => self.call_member(expr, callee, unit, types, usage).0,
            Some(Known::Solved(interface, summary)) => {
                let block = self.reference(expr, callee, &interface, usage);
                self.constraints.call_solved(&summary.constraints, |it| block.offset(it as u32));
                self.instantiate(&interface, block, types, Some(&summary))
            }
        }
    }

    /// See Note [Local functions].
    fn local_function(
        &mut self,
        expr: ExprId,
        unit: usize,
        types: &[Type],
        usage: Annotation,
        uses: &mut Uses,
    ) -> UsageType {
        let (ty, interface, block) =
            self.call_member(expr, Callee::Local(unit), unit, types, usage);
        for capture in &interface.captures {
            let usage = Annotation::at(block, capture.position);
            match capture.variable {
                Variable::Local(binder) if !self.group.local_functions.contains_key(&binder) => {
                    let base = block.offset(2 * (capture.position + 1));
                    let value = UsageType { node: capture.shape.node, base, instance: 0 };
                    self.local(expr, binder, BindingType { usage, value }, uses);
                }
                polymorphic => self.count_only(expr, polymorphic, usage, uses),
            }
        }
        ty
    }

    fn call_member(
        &mut self,
        expr: ExprId,
        callee: Callee,
        unit: usize,
        types: &[Type],
        usage: Annotation,
    ) -> (UsageType, Arc<Interface>, Var) {
        let interface = self.group.interfaces[unit].clone();
        let block = self.reference(expr, callee, &interface, usage);
        self.constraints.call(unit, (0..interface.parameter_count()).map(|it| block.offset(it)));
        (self.instantiate(&interface, block, types, None), interface, block)
    }

    /// Makes the arguments of a call to an abstraction, and notes the origin for that call.
    fn reference(
        &mut self,
        expr: ExprId,
        callee: Callee,
        interface: &Interface,
        usage: Annotation,
    ) -> Var {
        let block = self.constraints.fresh_block(interface.parameter_count());
        self.note(Origin::Passed(expr));
        self.raise(Annotation::at(block, OWN_USAGE), usage);
        self.note(Origin::Summary(self.references.len() as u32));
        let (parameter_count, polarities) =
            (interface.parameter_count(), interface.polarities.clone());
        self.references.push(Reference { expr, callee, block, parameter_count, polarities });
        block
    }

    /// See Note [Type arguments].
    fn instantiate(
        &mut self,
        interface: &Interface,
        block: Var,
        types: &[Type],
        summary: Option<&Summary>,
    ) -> UsageType {
        self.note(Origin::Bookkeeping);
        let mut arguments = Vec::new();
        for (index, &variable) in interface.type_variables.iter().enumerate() {
            let parameter = interface.escapes(index);
            let escapes = block.offset(parameter);
            let Some(own) = index.checked_sub(interface.quantified_from) else {
                self.escape(variable, escapes);
                continue;
            };
            let ty = types.get(own).cloned().unwrap_or_else(Type::any);
            let shape = self.group.shape(&ty);
            let value = self.fresh_of_shape(shape);
            arguments.push(TypeArgument { variable, value, shape });
            if summary.is_none_or(|summary| !summary.constraints.is_bottom(parameter as usize)) {
                (0..2 * shape.size).for_each(|it| self.flow(escapes, value.base.offset(it)));
                let mut inside = Vec::new();
                ty.collect_variables(&mut inside);
                inside.into_iter().for_each(|name| self.escape(name, escapes));
            }
        }
        let instance = if arguments.is_empty() { 0 } else { self.instances.len() as u32 };
        self.instances.extend((instance != 0).then_some(arguments));
        UsageType { node: interface.shape.node, base: block.offset(2 * VALUE), instance }
    }
}
