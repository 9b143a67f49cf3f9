//! The verdicts on a whole program, by the host's tags and for the machine.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;
use thunkwise_core::{
    Definition, DefinitionVerdicts, Definitions, Expr, Name, Program, ProgramVerdicts, Tag, Verdict,
};

use crate::Options;
use crate::call_graph::CallGraph;
use crate::contexts::Used;
use crate::modules::Linked;
use crate::tags::{SiteKind, TagVerdicts};

/// A definition's index, and the index of one of its variants.
pub(crate) type VariantId = (usize, usize);

/// The result of analysing a program.
#[derive(Clone, Debug)]
pub struct Analysis {
    pub(crate) graph: Arc<CallGraph>,
    /// By position in the graph.
    pub(crate) used: Arc<[Arc<Used>]>,
    pub(crate) options: Options,
    pub(crate) unreached: Option<Box<Analysis>>,
    pub(crate) imported: Arc<Linked>,
    by_tag: Arc<OnceLock<TagVerdicts>>,
}

impl Analysis {
    pub(crate) fn new(
        graph: Arc<CallGraph>,
        used: Vec<Arc<Used>>,
        options: Options,
        earlier: Option<&Analysis>,
    ) -> Analysis {
        let mut analysis = Analysis {
            graph,
            used: used.into(),
            options,
            unreached: None,
            imported: Arc::default(),
            by_tag: Arc::default(),
        };
        if let Some((earlier, by_tag)) = earlier.and_then(|it| Some((it, it.by_tag.get()?))) {
            let (gone, new) = (earlier.absent_from(&analysis), analysis.absent_from(earlier));
            analysis.by_tag = Arc::new(by_tag.updated(gone, new).into());
        }
        analysis
    }

    /// The results that it does not share with `other`.
    fn absent_from<'a>(&'a self, other: &'a Analysis) -> impl Iterator<Item = &'a Used> {
        let is_shared = |position: usize| {
            let there = other.graph.position_from(&self.graph, position);
            there.is_some_and(|it| Arc::ptr_eq(&other.used[it], &self.used[position]))
        };
        (0..self.used.len()).filter(move |&it| !is_shared(it)).map(|it| &*self.used[it])
    }

    /// Adds verdicts on definitions that the program does not reach, from an analysis with those
    /// as its exports. Each is itself `never`; what is inside it holds for any caller.
    pub fn with_unreached(self, unreached: Analysis) -> Analysis {
        Analysis { unreached: Some(Box::new(unreached)), ..self }
    }

    /// The definitions that the roots reach.
    pub fn reached(&self) -> impl Iterator<Item = &Definition> {
        self.used.iter().map(|used| &*used.inferred.definition)
    }

    fn by_tag(&self) -> &TagVerdicts {
        let all = || self.used.iter().map(Arc::as_ref);
        self.by_tag.get_or_init(|| TagVerdicts::default().updated(std::iter::empty(), all()))
    }

    fn verdict(&self, kind: SiteKind, tag: Tag) -> Option<Verdict> {
        self.by_tag().get(kind, tag).or_else(|| {
            let unreached = self.unreached.as_ref()?;
            let is_never_used = kind == SiteKind::Binding && unreached.by_tag().is_definition(tag);
            if is_never_used { Some(Verdict::NEVER) } else { unreached.verdict(kind, tag) }
        })
    }

    fn in_order(&self, kind: SiteKind) -> std::vec::IntoIter<(Tag, Verdict)> {
        let parts = std::iter::successors(Some(self), |it| it.unreached.as_deref());
        let mut tags: Vec<_> = parts.flat_map(|it| it.by_tag().tags(kind)).collect();
        tags.sort_unstable();
        tags.dedup();
        let with_verdict = |tag| Some((tag, self.verdict(kind, tag)?));
        tags.into_iter().filter_map(with_verdict).collect::<Vec<_>>().into_iter()
    }

    /// The verdict on the variable or definition with this tag, in all its contexts together.
    pub fn binding(&self, tag: Tag) -> Option<Verdict> {
        self.verdict(SiteKind::Binding, tag)
    }

    /// The verdict on the thunk built for the expression with this tag, if one is built. Its update
    /// is avoidable if it is used [at most once](Verdict::at_most_once).
    pub fn thunk(&self, tag: Tag) -> Option<Verdict> {
        self.verdict(SiteKind::Thunk, tag)
    }

    /// How often one closure of the lambda with this tag is called. The lambda is one-shot if that
    /// is [at most once](Verdict::at_most_once).
    pub fn lambda(&self, tag: Tag) -> Option<Verdict> {
        self.verdict(SiteKind::Lambda, tag)
    }

    /// Every tagged binding, in the order of the tags.
    pub fn bindings(&self) -> impl Iterator<Item = (Tag, Verdict)> + use<> {
        self.in_order(SiteKind::Binding)
    }

    /// Every tagged thunk, in the order of the tags.
    pub fn thunks(&self) -> impl Iterator<Item = (Tag, Verdict)> + use<> {
        self.in_order(SiteKind::Thunk)
    }

    /// Every tagged lambda, in the order of the tags.
    pub fn lambdas(&self) -> impl Iterator<Item = (Tag, Verdict)> + use<> {
        self.in_order(SiteKind::Lambda)
    }

