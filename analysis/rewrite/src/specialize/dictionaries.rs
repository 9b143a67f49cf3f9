//! Recognising known dictionaries, and selecting from them.

use thunkwise_core::{BinderId, Body, DataKind, Expr, ExprId, Name, Type, TypeKind};

use super::copier::{Argument, Copier, Spine, Term, Value};
use super::key::{Dictionary, Key, Owner, Static};

/// Polymorphic recursion builds ever larger dictionaries. Deeper ones are passed at run time.
const DEEPEST_DICTIONARY: u32 = 8;
/// The largest type that a definition is specialised to, with a dictionary and without one.
const LARGEST_TYPE: [usize; 2] = [300, 24];
/// The longest chain of superclass selections that is followed.
const LONGEST_CHAIN: u32 = 64;

/// The term under the type lambdas and lambdas at the front of `expr`.
fn under_lambdas(body: &Body, mut expr: ExprId) -> ExprId {
    while let Expr::TypeLambda { body: inner, .. } | Expr::Lambda { body: inner, .. } = body[expr] {
        expr = inner;
    }
    expr
}

/// For a definition `/\types. \d. case d of Dictionary fields -> field`, which field that is.
fn selected_field(body: &Body) -> Option<usize> {
    let Expr::Lambda { parameters, body: case } = &body[body.erased(body.root())] else {
        return None;
    };
    let Expr::Case { scrutinee, alternatives, .. } = &body[*case] else { return None };
    let ([dictionary], [only]) = (&parameters[..], &alternatives[..]) else { return None };
    let is_result = |field: &BinderId| body[only.body] == Expr::Local(*field);
    only.pattern
        .fields()
        .iter()
        .position(is_result)
        .filter(|_| body[*scrutinee] == Expr::Local(*dictionary))
}

