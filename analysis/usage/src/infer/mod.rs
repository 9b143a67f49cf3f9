//! The bottom-up pass: constraints for one group of definitions, solved to their summaries.

mod interface;
mod local_functions;
mod origin;
mod rules;
mod subtyping;
mod unit;
mod uses;
mod variables;

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use thunkwise_core::{BinderId, Definition, Definitions, Expr, Name, Type};
use thunkwise_solver::Abstraction;

use self::interface::{Interface, open_scheme};
pub(crate) use self::interface::{OWN_USAGE, VALUE, inputs, top_level_roles};
pub(crate) use self::origin::{Origin, Subject};
pub(crate) use self::unit::{Callee, Generated, Reference, Site};
use self::unit::{Source, Unit};
use crate::Options;
use crate::annotation::Level;
use crate::shape::{Shape, Shapes};

/// A definition's usage type: all that its callers need to know, whoever they are.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Summary {
    pub(crate) quantified: Vec<Name>,
    /// The type under the quantifiers. Its shape says which annotation is which parameter.
    pub(crate) ty: Type,
    pub(crate) constraints: thunkwise_solver::Summary<Level>,
}

impl Summary {
    /// The definition's type, without annotations.
    pub fn core_type(&self) -> Type {
        Type::forall(&self.quantified, self.ty.clone())
    }
}

/// Where the summaries of definitions outside a group come from. A definition without one may do
/// anything with what it is given.
pub type Summaries<'a> = &'a dyn Fn(Name) -> Option<Arc<Summary>>;

#[derive(Clone)]
enum Known {
    Member(usize),
    Solved(Arc<Interface>, Arc<Summary>),
}

/// What the units of one group share while their constraints are generated.
struct Group<'g> {
    definitions: &'g dyn Definitions,
    summaries: Summaries<'g>,
    shapes: &'g mut Shapes,
    options: &'g Options,
    keeps_origins: bool,
    known: FxHashMap<Name, Option<Known>>,
    interfaces: Vec<Arc<Interface>>,
    units: Vec<Option<(Abstraction<Level>, Generated)>>,
    /// The units of the current definition's local functions.
    local_functions: FxHashMap<BinderId, usize>,
}

/// The constraints of a group. Member number `n` has unit number `n`.
pub(crate) struct Constraints {
    pub abstractions: Vec<Abstraction<Level>>,
    pub units: Vec<Generated>,
    /// For each member, its type scheme and the units of its local functions.
    pub members: Vec<(Vec<Name>, Type, Range<usize>)>,
}

impl Group<'_> {
    fn shape(&mut self, ty: &Type) -> Shape {
        self.shapes.of(self.definitions, ty)
    }

    fn add_unit(&mut self, interface: Arc<Interface>) -> usize {
        self.interfaces.push(interface);
        self.units.push(None);
        self.units.len() - 1
    }

    fn top_level_interface(&mut self, quantified: &[Name], ty: &Type) -> Arc<Interface> {
        let shape = self.shape(ty);
        Arc::new(Interface::new(self.shapes, &[], quantified, shape, &[]))
    }

    fn known(&mut self, name: Name) -> Option<Known> {
        if !self.known.contains_key(&name) {
            let solved = (self.summaries)(name).map(|summary| {
                Known::Solved(self.top_level_interface(&summary.quantified, &summary.ty), summary)
            });
            self.known.insert(name, solved);
        }
        self.known[&name].clone()
    }
}

fn source(definition: &Definition) -> Source<'_> {
    let body = &definition.body;
    let (mut globals, mut global_index) = (Vec::new(), FxHashMap::default());
    let mut occurrences = vec![0; body.binder_count()];
    for expr in body.descendants(body.root()) {
        match body[expr] {
            Expr::Local(binder) => occurrences[binder.index()] += 1,
            Expr::Global(name) => {
                global_index.entry(name).or_insert_with(|| {
                    globals.push(name);
                    globals.len() as u32 - 1
                });
            }
            _ => {}
        }
    }
    Source { body, globals, global_index, occurrences }
}

/// Generates the constraints of `members`, which may mention each other.
pub(crate) fn generate(
    shapes: &mut Shapes,
    options: &Options,
    definitions: &dyn Definitions,
    summaries: Summaries<'_>,
    members: &[Arc<Definition>],
    keeps_origins: bool,
) -> Constraints {
    let mut group = Group {
        definitions,
        summaries,
        shapes,
        options,
        keeps_origins,
        known: FxHashMap::default(),
        interfaces: Vec::new(),
        units: Vec::new(),
        local_functions: FxHashMap::default(),
    };
    let mut schemes = Vec::with_capacity(members.len());
    for member in members {
        let (quantified, ty) = open_scheme(&member.body, member.body.root(), &member.ty);
        let interface = group.top_level_interface(&quantified, &ty);
        let unit = group.add_unit(interface);
        group.known.insert(member.name, Some(Known::Member(unit)));
        schemes.push((quantified, ty, 0..0));
    }
    for (unit, member) in members.iter().enumerate() {
        let first_local = group.units.len();
        group.local_functions.clear();
        Unit::new(&mut group, &source(member), unit).generate(unit, member.body.root());
        schemes[unit].2 = first_local..group.units.len();
    }
    let (abstractions, units) = group.units.into_iter().flatten().unzip();
    Constraints { abstractions, units, members: schemes }
}
