//! Core-Safe as eager Core, which the analyses and the other machines read. Regions are left out.

use rustc_hash::FxHashSet;
use thunkwise_aliasing::{Destructions, slots};
use thunkwise_core::{
    self as core, BinderId, Builder, DataType, Definition, ExprId, Literal, Name, Tag, Type, name,
    with_stack,
};

use crate::program::{Atom, Block, Function, Pattern, Program, Step, Term, Use, VariableId};

/// What becomes of `case!`, destructive patterns and `x!`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Destruction {
    Ignored,
    Listed,
}

#[derive(Default)]
pub(crate) struct Eager {
    pub program: core::Program,
    pub destructions: Destructions,
    /// Each `case` that only reads a cell: its definition, its tag and the bodies of its alternatives.
    pub readers: Vec<(Name, Tag, Vec<ExprId>)>,
}

struct Emitter<'a> {
    program: &'a Program,
    function: &'a Function,
    destruction: Destruction,
    eager: &'a mut Eager,
    helpers: &'a mut FxHashSet<Name>,
    builder: Builder,
    binders: Vec<BinderId>,
}

pub(crate) fn emit(program: &Program, destruction: Destruction) -> Eager {
    let (mut eager, mut helpers) =
        (Eager { program: program.types.clone(), ..Eager::default() }, FxHashSet::default());
    for function in &program.functions {
        let mut builder = Builder::new();
        let binders = function
            .variables
            .iter()
            .map(|it| builder.binder(it.name, it.ty.clone(), it.tag))
            .collect();
        let mut emitter = Emitter {
            program,
            function,
            destruction,
            eager: &mut eager,
            helpers: &mut helpers,
            builder,
            binders,
        };
        let body = emitter.block(&function.body, &function.result);
        let Emitter { mut builder, binders, .. } = emitter;
        let lambda = builder.lambda(&binders[..function.arity], body);
        let lambda = if lambda == body { body } else { builder.tagged(lambda, function.tag) };
        let root = builder.type_lambda(function.type_variables.clone(), lambda);
        let mut definition =
            Definition::new(function.name, function.ty.clone(), builder.finish(root))
                .with_tag(function.tag);
        definition.may_be_recomputed = function.arity == 0 && !function.is_main();
        eager.program.define(definition);
    }
    match program.main() {
        Some(main) => eager.program.entry = Some(program.functions[main].name),
        None => eager.program.exports = program.functions.iter().map(|it| it.name).collect(),
    }
    eager
}

