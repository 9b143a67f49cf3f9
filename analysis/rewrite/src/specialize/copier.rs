//! Copying a term, with the arguments that it is applied to in hand.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{
    Allocation, Alternative, BinderId, Body, Builder, Definition, Expr, ExprId, Name, Pattern, Tag,
    Type, TypeKind, with_stack,
};

use super::inlining::fold;
use super::key::{Dictionary, Key, Static};
use super::local_functions::Overloaded;
use super::{Host, Specializer};

/// An expression of the original, with the frame that says what its variables stand for.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub frame: usize,
    pub expr: ExprId,
}

impl Term {
    pub fn child(self, expr: ExprId) -> Term {
        Term { expr, ..self }
    }
}

#[derive(Clone)]
pub(super) enum Argument {
    Static(Static),
    /// Not copied yet: an inlined wrapper may put it where it is used.
    Term(Term),
}

/// The arguments that a term is applied to, the first in front.
pub(super) type Spine = VecDeque<Argument>;

/// What a variable of the original stands for in the copy.
#[derive(Clone)]
pub(super) enum Value {
    Variable(BinderId),
    Dictionary(Dictionary),
    Term(Term),
    /// An index into [`Copier::overloaded`].
    Overloaded(usize),
}

/// One visit to a definition.
pub(super) struct Frame {
    pub definition: Arc<Definition>,
    pub values: FxHashMap<BinderId, Value>,
    types: Vec<(Name, Type)>,
    /// How many inlinings lead here.
    pub depth: u32,
}

pub(super) struct Copier<'a> {
    pub host: &'a dyn Host,
    pub specializer: &'a Specializer,
    pub out: Builder,
    pub frames: Vec<Frame>,
    pub overloaded: Vec<Overloaded>,
    pub type_names: FxHashSet<Name>,
}

