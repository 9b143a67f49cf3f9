//! The typing rules.
//!
//! Demands travel backwards, from where a value is wanted to where it is made. Every rule takes
//! `live`, a variable that is raised if the term can be evaluated at all, and adds the uses of
//! the term's free variables to `uses`.

use thunkwise_core::{
    Allocation, Alternative, BinderId, Body, Expr, ExprId, Name, Operand, Pattern, Primitive, Type,
    TypeKind, type_of, with_stack,
};
use thunkwise_solver::Var;

use super::origin::Origin;
use super::subtyping::{BindingType, UsageType};
use super::unit::{Label, Meaning, Site, Unit};
use super::uses::{Combine, Uses};
use crate::shape::Side;

impl<'a> Unit<'a, '_> {
    fn body(&self) -> &'a Body {
        self.source.body
    }

    /// A term in a lazy position, whose reference is used as `demand` says.
    pub fn suspend(&mut self, expr: ExprId, demand: BindingType, uses: &mut Uses) {
        match self.body().allocation(expr) {
            Allocation::Atom => return self.atom(expr, demand, uses),
            Allocation::Value => {}
            Allocation::Thunk => self.thunk(expr, demand),
        }
        // However often a thunk is demanded, its body runs once.
        self.check(expr, demand.value, demand.usage.used, uses);
    }

    /// Note [Shared spines]
    ///
    /// Demands on fields add up one by one, but a thunk that is used many times shares the spine of
    /// a recursive value, as in the papers. Here only `last` walks `xs`. Its tails are updated all
    /// the same, so a run keeps the list, as any other lazy machine does:
    ///
    /// ```text
    /// let xs = [1 .. n] in last xs + head xs
    /// ```
    fn thunk(&mut self, expr: ExprId, demand: BindingType) {
        self.sites.push((Site::Expr(expr), demand.usage));
        self.note(Origin::Returned(expr));
        for tail in self.recursive_fields(demand.value) {
            self.flow(demand.usage.shared, tail.shared);
        }
    }

    /// A term that is evaluated, and whose value is used as `demand` says.
    fn check(&mut self, expr: ExprId, demand: UsageType, live: Var, uses: &mut Uses) {
        with_stack(|| match &self.body()[expr] {
            _ if self.body().allocation(expr) == Allocation::Atom => {
                self.atom(expr, BindingType { usage: self.once(live), value: demand }, uses);
            }
            Expr::Lambda { parameters, body } => self.lambda(expr, parameters, *body, demand, uses),
            Expr::Construct { data, constructor, fields, .. } => {
                self.construct(expr, *data, *constructor, fields, demand, uses);
            }
            Expr::Apply { function, arguments } => {
                let result = self.apply(expr, *function, arguments, live, uses);
                self.note(Origin::Returned(expr));
                self.subtype(result, demand);
            }
            Expr::Cast { value, ty } if *ty == Type::any() => {
                self.note(Origin::Boundary(expr));
                self.subtype(self.any(), demand);
                self.check(*value, self.any(), live, uses);
            }
            Expr::Cast { value: inner, .. }
            | Expr::TypeLambda { body: inner, .. }
            | Expr::TypeApply { function: inner, .. } => self.check(*inner, demand, live, uses),
            Expr::Let { binder, value, body } => {
                self.let_binding(*binder, *value, uses);
                self.check(*body, demand, live, uses);
                uses.forget(*binder);
            }
            Expr::LetRec { bindings, body } => {
                self.recursive_bindings(bindings, uses);
                self.check(*body, demand, live, uses);
                bindings.iter().for_each(|&(binder, _)| uses.forget(binder));
            }
            Expr::Case { scrutinee, binder, alternatives, .. } => {
                self.case(*scrutinee, *binder, alternatives, demand, live, uses);
            }
            Expr::Join { label, parameters, value, body } => {
                self.join_point(*label, parameters, *value, demand);
                self.check(*body, demand, live, uses);
            }
            Expr::Jump { label, arguments } => self.jump(*label, arguments, live, uses),
            Expr::Primitive { primitive, types, operands } => {
                self.primitive(expr, (*primitive, types), operands, demand, live, uses);
            }
            unknown => {
                unknown.for_each_child(|mention| self.boundary(expr, mention, uses));
                self.note(Origin::Boundary(expr));
                self.subtype(self.any(), demand);
            }
        });
    }

    /// A term that is evaluated. The caller puts its demands on the type that this gives.
    fn infer(&mut self, expr: ExprId, live: Var, uses: &mut Uses) -> UsageType {
        if let Some(ty) = self.polymorphic_variable(expr, self.once(live), uses) {
            return ty;
        }
        with_stack(|| match &self.body()[expr] {
            Expr::Apply { function, arguments } => {
                self.apply(expr, *function, arguments, live, uses)
            }
            Expr::Cast { value, ty } if *ty != Type::any() => self.infer(*value, live, uses),
            _ => {
                let ty = self.fresh(&type_of(self.group.definitions, self.body(), expr));
                self.check(expr, ty, live, uses);
                ty
            }
        })
    }

    /// A closure that is called many times uses what it captures many times. So does a partial
    /// application, which captures the parameters that it already has.
    fn lambda(
        &mut self,
        expr: ExprId,
        parameters: &[BinderId],
        body: ExprId,
        mut demand: UsageType,
        uses: &mut Uses,
    ) {
        let mut arrows = Vec::with_capacity(parameters.len());
        for &parameter in parameters {
            self.note(Origin::Returned(expr));
            let arrow = self.arrow(demand, Side::Consumer);
            self.sites.push((Site::Expr(expr), arrow.calls));
            self.bind_to(parameter, arrow.parameter);
            arrows.push(arrow.calls);
            demand = arrow.result;
        }
        let mut captured = Uses::default();
        self.check(body, demand, arrows.last().map_or(self.top, |calls| calls.used), &mut captured);
        let mut later_calls = None;
        for (&parameter, calls) in parameters.iter().zip(arrows).rev() {
            match later_calls {
                Some(later) => self.repeat_parameter(&mut captured, parameter, expr, later),
                None => captured.forget(parameter),
            }
            self.note(Origin::Bookkeeping);
            later_calls = Some(self.either(later_calls.unwrap_or(calls.shared), calls.shared));
        }
        self.repeat_all(&captured, expr, later_calls.unwrap_or(self.top));
        self.combine(uses, captured, Combine::Sum);
    }

    fn apply(
        &mut self,
        expr: ExprId,
        function: ExprId,
        arguments: &[ExprId],
        live: Var,
        uses: &mut Uses,
    ) -> UsageType {
        let function = self.infer(function, live, uses);
        arguments.iter().fold(function, |function, &argument| {
            let (parameter, result) = self.call(expr, function, live);
            self.suspend(argument, parameter, uses);
            result
        })
    }

    /// Calls `function` once: gives how it uses its argument, and its result.
    fn call(&mut self, expr: ExprId, function: UsageType, live: Var) -> (BindingType, UsageType) {
        self.note(Origin::Called(expr));
        let arrow = self.arrow(function, Side::Provider);
        self.flow(live, arrow.calls.used);
        (arrow.parameter, arrow.result)
    }

    fn construct(
        &mut self,
        expr: ExprId,
        data: Name,
        constructor: u32,
        fields: &[ExprId],
        demand: UsageType,
        uses: &mut Uses,
    ) {
        if !fields.is_empty() {
            self.note(Origin::Returned(expr));
            let cell = self.cell(demand, Side::Consumer, data);
            for (index, &field) in fields.iter().enumerate() {
                self.suspend(field, self.field(cell, constructor, index), uses);
            }
        }
    }

    fn let_binding(&mut self, binder: BinderId, value: ExprId, uses: &mut Uses) {
        match self.body()[value] {
            Expr::Local(original) => _ = self.bind(binder, Meaning::Alias(original)),
            // A call's result has a type already, which saves a copy.
            Expr::Apply { .. } => {
                let usage = self.observe(Site::Binder(binder));
                let ty = self.infer(value, usage.used, uses);
                self.thunk(value, BindingType { usage, value: ty });
                self.variables.insert(binder, (usage, Meaning::Value(ty)));
            }
            _ => self.recursive_bindings(&[(binder, value)], uses),
        }
    }

    /// Uses in the values add to those in the body, which is what makes a knot `many`.
    fn recursive_bindings(&mut self, bindings: &[(BinderId, ExprId)], uses: &mut Uses) {
        let functions = self.declare_local_functions(bindings);
        let mut values = Vec::new();
        for &(binder, value) in bindings {
            if !self.group.local_functions.contains_key(&binder) {
                let ty = self.fresh(&self.body()[binder].ty);
                let usage = self.bind(binder, Meaning::Value(ty));
                values.push((value, BindingType { usage, value: ty }));
            }
        }
        for (unit, value) in functions {
            Unit::new(self.group, self.source, unit).generate(unit, value);
        }
        values.into_iter().for_each(|(value, demand)| self.suspend(value, demand, uses));
    }

    /// The scrutinee's uses add to those of the alternative that is taken.
    fn case(
        &mut self,
        scrutinee: ExprId,
        binder: BinderId,
        alternatives: &'a [Alternative],
        demand: UsageType,
        live: Var,
        uses: &mut Uses,
    ) {
        let examined = self.infer(scrutinee, live, uses);
        let usage = self.observe(Site::Binder(binder));
        let mut branches = Uses::default();
        for Alternative { pattern, body } in alternatives {
            let meaning = self.pattern(scrutinee, binder, pattern, examined);
            self.variables.insert(binder, (usage, meaning));
            let mut branch = Uses::default();
            self.check(*body, demand, live, &mut branch);
            pattern.fields().iter().chain([&binder]).for_each(|&bound| branch.forget(bound));
            self.note(Origin::Bookkeeping);
            self.combine(&mut branches, branch, Combine::Max);
        }
        self.combine(uses, branches, Combine::Sum);
    }

    /// Binds the fields of a pattern, and gives what the case binder then means.
    fn pattern(
        &mut self,
        scrutinee: ExprId,
        binder: BinderId,
        pattern: &'a Pattern,
        examined: UsageType,
    ) -> Meaning<'a> {
        let (Pattern::Constructor { constructor, fields, .. }, TypeKind::Data(data, _)) =
            (pattern, self.body()[binder].ty.kind())
        else {
            return Meaning::Value(examined);
        };
        if !fields.is_empty() {
            self.note(Origin::Returned(scrutinee));
            let cell = self.cell(examined, Side::Provider, *data);
            for (index, &field) in fields.iter().enumerate() {
                self.bind_to(field, self.field(cell, *constructor, index));
            }
        }
        Meaning::Matched { data: *data, constructor: *constructor, fields }
    }

    /// A join point's uses count at each jump, so they add to those of the failed match that
    /// jumps there, and not to those of the branches that do not.
    fn join_point(
        &mut self,
        label: BinderId,
        parameters: &[BinderId],
        value: ExprId,
        demand: UsageType,
    ) {
        let mut bind = |&parameter: &BinderId| {
            let value = self.fresh(&self.body()[parameter].ty);
            BindingType { usage: self.bind(parameter, Meaning::Value(value)), value }
        };
        let types = parameters.iter().map(&mut bind).collect();
        let (live, mut uses) = (self.constraints.fresh(), Uses::default());
        self.check(value, demand, live, &mut uses);
        parameters.iter().for_each(|&parameter| uses.forget(parameter));
        self.labels.insert(label, Label { parameters: types, live, uses });
    }

    fn jump(&mut self, label: BinderId, arguments: &[ExprId], live: Var, uses: &mut Uses) {
        let Some(target) = self.labels.get(&label) else { return };
        let (parameters, target_live, later) =
            (target.parameters.clone(), target.live, target.uses.clone());
        self.note(Origin::Bookkeeping);
        self.flow(live, target_live);
        for (&argument, parameter) in arguments.iter().zip(parameters) {
            self.suspend(argument, parameter, uses);
        }
        self.combine(uses, later, Combine::Sum);
    }

    fn primitive(
        &mut self,
        expr: ExprId,
        (primitive, types): (Primitive, &[Type]),
        operands: &[ExprId],
        demand: UsageType,
        live: Var,
        uses: &mut Uses,
    ) {
        if types.is_empty() {
            return operands.iter().for_each(|&it| self.check(it, self.plain(), live, uses));
        }
        let operand_types = primitive.signature(types).0;
        for ((&operand, mode), ty) in operands.iter().zip(primitive.operands()).zip(&operand_types)
        {
            match mode {
                Operand::Strict => _ = self.infer(operand, live, uses),
                Operand::Called => self.called_operand(expr, operand, ty, demand, live, uses),
                _ => self.boundary(expr, operand, uses),
            }
        }
        if !matches!(primitive, Primitive::Raise | Primitive::Catch) {
            self.note(Origin::Boundary(expr));
            self.subtype(self.any(), demand);
        }
    }

    /// An action or a handler: it is called once, and its result is the primitive's.
    fn called_operand(
        &mut self,
        expr: ExprId,
        operand: ExprId,
        mut ty: &Type,
        demand: UsageType,
        live: Var,
        uses: &mut Uses,
    ) {
        let mut function = self.fresh(ty);
        self.suspend(operand, BindingType { usage: self.once(live), value: function }, uses);
        while let TypeKind::Function(_, rest) = ty.kind() {
            let (parameter, result) = self.call(expr, function, live);
            self.subtype(self.any(), parameter.value);
            (function, ty) = (result, rest);
        }
        self.subtype(function, demand);
    }

    /// An operand that `expr` hands to code that cannot be seen.
    fn boundary(&mut self, expr: ExprId, operand: ExprId, uses: &mut Uses) {
        let value = self.fresh(&type_of(self.group.definitions, self.body(), operand));
        let usage = crate::annotation::Annotation::at(self.constraints.fresh_block(2), 0);
        self.note(Origin::Boundary(expr));
        self.make_many(usage);
        self.subtype(value, self.any());
        self.suspend(operand, BindingType { usage, value }, uses);
    }
}
