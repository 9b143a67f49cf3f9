//! From Core to STG: the program as a whole, and the state that the translation keeps.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{
    BinderId, Body, CellVerdicts, Definition, DefinitionVerdicts, Definitions, Expr, ExprId, Name,
    Program, ProgramVerdicts, Tag, Verdict, name, with_stack,
};

use super::bindings::{Group, Member, Places, order_aliases};
use super::occurrences::{Occurrence, occurrences};
use super::{Atom, Cells, Constructor, JoinId, LiteralId, Release, SiteId, Stg, UseId, Variable};
use crate::primitives::Scalar;
use crate::result::ResultType;
use crate::{LoadError, Site, SiteKind, Use};

/// What is kept across definitions.
pub(super) struct Output {
    pub(super) stg: Stg,
    pub(super) globals: FxHashMap<Name, Atom>,
    /// For each variable, a reference to its value if one is at hand: itself, if it is a value.
    pub(super) values: Vec<Option<Atom>>,
    pub(super) global_values: Vec<bool>,
    small_literals: FxHashMap<i64, LiteralId>,
}

/// Translates the terms of one definition.
pub(super) struct Translator<'a> {
    pub(super) out: &'a mut Output,
    pub(super) program: &'a Program,
    pub(super) definition: Name,
    pub(super) body: &'a Body,
    verdicts: Option<&'a DefinitionVerdicts>,
    pub(super) cells: Option<&'a CellVerdicts>,
    /// The cell of each unshared alternative, by its body.
    pub(super) released: FxHashMap<ExprId, Release>,
    pub(super) atoms: FxHashMap<BinderId, Atom>,
    pub(super) labels: FxHashMap<BinderId, JoinId>,
    pub(super) occurrences: Vec<Occurrence>,
    /// The variables whose entry in `values` holds only in the current branch.
    pub(super) evaluated_here: Vec<Variable>,
    /// The tag of the nearest term that has one.
    pub(super) tag: Tag,
}

impl Stg {
    /// The STG form of what the entry of `program` reaches.
    pub(crate) fn translate(
        program: &Program,
        verdicts: &ProgramVerdicts,
        verifies: bool,
    ) -> Result<Stg, LoadError> {
        let entry = program.entry.ok_or(LoadError::NoEntry)?;
        Ok(translate(program, &reachable(program, vec![entry])?, verdicts, verifies))
    }

    /// The same, but a program without an entry is translated whole.
    pub(crate) fn translate_for_reading(
        program: &Program,
        verdicts: &ProgramVerdicts,
    ) -> Result<Stg, LoadError> {
        let all = || program.definitions().iter().rev().map(|it| it.name).collect();
        let roots = program.entry.map_or_else(all, |entry| vec![entry]);
        Ok(translate(program, &reachable(program, roots)?, verdicts, false))
    }
}

/// The definitions that those in `pending` reach, the last of them first.
pub(crate) fn reachable(
    program: &Program,
    mut pending: Vec<Name>,
) -> Result<Vec<Arc<Definition>>, LoadError> {
    let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
    while let Some(name) = pending.pop() {
        if seen.insert(name) {
            let definition = program.definition(name).ok_or(LoadError::Undefined(name))?;
            pending.extend(definition.body.globals().into_iter().rev());
            found.push(definition);
        }
    }
    Ok(found)
}

/// The top level is one recursive group, whose objects are globals.
fn translate(
    program: &Program,
    definitions: &[Arc<Definition>],
    verdicts: &ProgramVerdicts,
    verifies: bool,
) -> Stg {
    let mut out = Output::new(program, verifies);
    let positions: FxHashMap<_, _> =
        definitions.iter().enumerate().map(|(position, it)| (it.name, position)).collect();
    let alias_of = |definition: &Arc<Definition>| {
        let body = &definition.body;
        match &body[body.erased(body.root())] {
            Expr::Global(name) => positions.get(name).copied(),
            _ => None,
        }
    };
    let mut places: Vec<Option<Places>> = vec![None; definitions.len()];
    for (position, is_cyclic) in order_aliases(definitions.iter().map(alias_of).collect()) {
        let definition = &definitions[position];
        let mut translator = Translator::new(&mut out, program, definition, verdicts);
        let member = translator.top_level(definition);
        let placed = translator.place(member, is_cyclic, &mut Group::Global);
        out.globals.insert(definition.name, placed.outer);
        places[position] = Some(placed);
    }
    for (definition, placed) in definitions.iter().zip(places.into_iter().flatten()) {
        let mut translator = Translator::new(&mut out, program, definition, verdicts);
        translator.occurrences = occurrences(&definition.body);
        let member = translator.top_level(definition);
        translator.fill(member, placed, &mut Group::Global);
    }
    if let Some(first) = definitions.first() {
        let at = UseId::push(&mut out.stg, Use { definition: first.name, tag: first.tag });
        out.stg.entry = (out.globals[&first.name], at);
    }
    out.stg.find_free_variables();
    out.stg
}

