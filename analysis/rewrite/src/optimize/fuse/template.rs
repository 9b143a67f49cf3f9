//! The shape of a call, with holes for all that does not matter.

use thunkwise_core::{BinderId, Body, Builder, Expr, ExprId, Name, Tag, Type};

use crate::optimize::{Workbench, terms};

/// A term made of globals, applications and constructors, whose holes are filled from left to right.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Template {
    Hole(Type),
    Global(Name),
    Instantiate(Box<Template>, Vec<Type>),
    Apply(Box<Template>, Vec<Template>),
    Cast(Box<Template>, Type),
    Construct(Name, u32, Vec<Type>, Vec<Template>),
}

/// A template, and what turns it back into the term that it was cut from.
pub(super) struct Cut {
    /// Its type variables are `variables`, so that it does not depend on the caller's names.
    pub template: Template,
    pub variables: Vec<Name>,
    types: Vec<Type>,
    holes: Vec<ExprId>,
}

impl Cut {
    /// Cuts the application `call`. Its arguments are holes, but for the first of each pair in
    /// `opened`: the outermost shape of the second is read in its place.
    pub fn new(bench: &Workbench, body: &Body, call: ExprId, opened: &[(ExprId, ExprId)]) -> Cut {
        let mut cutter = Cutter { bench, body, opened, holes: Vec::new() };
        let mut template = cutter.shape(call);
        let mut free = Vec::new();
        template.for_each_type(&mut |ty| ty.collect_variables(&mut free));
        let variables: Vec<Name> = (0..free.len()).map(|it| format!("t{it}").into()).collect();
        let renaming: Vec<_> =
            free.iter().copied().zip(variables.iter().copied().map(Type::variable)).collect();
        template.for_each_type(&mut |ty| *ty = ty.substitute(&renaming));
        let types = free.into_iter().map(Type::variable).collect();
        Cut { template, variables, types, holes: cutter.holes }
    }

    /// The call of the template's function `name` that equals the term that was cut.
    pub fn call(mut self, out: &mut Builder, name: Name) -> ExprId {
        if self.holes.is_empty() {
            self.holes.push(terms::unit(out));
        }
        let global = out.global(name);
        let function = out.type_apply(global, self.types);
        out.apply(function, self.holes)
    }

    /// A parameter for each hole, named after the variable that fills it if one does.
    pub fn parameters(&self, source: &Body, out: &mut Builder) -> Vec<BinderId> {
        let mut types = Vec::new();
        self.template.hole_types(&mut types);
        let parameter = |(ty, &hole)| {
            let name = terms::variable(source, hole).map_or("x".into(), |it| source[it].name);
            out.binder(name, ty, Tag::NONE)
        };
        let mut all: Vec<_> = types.into_iter().zip(&self.holes).map(parameter).collect();
        if all.is_empty() {
            all.push(out.binder("_", Type::unit(), Tag::NONE));
        }
        all
    }
}

struct Cutter<'a> {
    bench: &'a Workbench,
    body: &'a Body,
    opened: &'a [(ExprId, ExprId)],
    holes: Vec<ExprId>,
}

impl Cutter<'_> {
    fn shape(&mut self, expr: ExprId) -> Template {
        match &self.body[expr] {
            Expr::Global(name) => Template::Global(*name),
            Expr::TypeApply { function, types } => {
                Template::Instantiate(self.shape(*function).into(), types.clone())
            }
            Expr::Apply { function, arguments } => {
                Template::Apply(self.shape(*function).into(), self.operands(arguments))
            }
            Expr::Cast { value, ty } => Template::Cast(self.shape(*value).into(), ty.clone()),
            Expr::Construct { data, constructor, types, fields } => {
                Template::Construct(*data, *constructor, types.clone(), self.operands(fields))
            }
            _ => self.hole(expr),
        }
    }

    fn operands(&mut self, operands: &[ExprId]) -> Vec<Template> {
        let operand = |&operand: &ExprId| match self.opened.iter().find(|it| it.0 == operand) {
            Some(&(_, value)) => self.shape(value),
            None => self.hole(operand),
        };
        operands.iter().map(operand).collect()
    }

    fn hole(&mut self, expr: ExprId) -> Template {
        self.holes.push(expr);
        Template::Hole(self.bench.type_of(self.body, expr))
    }
}

impl Template {
    fn for_each_type(&mut self, visit: &mut dyn FnMut(&mut Type)) {
        let (types, parts): (&mut [Type], Vec<&mut Template>) = match self {
            Template::Hole(ty) => (std::slice::from_mut(ty), Vec::new()),
            Template::Global(_) => (&mut [], Vec::new()),
            Template::Instantiate(inner, types) => (types, vec![inner]),
            Template::Cast(inner, ty) => (std::slice::from_mut(ty), vec![inner]),
            Template::Apply(head, rest) => {
                (&mut [], std::iter::once(&mut **head).chain(rest).collect())
            }
            Template::Construct(_, _, types, fields) => (types, fields.iter_mut().collect()),
        };
        types.iter_mut().for_each(&mut *visit);
        parts.into_iter().for_each(|part| part.for_each_type(visit));
    }

    pub fn hole_types(&self, found: &mut Vec<Type>) {
        match self {
            Template::Hole(ty) => found.push(ty.clone()),
            Template::Global(_) => {}
            Template::Instantiate(inner, _) | Template::Cast(inner, _) => inner.hole_types(found),
            Template::Apply(head, rest) => {
                std::iter::once(&**head).chain(rest).for_each(|it| it.hole_types(found));
            }
            Template::Construct(.., fields) => fields.iter().for_each(|it| it.hole_types(found)),
        }
    }

    /// The term, with the next of `holes` in each hole.
    pub fn build(&self, out: &mut Builder, holes: &mut dyn Iterator<Item = BinderId>) -> ExprId {
        match self {
            Template::Hole(_) => out.local(holes.next().expect("each hole has a parameter")),
            Template::Global(name) => out.global(*name),
            Template::Instantiate(inner, types) => {
                let inner = inner.build(out, holes);
                out.type_apply(inner, types.clone())
            }
            Template::Cast(inner, ty) => {
                let inner = inner.build(out, holes);
                out.cast(inner, ty.clone())
            }
            Template::Apply(head, rest) => {
                let head = head.build(out, holes);
                let rest: Vec<_> = rest.iter().map(|it| it.build(out, holes)).collect();
                out.apply(head, rest)
            }
            Template::Construct(data, constructor, types, fields) => {
                let fields: Vec<_> = fields.iter().map(|it| it.build(out, holes)).collect();
                out.construct(*data, *constructor, types.clone(), fields)
            }
        }
    }
}
