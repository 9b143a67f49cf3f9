//! A program made ready for trials.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{
    BinderId, Body, Builder, DataType, Definition, DefinitionVerdicts, Definitions, Expr, Literal,
    Name, Program, ProgramVerdicts, Tag, Type, TypeKind, Verdict, dependency_groups, name,
};

use crate::SiteKind;
use crate::primitives::Scalar;
use crate::stg::{Atom, GlobalId, Object, SiteId, Stg};

/// What a literal of four digits becomes: it is too long to wait for, and too short to be a leak.
const MODERATE: i64 = 24;
/// A longer literal becomes this plus its number of digits, until a trial puts its size there.
const PLACEHOLDER: i64 = 7_391_468_205_000;

/// The part of a program that the user wrote.
pub(super) struct Users {
    pub tags: FxHashSet<Tag>,
    /// For each definition, the nearest of those tags at or around each term.
    places: FxHashMap<Name, Vec<Tag>>,
    pub callers_first: Vec<Name>,
}

impl Users {
    pub fn of(program: &Program, is_users: &dyn Fn(Tag) -> bool) -> Users {
        let (mut tags, mut places) = (FxHashSet::default(), FxHashMap::default());
        for Definition { name, tag, body, .. } in program.definitions().iter().map(Arc::as_ref) {
            let mut all = body.descendants(body.root()).map(|expr| body.tag(expr));
            let own = Some(*tag)
                .filter(|&it| it != Tag::NONE)
                .or_else(|| all.find(|&it| it != Tag::NONE));
            let Some(own) = own.filter(|&own| is_users(own)) else { continue };
            let mut accepts = |tag| tags.contains(&tag) || is_users(tag) && tags.insert(tag);
            accepts(own);
            let mut nearest = vec![own; body.expr_count()];
            let mut pending = vec![(body.root(), own)];
            while let Some((expr, around)) = pending.pop() {
                let candidates = [body.tag(expr), body.tag(body.erased(expr))];
                let place = candidates.into_iter().find(|&it| accepts(it)).unwrap_or(around);
                nearest[expr.index()] = place;
                body[expr].for_each_binder(|binder| _ = accepts(body[binder].tag));
                body[expr].for_each_child(|child| pending.push((child, place)));
            }
            places.insert(*name, nearest);
        }
        let names: Vec<_> = program.definitions().iter().map(|it| it.name).collect();
        let mentions =
            |name| program.definition(name).map(|it| it.body.globals()).unwrap_or_default();
        let ordered = dependency_groups(&names, mentions).into_iter().flatten().rev();
        let callers_first = ordered.filter(|name| places.contains_key(name)).collect();
        Users { tags, places, callers_first }
    }
}

pub(super) struct Subject<'a> {
    pub stg: Stg,
    pub users: &'a Users,
    /// For each site in the user's definitions, the nearest tag that is the user's.
    places: Vec<Option<Tag>>,
    globals: FxHashMap<Name, GlobalId>,
    /// The user's top-level values that are not functions, each with its tag.
    pub constants: Vec<(GlobalId, Tag)>,
    pub exports: Vec<GlobalId>,
    /// The entry, and the actions that it runs.
    pub actions: Vec<Name>,
    /// The dictionary that unknown callers pass, by the name of its class.
    pub instances: FxHashMap<Name, GlobalId>,
    /// The data type of each constructor, by its name and position.
    pub data_types: FxHashMap<(Name, u32), Arc<DataType>>,
}

