//! The state of constraint generation for one *unit*: a top-level definition, or a local function
//! that is usage-polymorphic. Each unit becomes one constraint abstraction.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use thunkwise_core::{BinderId, Body, ExprId, Name};
use thunkwise_solver::{Abstraction, Var};

use super::Group;
use super::interface::{Interface, OWN_USAGE, VALUE};
use super::origin::Origin;
use super::subtyping::{BindingType, TypeArgument, UsageType};
use super::uses::{Uses, Variable};
use crate::annotation::{Annotation, Level};
use crate::shape::Polarity;

/// The definition that a unit is part of.
pub(super) struct Source<'a> {
    pub body: &'a Body,
    /// The globals that it mentions, and the index of each.
    pub globals: Vec<Name>,
    pub global_index: FxHashMap<Name, u32>,
    /// How often each variable occurs in the text.
    pub occurrences: Vec<u32>,
}

/// Something that gets a verdict.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Site {
    Binder(BinderId),
    /// A thunk or a lambda.
    Expr(ExprId),
    /// This definition's demands on a global.
    Global(Name),
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Callee {
    Global(Name),
    /// A local function, by the number of its unit in the group.
    Local(usize),
}

/// An occurrence of a usage-polymorphic binding.
#[derive(Clone, Debug)]
pub(crate) struct Reference {
    pub expr: ExprId,
    pub callee: Callee,
    /// The first of the variables that are the call's arguments.
    pub block: Var,
    pub parameter_count: u32,
    pub polarities: Arc<[Polarity]>,
}

/// What an occurrence of a variable means.
#[derive(Clone, Copy)]
pub(super) enum Meaning<'a> {
    /// A reference to a value of this type.
    Value(UsageType),
    /// Another name for a variable.
    Alias(BinderId),
    /// A cell whose constructor is known. See Note [Matched cells].
    Matched { data: Name, constructor: u32, fields: &'a [BinderId] },
    /// The local function with this unit. See Note [Local functions].
    Function(usize),
}

/// A join point in scope.
pub(super) struct Label {
    pub parameters: Vec<BindingType>,
    pub live: Var,
    pub uses: Uses,
}

/// The constraints of a finished unit.
#[derive(Debug)]
pub(crate) struct Generated {
    pub sites: Vec<(Site, Annotation)>,
    pub references: Vec<Reference>,
    pub origins: Vec<Origin>,
    pub polarities: Arc<[Polarity]>,
}

pub(super) struct Unit<'a, 'g> {
    pub group: &'a mut Group<'g>,
    pub source: &'a Source<'a>,
    pub interface: Arc<Interface>,
    pub constraints: Abstraction<Level>,
    pub top: Var,
    pub bottom: Var,
    pub variables: FxHashMap<BinderId, (Annotation, Meaning<'a>)>,
    pub globals: FxHashMap<u32, Annotation>,
    pub labels: FxHashMap<BinderId, Label>,
    pub instances: Vec<Vec<TypeArgument>>,
    /// What occurrences demand: a `shared` variable of a variable's type, and the `used` variable
    /// of the demand on it.
    pub demands: Vec<(Var, Var)>,
    pub sites: Vec<(Site, Annotation)>,
    pub references: Vec<Reference>,
    origins: Vec<Origin>,
    pub origin: u32,
}

impl<'a, 'g> Unit<'a, 'g> {
    pub fn new(group: &'a mut Group<'g>, source: &'a Source<'a>, index: usize) -> Unit<'a, 'g> {
        let interface = group.interfaces[index].clone();
        let mut constraints = Abstraction::new(interface.roles());
        let (top, bottom) = (constraints.fresh(), constraints.fresh());
        constraints.at_least(top, Level::Many);
        Unit {
            group,
            source,
            interface,
            constraints,
            top,
            bottom,
            variables: FxHashMap::default(),
            globals: FxHashMap::default(),
            labels: FxHashMap::default(),
            instances: vec![Vec::new()],
            demands: Vec::new(),
            sites: Vec::new(),
            references: Vec::new(),
            origins: vec![Origin::Bookkeeping],
            origin: 0,
        }
    }

