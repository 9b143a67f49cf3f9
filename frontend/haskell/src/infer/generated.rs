//! The definitions that have no equations in the source: selectors, dictionaries, constructors as
//! functions, methods that an instance leaves out, and a program's entry.

use thunkwise_core::{DataKind, Name, Tag, name};

use super::Checker;
use super::definition::{Content, Output};
use crate::hir::{ConstructorName, Global, Owner, Value};
use crate::typed::{Constructor, Pat, Row, Term, TermId};
use crate::types::{
    DataInfo, InstanceInfo, MethodInfo, Ty, class_info, data_info, instance_context, instance_info,
    known, value_info,
};
use crate::unit::Unit;

impl<'db> Checker<'db> {
    pub(super) fn generated_value(&mut self, name: Global) -> Option<Output> {
        let db = self.db;
        let info = value_info(db, name.key(db))?;
        self.enter_generated(Owner::Signature(name));
        let (content, inline) = match db.value(name)? {
            _ if info.is_broken => (Content::Broken, false),
            Value::Primitive { entity, .. } => (Content::Primitive(*entity), true),
            Value::Method { class } => {
                let class = class_info(db, name.sibling(*class).key(db))?;
                let index = class.methods.iter().position(|it| it.name == name.name)?;
                let position = class.superclasses.len() + index;
                (Content::Term(self.dictionary_selector(&class.dictionary, position)), false)
            }
            Value::Field { ty } => {
                let data = data_info(db, name.sibling(*ty).key(db))?;
                let position = |it: Constructor<'_>| {
                    Some(it.info().context.len() + it.info().field(name.name)?)
                };
                let term = self.selector(data, position, data.field_type(name.name)?, name.name);
                (Content::Term(term), data.kind == DataKind::Newtype)
            }
            Value::Equations(_) | Value::PatternBound { .. } => return None,
        };
        Some(self.output(info.core_name, info.ty.clone()?, content, inline))
    }

    /// The function that takes what is stored at `position`, for the constructors that have one.
    fn selector(
        &mut self,
        data: &'db DataInfo,
        position: impl Fn(Constructor<'_>) -> Option<usize>,
        ty: &Ty,
        field: Name,
    ) -> TermId {
        self.quantified(&data.parameters, &[], |this, types, _| {
            let (whole_type, ty) = (Ty::con(data.name, types.to_vec()), ty.instantiate(types));
            let whole = this.temporary(name!("x"), whole_type.clone());
            let mut rows = Vec::new();
            for constructor in (0..data.constructors.len()).map(|index| Constructor { data, index })
            {
                let Some(position) = position(constructor) else { continue };
                let mut pat = this.open_constructor(constructor, types.to_vec());
                let part = this.temporary(field, ty.clone());
                pat.parts = vec![(position, this.tree.add_pat(Pat::Variable(part)))];
                let pats = vec![this.tree.add_pat(Pat::Constructor(Box::new(pat)))];
                rows.push(Row { pats, body: this.mention(part), next: None });
            }
            let otherwise = this.failure("No match in record selector", Some(field), &ty);
            let subjects = vec![(this.mention(whole), whole_type)];
            let body = this.match_rows(subjects, rows, otherwise, &ty);
            this.lambda(vec![whole], body, Tag::NONE)
        })
    }

    fn dictionary_selector(&mut self, dictionary: &'db DataInfo, position: usize) -> TermId {
        let ty = &dictionary.constructors[0].fields[position].ty;
        self.selector(dictionary, |_| Some(position), ty, name!("member"))
    }

    pub(super) fn superclass_selector(&mut self, class: Global, index: usize) -> Option<Output> {
        let info = class_info(self.db, class.key(self.db))?;
        let ty = Unit::Superclass { class, index }.declared_type(self.db)?;
        self.enter_generated(Owner::Type(class));
        let content = Content::Term(self.dictionary_selector(&info.dictionary, index));
        Some(self.output(Unit::Superclass { class, index }.core_name(), ty, content, false))
    }

    pub(super) fn constructor_function(&mut self, name: ConstructorName) -> Option<Output> {
        let constructor = self.constructor(name)?;
        let (data, info) = (constructor.data, constructor.info());
        self.enter_generated(Owner::Type(name.ty));
        let names = [&data.parameters[..], &info.existentials].concat();
        let term = self.quantified(&names, &info.context, |this, types, mut fields| {
            let parameters =
                info.fields.iter().map(|it| this.temporary(name!("x"), it.ty.instantiate(types)));
            let parameters: Vec<_> = parameters.collect();
            fields.extend(parameters.iter().map(|&it| this.mention(it)));
            let body = this.construct(constructor, types.to_vec(), fields);
            this.lambda(parameters, body, Tag::NONE)
        });
        let (name, ty) =
            (Unit::Constructor(name).core_name(), data.constructor_type(constructor.index));
        Some(self.output(name, ty, Content::Term(term), true))
    }

    pub(super) fn dictionary(&mut self, name: Global) -> Option<Output> {
        let instance = instance_info(self.db, name.key(self.db)).0.as_ref()?;
        let class = class_info(self.db, instance.class.key(self.db))?;
        let context = instance_context(self.db, instance);
        self.enter_generated(Owner::Instance(name));
        let term = self.quantified(&instance.parameters, context, |this, types, dictionaries| {
            let arguments: Vec<Ty> =
                instance.arguments.iter().map(|it| it.instantiate(types)).collect();
            let superclasses =
                class.superclasses.iter().map(|it| this.want(it.instantiate(&arguments)));
            let mut fields: Vec<TermId> = superclasses.collect();
            for method in &class.methods {
                let unit = Unit::Method { instance: name, method: method.name };
                let method = this.add(Term::Global(unit.core_name()));
                fields.push(this.specialise(method, types.to_vec(), dictionaries.clone()));
            }
            this.construct(Constructor { data: &class.dictionary, index: 0 }, arguments, fields)
        });
        let ty = Unit::Dictionary(name).declared_type(self.db)?;
        Some(self.output(instance.core_name, ty, Content::Term(term), false))
    }

    /// A method without equations: the wrapped type's, the class's default, or a failure.
    pub(super) fn inherited_method(
        &mut self,
        instance: &'db InstanceInfo,
        method: &MethodInfo,
        core_name: Name,
        ty: Ty,
    ) -> Output {
        let (db, selector) = (self.db, instance.class.sibling(method.name));
        self.enter_generated(Owner::Instance(instance.name));
        let context = instance_context(db, instance);
        let term = self.quantified(&instance.parameters, context, |this, types, dictionaries| {
            let arguments: Vec<Ty> =
                instance.arguments.iter().map(|it| it.instantiate(types)).collect();
            let ty = method.ty.instantiate(&arguments);
            if let Some(wrapped) = &instance.wrapped {
                this.wrapped_method(selector, &wrapped.instantiate(types), ty)
            } else if method.has_default {
                let own = this.add(Term::Instance(instance));
                let own = this.specialise(own, types.to_vec(), dictionaries);
                let default = this.add(Term::Global(Unit::Default(selector).core_name()));
                this.specialise(default, arguments, vec![own])
            } else {
                let problem = "No instance nor default method for class operation";
                this.failure(problem, Some(method.name), &ty)
            }
        });
        let is_inline = || db.body(Owner::Body(selector)).is_some_and(|it| it.inline);
        let inline = instance.wrapped.is_some() || (method.has_default && is_inline());
        self.output(core_name, ty, Content::Term(term), inline)
    }

    /// The method of the instance `wrapped`, cast to `ty` under the method's own `forall`.
    fn wrapped_method(&mut self, selector: Global, wrapped: &Ty, mut ty: Ty) -> TermId {
        let mut types = wrapped.as_con().map_or(Vec::new(), |it| it.1.to_vec());
        let own = self.enter_forall(&mut ty, false).unwrap_or_default();
        types.extend(Ty::rigids(&own.rigids));
        types.reverse();
        let (method, general) = self.global(selector);
        let (inner, _) = self.instantiate_with(method, &general, &mut types);
        let cast = self.add(Term::Cast(inner, ty));
        self.abstracted(&own, cast)
    }

    pub(super) fn entry(&mut self, module: Name) -> Option<Output> {
        let main = self.db.items(module)?.main?;
        let body = match self.db.value(main)? {
            Value::PatternBound { binding, .. } => main.sibling(*binding),
            _ => main,
        };
        self.enter_generated(Owner::Body(body));
        let (unit, action) = (Ty::tuple(Vec::new()), self.fresh());
        let run = self.known_value(known::RUN_MAIN, &Ty::function(action.clone(), unit.clone()));
        let (term, ty) = self.global(main);
        let term = self.subsume(term, &ty, &action);
        let content = Content::Term(self.apply(run, vec![term]));
        Some(self.output(Unit::Entry(module).core_name(), unit, content, false))
    }
}