impl Copier<'_> {
    pub fn is_dictionary(&self, ty: &Type) -> bool {
        matches!(ty.kind(), TypeKind::Data(name, _)
            if self.host.data_type(*name).is_some_and(|data| data.kind == DataKind::Dictionary))
    }

    /// Whether something of type `ty` gives a dictionary once it has all its arguments.
    pub fn makes_dictionary(&self, mut ty: &Type) -> bool {
        while let TypeKind::Forall(_, rest) | TypeKind::Function(_, rest) = ty.kind() {
            ty = rest;
        }
        self.is_dictionary(ty)
    }

    /// The known dictionary that `argument` is, given that it is a dictionary.
    pub fn known(&mut self, argument: &Argument) -> Option<Dictionary> {
        match argument {
            Argument::Static(Static::Dictionary(known)) => Some(known.clone()),
            Argument::Static(Static::Type(_)) => None,
            Argument::Term(term) => self.evaluate(*term),
        }
    }

    fn evaluate(&mut self, mut term: Term) -> Option<Dictionary> {
        let mut spine = Spine::new();
        for _ in 0..LONGEST_CHAIN {
            let source = self.source(term);
            let expr = &source.body[term.expr];
            term = match (self.unwind(term, expr, &mut spine), expr) {
                (Some(function), _) => function,
                (_, Expr::Local(binder)) => match self.frames[term.frame].values.get(binder)? {
                    Value::Dictionary(known) => return Some(known.clone()),
                    Value::Term(term) => *term,
                    _ => return None,
                },
                (_, Expr::Global(name)) => match self.select(term, *name, &mut spine) {
                    Some(field) => field,
                    None => return self.instance(*name, &spine),
                },
                _ => return None,
            };
        }
        None
    }

    fn instance(&mut self, instance: Name, spine: &Spine) -> Option<Dictionary> {
        let definition = self.host.definition(instance)?;
        let body = &definition.body;
        if !matches!(body[under_lambdas(body, body.root())], Expr::Construct { .. }) {
            return None;
        }
        let (mut arguments, mut depth, mut ty) =
            (Vec::with_capacity(spine.len()), 1, &definition.ty);
        for argument in spine {
            match (ty.kind(), argument) {
                (TypeKind::Forall(_, rest), Argument::Static(given)) => {
                    arguments.push(given.clone());
                    ty = rest;
                }
                (TypeKind::Function(wanted, rest), _) if self.is_dictionary(wanted) => {
                    let known = self.known(argument)?;
                    depth = depth.max(known.depth + 1);
                    arguments.push(Static::Dictionary(known));
                    ty = rest;
                }
                _ => return None,
            }
        }
        (depth <= DEEPEST_DICTIONARY).then(|| Dictionary {
            instance,
            arguments: arguments.into(),
            depth,
        })
    }

    /// If `name` selects from a dictionary that is known, takes that off `spine` and gives the
    /// field.
    pub fn select(&mut self, at: Term, name: Name, spine: &mut Spine) -> Option<Term> {
        let ty = self.host.global_type(name)?;
        let (variables, rest) = ty.split_forall();
        let TypeKind::Function(wanted, _) = rest.kind() else { return None };
        let argument = spine.get(variables.len()).filter(|_| self.is_dictionary(wanted))?.clone();
        let index = selected_field(&self.host.definition(name)?.body)?;
        let known = self.known(&argument)?;
        let mut arguments: Spine = known.arguments.iter().cloned().map(Argument::Static).collect();
        let instance = self.host.definition(known.instance)?;
        let mut term = self.enter(instance.clone(), self.frames[at.frame].depth + 1);
        let field = loop {
            term.expr = match &instance.body[term.expr] {
                Expr::TypeLambda { variables, body } => {
                    self.take_types(term.frame, variables, &mut arguments);
                    *body
                }
                Expr::Lambda { parameters, body } => {
                    self.take_dictionaries(term.frame, parameters, &mut arguments);
                    *body
                }
                Expr::Construct { fields, .. } => break *fields.get(index)?,
                _ => return None,
            };
        };
        // Any other field would lose its sharing.
        if !self.only_renames(&instance.body, field) {
            return None;
        }
        spine.drain(..=variables.len());
        Some(term.child(field))
    }

    /// Whether `expr` is a global or a dictionary under nothing but casts, types and dictionaries.
    pub fn only_renames(&self, body: &Body, expr: ExprId) -> bool {
        let is_dictionary = |mut argument: ExprId| loop {
            match &body[argument] {
                Expr::Apply { function, .. } | Expr::TypeApply { function, .. } => {
                    argument = *function
                }
                Expr::Local(binder) => return self.is_dictionary(&body[*binder].ty),
                Expr::Global(name) => {
                    return self
                        .host
                        .global_type(*name)
                        .is_some_and(|ty| self.makes_dictionary(&ty));
                }
                _ => return false,
            }
        };
        match &body[body.erased(expr)] {
            Expr::Apply { function, arguments } => {
                self.only_renames(body, *function) && arguments.iter().all(|&it| is_dictionary(it))
            }
            Expr::Global(_) => true,
            _ => is_dictionary(expr),
        }
    }

    /// Binds as many of `parameters` as `spine` starts with known dictionaries, and says how many
    /// that is.
    pub fn take_dictionaries(
        &mut self,
        frame: usize,
        parameters: &[BinderId],
        spine: &mut Spine,
    ) -> usize {
        for (taken, &parameter) in parameters.iter().enumerate() {
            let wanted = &self.frames[frame].definition.body[parameter].ty;
            let argument = spine.front().filter(|_| self.is_dictionary(wanted));
            let Some(known) = argument.and_then(|argument| self.known(argument)) else {
                return taken;
            };
            self.frames[frame].values.insert(parameter, Value::Dictionary(known));
            spine.pop_front();
        }
        parameters.len()
    }

    /// A known dictionary as a term, for code that takes any dictionary.
    pub fn build_dictionary(&mut self, known: &Dictionary) -> ExprId {
        let instance = self.out.global(known.instance);
        self.apply(instance, known.arguments.iter().cloned().map(Argument::Static).collect())
    }

    fn is_type_constructor(&self, ty: &Type) -> bool {
        let TypeKind::Data(name, arguments) = ty.kind() else { return false };
        match self.host.data_type(*name) {
            Some(data) => arguments.len() < data.parameters.len(),
            None => *name == "->",
        }
    }

    /// Whether all users of the global `name` share one value, which copies of it would not.
    fn is_shared_constant(&self, name: Name) -> bool {
        self.host.definition(name).is_some_and(|definition| {
            let (body, root) = (&definition.body, definition.body.root());
            !matches!(body[body.erased(root)], Expr::Lambda { .. })
                && !self.only_renames(body, root)
        })
    }

    /// The key for `owner`, of type `ty`, applied to `spine`. In `spine`, the copy's own type
    /// arguments take the place of those that the key holds.
    pub fn take_key(&mut self, owner: Owner<'_>, mut ty: &Type, spine: &mut Spine) -> Key {
        let (mut arguments, mut variables, mut matter) = (Vec::new(), Vec::new(), Vec::new());
        for argument in spine.iter() {
            let (given, variable, rest) = match (ty.kind(), argument) {
                (TypeKind::Forall(variable, rest), Argument::Static(given @ Static::Type(ty))) => {
                    matter.push(ty.size() <= LARGEST_TYPE[1] && self.is_type_constructor(ty));
                    (given.clone(), Some(*variable), rest)
                }
                (TypeKind::Function(wanted, rest), _) if self.is_dictionary(wanted) => {
                    let is_chosen =
                        |it: &Option<Name>| it.is_some_and(|name| wanted.mentions(name));
                    let is_huge =
                        |it: &Static| matches!(it, Static::Type(ty) if ty.size() > LARGEST_TYPE[0]);
                    let too_large =
                        variables.iter().zip(&arguments).any(|(v, it)| is_chosen(v) && is_huge(it));
                    let Some(known) = self.known(argument).filter(|_| !too_large) else { break };
                    matter
                        .iter_mut()
                        .zip(&variables)
                        .for_each(|(matters, it)| *matters |= is_chosen(it));
                    matter.push(true);
                    (Static::Dictionary(known), None, rest)
                }
                _ => break,
            };
            arguments.push(given);
            variables.push(variable);
            ty = rest;
        }
        let last = matter.iter().rposition(|&matters| matters);
        let Some(last) =
            last.filter(|_| !matches!(owner, Owner::Global(it) if self.is_shared_constant(it)))
        else {
            return Key::default();
        };
        let (key, actual) = Key::new(owner, &arguments[..=last], &matter);
        spine.drain(..=last);
        actual
            .into_iter()
            .rev()
            .for_each(|ty| spine.push_front(Argument::Static(Static::Type(ty))));
        key
    }
}
