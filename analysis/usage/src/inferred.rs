//! What the bottom-up pass keeps of a definition, and the verdicts that follow in one context.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use thunkwise_core::{
    Allocation, Definition, DefinitionVerdicts, Definitions, Expr, ExprId, Name, Usage, Verdict,
};
use thunkwise_solver::{Projection, Solution, solve};

use crate::Options;
use crate::annotation::{Annotation, Level, levels, verdict};
use crate::contexts::sum;
use crate::infer::{Callee, Generated, Site, Summaries, Summary, generate, inputs};
use crate::shape::{Polarity, Shapes};
use crate::tags::TaggedSites;

/// Runs the bottom-up pass. It caches what it learns of data types, so it must be replaced when
/// one of them changes.
#[derive(Debug, Default)]
pub struct Analyzer {
    pub(crate) shapes: Shapes,
    pub(crate) options: Options,
}

impl Analyzer {
    /// An analyzer that has seen no data types.
    pub fn new(options: Options) -> Analyzer {
        Analyzer { shapes: Shapes::default(), options }
    }

    /// Infers the usage types of one strongly connected group of well-typed definitions.
    pub fn infer(
        &mut self,
        definitions: &dyn Definitions,
        summaries: Summaries<'_>,
        group: &[Arc<Definition>],
    ) -> Vec<Arc<Inferred>> {
        let constraints =
            generate(&mut self.shapes, &self.options, definitions, summaries, group, false);
        let solutions = solve(&constraints.abstractions);
        let mut all = Vec::with_capacity(group.len());
        for (index, (quantified, ty, locals)) in constraints.members.into_iter().enumerate() {
            let solved =
                |it: usize| SolvedUnit::new(&constraints.units[it], &solutions[it], locals.start);
            let units: Vec<_> = std::iter::once(index).chain(locals.clone()).map(solved).collect();
            let (definition, body) = (&group[index], &group[index].body);
            let is_function = matches!(body[body.erased(body.root())], Expr::Lambda { .. });
            let summary =
                Summary { quantified, ty, constraints: solutions[index].summary().clone() };
            all.push(Arc::new(Inferred {
                definition: definition.clone(),
                size: body.expr_count(),
                is_constant: !is_function && body.allocation(body.root()) != Allocation::Atom,
                mentions_itself: units[0].sites.contains(&Site::Global(definition.name)),
                tagged: TaggedSites::of(definition),
                summary: Arc::new(summary),
                units,
            }));
        }
        all
    }
}

/// How a definition is used: a verdict for each annotation of its type that its user sets.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Context(pub(crate) Box<[Verdict]>);

impl Hash for Context {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.pattern());
    }
}

impl Context {
    pub(crate) fn uniform(polarities: &[Polarity], verdict: Verdict) -> Context {
        Context(inputs(polarities).map(|_| verdict).collect())
    }

    /// Makes this context cover `other` as well, and says whether that changed it.
    pub(crate) fn widen(&mut self, other: &Context) -> bool {
        let mut changed = false;
        for (own, &other) in self.0.iter_mut().zip(&other.0) {
            let joined = own.join(other);
            changed |= std::mem::replace(own, joined) != joined;
        }
        changed
    }

    /// A digest of which annotations are `many`. It is exact for up to 64 of them.
    pub(crate) fn pattern(&self) -> u64 {
        let add =
            |bits: u64, it: &Verdict| bits.rotate_left(1) ^ u64::from(it.usage == Usage::Many);
        self.0.chunks(64).fold(0, |bits, chunk| chunk.iter().fold(bits.wrapping_mul(31), add))
    }

    /// The value of each parameter of an abstraction in this context.
    pub(crate) fn parameters(&self, polarities: &[Polarity]) -> Vec<Level> {
        let mut values = vec![Level::Bottom; 2 * polarities.len()];
        for (position, &verdict) in inputs(polarities).zip(&self.0) {
            values[2 * position as usize..][..2].copy_from_slice(&levels(verdict));
        }
        values
    }
}

/// The annotations of a unit that matter, as functions of its context: first those of its sites,
/// then the context of each reference.
#[derive(PartialEq, Eq, Debug)]
pub(crate) struct SolvedUnit {
    pub polarities: Arc<[Polarity]>,
    sites: Vec<Site>,
    /// A local callee is an index into [`Inferred::units`]. The number is its context's length.
    references: Vec<(ExprId, Callee, usize)>,
    projection: Projection<Level>,
}

impl SolvedUnit {
    fn new(unit: &Generated, solution: &Solution<Level>, first_local: usize) -> SolvedUnit {
        let mut annotations: Vec<Annotation> = unit.sites.iter().map(|site| site.1).collect();
        let mut references = Vec::with_capacity(unit.references.len());
        for reference in &unit.references {
            let before = annotations.len();
            annotations.extend(
                inputs(&reference.polarities).map(|it| Annotation::at(reference.block, it)),
            );
            let callee = match reference.callee {
                Callee::Local(unit) => Callee::Local(unit - first_local + 1),
                global => global,
            };
            references.push((reference.expr, callee, annotations.len() - before));
        }
        SolvedUnit {
            polarities: unit.polarities.clone(),
            sites: unit.sites.iter().map(|site| site.0).collect(),
            references,
            projection: solution.project(annotations.iter().flat_map(|it| [it.used, it.shared])),
        }
    }

