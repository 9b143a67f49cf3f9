//! Sharing inference: which cells are unshared where a `case` matches them.
//!
//! Note [Unshared cells]
//!
//! Usage looks forward from a reference, and sharing looks back: `xs` is used once below, but the
//! caller still holds its cell.
//!
//! ```text
//! first xs = case xs of { Cons y _ -> y }
//! main = let ys = build 3 in first ys + sum ys
//! ```
//!
//! So facts flow forward here. A new cell has one reference, and keeps to one while that reference
//! is only moved. Where a variable has two occurrences on one path, or one in a function that is
//! itself shared, both hand on a *shared* reference, whether or not they ever demand it. What is
//! reached through a shared reference is shared. A thunk runs once, so it moves what it captures,
//! and its value is as shared as the thunk is. No rule looks at a type.

mod flow;
mod instances;
mod reason;
mod references;
mod rules;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use thunkwise_core::{CellVerdicts, Definitions, Name, Program, ProgramVerdicts, Tag, TypeKind};

use self::flow::Flow;
use self::instances::{Alternative, Instances, Member};
use self::reason::Cause;
pub use self::reason::{SharingStep, SharingStepKind};

/// The result of [`infer_sharing`].
pub struct Sharing<'p> {
    program: &'p Program,
    flow: Flow,
    instances: Instances,
}

/// A constructor pattern with fields, in all the contexts of its definition together.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Match {
    /// The tag of the pattern's first field, by which a host knows the pattern.
    pub tag: Tag,
    /// The constructor.
    pub constructor: Name,
    /// Whether nothing refers to the matched cell once its fields are read.
    pub unshared: bool,
}

/// Finds the unshared cells in what the entry and the exports of a well-formed program reach. If it
/// has neither, every definition is an export. Unknown callers may keep whatever they pass.
///
/// ```
/// use thunkwise_analysis::{core::text, infer_sharing};
///
/// let source = "
///     data Pair = Pair Int Int
///     def first : Pair -> Int = \\p -> case p of { Pair a b -> a }
///     def second : Pair -> Int = \\p -> case p of { Pair a b -> b }
///     def main : Int = let p = Pair 1 2 in first (Pair 3 4) + second p + second p";
/// let program = text::parse(source).unwrap().program;
/// let matches = infer_sharing(&program).matches();
/// assert_eq!(matches.iter().map(|it| it.unshared).collect::<Vec<_>>(), [true, false]);
/// ```
pub fn infer_sharing(program: &Program) -> Sharing<'_> {
    let mut flow = Flow::new();
    let instances = Instances::of(program, &mut flow);
    flow.solve();
    Sharing { program, flow, instances }
}

impl Sharing<'_> {
    /// Every tagged pattern, in the order of the tags.
    pub fn matches(&self) -> Vec<Match> {
        let mut all = BTreeMap::new();
        for (member, alternative) in self.alternatives().filter(|it| it.1.tag != Tag::NONE) {
            let tag = alternative.tag;
            let found = all.entry(tag).or_insert_with(|| Match {
                tag,
                constructor: self.constructor(member, alternative),
                unshared: true,
            });
            found.unshared &= self.is_unshared(alternative);
        }
        all.into_values().collect()
    }

    /// For each of these patterns, the way from a second reference to the match. It is empty for a
    /// pattern that is unshared.
    pub fn reasons(&self, tags: &[Tag]) -> Vec<Vec<SharingStep>> {
        let shared = self.alternatives().map(|it| it.1).filter(|it| !self.is_unshared(it));
        let shared: FxHashMap<Tag, &Alternative> = shared.map(|it| (it.tag, it)).collect();
        let reason = |alternative: &&Alternative| match alternative.kept_at {
            Some(tag) => Cause::new(SharingStepKind::Kept, tag).steps().collect(),
            None => self.flow.trace(alternative.scrutinee),
        };
        tags.iter().map(|tag| shared.get(tag).map(reason).unwrap_or_default()).collect()
    }

    /// Adds to `verdicts` the [`CellVerdicts`] of each definition, which hold in all its contexts.
    pub fn annotate(&self, verdicts: &mut ProgramVerdicts) {
        let members = self.instances.members().map(|it| (it.definition.name, it));
        self.annotate_as(members, verdicts);
    }

    /// The program with a copy of a function for each set of cells that its callers leave unshared,
    /// and the [`CellVerdicts`] on that program. The entry and the exports keep their names.
    pub fn separated(&self) -> (Program, ProgramVerdicts) {
        let unshared =
            |it: &Member| it.alternatives.iter().map(|it| self.is_unshared(it)).collect();
        let (program, names) = self.instances.separate(self.program, unshared);
        let mut verdicts = ProgramVerdicts::default();
        self.annotate_as(names.into_iter().zip(self.instances.members()), &mut verdicts);
        (program, verdicts)
    }

    fn annotate_as<'a>(
        &self,
        members: impl Iterator<Item = (Name, &'a Member)>,
        verdicts: &mut ProgramVerdicts,
    ) {
        let mut all: FxHashMap<Name, CellVerdicts> = FxHashMap::default();
        for (name, member) in members {
            let mut cells = CellVerdicts::default();
            let unshared = member.alternatives.iter().filter(|it| self.is_unshared(it));
            cells.unshared.extend(unshared.map(|it| it.body));
            let marked = member.allocations.iter().filter(|it| self.flow.dies_when_matched(it.1));
            cells.marked.extend(marked.map(|it| it.0));
            if let Some(other) = all.get(&name) {
                cells.unshared.retain(|it| other.unshared.contains(it));
                cells.marked.retain(|it| other.marked.contains(it));
            }
            all.insert(name, cells);
        }
        all.into_iter().for_each(|(name, cells)| verdicts.insert_cells(name, cells));
    }

    fn alternatives(&self) -> impl Iterator<Item = (&Member, &Alternative)> {
        let members = self.instances.members();
        members.flat_map(|member| member.alternatives.iter().map(move |it| (member, it)))
    }

    fn is_unshared(&self, alternative: &Alternative) -> bool {
        alternative.kept_at.is_none() && !self.flow.may_be_shared(alternative.scrutinee)
    }

    fn constructor(&self, member: &Member, alternative: &Alternative) -> Name {
        let data = match member.definition.body[alternative.binder].ty.kind() {
            TypeKind::Data(name, _) => self.program.data_type(*name),
            _ => None,
        };
        let name =
            data.and_then(|it| Some(it.constructors.get(alternative.constructor as usize)?.name));
        name.unwrap_or_else(|| "?".into())
    }
}
