//! Values, bindings and branches.

use std::rc::Rc;

use thunkwise_core::{
    Alternative, BinderId, Definitions, Expr, ExprId, Literal, Name, Pattern, Primitive, Type,
    TypeKind, with_stack,
};

use super::frames::Translator;
use super::{Compiled, Use, Variable, abstraction};
use crate::LoadError;
use crate::code::{Atom, Callee, Instruction, Label, Slot};
use crate::heap::{Encoded, Word};
use crate::layout::Layout;

/// Where the value of a term goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Destination {
    Caller,
    /// The code after the term's finds it here.
    Slot(Slot),
}

impl Translator<'_, '_> {
    pub fn term(&mut self, expr: ExprId, destination: Destination) -> Compiled {
        let scope = self.scope();
        with_stack(|| match &self.body[expr] {
            Expr::Apply { .. } | Expr::TypeApply { .. } => self.application(expr, destination),
            Expr::Let { binder, value, body } => {
                let value = self.atom(*value)?;
                self.bind(Variable::Value(*binder), value);
                self.term(*body, destination)
            }
            Expr::LetRec { bindings, body } => {
                self.functions(bindings)?;
                self.term(*body, destination)
            }
            Expr::Case { scrutinee, binder, alternatives, .. } => {
                self.case(*scrutinee, *binder, alternatives, destination)
            }
            Expr::Join { label, parameters, value, body } => {
                self.join(*label, parameters, *value, *body, destination)
            }
            Expr::Jump { label, arguments } => self.jump(*label, arguments),
            _ => self.atom(expr).map(|value| self.deliver(value, destination)),
        })?;
        self.set_scope(scope);
        Ok(())
    }

    pub fn deliver(&mut self, value: Atom, destination: Destination) {
        self.emit(match destination {
            Destination::Caller => Instruction::Return(value),
            Destination::Slot(target) => Instruction::Move { target, source: value },
        });
    }

    /// Evaluates a term, and gives the name of its value.
    pub fn atom(&mut self, expr: ExprId) -> Compiled<Atom> {
        with_stack(|| match &self.body[expr] {
            Expr::Local(binder) => self.variable(Variable::Value(*binder)),
            Expr::Literal(literal) => self.literal(literal),
            Expr::Global(name) if self.is_recomputed(*name) => {
                let function = self.compiler.number(*name, Use::Called)?;
                Ok(self.call(Callee::Function(function), Vec::new(), &self.type_of(expr)))
            }
            Expr::Global(name) => {
                let index = self.compiler.number(*name, Use::AsValue)?;
                Ok(self
                    .define(&self.type_of(expr), |target| Instruction::Constant { target, index }))
            }
            Expr::Lambda { .. } | Expr::TypeLambda { .. } => {
                let (target, (parameters, term)) =
                    (self.closure_slot(), abstraction(self.body, expr));
                let closure = self.closure(target, &parameters, term)?;
                self.emit(Instruction::Close(vec![closure]));
                Ok(Atom::Slot(target))
            }
            Expr::Construct { data, constructor, types, fields } => {
                self.construct(expr, *data, *constructor as usize, types, fields)
            }
            Expr::Primitive { primitive, types, operands } => {
                let operands = self.atoms(operands)?;
                Ok(self.primitive(*primitive, types, operands))
            }
            Expr::Cast { value, ty } => {
                self.atom(*value).map(|atom| self.cast(atom, &self.type_of(*value), ty))
            }
            Expr::Opaque { .. } => {
                self.emit(Instruction::Stop("the program reached code that Core does not have"));
                Ok(Atom::Word(0))
            }
            Expr::Apply { .. }
            | Expr::TypeApply { .. }
            | Expr::Let { .. }
            | Expr::LetRec { .. }
            | Expr::Case { .. }
            | Expr::Join { .. } => {
                let target = self.value_slot(&self.type_of(expr));
                self.term(expr, Destination::Slot(target)).map(|()| Atom::Slot(target))
            }
            _ => Err(self.ill_formed()),
        })
    }

    /// Whether it is a constant that need not be kept between its uses.
    fn is_recomputed(&self, name: Name) -> bool {
        let definition = self.compiler.program.definition(name);
        definition.is_some_and(|it| {
            it.may_be_recomputed && abstraction(&it.body, it.body.root()).0.is_empty()
        })
    }

    pub fn atoms(&mut self, exprs: &[ExprId]) -> Compiled<Vec<Atom>> {
        exprs.iter().map(|&expr| self.atom(expr)).collect()
    }

    /// A new slot of this type, which the instruction fills.
    pub fn define(&mut self, ty: &Type, instruction: impl FnOnce(Slot) -> Instruction) -> Atom {
        let target = self.value_slot(ty);
        self.emit(instruction(target));
        Atom::Slot(target)
    }

    fn literal(&mut self, literal: &Literal) -> Compiled<Atom> {
        Ok(match Encoded::new(literal).ok_or(self.ill_formed())? {
            Encoded::Word(word) => Atom::Word(word),
            Encoded::Cell(words) => {
                let words = words.into_iter().map(Atom::Word).collect();
                self.define(&literal.ty(), |target| Instruction::Allocate { target, words })
            }
        })
    }

    fn layout(&self, data: Name) -> Compiled<Rc<Layout>> {
        self.compiler.code.layouts.get(&data).cloned().ok_or(LoadError::Undefined(data))
    }