impl Output {
    fn new(program: &Program, verifies: bool) -> Output {
        let stg = Stg {
            globals: Vec::new(),
            closures: Vec::new(),
            literals: vec![Scalar::UNIT],
            sites: Vec::new(),
            variables: Vec::new(),
            joins: Vec::new(),
            cells: Cells::default(),
            terms: Vec::new(),
            uses: vec![Use { definition: name!("caller"), tag: Tag::NONE }],
            free: Vec::new(),
            entry: (Atom::ZERO, UseId::CALLER),
            has_entry: program.entry.is_some(),
            result: ResultType::of(program),
            verifies,
        };
        Output {
            stg,
            globals: FxHashMap::default(),
            values: Vec::new(),
            global_values: Vec::new(),
            small_literals: FxHashMap::default(),
        }
    }
}

impl<'a> Translator<'a> {
    fn new(
        out: &'a mut Output,
        program: &'a Program,
        definition: &'a Definition,
        verdicts: &'a ProgramVerdicts,
    ) -> Translator<'a> {
        Translator {
            out,
            program,
            definition: definition.name,
            body: &definition.body,
            verdicts: verdicts.get(definition.name),
            cells: verdicts.cells(definition.name),
            released: FxHashMap::default(),
            atoms: FxHashMap::default(),
            labels: FxHashMap::default(),
            occurrences: Vec::new(),
            evaluated_here: Vec::new(),
            tag: definition.tag,
        }
    }

    fn top_level(&self, definition: &Definition) -> Member {
        let verdict = self.verdicts.map_or(Verdict::MANY, |verdicts| verdicts.own);
        let (name, tag, value) = (definition.name, definition.tag, definition.body.root());
        Member { name, kind: SiteKind::Definition, tag, verdict, value }
    }

    pub(super) fn binder_verdict(&self, binder: BinderId) -> Verdict {
        self.verdicts.map_or(Verdict::MANY, |verdicts| verdicts.binder(binder))
    }

    pub(super) fn expr_verdict(&self, expr: ExprId) -> Verdict {
        self.verdicts.map_or(Verdict::MANY, |verdicts| verdicts.expr(expr))
    }

    /// Runs `step`, which may recurse, with the tag of `expr` as the current one.
    pub(super) fn within<R>(&mut self, expr: ExprId, step: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.tag;
        self.enter(expr);
        let result = with_stack(|| step(self));
        self.tag = outer;
        result
    }

    /// Makes the tag of `expr` the current one, and gives the form that it has at run time.
    pub(super) fn enter(&mut self, expr: ExprId) -> &'a Expr {
        let erased = self.body.erased(expr);
        let tags = [self.body.tag(expr), self.body.tag(erased)];
        self.tag = tags.into_iter().find(|&tag| tag != Tag::NONE).unwrap_or(self.tag);
        &self.body[erased]
    }

    pub(super) fn site(&mut self, kind: SiteKind, name: Option<Name>, verdict: Verdict) -> SiteId {
        let site = Site { definition: self.definition, kind, tag: self.tag, name, verdict };
        SiteId::push(&mut self.out.stg, site)
    }

    pub(super) fn use_here(&mut self) -> UseId {
        UseId::push(&mut self.out.stg, Use { definition: self.definition, tag: self.tag })
    }

    pub(super) fn variable(&mut self, name: Name, is_value: bool) -> Variable {
        let variable = Variable::push(&mut self.out.stg, name);
        self.out.values.push(is_value.then_some(Atom::Variable(variable)));
        variable
    }

    pub(super) fn literal(&mut self, value: Scalar) -> LiteralId {
        let Output { stg, small_literals, .. } = &mut *self.out;
        match value {
            Scalar::Int(key) => {
                *small_literals.entry(key).or_insert_with(|| LiteralId::push(stg, value))
            }
            _ => LiteralId::push(stg, value),
        }
    }

    pub(super) fn constructor(&self, data: Name, index: u32) -> Constructor {
        let data = self.program.data_type(data);
        let name = data.and_then(|data| Some(data.constructors.get(index as usize)?.name));
        Constructor { index, name: name.unwrap_or(name!("?")) }
    }

    /// A reference to the value of `atom`, if no demand is needed to get one.
    pub(super) fn value_of(&self, atom: Atom) -> Option<Atom> {
        match atom {
            Atom::Variable(variable) => self.out.values[variable.index()],
            Atom::Global(global) => self.out.global_values[global.index()].then_some(atom),
            Atom::Literal(_) => Some(atom),
        }
    }

    /// The reference that `expr` is, if it needs neither work nor allocation.
    pub(super) fn atom(&mut self, expr: ExprId) -> Option<Atom> {
        let atom = match &self.body[self.body.erased(expr)] {
            Expr::Local(binder) => match self.atoms.get(binder) {
                Some(&atom) => atom,
                // The verifier refuses what is out of scope.
                None => Atom::Variable(self.variable(self.body[*binder].name, false)),
            },
            Expr::Global(name) => self.out.globals[name],
            Expr::Literal(literal) => Atom::Literal(self.literal(Scalar::from(literal))),
            Expr::Construct { constructor, fields, .. } if fields.is_empty() => {
                Atom::Literal(self.literal(Scalar::Int((*constructor).into())))
            }
            _ => return None,
        };
        Some(self.value_of(atom).unwrap_or(atom))
    }
}