    fn evaluate(&self, context: &Context) -> Vec<Verdict> {
        let values = self.projection.evaluate(&context.parameters(&self.polarities));
        values.chunks(2).map(|pair| verdict(pair[0], pair[1])).collect()
    }

    fn requests<'a>(
        &'a self,
        verdicts: &'a [Verdict],
    ) -> impl Iterator<Item = (ExprId, Callee, Context)> {
        let mut rest = &verdicts[self.sites.len()..];
        self.references.iter().map(move |&(expr, callee, length)| {
            let (context, after) = rest.split_at(length);
            rest = after;
            (expr, callee, Context(context.into()))
        })
    }
}

/// A definition with its usage type, and its verdicts as functions of its context.
#[derive(PartialEq, Eq, Debug)]
pub struct Inferred {
    pub(crate) definition: Arc<Definition>,
    pub(crate) size: usize,
    /// Whether all its users share one value.
    pub(crate) is_constant: bool,
    pub(crate) mentions_itself: bool,
    pub(crate) tagged: TaggedSites,
    summary: Arc<Summary>,
    /// The definition's own unit, then those of its local functions.
    pub(crate) units: Vec<SolvedUnit>,
}

/// The verdicts on a definition in one context, and what it then asks of others.
#[derive(PartialEq, Eq, Debug)]
pub struct Judgement {
    pub(crate) verdicts: DefinitionVerdicts,
    /// In the order of the callees' names.
    pub(crate) requests: Vec<Request>,
    /// The demands on each global, all occurrences together, in the order of the names.
    pub(crate) demands: Vec<(Name, Verdict)>,
}

/// An occurrence of a global, with the context in which it is used.
#[derive(PartialEq, Eq, Debug)]
pub(crate) struct Request {
    pub expr: ExprId,
    pub callee: Name,
    pub context: Context,
}

/// The items for `name`, of those that are `sorted` by their names.
fn about<T>(name: Name, sorted: &[T], name_of: fn(&T) -> Name) -> impl Iterator<Item = &T> {
    // Ordering two names reads their text, which costs as much as many tests for equality.
    const SHORT: usize = 64;
    let first = match sorted.len() {
        ..=SHORT => sorted.iter().take_while(|it| name_of(it) != name).count(),
        _ => sorted.partition_point(|it| name_of(it) < name),
    };
    sorted[first..].iter().take_while(move |it| name_of(it) == name)
}

impl Judgement {
    pub(crate) fn requests_to(&self, name: Name) -> impl Iterator<Item = &Request> {
        about(name, &self.requests, |it| it.callee)
    }

    pub(crate) fn demand_on(&self, name: Name) -> Option<Verdict> {
        about(name, &self.demands, |it| it.0).map(|it| it.1).reduce(sum)
    }

    /// Whether it asks of every global what `other` does.
    pub(crate) fn asks_as(&self, other: &Judgement) -> bool {
        let [own, others] =
            [self, other].map(|it| it.requests.iter().map(|it| (it.callee, &it.context)));
        self.demands == other.demands && own.eq(others)
    }
}

impl Inferred {
    /// What callers need to know.
    pub fn summary(&self) -> &Arc<Summary> {
        &self.summary
    }

    /// The name of the definition.
    pub fn name(&self) -> Name {
        self.definition.name
    }

    /// The context of each unit, and its annotations there. A local function is not cloned, so its
    /// context covers all its occurrences.
    pub(crate) fn evaluate(&self, context: &Context) -> Vec<(Context, Vec<Verdict>)> {
        let unused =
            |unit: &SolvedUnit| (Context::uniform(&unit.polarities, Verdict::NEVER), Vec::new());
        let mut states: Vec<_> = self.units.iter().map(unused).collect();
        states[0].0.widen(context);
        let mut stale: std::collections::BTreeSet<usize> = (0..states.len()).collect();
        while let Some(index) = stale.pop_first() {
            let verdicts = self.units[index].evaluate(&states[index].0);
            if self.units.len() > 1 {
                for (_, callee, context) in self.units[index].requests(&verdicts) {
                    if let Callee::Local(local) = callee
                        && states[local].0.widen(&context)
                    {
                        stale.insert(local);
                    }
                }
            }
            states[index].1 = verdicts;
        }
        states
    }

    /// The top-down step: the verdicts on this definition when it is used as `context` says.
    pub fn judge(&self, context: &Context) -> Judgement {
        let mut verdicts = DefinitionVerdicts::uniform(&self.definition.body, Verdict::NEVER);
        let (mut requests, mut demands) = (Vec::new(), Vec::new());
        for (unit, (_, found)) in self.units.iter().zip(self.evaluate(context)) {
            for (&site, &verdict) in unit.sites.iter().zip(&found) {
                match site {
                    Site::Binder(binder) => verdicts.set_binder(binder, verdict),
                    Site::Expr(expr) => verdicts.set_expr(expr, verdict.join(verdicts.expr(expr))),
                    Site::Global(name) => demands.push((name, verdict)),
                }
            }
            requests.extend(unit.requests(&found).filter_map(
                |(expr, callee, context)| match callee {
                    Callee::Global(callee) => Some(Request { expr, callee, context }),
                    Callee::Local(_) => None,
                },
            ));
        }
        requests.sort_by_key(|it| it.callee);
        demands.sort_by_key(|it| it.0);
        Judgement { verdicts, requests, demands }
    }
}
