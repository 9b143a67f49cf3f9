//! Bindings, calls and constructors.

use thunkwise_aliasing::slots;
use thunkwise_core::{
    self as core, BinderId, Definitions, Expr, ExprId, Literal, Name, Primitive, Tag, Type,
    with_stack,
};

use super::{Translated, Translator};
use crate::marks::MarkKind;
use crate::program::{Alternative, Atom, Block, Pattern, Step, Term, Use, VariableId};

/// The module that stands for the Prelude, as a prefix of names in Core.
const PRELUDE: &str = "Thunkwise.Safe.";

impl Translator<'_, '_> {
    pub(super) fn block(&mut self, expr: ExprId) -> Translated<Block> {
        let (mut steps, freed) = (Vec::new(), self.freed.len());
        let (result, tag) = self.term(expr, &mut steps)?;
        self.freed.truncate(freed);
        Ok(Block { steps, result, tag })
    }

    /// What is left of `expr` once `steps` has all that comes before it, and where that is written.
    pub(super) fn term(&mut self, expr: ExprId, steps: &mut Vec<Step>) -> Translated<(Term, Tag)> {
        let (body, tag) = (self.body, self.body.tag(expr));
        self.at = if tag == Tag::NONE { self.at } else { tag };
        let at = self.at;
        let rest = match &body[expr] {
            &Expr::Let { binder, value, body } => {
                self.binding(binder, value, steps).map(|()| body)?
            }
            Expr::Join { label, parameters, value, body } => {
                self.joins.insert(*label, (parameters, *value));
                *body
            }
            Expr::Jump { label, arguments } => {
                let (parameters, value) = self.joins[label];
                parameters
                    .iter()
                    .zip(arguments)
                    .try_for_each(|(&it, &value)| self.binding(it, value, steps))?;
                value
            }
            Expr::Case { scrutinee, binder, alternatives, .. } => {
                return with_stack(|| self.case(*scrutinee, *binder, alternatives, steps));
            }
            _ => return with_stack(|| Ok((self.simple(expr, steps)?, at))),
        };
        with_stack(|| self.term(rest, steps))
    }

    fn simple(&mut self, expr: ExprId, steps: &mut Vec<Step>) -> Translated<Term> {
        let (body, tag) = (self.body, self.body.tag(expr));
        match &body[expr] {
            Expr::Local(binder) => self.occurrence(Use(self.meanings[binder.index()], tag)),
            Expr::Literal(Literal::Int(value)) => Ok(Term::Atom(Atom::Int(*value))),
            Expr::Construct { data, constructor, .. } if *data == "Bool" => {
                Ok(Term::Atom(Atom::Bool(*constructor == 1)))
            }
            Expr::Construct { data, constructor, types, fields } => {
                let constructor = self.constructor(*data, *constructor)?;
                let fields = self.atoms(fields, steps)?;
                let variable = self.temporary(Type::data(*data, types.clone()))?;
                let site = self.site(tag);
                steps.push(Step::Build { variable, constructor, fields, site });
                Ok(Term::Atom(Atom::Variable(Use(variable, tag))))
            }
            Expr::Apply { function, arguments } => self.call(tag, *function, arguments, steps),
            Expr::Global(_) | Expr::TypeApply { .. } => self.call(tag, expr, &[], steps),
            Expr::Literal(_) => self.refuse("the only literals in Safe are integers"),
            Expr::Cast { .. } => self.refuse("Safe has no newtypes: use `data`"),
            Expr::LetRec { .. } => self.fail(
                "safe/first-order",
                "a local definition cannot be recursive, and there are no comprehensions",
            ),
            _ => self
                .first_order(&core::type_of(self.file.db, body, expr))
                .and_then(|()| self.refuse("this is not part of Safe")),
        }
    }

    /// `x`, `x!` or `x@`.
    fn occurrence(&mut self, it: Use) -> Translated<Term> {
        let mark = self.claim(it.1, |_| true);
        let Some(mark) = mark else { return Ok(Term::Atom(Atom::Variable(it))) };
        self.require_cell(it.0)?;
        Ok(match self.file.marks.all[mark].kind {
            MarkKind::Bang => Term::Reuse(it),
            MarkKind::At(_) => Term::Copy(it, self.site_at(it.1, Some(mark))),
        })
    }

    pub(super) fn require_cell(&self, variable: VariableId) -> Translated<()> {
        match slots::is_cell(&self.variables[variable].ty) {
            true => Ok(()),
            false => self.fail(
                "safe/misplaced",
                "only cells can be destroyed, reused or copied, and the type must say which: add a signature if it does not",
            ),
        }
    }

    /// Evaluates `expr` to an atom. Only arguments and cells are named alongside the steps before it.
    fn evaluated(
        &mut self,
        expr: ExprId,
        steps: &mut Vec<Step>,
    ) -> Translated<Result<Atom, Block>> {
        if matches!(self.body[expr], Expr::Let { .. } | Expr::Join { .. } | Expr::Case { .. }) {
            return self.block(expr).map(Err);
        }
        Ok(match self.term(expr, steps)? {
            (Term::Atom(atom), _) => Ok(atom),
            (result, tag) => Err(Block { steps: Vec::new(), result, tag }),
        })
    }

    pub(super) fn atom(&mut self, expr: ExprId, steps: &mut Vec<Step>) -> Translated<Atom> {
        self.evaluated(expr, steps)?.or_else(|block| {
            let (variable, tag) =
                (self.temporary(core::type_of(self.file.db, self.body, expr))?, block.tag);
            steps.push(Step::Let(variable, block));
            Ok(Atom::Variable(Use(variable, tag)))
        })
    }

