//! Local bindings. An overloaded function is copied for each key, as a global is.

use thunkwise_core::{BinderId, Body, Expr, ExprId, Name, Tag, Type, TypeKind};

use super::copier::{Argument, Copier, Spine, Term, Value};
use super::key::{Key, Owner};

/// A local function past this many copies takes its dictionaries at run time.
const MOST_COPIES: usize = 8;

/// A local function that takes dictionaries.
pub(super) struct Overloaded {
    binder: BinderId,
    value: Term,
    ty: Type,
    /// The type variables that the copy had when this was bound.
    outer: Vec<Name>,
    copies: Vec<(Key, BinderId)>,
    /// The copies whose value is still to be made.
    pending: Vec<(BinderId, Vec<Name>, Spine)>,
}

impl Copier<'_> {
    /// Whether `value` is a function once it has its dictionaries. Copies of anything else would
    /// be shared where the original is not.
    fn is_overloaded_function(&self, body: &Body, binder: BinderId, mut value: ExprId) -> bool {
        let takes_dictionary = matches!(body[binder].ty.split_forall().1.kind(),
            TypeKind::Function(first, _) if self.is_dictionary(first));
        takes_dictionary
            && loop {
                value = match &body[value] {
                    Expr::TypeLambda { body, .. } => *body,
                    Expr::Lambda { parameters, body: inner } => {
                        if !parameters.iter().all(|&it| self.is_dictionary(&body[it].ty)) {
                            break true;
                        }
                        *inner
                    }
                    _ => break false,
                };
            }
    }

    /// The copy of a `let` or a `letrec` whose body is applied to `spine`.
    pub fn bindings(
        &mut self,
        bindings: &[(BinderId, ExprId)],
        is_recursive: bool,
        rest: Term,
        spine: Spine,
    ) -> ExprId {
        let (source, frame) = (self.source(rest), rest.frame);
        let (mut plain, mut overloaded) = (Vec::new(), Vec::new());
        for &(binder, value) in bindings {
            let (original, value) = (&source.body[binder], rest.child(value));
            let is_evidence =
                !is_recursive && original.tag == Tag::NONE && self.is_dictionary(&original.ty);
            let meaning = if let Some(known) =
                is_evidence.then(|| self.known(&Argument::Term(value))).flatten()
            {
                Value::Dictionary(known)
            } else if self.is_overloaded_function(&source.body, binder, value.expr) {
                overloaded.push(self.overloaded.len());
                let ty = self.ty(frame, &original.ty);
                self.overloaded.push(Overloaded {
                    binder,
                    value,
                    ty,
                    outer: self.type_names.iter().copied().collect(),
                    copies: Vec::new(),
                    pending: Vec::new(),
                });
                Value::Overloaded(self.overloaded.len() - 1)
            } else {
                plain.push((self.bind(frame, binder), value));
                continue;
            };
            self.frames[frame].values.insert(binder, meaning);
        }
        let mut copies: Vec<_> =
            plain.into_iter().map(|(binder, value)| (binder, self.copy(value))).collect();
        let body = self.copy_applied(rest, spine);
        while let Some(copy) = self.next_local_copy(&overloaded) {
            copies.push(copy);
        }
        if is_recursive {
            return self.out.let_rec(copies, body);
        }
        copies
            .into_iter()
            .fold(body, |body, (binder, value)| self.out.let_lazy(binder, value, body))
    }

    /// Makes a copy that is asked for. A function that nothing uses gets one too, for its verdicts.
    fn next_local_copy(&mut self, group: &[usize]) -> Option<(BinderId, ExprId)> {
        let find = |all: &[Overloaded], test: fn(&Overloaded) -> bool| {
            group.iter().copied().find(|&index| test(&all[index]))
        };
        let index = find(&self.overloaded, |it| !it.pending.is_empty()).or_else(|| {
            let unused = find(&self.overloaded, |it| it.copies.is_empty())?;
            self.local_copy(unused, &mut Spine::new());
            Some(unused)
        })?;
        let (binder, variables, spine) = self.overloaded[index].pending.pop()?;
        let value = self.copy_applied(self.overloaded[index].value, spine);
        Some((binder, self.out.type_lambda(variables, value)))
    }

    /// The copy of an overloaded function that serves `spine`.
    pub fn local_copy(&mut self, index: usize, spine: &mut Spine) -> BinderId {
        let (ty, original_spine) = (self.overloaded[index].ty.clone(), spine.clone());
        let outer = self.overloaded[index].outer.clone();
        let mut key = self.take_key(Owner::Local(&outer), &ty, spine);
        let copies = &self.overloaded[index].copies;
        if copies.len() >= MOST_COPIES && copies.iter().all(|(known, _)| *known != key) {
            (key, *spine) = (Key::default(), original_spine);
        }
        if let Some(&(_, copy)) = copies.iter().find(|(known, _)| *known == key) {
            return copy;
        }
        let (variables, ty, arguments) = self.open(&ty, &key);
        let Overloaded { binder, value, .. } = self.overloaded[index];
        let copy = self.binder_like(value.frame, binder, Type::forall(&variables, ty));
        let function = &mut self.overloaded[index];
        self.out.binder_mut(copy).is_second_name |= !function.copies.is_empty();
        function.copies.push((key, copy));
        function.pending.push((copy, variables, arguments));
        copy
    }
}