    /// The verdict on the variable with this tag in each variant of its definition, with the
    /// occurrences of the definition that lead to that variant.
    pub fn contexts(&self, tag: Tag) -> Vec<BindingContext> {
        let mut found = FxHashMap::default();
        for (index, used) in self.used.iter().enumerate() {
            for (variant, verdicts) in used.verdicts().enumerate() {
                let bindings = used.inferred.tagged.bindings(verdicts).filter(|it| it.0 == tag);
                if let Some(verdict) = bindings.map(|it| it.1).reduce(Verdict::join) {
                    found.insert((index, variant), BindingContext { verdict, callers: Vec::new() });
                }
            }
        }
        for (caller, used) in self.used.iter().enumerate() {
            for variant in 0..used.variants.len() {
                for (expr, target) in self.callees((caller, variant)) {
                    let site = used.inferred.definition.body.tag(expr);
                    if let Some(context) = found.get_mut(&target).filter(|_| site != Tag::NONE)
                        && !context.callers.contains(&site)
                    {
                        context.callers.push(site);
                    }
                }
            }
        }
        let mut found: Vec<_> = found.into_iter().collect();
        found.sort_by_key(|(variant, _)| *variant);
        found.into_iter().map(|(_, context)| context).collect()
    }

    /// Each occurrence of a global in a variant, with the variant that serves it.
    pub(crate) fn callees(
        &self,
        (index, variant): VariantId,
    ) -> impl Iterator<Item = (thunkwise_core::ExprId, VariantId)> {
        let variant = &self.used[index].variants[variant];
        let requests = variant.judgement.iter().flat_map(|judgement| &judgement.requests);
        requests.filter_map(|request| {
            let callee = self.graph.position(request.callee)?;
            Some((request.expr, (callee, self.used[callee].variant_for(&request.context)?)))
        })
    }

    /// The verdicts on each definition as it stands, which hold in all its contexts.
    pub fn verdicts(&self) -> ProgramVerdicts {
        let mut all = ProgramVerdicts::default();
        for used in self.used.iter() {
            let mut joined =
                DefinitionVerdicts::uniform(&used.inferred.definition.body, Verdict::NEVER);
            used.verdicts().for_each(|verdicts| joined.widen(verdicts));
            all.insert(used.inferred.name(), used.completed(joined));
        }
        all
    }

    /// The program to run, with a clone of a function for each of its variants, and the verdicts
    /// on it. `definitions` are those that were analysed; they supply the data types.
    pub fn runnable(&self, definitions: &dyn Definitions) -> (Program, ProgramVerdicts) {
        let clones = Clones {
            analysis: self,
            definitions,
            names: Default::default(),
            verdicts: Default::default(),
        };
        let roots = |wanted: Verdict| -> Vec<Name> {
            let clone = |(index, demand): (usize, Verdict)| {
                let used = &self.used[index];
                Some(clones.name((index, used.variant_for(&used.root_context(demand))?)))
            };
            self.graph.roots().filter(|it| it.1 == wanted).filter_map(clone).collect()
        };
        let (entries, exports) = (roots(Verdict::ONCE), roots(Verdict::MANY));
        let mut program = Program::reachable(&clones, &[&entries[..], &exports].concat());
        (program.entry, program.exports) = (entries.first().copied(), exports);
        (program, clones.verdicts.into_inner())
    }
}

impl Used {
    /// Adds what no single variant knows: the demands on the binding, and so on its closure.
    fn completed(&self, mut verdicts: DefinitionVerdicts) -> DefinitionVerdicts {
        let body = &self.inferred.definition.body;
        let root = body.erased(body.root());
        verdicts.own = self.own();
        verdicts.set_expr(root, verdicts.expr(root).join(self.own()));
        verdicts
    }

    /// The verdicts on each variant.
    pub(crate) fn verdicts(&self) -> impl Iterator<Item = &DefinitionVerdicts> {
        self.judgements().map(|it| &it.verdicts)
    }
}

/// A variable's verdict in one variant of its definition.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct BindingContext {
    /// The verdict there.
    pub verdict: Verdict,
    /// The tags of the occurrences of the definition that this variant serves.
    pub callers: Vec<Tag>,
}

/// A name for clone `number` of `original`. One that is taken gains primes, and not another
/// number: `f#1#1` would be the clone of both `f` and `f#1`.
pub(crate) fn clone_name(original: Name, number: usize, is_taken: impl Fn(Name) -> bool) -> Name {
    let mut name = Name::from(format!("{original}#{number}"));
    while is_taken(name) {
        name = format!("{name}'").into();
    }
    name
}

/// The variants as definitions, made as they are reached.
struct Clones<'a> {
    analysis: &'a Analysis,
    definitions: &'a dyn Definitions,
    names: std::cell::RefCell<FxHashMap<Name, VariantId>>,
    verdicts: std::cell::RefCell<ProgramVerdicts>,
}

impl Clones<'_> {
    fn name(&self, id @ (index, variant): VariantId) -> Name {
        let mut name = self.analysis.used[index].inferred.name();
        if variant > 0 {
            name = clone_name(name, variant, |it| self.analysis.graph.position(it).is_some());
        }
        self.names.borrow_mut().insert(name, id);
        name
    }
}

impl Definitions for Clones<'_> {
    fn definition(&self, name: Name) -> Option<Arc<Definition>> {
        let Some(id) = self.names.borrow().get(&name).copied() else {
            return self.definitions.definition(name);
        };
        let used = &self.analysis.used[id.0];
        let mut definition = Definition::clone(&used.inferred.definition);
        definition.name = name;
        for (expr, target) in self.analysis.callees(id) {
            definition.body.replace(expr, Expr::Global(self.name(target)));
        }
        let verdicts = used.variants[id.1].judgement.as_ref()?.verdicts.clone();
        self.verdicts.borrow_mut().insert(name, used.completed(verdicts));
        Some(Arc::new(definition))
    }

    fn declared_type(&self, name: Name) -> Option<Arc<thunkwise_core::DataType>> {
        self.definitions.declared_type(name)
    }
}
