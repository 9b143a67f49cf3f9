//! The outline of classes and instances.

use thunkwise_core::Name;
use thunkwise_haskell_syntax::ast::{self, DeclKind, Element, Ident, InstanceBody, Path, Type};

use super::{Builder, Group};
use crate::hir::{Global, Owner};
use crate::names::units::{HeadSite, InstanceSite, spelled};
use crate::names::{EntityKind, Namespace, Piece, Role, Unit};

/// Classes that only reflection needs. Deriving one declares nothing.
fn is_reflective(class: Path) -> bool {
    matches!(class.name.as_str(), "Typeable" | "Data" | "Generic" | "Generic1")
}

impl Builder<'_> {
    pub(super) fn class(&mut self, class: &ast::Class, text: Piece) {
        let name = class.head.name.name;
        let is_new = self.type_unit(class.head.name, EntityKind::Class, text);
        let groups = self.groups(&class.members);
        let mut methods = Vec::new();
        for group in &groups {
            let DeclKind::Signature { names, .. } = &group.first.kind else { continue };
            for &method in names {
                if !is_new {
                    self.guess(Namespace::Value, method.name, EntityKind::Unknown);
                } else if self.define(Namespace::Value, method, EntityKind::Method) {
                    self.add_unit(
                        self.body_of(method.name),
                        Unit::new(Role::Method(name), method.span, None),
                    );
                    methods.push(method.name);
                }
            }
        }
        if !is_new {
            return self.add_unusable(text);
        }
        for group in &groups {
            match &group.first.kind {
                DeclKind::Signature { .. } => {}
                DeclKind::Inline(_) => self.annotation(group.first, None),
                DeclKind::Fixity { fixity, operators } => {
                    self.fixities.extend(operators.iter().map(|&name| (name, *fixity)))
                }
                _ => methods.extend(self.default_method(name, group)),
            }
        }
        self.members.insert(name, methods);
    }

    /// Gives the name of a method that only a broken declaration tells of.
    fn default_method(&mut self, class: Name, group: &Group<'_>) -> Option<Name> {
        let (method, is_broken) = self.defined_method(group)?;
        let mut guessed = None;
        let is_doubtful = self
            .table
            .get(Namespace::Value, method.name)
            .is_some_and(|entity| entity.is_doubtful());
        match self
            .unit_mut(self.body_of(method.name))
            .filter(|unit| unit.role == Role::Method(class))
        {
            Some(unit @ Unit { text: None, .. }) => {
                (unit.text, unit.is_broken) = (Some(group.text), is_broken);
                return None;
            }
            Some(unit) if is_broken || unit.is_broken => unit.is_broken = true,
            Some(&mut Unit { text: Some(first), .. }) => {
                self.report_duplicate(method, Some(first.span))
            }
            None if is_broken => {
                guessed = self
                    .guess(Namespace::Value, method.name, EntityKind::Unknown)
                    .then_some(method.name)
            }
            None if is_doubtful => {}
            None => self.report(
                "scope/not-a-method",
                method.span,
                format!("`{}` is not a method of the class `{class}`", method.name),
            ),
        }
        self.add_unusable(group.text);
        guessed
    }

    /// The method that a member of a class or instance defines, and whether it is broken.
    fn defined_method(&mut self, group: &Group<'_>) -> Option<(Ident, bool)> {
        match &group.first.kind {
            DeclKind::Equation { name, .. } => return Some((*name, false)),
            DeclKind::Broken(broken) if let [name] = broken.values[..] => {
                return Some((name, true));
            }
            DeclKind::Broken(_) => {}
            DeclKind::Fixity { .. } => self.report(
                "scope/misplaced",
                group.text.span,
                "a fixity cannot be declared in an instance",
            ),
            _ => self.report(
                "scope/misplaced",
                group.text.span,
                "a method cannot be defined by a pattern binding",
            ),
        }
        self.add_unusable(group.text);
        None
    }

    fn head_site(&self, mut ty: ast::TypeId) -> HeadSite {
        loop {
            return match &self.tree[ty].kind {
                Type::Apply(inner, _) | Type::Kinded(inner, _) => {
                    ty = *inner;
                    continue;
                }
                Type::Constructor(path) => HeadSite::Named(*path),
                Type::Operators(elements) if let [_, Element::Operator(path), _] = elements[..] => {
                    HeadSite::Named(path)
                }
                Type::List(_) | Type::ListConstructor => HeadSite::Known(Global::list()),
                Type::Function(..) | Type::FunctionConstructor => {
                    HeadSite::Known(Global::function())
                }
                Type::Tuple(components) => HeadSite::Known(Global::tuple(components.len())),
                Type::TupleConstructor(size) => HeadSite::Known(Global::tuple(*size)),
                _ => HeadSite::Other,
            };
        }
    }

    fn add_instance(&mut self, class: Path, head: HeadSite, text: Option<Piece>) -> Global {
        let ty = match head {
            HeadSite::Named(path) => spelled(path.name),
            HeadSite::Known(ty) if ty == Global::list() => "List".to_owned(),
            HeadSite::Known(ty) if ty == Global::function() => "Function".to_owned(),
            HeadSite::Known(ty) => {
                ty.tuple_size().map_or_else(|| spelled(ty.name), |size| format!("Tuple{size}"))
            }
            HeadSite::Other => "any".to_owned(),
        };
        let prefix =
            if class.name.as_str().starts_with(char::is_alphabetic) { "$" } else { "$class$" };
        let name = self.generated_name(&[prefix, &spelled(class.name), "$", &ty].concat());
        self.instances.push(InstanceSite { name, class, head, text });
        self.global(name)
    }

    pub(super) fn deriving_clauses(&mut self, data: &ast::Data, text: Piece) {
        for (index, &(_, class)) in data.deriving.iter().enumerate() {
            let span = self.tree[class].span;
            match self.head_site(class) {
                HeadSite::Named(class) if is_reflective(class) => {}
                HeadSite::Named(class) => {
                    let instance = self.add_instance(
                        class,
                        HeadSite::Known(self.global(data.head.name.name)),
                        None,
                    );
                    self.add_unit(
                        Owner::Instance(instance),
                        Unit::new(Role::Clause(index), span, Some(text)),
                    );
                }
                _ => self.report("scope/cannot-derive", span, "only a class can be derived"),
            }
        }
    }

    pub(super) fn instance(&mut self, syntax: &ast::Instance, text: Piece) {
        let members = match &syntax.body {
            InstanceBody::Written(members) => &members[..],
            InstanceBody::Derived(_) if is_reflective(syntax.class) => return,
            InstanceBody::Derived(_) => &[],
        };
        let head = syntax.arguments.last().map_or(HeadSite::Other, |&last| self.head_site(last));
        let instance = self.add_instance(syntax.class, head, Some(text));
        let groups = self.groups(members);
        let is_annotation = |group: &&Group<'_>| {
            matches!(group.first.kind, DeclKind::Signature { .. } | DeclKind::Inline(_))
        };
        let methods = groups
            .iter()
            .filter(|group| !is_annotation(group))
            .filter_map(|group| self.method(instance, group))
            .collect();
        for group in groups.iter().filter(is_annotation) {
            self.annotation(group.first, Some(instance));
        }
        let mut head = text;
        head.span.end = syntax.head_span.end;
        self.add_unit(
            Owner::Instance(instance),
            Unit::new(Role::Instance(methods), syntax.head_span, Some(head)),
        );
    }

    fn method(&mut self, instance: Global, group: &Group<'_>) -> Option<Name> {
        let (method, is_broken) = self.defined_method(group)?;
        let owner = Owner::Method { instance, method: method.name };
        match self.unit_mut(owner) {
            None => {
                self.add_unit(
                    owner,
                    Unit { is_broken, ..Unit::new(Role::Equations, method.span, Some(group.text)) },
                );
                return Some(method.name);
            }
            Some(unit) if is_broken || unit.is_broken => unit.is_broken = true,
            Some(&mut Unit { whole, .. }) => self.report_duplicate(method, Some(whole)),
        }
        self.add_unusable(group.text);
        None
    }
}
