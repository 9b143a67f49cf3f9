//! Instructions that allocate.

use rustc_hash::FxHashSet;

use super::{Generator, Waiting, vacant};
use crate::code::{Constant, Instruction, Operand, Register, Span};
use crate::stg::{Action, Atom, ClosureId, Object, Pattern, Term, TermId, Variable};
use crate::word::{Header, Kind};

impl Generator<'_> {
    pub(super) fn allocate(
        &mut self,
        binder: Variable,
        object: &Object,
        term: TermId,
        body: TermId,
    ) {
        self.make_constants([(binder, object)]);
        if self.register(binder).is_none() {
            return;
        }
        let (live, (header, fields)) = (self.live(term), self.layout(object, Some(binder)));
        let to = self.assign_one(binder, body);
        match object {
            Object::Counter { target, .. } => {
                let target = self.operand(*target);
                self.emit_keeping(Instruction::Count { to, header, target }, &live);
            }
            _ => match self.stg.reused_by(object) {
                Some(cell) => {
                    let (cell, fields) = (self.operand(cell), self.operand_list(&fields));
                    self.emit_keeping(Instruction::Overwrite { to, cell, header, fields }, &live);
                }
                None => self.build(to, header, &fields, self.is_cell(object), &live),
            },
        }
    }

    /// Allocates the objects in turn, and then sets the fields that refer to later ones.
    pub(super) fn allocate_group(&mut self, bindings: &[(Variable, Object)], term: TermId) {
        self.make_constants(bindings.iter().map(|(binder, object)| (*binder, object)));
        let bindings: Vec<_> = bindings.iter().filter(|it| self.register(it.0).is_some()).collect();
        let mut missing: FxHashSet<_> = bindings.iter().map(|it| it.0).collect();
        let mut live = self.live(term);
        let registers: Vec<_> = vacant(&live).take(bindings.len()).collect();
        let mut patches = Vec::new();
        for ((binder, object), register) in bindings.into_iter().zip(registers) {
            let (header, mut fields) = self.layout(object, Some(*binder));
            let to = self.place(*binder, register);
            for (field, atom) in (0..=u16::MAX).zip(&mut fields) {
                if matches!(atom, Atom::Variable(variable) if missing.contains(variable)) {
                    patches.push((to, field, std::mem::replace(atom, Atom::ZERO)));
                }
            }
            self.build(to, header, &fields, self.is_cell(object), &live);
            missing.remove(binder);
            live.push(to);
        }
        for (object, field, atom) in patches {
            self.emit(Instruction::Patch { object, field, value: self.operand(atom) });
        }
    }

    fn build(
        &mut self,
        to: Register,
        header: Header,
        fields: &[Atom],
        is_cell: bool,
        live: &[Register],
    ) {
        let fields = self.operand_list(fields);
        self.emit_keeping(Instruction::Allocate { to, header, fields, is_cell }, live);
    }

    fn is_cell(&self, object: &Object) -> bool {
        match object {
            Object::Closure(closure) => !self.stg[*closure].is_for_verifying,
            Object::Constructor { .. } => true,
            Object::Counter { .. } => false,
        }
    }

    /// Functions that capture nothing but each other are made once, before the run.
    fn make_constants<'o>(&mut self, bindings: impl IntoIterator<Item = (Variable, &'o Object)>) {
        let stg = self.stg;
        let function = |(binder, object): (Variable, &'o Object)| match *object {
            Object::Closure(it) if !stg[it].parameters.is_empty() => Some((binder, object, it)),
            _ => None,
        };
        let mut closed: Vec<_> = bindings.into_iter().filter_map(function).collect();
        loop {
            let names: FxHashSet<_> = closed.iter().map(|it| it.0).collect();
            closed.retain(|it| self.captured(it.2, None).iter().all(|it| names.contains(it)));
            if closed.len() == names.len() {
                break;
            }
        }
        for (index, &(binder, ..)) in (self.code.constants.len()..).zip(&closed) {
            self.locations[binder.index()] = Operand::constant(index);
        }
        for (binder, object, _) in closed {
            let (header, _) = self.layout(object, Some(binder));
            self.code.constants.push(Constant::Object(header, Span::EMPTY));
        }
    }

    fn captured(&self, closure: ClosureId, own_name: Option<Variable>) -> Vec<Variable> {
        let is_needed = |&it: &Variable| Some(it) != own_name && self.register(it).is_some();
        self.stg[closure].captured.iter().copied().filter(is_needed).collect()
    }

    /// The header and the fields of `object`. The code of a closure is generated later.
    pub(super) fn layout(
        &mut self,
        object: &Object,
        name: Option<Variable>,
    ) -> (Header, Vec<Atom>) {
        let (kind, tag, origin, mut fields) = match *object {
            Object::Constructor { site, constructor, ref fields } => {
                self.is_too_large |= constructor.index > u16::MAX.into();
                (Kind::CONSTRUCTOR, constructor.index as u16, site.0, fields.clone())
            }
            Object::Counter { site, target } => (Kind::COUNTER, 0, site.0, vec![target]),
            Object::Closure(closure) => {
                let arity = self.narrow(self.stg[closure].parameters.len());
                let own_name = name.filter(|_| arity > 0);
                let fields = self.captured(closure, own_name);
                let atoms = fields.iter().copied().map(Atom::Variable).collect();
                self.functions.extend(own_name.map(|name| (name, closure)));
                self.needs_closure[closure.index()] = !fields.is_empty();
                self.waiting.push(Waiting { closure, fields, own_name });
                match (arity, self.stg[closure].is_updated) {
                    (0, true) => (Kind::THUNK, self.selector_tag(closure), closure.0, atoms),
                    (0, false) => {
                        (Kind::SINGLE_ENTRY, self.selector_tag(closure), closure.0, atoms)
                    }
                    _ => (Kind::FUNCTION, arity, closure.0, atoms),
                }
            }
        };
        // A thunk needs room for its value, and when verifying for the place of its first use.
        if !kind.is_value() {
            fields.resize(fields.len().max(1 + usize::from(self.stg.verifies)), Atom::ZERO);
        }
        self.code.largest = self.code.largest.max(fields.len());
        (Header::new(kind, self.narrow(fields.len()), tag, origin), fields)
    }

    /// For a thunk `case x of C .. y .. -> y`, the position of `y` plus one; for any other, 0.
    fn selector_tag(&mut self, closure: ClosureId) -> u16 {
        let Some((constructor, field)) = self.selection(closure) else { return 0 };
        self.code.routines[closure.index()].selects_from = constructor;
        field.saturating_add(1)
    }

    fn selection(&self, closure: ClosureId) -> Option<(u16, u16)> {
        let stg = self.stg;
        // The collector would hide the demands of a selector from the counts.
        let (&[source], false) = (&stg[closure].captured[..], stg.verifies) else { return None };
        let (examined, term) = match stg[stg[closure].body] {
            Term::Bind { binder, action: Action::Evaluate { value, .. }, body, .. }
                if value == Atom::Variable(source) =>
            {
                (binder, body)
            }
            _ => (source, stg[closure].body),
        };
        let Term::Match { value, alternatives, .. } = &stg[term] else { return None };
        let alternative = alternatives.first().filter(|_| *value == Atom::Variable(examined))?;
        let Pattern::Constructor(constructor, fields) = &alternative.pattern else { return None };
        let Term::Tail(Action::Evaluate { value, .. }) = stg[alternative.body] else { return None };
        let field = fields.iter().position(|&field| Atom::Variable(field) == value)?;
        Some((constructor.index.try_into().ok()?, field.try_into().ok()?))
    }
}