impl Emitter<'_> {
    fn occurrence(&mut self, Use(variable, tag): Use) -> ExprId {
        self.builder.add(core::Expr::Local(self.binders[variable]), tag)
    }

    fn atom(&mut self, atom: Atom) -> ExprId {
        match atom {
            Atom::Int(value) => self.builder.int(value),
            Atom::Bool(value) => self.builder.construct("Bool", u32::from(value), [], []),
            Atom::Variable(it) => self.occurrence(it),
        }
    }

    fn atoms(&mut self, atoms: &[Atom]) -> Vec<ExprId> {
        atoms.iter().map(|&it| self.atom(it)).collect()
    }

    fn value_of(&mut self, variable: VariableId) -> BinderId {
        self.builder.binder(name!("value"), self.function.variables[variable].ty.clone(), Tag::NONE)
    }

    fn block(&mut self, block: &Block, ty: &Type) -> ExprId {
        let result = with_stack(|| self.term(&block.result, ty));
        if !matches!(block.result, Term::Atom(_)) {
            self.builder.tagged(result, block.tag);
        }
        block.steps.iter().rfold(result, |rest, step| self.step(step, rest, ty))
    }

    fn step(&mut self, step: &Step, rest: ExprId, ty: &Type) -> ExprId {
        let function = self.function;
        match *step {
            Step::Alias(variable, other) => {
                let value = self.occurrence(other);
                self.builder.let_lazy(self.binders[variable], value, rest)
            }
            Step::Build { variable, constructor, ref fields, site } => {
                let (constructor, fields) =
                    (&self.program.constructors[constructor], self.atoms(fields));
                let cell = self.builder.construct(
                    constructor.data.name,
                    constructor.index,
                    function.type_arguments(variable),
                    fields,
                );
                self.builder.tagged(cell, function.sites[site].tag);
                self.builder.let_lazy(self.binders[variable], cell, rest)
            }
            Step::Let(variable, ref value) => {
                let value = with_stack(|| self.block(value, &function.variables[variable].ty));
                if function.variables[variable].tag == Tag::NONE {
                    return self.builder.let_strict(
                        self.binders[variable],
                        value,
                        rest,
                        ty.clone(),
                    );
                }
                // A variable of the source is a `let`, which gets a verdict of its own.
                let evaluated = self.value_of(variable);
                let alias = self.builder.local(evaluated);
                let rest = self.builder.let_lazy(self.binders[variable], alias, rest);
                self.builder.let_strict(evaluated, value, rest, ty.clone())
            }
            Step::Free(_) if self.destruction == Destruction::Ignored => rest,
            Step::Free(it) => {
                self.eager.destructions.insert((function.name, rest), it.1);
                let (cell, binder) = (self.occurrence(it), self.value_of(it.0));
                self.builder.let_strict(binder, cell, rest, ty.clone())
            }
        }
    }

    fn term(&mut self, term: &Term, ty: &Type) -> ExprId {
        match term {
            Term::Atom(atom) => self.atom(*atom),
            Term::Reuse(it) if self.destruction == Destruction::Ignored => self.occurrence(*it),
            Term::Reuse(it) => self.rebuilt(*it, false),
            Term::Copy(it, _) => self.rebuilt(*it, true),
            Term::Primitive(primitive, operands) => {
                let operands = self.atoms(operands);
                self.builder.primitive(*primitive, [], operands)
            }
            Term::Call { function, types, arguments, .. } => {
                self.call(self.program.functions[*function].name, types, arguments)
            }
            Term::Case { subject, destroys, alternatives } => {
                let (name, mut emitted) = (self.function.name, Vec::new());
                for alternative in alternatives {
                    let fields = alternative.fields.iter().map(|&it| self.binders[it]).collect();
                    let constructor = |constructor| core::Pattern::Constructor {
                        constructor,
                        types: Vec::new(),
                        fields,
                    };
                    let pattern = match alternative.pattern {
                        Pattern::Constructor(it) => {
                            constructor(self.program.constructors[it].index)
                        }
                        Pattern::Bool(value) => constructor(u32::from(value)),
                        Pattern::Int(value) => core::Pattern::Literal(Literal::Int(value)),
                        Pattern::Default => core::Pattern::Default,
                    };
                    let body = self.block(&alternative.body, ty);
                    self.eager
                        .destructions
                        .extend(destroys.then_some(((name, body), alternative.tag)));
                    emitted.push(core::Alternative { pattern, body });
                }
                if !destroys && alternatives.iter().any(|it| !it.fields.is_empty()) {
                    self.eager.readers.push((
                        name,
                        subject.1,
                        emitted.iter().map(|it| it.body).collect(),
                    ));
                }
                let (scrutinee, binder) = (self.occurrence(*subject), self.value_of(subject.0));
                self.builder.case(scrutinee, binder, emitted, ty.clone())
            }
            Term::Fail(_) => self.builder.opaque([], ty.clone()),
        }
    }

    fn call(&mut self, function: Name, types: &[Type], arguments: &[Atom]) -> ExprId {
        let function = self.builder.global(function);
        let (function, arguments) =
            (self.builder.type_apply(function, types), self.atoms(arguments));
        self.builder.apply(function, arguments)
    }

    /// A call of the function that copies the spine of `it`, or that moves its cell.
    fn rebuilt(&mut self, it: Use, is_copy: bool) -> ExprId {
        let Some(data) = self.program.data_type(&self.function.variables[it.0].ty) else {
            return self.occurrence(it);
        };
        let name: Name = format!("{}${}", if is_copy { "copy" } else { "reuse" }, data.name).into();
        if self.helpers.insert(name) {
            define_rebuilding(self.eager, name, &data, is_copy);
        }
        self.call(name, self.function.type_arguments(it.0), &[Atom::Variable(it)])
    }
}

fn define_rebuilding(eager: &mut Eager, name: Name, data: &DataType, is_copy: bool) {
    let types: Vec<Type> = data.parameters.iter().map(|&it| Type::variable(it)).collect();
    let (ty, mut b) = (Type::data(data.name, types.clone()), Builder::new());
    let mut alternatives = Vec::new();
    for (index, constructor) in
        (0..).zip(&data.constructors).filter(|it| slots::is_plain(data, it.0))
    {
        let fields: Vec<_> =
            constructor.fields.iter().map(|it| b.binder("field", it.clone(), Tag::NONE)).collect();
        let mut new = |(&old, declared): (&BinderId, &Type)| match is_copy
            && slots::is_recursive(data, declared)
        {
            true => b.binder("copy", ty.clone(), Tag::NONE),
            false => old,
        };
        let stored: Vec<_> = fields.iter().zip(&constructor.fields).map(&mut new).collect();
        let atoms: Vec<_> = stored.iter().map(|&it| b.local(it)).collect();
        let mut body = b.construct(data.name, index, types.clone(), atoms);
        for (&old, &new) in fields.iter().zip(&stored).rev().filter(|it| it.0 != it.1) {
            let (itself, old) = (b.global(name), b.local(old));
            let itself = b.type_apply(itself, types.clone());
            let copy = b.apply(itself, [old]);
            body = b.let_strict(new, copy, body, ty.clone());
        }
        eager.destructions.extend((!is_copy).then_some(((name, body), Tag::NONE)));
        let pattern = core::Pattern::Constructor { constructor: index, types: Vec::new(), fields };
        alternatives.push(core::Alternative { pattern, body });
    }
    let [parameter, value] = ["x", "value"].map(|it| b.binder(it, ty.clone(), Tag::NONE));
    let subject = b.local(parameter);
    let body = b.case(subject, value, alternatives, ty.clone());
    let lambda = b.lambda([parameter], body);
    let root = b.type_lambda(data.parameters.clone(), lambda);
    let ty = Type::forall(&data.parameters, Type::function(ty.clone(), ty));
    eager.program.define(Definition::new(name, ty, b.finish(root)));
}