impl<'a> Subject<'a> {
    /// `None` if the program mentions a definition that it lacks.
    pub fn new(program: &Program, users: &'a Users, instances: &[Name]) -> Option<Subject<'a>> {
        let (mut scaled, mut verdicts) = (Program::new(), ProgramVerdicts::default());
        program.data_types().iter().for_each(|data| scaled.declare(data.clone()));
        let mut everything = Builder::new();
        let mut mentions = Vec::new();
        for definition in program.definitions() {
            mentions.push(everything.global(definition.name));
            if users.places.contains_key(&definition.name) {
                verdicts.insert(definition.name, naming_verdicts(&definition.body, users));
                scaled.define(with_small_literals(definition));
            } else {
                scaled.define(definition.clone());
            }
        }
        let root = everything.opaque(mentions, Type::any());
        scaled.define(Definition::new(name!("$trials"), Type::any(), everything.finish(root)));
        scaled.entry = Some(name!("$trials"));
        let stg = Stg::translate(&scaled, &verdicts, true).ok()?;

        let place = |site: &crate::Site| match site.kind {
            SiteKind::Thunk(expr) | SiteKind::Lambda(expr) => {
                Some(users.places.get(&site.definition)?[expr.index()])
            }
            _ => None,
        };
        // What a constant allocates for its fields has the constant's name too, and comes later.
        let numbered = (0..stg.globals.len() as u32).rev().map(GlobalId);
        let globals: FxHashMap<_, _> = numbered.map(|it| (stg[it].name, it)).collect();
        // The entry runs the action that it mentions once, and does not keep it.
        let entry = program.entry.and_then(|entry| program.definition(entry));
        let actions = entry.iter().flat_map(|it| it.body.globals()).chain(program.entry);
        let actions: Vec<_> = actions.collect();
        let constant = |definition: &Arc<Definition>| {
            let global = *globals.get(&definition.name)?;
            let is_function =
                matches!(stg[global].object, Object::Closure(it) if !stg[it].parameters.is_empty());
            let is_kept = !is_function
                && !definition.may_be_recomputed
                && !actions.contains(&definition.name);
            (is_kept && users.tags.contains(&definition.tag)).then_some((global, definition.tag))
        };
        let constructors = |data: &Arc<DataType>| {
            let numbered = (0..).zip(&data.constructors);
            numbered.map(|(index, it)| ((it.name, index), data.clone())).collect::<Vec<_>>()
        };
        let instance = |&name: &Name| match program.definition(name)?.ty.kind() {
            TypeKind::Data(class, _) => Some((*class, *globals.get(&name)?)),
            _ => None,
        };
        Some(Subject {
            users,
            places: stg.sites.iter().map(place).collect(),
            constants: program.definitions().iter().filter_map(constant).collect(),
            exports: program.exports.iter().filter_map(|it| globals.get(it).copied()).collect(),
            data_types: program.data_types().iter().flat_map(constructors).collect(),
            instances: instances.iter().filter_map(instance).collect(),
            actions,
            globals,
            stg,
        })
    }

    pub fn global(&self, name: Name) -> Option<Atom> {
        self.globals.get(&name).copied().map(Atom::Global)
    }

    /// Where the user's text has the thunk or the lambda at `site`, if it has.
    pub fn place(&self, site: SiteId) -> Option<Tag> {
        self.places[site.index()]
    }
}

/// Verdicts that put a counter, and so a name, in front of each of the user's variables that can be
/// used twice or are [parts](parts_of_results). Nothing checks them.
fn naming_verdicts(body: &Body, users: &Users) -> DefinitionVerdicts {
    let (mut uses, mut depths) = (vec![0u32; body.binder_count()], vec![0; body.binder_count()]);
    let mut pending = vec![(body.root(), 0u32)];
    while let Some((expr, mut depth)) = pending.pop() {
        if let Expr::Local(binder) = body[expr] {
            uses[binder.index()] += if depths[binder.index()] == depth { 1 } else { 2 };
        }
        depth += u32::from(matches!(body[expr], Expr::Lambda { .. }));
        body[expr].for_each_binder(|binder| depths[binder.index()] = depth);
        body[expr].for_each_child(|child| pending.push((child, depth)));
    }
    let mut verdicts = DefinitionVerdicts::uniform(body, Verdict::MANY);
    let shared = (0..uses.len()).filter(|&index| uses[index] > 1).map(BinderId::from_index);
    let named = shared.chain(parts_of_results(body));
    for binder in named.filter(|&binder| users.tags.contains(&body[binder].tag)) {
        verdicts.set_binder(binder, Verdict::ONCE);
    }
    verdicts
}

/// The variables for the fields of a tuple or a record. They can share a producer, so that one
/// grows as another is used: `(evens, odds) = partition even xs`.
fn parts_of_results(body: &Body) -> Vec<BinderId> {
    let (mut parts, mut lets) = (FxHashSet::<BinderId>::default(), Vec::new());
    for expr in body.descendants(body.root()) {
        match &body[expr] {
            Expr::Case { alternatives, .. } => {
                if let [only] = &alternatives[..]
                    && only.pattern.fields().len() > 1
                {
                    parts.extend(only.pattern.fields());
                }
            }
            &Expr::Let { binder, value, .. } => lets.push((binder, value)),
            Expr::LetRec { bindings, .. } => lets.extend(bindings),
            _ => {}
        }
    }
    let is_part =
        |value| matches!(body[body.erased(value)], Expr::Local(it) if parts.contains(&it));
    let selects = |value| match &body[body.erased(value)] {
        Expr::Case { alternatives, .. } => alternatives.iter().any(|it| is_part(it.body)),
        _ => false,
    };
    lets.retain(|&(_, value)| is_part(value) || selects(value));
    lets.into_iter().map(|it| it.0).collect()
}

/// A large literal is taken for the size of the input. Those of different lengths keep their order.
fn with_small_literals(definition: &Definition) -> Definition {
    let small = |value: i64| match value.unsigned_abs().checked_ilog10()? {
        3 => Some(value.signum() * MODERATE),
        digits @ 4..=17 => Some(value.signum() * (PLACEHOLDER + i64::from(digits))),
        _ => None,
    };
    let (body, mut scaled) = (&definition.body, definition.clone());
    for expr in body.descendants(body.root()) {
        let literal = match &body[expr] {
            Expr::Literal(Literal::Int(value)) => small(*value).map(Literal::Int),
            Expr::Literal(Literal::Integer(value)) => {
                i64::try_from(value).ok().and_then(small).map(|it| Literal::Integer(it.into()))
            }
            Expr::Literal(Literal::Double(bits)) => {
                small(f64::from_bits(*bits) as i64).map(|it| Literal::Double((it as f64).to_bits()))
            }
            _ => None,
        };
        literal.into_iter().for_each(|literal| scaled.body.replace(expr, Expr::Literal(literal)));
    }
    scaled
}

/// The value of a literal in a trial of this size.
pub(super) fn at_size(literal: &Scalar, size: usize) -> Scalar {
    let sized = |value: i64| {
        let digits = value.checked_abs()? - PLACEHOLDER;
        (0..20).contains(&digits).then(|| value.signum() * (size as i64 + digits))
    };
    let sized = match *literal {
        Scalar::Int(value) => sized(value).map(Scalar::Int),
        Scalar::Double(value) => sized(value as i64).map(|it| Scalar::Double(it as f64)),
        _ => None,
    };
    sized.unwrap_or_else(|| literal.clone())
}