    fn atoms(&mut self, exprs: &[ExprId], steps: &mut Vec<Step>) -> Translated<Vec<Atom>> {
        exprs.iter().map(|&it| self.atom(it, steps)).collect()
    }

    /// Evaluates `expr`, which a `case` examines, into a variable.
    pub(super) fn subject(&mut self, expr: ExprId, steps: &mut Vec<Step>) -> Translated<Use> {
        match self.atom(expr, steps)? {
            Atom::Variable(it) => Ok(it),
            constant => {
                let variable = self.temporary(core::type_of(self.file.db, self.body, expr))?;
                steps.push(Step::Let(variable, self.just(constant)));
                Ok(Use(variable, self.at))
            }
        }
    }

    fn just(&self, atom: Atom) -> Block {
        Block { steps: Vec::new(), result: Term::Atom(atom), tag: self.at }
    }

    fn binding(
        &mut self,
        binder: BinderId,
        value: ExprId,
        steps: &mut Vec<Step>,
    ) -> Translated<()> {
        let evaluated = self.evaluated(value, steps)?;
        if let Ok(Atom::Variable(matched)) = evaluated
            && self.is_pattern(binder)
        {
            self.matched(matched.0, self.body[binder].tag, steps);
            return Ok(());
        }
        let variable = self.declare(binder)?;
        steps.push(match evaluated {
            Ok(Atom::Variable(other)) => {
                self.originals[variable] = self.originals[other.0];
                Step::Alias(variable, other)
            }
            Ok(constant) => Step::Let(variable, self.just(constant)),
            Err(block) => Step::Let(variable, block),
        });
        if self.is_condemned(value) {
            self.condemned.push(variable);
        }
        Ok(())
    }

    fn call(
        &mut self,
        tag: Tag,
        function: ExprId,
        arguments: &[ExprId],
        steps: &mut Vec<Step>,
    ) -> Translated<Term> {
        let (body, at) = (self.body, self.at);
        let (head, types) = match &body[function] {
            Expr::TypeApply { function, types } => (*function, types.clone()),
            _ => (function, Vec::new()),
        };
        let ty = core::type_of(self.file.db, body, head);
        let (Expr::Global(name), true) =
            (&body[head], slots::signature(&ty, &[]).0.len() == arguments.len())
        else {
            return self.first_order(&ty).and_then(|()| self.refuse("this is not part of Safe"));
        };
        if let Some(operation) = name.as_str().strip_prefix(PRELUDE) {
            return self.operation(*name, operation, arguments, steps);
        }
        if let (true, [message]) = (name.as_str().ends_with(".patternFailure"), arguments)
            && let Expr::Literal(Literal::Text(message)) = &body[*message]
        {
            let message: String = message.iter().filter_map(|&it| char::from_u32(it)).collect();
            return Ok(Term::Fail(message.split_once(": ").map_or(&message[..], |it| it.1).into()));
        }
        let own = match self.file.own_name(*name) {
            Some(own) if own == "main" => {
                return self.refuse("`main` is the program's value, so nothing else can use it");
            }
            Some(own) => own,
            None => return self.refuse("this needs Haskell's libraries, which Safe does not have"),
        };
        let arguments = self.atoms(arguments, steps)?;
        self.at = at;
        self.callees.push(own);
        let site = self.site(tag);
        Ok(Term::Call { function: self.file.number(*name), types, arguments, site })
    }

    fn operation(
        &mut self,
        name: Name,
        operation: &str,
        operands: &[ExprId],
        steps: &mut Vec<Step>,
    ) -> Translated<Term> {
        let constant = |this: &Self, value| this.just(Atom::Bool(value));
        let (subject, yes, no) = match (operation, operands) {
            ("otherwise", _) => return Ok(Term::Atom(Atom::Bool(true))),
            ("negate", &[only]) => {
                return Ok(Term::Primitive(
                    Primitive::IntSubtract,
                    [Atom::Int(0), self.atom(only, steps)?],
                ));
            }
            ("not", &[only]) => {
                (self.subject(only, steps)?, constant(self, false), constant(self, true))
            }
            ("&&", &[left, right]) => {
                (self.subject(left, steps)?, self.block(right)?, constant(self, false))
            }
            ("||", &[left, right]) => {
                (self.subject(left, steps)?, constant(self, true), self.block(right)?)
            }
            _ => {
                let wrapper = self.file.db.definition(name);
                let primitive = wrapper
                    .iter()
                    .flat_map(|it| it.body.descendants(it.body.root()).map(|expr| &it.body[expr]))
                    .find_map(|expr| match expr {
                        Expr::Primitive { primitive, .. } => Some(*primitive),
                        _ => None,
                    });
                return match (primitive, &self.atoms(operands, steps)?[..]) {
                    (Some(primitive), &[left, right]) => {
                        Ok(Term::Primitive(primitive, [left, right]))
                    }
                    _ => self.refuse("this is not part of Safe"),
                };
            }
        };
        let alternative = |(value, body)| Alternative {
            pattern: Pattern::Bool(value),
            fields: Vec::new(),
            tag: subject.1,
            body,
        };
        Ok(Term::Case {
            subject,
            destroys: false,
            alternatives: [(true, yes), (false, no)].map(alternative).into(),
        })
    }
}
