//! The functions being built: their slots, their scopes and what they capture.

use rustc_hash::FxHashMap;
use thunkwise_core::{BinderId, Body, ExprId, Name, Type, TypeKind, name, type_of, with_stack};

use super::terms::Destination;
use super::{Compiled, Compiler, Variable};
use crate::LoadError;
use crate::code::{Atom, Closure, Content, Function, Instruction, Label, Scope, Slot};
use crate::types::TypeCode;

#[derive(Default)]
struct Frame {
    function: Function,
    atoms: FxHashMap<Variable, Atom>,
    scope: Scope,
    /// The variable of each entry of [`Function::scopes`].
    named: Vec<Variable>,
    /// The slots of the enclosing function that [`Function::captures`] come from.
    captured: Vec<Slot>,
}

/// Translates one definition.
pub(super) struct Translator<'a, 'p> {
    pub compiler: &'a mut Compiler<'p>,
    pub name: Name,
    pub body: &'a Body,
    /// The label and the parameters of each join point.
    pub joins: FxHashMap<BinderId, (Label, Vec<Slot>)>,
    /// The function being built, after those that enclose it.
    frames: Vec<Frame>,
}

impl<'a, 'p> Translator<'a, 'p> {
    pub fn new(compiler: &'a mut Compiler<'p>, name: Name, body: &'a Body) -> Translator<'a, 'p> {
        Translator { compiler, name, body, joins: FxHashMap::default(), frames: Vec::new() }
    }

    pub fn top_level(mut self, parameters: &[Variable], term: ExprId) -> Compiled<Function> {
        self.enter(parameters);
        self.term(term, Destination::Caller)?;
        Ok(self.frames.swap_remove(0).function)
    }

    /// The closure that takes the first parameter, and gives the one that takes the next.
    pub fn closure(
        &mut self,
        target: Slot,
        parameters: &[Variable],
        term: ExprId,
    ) -> Compiled<Closure> {
        let (first, others) = parameters.split_at_checked(1).ok_or(self.ill_formed())?;
        let in_scope =
            if self.compiler.options.strengthening { Vec::new() } else { self.in_scope() };
        self.enter(first);
        for variable in in_scope {
            let atom = self.variable(variable)?;
            self.bind(variable, atom);
        }
        if others.is_empty() {
            self.term(term, Destination::Caller)?;
        } else {
            let rest = self.closure_slot();
            let closure = with_stack(|| self.closure(rest, others, term))?;
            self.emit(Instruction::Close(vec![closure]));
            self.emit(Instruction::Return(Atom::Slot(rest)));
        }
        let Frame { function, captured, .. } = self.frames.remove(self.depth());
        Ok(Closure { target, function: self.compiler.add(function), captured })
    }

    /// The parameters take the first slots, before any that their types make the function capture.
    fn enter(&mut self, parameters: &[Variable]) {
        self.frames.push(Frame::default());
        for &parameter in parameters {
            let slot = self.slot(Content::Type);
            self.bind(parameter, Atom::Slot(slot));
        }
        for (slot, &parameter) in parameters.iter().enumerate() {
            self.top().function.slots[slot] = self.content(self.depth(), parameter);
        }
    }

    fn depth(&self) -> usize {
        self.frames.len() - 1
    }

    fn top(&mut self) -> &mut Frame {
        let depth = self.depth();
        &mut self.frames[depth]
    }

    pub fn ill_formed(&self) -> LoadError {
        LoadError::IllFormed(self.name)
    }

    pub fn emit(&mut self, instruction: Instruction) {
        let frame = self.top();
        frame.function.instructions.push(instruction);
        frame.function.scope_at.push(frame.scope);
    }

    pub fn label(&mut self) -> Label {
        let labels = &mut self.top().function.labels;
        labels.push(0);
        labels.len() - 1
    }

    /// Makes the label stand for the next instruction.
    pub fn place(&mut self, label: Label) {
        let function = &mut self.top().function;
        function.labels[label] = function.instructions.len();
    }

    pub fn slot(&mut self, content: Content) -> Slot {
        let slots = &mut self.top().function.slots;
        slots.push(content);
        slots.len() - 1
    }

    pub fn value_slot(&mut self, ty: &Type) -> Slot {
        let content = self.value_content(self.depth(), ty);
        self.slot(content)
    }

    pub fn closure_slot(&mut self) -> Slot {
        self.value_slot(&Type::data(name!("->"), []))
    }

    pub fn slot_for(&mut self, variable: Variable) -> Slot {
        let content = self.content(self.depth(), variable);
        self.slot(content)
    }

    pub fn type_of(&self, expr: ExprId) -> Type {
        type_of(self.compiler.program, self.body, expr)
    }

    /// A slot that holds this type.
    pub fn type_pointer(&mut self, ty: &Type) -> Slot {
        let ty = self.type_code(self.depth(), ty);
        ty.as_slot().unwrap_or_else(|| {
            let target = self.slot(Content::Type);
            self.emit(Instruction::Type { target, ty });
            target
        })
    }

    /// Brings a variable into scope, once it has its value.
    pub fn bind(&mut self, variable: Variable, atom: Atom) {
        let frame = self.top();
        frame.atoms.insert(variable, atom);
        if let Atom::Slot(slot) = atom {
            frame.function.scopes.push((slot, frame.scope));
            frame.named.push(variable);
            frame.scope = Some(frame.named.len() - 1);
        }
    }

    pub fn scope(&mut self) -> Scope {
        self.top().scope
    }

    pub fn set_scope(&mut self, scope: Scope) {
        self.top().scope = scope;
    }

    fn in_scope(&mut self) -> Vec<Variable> {
        let frame = self.top();
        let entries = std::iter::successors(frame.scope, |&entry| frame.function.scopes[entry].1);
        entries.map(|entry| frame.named[entry]).collect()
    }

    pub fn variable(&mut self, variable: Variable) -> Compiled<Atom> {
        self.find(self.depth(), variable).ok_or(self.ill_formed())
    }

    /// The variable in the function at `depth`, which captures it if it is from outside.
    fn find(&mut self, depth: usize, variable: Variable) -> Option<Atom> {
        if let Some(&atom) = self.frames[depth].atoms.get(&variable) {
            return Some(atom);
        }
        let outer = with_stack(|| self.find(depth.checked_sub(1)?, variable))?;
        let Atom::Slot(outer) = outer else { return Some(outer) };
        let content = self.content(depth, variable);
        let frame = &mut self.frames[depth];
        let slot = frame.function.slots.len();
        frame.function.slots.push(content);
        frame.function.captures.push(slot);
        frame.captured.push(outer);
        frame.atoms.insert(variable, Atom::Slot(slot));
        Some(Atom::Slot(slot))
    }

    fn content(&mut self, depth: usize, variable: Variable) -> Content {
        match variable {
            Variable::Type(_) => Content::Type,
            Variable::Value(binder) => self.value_content(depth, &self.body[binder].ty),
        }
    }

    /// All closures are traced alike, so a slot that holds one keeps no types alive.
    fn value_content(&mut self, depth: usize, ty: &Type) -> Content {
        Content::Value(match ty.kind() {
            TypeKind::Function(..) | TypeKind::Forall(..) => {
                self.type_code(depth, &Type::data(name!("->"), []))
            }
            _ => self.type_code(depth, ty),
        })
    }

    fn type_code(&mut self, depth: usize, ty: &Type) -> TypeCode {
        TypeCode::new(ty, &mut |name| match self.find(depth, Variable::Type(name))? {
            Atom::Slot(slot) => Some(slot),
            Atom::Word(_) => None,
        })
    }
}