    /// Generates the constraints of unit number `index`, whose value is `value`.
    pub fn generate(mut self, index: usize, value: ExprId) {
        let first = self.constraints.parameter(0);
        let at =
            |node, position: u32| UsageType { node, base: first.offset(2 * position), instance: 0 };
        for capture in &self.interface.clone().captures {
            let usage = Annotation::at(first, capture.position);
            match capture.variable {
                Variable::Global(global) => _ = self.globals.insert(global, usage),
                Variable::Local(binder) => {
                    let meaning = match self.group.local_functions.get(&binder) {
                        Some(&unit) => Meaning::Function(unit),
                        None => Meaning::Value(at(capture.shape.node, capture.position + 1)),
                    };
                    self.variables.insert(binder, (usage, meaning));
                }
            }
        }
        let usage = Annotation::at(first, OWN_USAGE);
        let demand = BindingType { usage, value: at(self.interface.shape.node, VALUE) };
        self.suspend(value, demand, &mut Uses::default());
        let Unit { sites, references, origins, .. } = self;
        let polarities = self.interface.polarities.clone();
        let generated = Generated { sites, references, origins, polarities };
        self.group.units[index] = Some((self.constraints, generated));
    }

    /// Marks the constraints that follow. Origins are kept only when a reason is asked for.
    pub fn note(&mut self, origin: Origin) {
        if self.group.keeps_origins {
            self.origins.push(origin);
            self.restore_origin(self.origins.len() as u32 - 1);
        }
    }

    /// `used`, behind a flow with the current origin: by that a reason finds the uses in a sum.
    pub fn marked(&mut self, used: Var) -> Var {
        let marked = if self.group.keeps_origins { self.constraints.fresh() } else { used };
        self.flow(used, marked);
        marked
    }

    pub fn restore_origin(&mut self, origin: u32) {
        self.origin = origin;
        self.constraints.set_origin(origin);
    }

    pub fn many(&self) -> Annotation {
        Annotation { used: self.top, shared: self.top }
    }

    /// The demand of evaluating something once, in code that runs if `live` is raised.
    pub fn once(&self, live: Var) -> Annotation {
        Annotation { used: live, shared: self.bottom }
    }

    pub fn flow(&mut self, from: Var, to: Var) {
        if from != self.bottom && to != self.top && from != to {
            self.constraints.flow(from, to);
        }
    }

    pub fn raise(&mut self, raised: Annotation, by: Annotation) {
        self.flow(by.used, raised.used);
        self.flow(by.shared, raised.shared);
    }

    pub fn make_many(&mut self, raised: Annotation) {
        self.raise(raised, self.many());
    }

    /// A new annotation that decides the verdict on `site`.
    pub fn observe(&mut self, site: Site) -> Annotation {
        let usage = Annotation::at(self.constraints.fresh_block(2), 0);
        self.sites.push((site, usage));
        usage
    }

    /// Brings `binder` into scope, and gives the annotation that counts its uses.
    pub fn bind(&mut self, binder: BinderId, meaning: Meaning<'a>) -> Annotation {
        let usage = self.observe(Site::Binder(binder));
        self.variables.insert(binder, (usage, meaning));
        usage
    }

    /// Brings `binder` into scope as a name for a reference of type `provided`.
    pub fn bind_to(&mut self, binder: BinderId, provided: BindingType) {
        let usage = self.bind(binder, Meaning::Value(provided.value));
        self.note(Origin::Bookkeeping);
        self.raise(provided.usage, usage);
    }

    /// Makes the type variable `name` escape if `condition` is raised. One that the interface
    /// does not know is `any` to every caller already.
    pub fn escape(&mut self, name: Name, condition: Var) {
        if let Some(index) = self.interface.type_variables.iter().rposition(|it| *it == name) {
            let escapes = self.constraints.parameter(self.interface.escapes(index) as usize);
            self.flow(condition, escapes);
        }
    }
}