impl<'a> Copier<'a> {
    pub fn new(host: &'a dyn Host, specializer: &'a Specializer) -> Copier<'a> {
        let (frames, overloaded, type_names) = Default::default();
        Copier { host, specializer, out: Builder::new(), frames, overloaded, type_names }
    }

    /// The type and the body of the copy of `original` for `key`.
    pub fn definition(mut self, original: &Arc<Definition>, key: &Key) -> (Type, Body) {
        let root = self.enter(original.clone(), 0);
        let (variables, ty, spine) = self.open(&original.ty, key);
        let value = self.copy_applied(root, spine);
        let value = self.out.type_lambda(variables.clone(), value);
        (Type::forall(&variables, ty), self.out.finish(value))
    }

    /// For the copy of something of type `ty`: its type variables, its type under them, and the
    /// arguments that the original is given.
    pub fn open(&mut self, ty: &Type, key: &Key) -> (Vec<Name>, Type, Spine) {
        let mut variables: Vec<Name> = key.variables.iter().map(|&it| self.type_name(it)).collect();
        let renaming: Vec<_> = key
            .variables
            .iter()
            .zip(&variables)
            .map(|(&old, &new)| (old, Type::variable(new)))
            .collect();
        let mut given = key.arguments.iter().map(|argument| argument.substitute(&renaming));
        let (mut ty, mut spine) = (ty.clone(), Spine::new());
        loop {
            let argument = match (given.next(), ty.kind()) {
                (Some(argument), _) => argument,
                (None, TypeKind::Forall(variable, _)) => {
                    variables.push(self.type_name(*variable));
                    Static::Type(Type::variable(variables[variables.len() - 1]))
                }
                (None, _) => return (variables, ty, spine),
            };
            ty = match (&argument, ty.kind()) {
                (Static::Type(argument), _) => ty.instantiate(std::slice::from_ref(argument)),
                (_, TypeKind::Function(_, result)) => Some(result.clone()),
                _ => None,
            }
            .unwrap_or_else(Type::any);
            spine.push_back(Argument::Static(argument));
        }
    }

    /// Starts a visit to `definition`, and gives its whole term.
    pub fn enter(&mut self, definition: Arc<Definition>, depth: u32) -> Term {
        let term = Term { frame: self.frames.len(), expr: definition.body.root() };
        self.frames.push(Frame {
            definition,
            values: FxHashMap::default(),
            types: Vec::new(),
            depth,
        });
        term
    }

    pub fn source(&self, term: Term) -> Arc<Definition> {
        self.frames[term.frame].definition.clone()
    }

    /// A name like `wanted` that no other type variable of the copy has.
    fn type_name(&mut self, wanted: Name) -> Name {
        let mut name = wanted;
        while !self.type_names.insert(name) {
            name = format!("{name}_{}", self.type_names.len()).into();
        }
        name
    }

    pub fn bind_type(&mut self, frame: usize, variable: Name, ty: Type) {
        let types = &mut self.frames[frame].types;
        types.retain(|(bound, _)| *bound != variable);
        // Leaving a variable alone costs nothing, and most are.
        if !matches!(ty.kind(), TypeKind::Variable(name, rest) if *name == variable && rest.is_empty())
        {
            types.push((variable, ty));
        }
    }

    fn rename_types(&mut self, frame: usize, variables: &[Name]) -> Vec<Name> {
        let rename = |&variable: &Name| {
            let name = self.type_name(variable);
            self.bind_type(frame, variable, Type::variable(name));
            name
        };
        variables.iter().map(rename).collect()
    }

    pub fn ty(&self, frame: usize, ty: &Type) -> Type {
        ty.substitute(&self.frames[frame].types)
    }

    fn types(&self, frame: usize, types: &[Type]) -> Vec<Type> {
        types.iter().map(|ty| self.ty(frame, ty)).collect()
    }

    /// A binder like the original's `binder`, with another type.
    pub fn binder_like(&mut self, frame: usize, binder: BinderId, ty: Type) -> BinderId {
        let original = &self.frames[frame].definition.body[binder];
        let copy = self.out.binder(original.name, ty, original.tag);
        self.out.binder_mut(copy).is_second_name = original.is_second_name;
        copy
    }

    /// Copies `binder`, and makes it stand for its copy.
    pub fn bind(&mut self, frame: usize, binder: BinderId) -> BinderId {
        let ty = self.ty(frame, &self.frames[frame].definition.body[binder].ty);
        let copy = self.binder_like(frame, binder, ty);
        self.frames[frame].values.insert(binder, Value::Variable(copy));
        copy
    }

    fn bind_all(&mut self, frame: usize, binders: &[BinderId]) -> Vec<BinderId> {
        binders.iter().map(|&binder| self.bind(frame, binder)).collect()
    }

    pub fn copy(&mut self, term: Term) -> ExprId {
        self.copy_applied(term, Spine::new())
    }

    fn copy_all(&mut self, parent: Term, children: &[ExprId]) -> Vec<ExprId> {
        children.iter().map(|&child| self.copy(parent.child(child))).collect()
    }

    /// The copy of `term` applied to `spine`.
    pub fn copy_applied(&mut self, term: Term, spine: Spine) -> ExprId {
        let source = self.source(term);
        let is_whole = spine.iter().all(|argument| matches!(argument, Argument::Static(_)));
        let copy = with_stack(|| self.copy_form(term, &source.body, spine));
        // A thunk is reported where the host wrote it, whatever was inlined into it.
        let (tag, out) = (source.body.tag(term.expr), self.out.body());
        let overrides =
            self.frames[term.frame].depth == 0 && out.allocation(copy) == Allocation::Thunk;
        if tag != Tag::NONE && is_whole && (overrides || out.tag(copy) == Tag::NONE) {
            self.out.tagged(copy, tag);
        }
        copy
    }

    /// Puts the arguments of an application in front of `spine`, and gives its function.
    pub fn unwind(&self, term: Term, expr: &Expr, spine: &mut Spine) -> Option<Term> {
        match expr {
            Expr::Apply { function, arguments } => {
                arguments
                    .iter()
                    .rev()
                    .for_each(|&it| spine.push_front(Argument::Term(term.child(it))));
                Some(term.child(*function))
            }
            Expr::TypeApply { function, types } => {
                for ty in types.iter().rev() {
                    spine.push_front(Argument::Static(Static::Type(self.ty(term.frame, ty))));
                }
                Some(term.child(*function))
            }
            _ => None,
        }
    }

    fn copy_form(&mut self, term: Term, body: &Body, mut spine: Spine) -> ExprId {
        let (frame, tag) = (term.frame, body.tag(term.expr));
        if let Some(function) = self.unwind(term, &body[term.expr], &mut spine) {
            return self.copy_applied(function, spine);
        }
        let head = match &body[term.expr] {
            Expr::Local(binder) => match self.frames[frame].values.get(binder).cloned() {
                Some(Value::Variable(copy)) => Expr::Local(copy),
                Some(Value::Term(term)) => return self.copy_applied(term, spine),
                Some(Value::Dictionary(known)) => return self.build_dictionary(&known),
                Some(Value::Overloaded(index)) => Expr::Local(self.local_copy(index, &mut spine)),
                None => {
                    Expr::Opaque { mentions: Vec::new(), ty: self.ty(frame, &body[*binder].ty) }
                }
            },
            Expr::Global(name) => return self.global(term, *name, spine),
            Expr::TypeLambda { variables, body } => {
                let given = self.take_types(frame, variables, &mut spine);
                if given == variables.len() {
                    return self.copy_applied(term.child(*body), spine);
                }
                let variables = self.rename_types(frame, &variables[given..]);
                Expr::TypeLambda { variables, body: self.copy(term.child(*body)) }
            }
            Expr::Lambda { parameters, body } => {
                let given = self.take_dictionaries(frame, parameters, &mut spine);
                let rest = &parameters[given..];
                if rest.is_empty() || (self.frames[frame].depth > 0 && spine.len() >= rest.len()) {
                    return self.reduce(term.child(*body), rest, spine);
                }
                let parameters = self.bind_all(frame, rest);
                Expr::Lambda { parameters, body: self.copy(term.child(*body)) }
            }
            Expr::Let { binder, value, body } => {
                return self.bindings(&[(*binder, *value)], false, term.child(*body), spine);
            }
            Expr::LetRec { bindings, body } => {
                return self.bindings(bindings, true, term.child(*body), spine);
            }
            other => self.copy_plain(term, other),
        };
        let head = self.out.add(head, tag);
        self.apply(head, spine)
    }

    /// The forms that take no arguments in.
    fn copy_plain(&mut self, term: Term, expr: &Expr) -> Expr {
        let frame = term.frame;
        match expr {
            Expr::Construct { data, constructor, types, fields } => Expr::Construct {
                data: *data,
                constructor: *constructor,
                types: self.types(frame, types),
                fields: self.copy_all(term, fields),
            },
            Expr::Case { scrutinee, binder, alternatives, ty } => Expr::Case {
                scrutinee: self.copy(term.child(*scrutinee)),
                binder: self.bind(frame, *binder),
                ty: self.ty(frame, ty),
                alternatives: alternatives.iter().map(|it| self.alternative(term, it)).collect(),
            },
            Expr::Join { label, parameters, value, body } => Expr::Join {
                label: self.bind(frame, *label),
                parameters: self.bind_all(frame, parameters),
                value: self.copy(term.child(*value)),
                body: self.copy(term.child(*body)),
            },
            Expr::Jump { label, arguments } => {
                let label = match self.frames[frame].values.get(label) {
                    Some(Value::Variable(copy)) => *copy,
                    _ => self.bind(frame, *label),
                };
                Expr::Jump { label, arguments: self.copy_all(term, arguments) }
            }
            Expr::Primitive { primitive, types, operands } => {
                let (types, operands) = (self.types(frame, types), self.copy_all(term, operands));
                match fold(*primitive, &operands, self.out.body()) {
                    Some(literal) => Expr::Literal(literal),
                    None => Expr::Primitive { primitive: *primitive, types, operands },
                }
            }
            Expr::Cast { value, ty } => {
                Expr::Cast { value: self.copy(term.child(*value)), ty: self.ty(frame, ty) }
            }
            Expr::Opaque { mentions, ty } => {
                Expr::Opaque { mentions: self.copy_all(term, mentions), ty: self.ty(frame, ty) }
            }
            leaf => leaf.clone(),
        }
    }

    fn alternative(&mut self, case: Term, alternative: &Alternative) -> Alternative {
        let pattern = match &alternative.pattern {
            Pattern::Constructor { constructor, types, fields } => Pattern::Constructor {
                constructor: *constructor,
                types: self.rename_types(case.frame, types),
                fields: self.bind_all(case.frame, fields),
            },
            other => other.clone(),
        };
        Alternative { pattern, body: self.copy(case.child(alternative.body)) }
    }

    /// Binds as many of `variables` as `spine` starts with types, and says how many that is.
    pub fn take_types(&mut self, frame: usize, variables: &[Name], spine: &mut Spine) -> usize {
        for (taken, &variable) in variables.iter().enumerate() {
            let Some(Argument::Static(Static::Type(ty))) = spine.front().cloned() else {
                return taken;
            };
            self.bind_type(frame, variable, ty);
            spine.pop_front();
        }
        variables.len()
    }

    /// `function` applied to copies of `spine`.
    pub fn apply(&mut self, mut function: ExprId, spine: Spine) -> ExprId {
        let (mut types, mut arguments) = (Vec::new(), Vec::new());
        for argument in spine {
            let argument = match argument {
                Argument::Static(Static::Type(ty)) => {
                    function = self.out.apply(function, std::mem::take(&mut arguments));
                    types.push(ty);
                    continue;
                }
                Argument::Static(Static::Dictionary(known)) => self.build_dictionary(&known),
                Argument::Term(term) => self.copy(term),
            };
            function = self.out.type_apply(function, std::mem::take(&mut types));
            arguments.push(argument);
        }
        function = self.out.type_apply(function, types);
        self.out.apply(function, arguments)
    }
}