    fn construct(
        &mut self,
        expr: ExprId,
        data: Name,
        number: usize,
        types: &[Type],
        fields: &[ExprId],
    ) -> Compiled<Atom> {
        let layout = self.layout(data)?;
        let variant = layout.constructors.get(number).ok_or(self.ill_formed())?;
        if !variant.is_cell() {
            return Ok(Atom::Word(number as Word));
        }
        let mut words = vec![Atom::Word(number as Word); layout.number_size()];
        let hidden = &types[types.len().saturating_sub(variant.hidden_types)..];
        words.extend(hidden.iter().map(|ty| Atom::Slot(self.type_pointer(ty))));
        words.extend(self.atoms(fields)?);
        Ok(self.define(&self.type_of(expr), |target| Instruction::Allocate { target, words }))
    }

    fn functions(&mut self, bindings: &[(BinderId, ExprId)]) -> Compiled {
        let (outer, mut targets) = (self.scope(), Vec::new());
        for &(binder, _) in bindings {
            let target = self.closure_slot();
            self.bind(Variable::Value(binder), Atom::Slot(target));
            targets.push(target);
        }
        let closure = |(&(binder, value), target): (&(BinderId, ExprId), Slot)| match abstraction(
            self.body, value,
        ) {
            (parameters, _) if parameters.is_empty() => Err(LoadError::RecursiveValue {
                definition: self.name,
                binder: self.body[binder].name,
            }),
            (parameters, term) => self.closure(target, &parameters, term),
        };
        let closures = bindings.iter().zip(targets).map(closure).collect::<Compiled<_>>()?;
        // The functions are in scope for each other, but not before they are made.
        let inner = self.scope();
        self.set_scope(outer);
        self.emit(Instruction::Close(closures));
        self.set_scope(inner);
        Ok(())
    }

    fn case(
        &mut self,
        scrutinee: ExprId,
        binder: BinderId,
        alternatives: &[Alternative],
        destination: Destination,
    ) -> Compiled {
        let subject = self.atom(scrutinee)?;
        self.bind(Variable::Value(binder), subject);
        if let [Alternative { pattern: Pattern::Default, body }] = alternatives {
            return self.term(*body, destination);
        }
        let layout = match self.body[binder].ty.kind() {
            TypeKind::Data(name, _) => self.layout(*name).ok(),
            _ => None,
        };
        let labels: Vec<Label> = alternatives.iter().map(|_| self.label()).collect();
        let (scope, end) = (self.scope(), self.label());
        self.choose(subject, layout.clone(), alternatives, &labels)?;
        for (alternative, label) in alternatives.iter().zip(labels) {
            self.place(label);
            if let (Pattern::Constructor { types, fields, .. }, Some(layout)) =
                (&alternative.pattern, &layout)
            {
                let types = types.iter().copied().map(Variable::Type);
                let variables = types.chain(fields.iter().copied().map(Variable::Value));
                for (offset, variable) in (layout.number_size()..).zip(variables) {
                    let target = self.slot_for(variable);
                    self.emit(Instruction::Load { target, cell: subject, offset });
                    self.bind(variable, Atom::Slot(target));
                }
            }
            self.term(alternative.body, destination)?;
            self.set_scope(scope);
            self.emit(Instruction::Goto(end));
        }
        self.place(end);
        Ok(())
    }

    /// Goes to the label of the alternative that matches.
    fn choose(
        &mut self,
        subject: Atom,
        layout: Option<Rc<Layout>>,
        alternatives: &[Alternative],
        labels: &[Label],
    ) -> Compiled {
        let unmatched = self.label();
        let (mut branches, mut default) = (Vec::new(), unmatched);
        for (alternative, &label) in alternatives.iter().zip(labels) {
            match &alternative.pattern {
                Pattern::Constructor { constructor, .. } => {
                    branches.push(((*constructor).into(), label))
                }
                Pattern::Literal(literal) => match self.literal(literal)? {
                    Atom::Word(word) => branches.push((word, label)),
                    integer => {
                        let subject =
                            self.primitive(Primitive::IntegerEqual, &[], vec![subject, integer]);
                        let next = self.label();
                        self.emit(Instruction::Switch {
                            subject,
                            layout: None,
                            branches: vec![(1, label)],
                            default: next,
                        });
                        self.place(next);
                    }
                },
                _ => default = label,
            }
        }
        self.emit(Instruction::Switch { subject, layout, branches, default });
        self.place(unmatched);
        self.emit(Instruction::Stop("no alternative of a case matches"));
        Ok(())
    }

    fn join(
        &mut self,
        point: BinderId,
        parameters: &[BinderId],
        value: ExprId,
        body: ExprId,
        destination: Destination,
    ) -> Compiled {
        let (label, end) = (self.label(), self.label());
        let slots: Vec<Slot> =
            parameters.iter().map(|&it| self.slot_for(Variable::Value(it))).collect();
        self.joins.insert(point, (label, slots.clone()));
        self.term(body, destination)?;
        self.emit(Instruction::Goto(end));
        self.place(label);
        for (&parameter, slot) in parameters.iter().zip(slots) {
            self.bind(Variable::Value(parameter), Atom::Slot(slot));
        }
        self.term(value, destination)?;
        self.place(end);
        Ok(())
    }

    fn jump(&mut self, point: BinderId, arguments: &[ExprId]) -> Compiled {
        let (label, slots) = self.joins.get(&point).cloned().ok_or(self.ill_formed())?;
        for (target, source) in slots.into_iter().zip(self.atoms(arguments)?) {
            self.emit(Instruction::Move { target, source });
        }
        self.emit(Instruction::Goto(label));
        Ok(())
    }
}
