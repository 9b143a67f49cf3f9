//! Both passes in one go, for hosts that are not incremental.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use thunkwise_core::{CheckError, Definitions, Name, Program, check};

use crate::call_graph::CallGraph;
use crate::infer::Summary;
use crate::inferred::{Analyzer, Inferred};
use crate::modules::Linked;
use crate::top_down::{Inferences, resolve};
use crate::{Analysis, Options};

/// A program that is not well-formed Core.
#[derive(Clone, PartialEq, Eq, Debug, thiserror::Error)]
#[error("{}", faults.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"))]
#[non_exhaustive]
pub struct IllFormed {
    /// The first fault in each definition that has one.
    pub faults: Vec<CheckError>,
}

/// Checks and analyses a program, from its entry and its exports. If it has neither, every
/// definition is an export.
pub fn analyze(program: &Program) -> Result<Analysis, IllFormed> {
    analyze_with(program, &Options::default())
}

/// As [`analyze`], with some features switched off.
pub fn analyze_with(program: &Program, options: &Options) -> Result<Analysis, IllFormed> {
    check(program).map_err(|faults| IllFormed { faults })?;
    Ok(analyze_checked(program, &Arc::default(), options))
}

pub(crate) fn analyze_checked(
    program: &Program,
    imported: &Arc<Linked>,
    options: &Options,
) -> Analysis {
    let definitions = &imported.over(program);
    let from = |entries: &[Name], exports: &[Name]| {
        analyze_linked(definitions, imported, entries, exports, *options)
    };
    let names = || program.definitions().iter().map(|definition| definition.name);
    let (entries, exports) = (program.entry.as_slice(), &program.exports);
    if entries.is_empty() && exports.is_empty() {
        return from(&[], &names().collect::<Vec<_>>());
    }
    let analysis = from(entries, exports);
    let unreached: Vec<Name> =
        names().filter(|name| analysis.graph.position(*name).is_none()).collect();
    if unreached.is_empty() {
        return analysis;
    }
    analysis.with_unreached(from(&[], &unreached))
}

/// Analyses what `entries`, each evaluated once, and `exports`, used in any way, reach. The
/// definitions must be well-formed.
pub fn analyze_from(
    definitions: &dyn Definitions,
    entries: &[Name],
    exports: &[Name],
    options: Options,
) -> Analysis {
    analyze_linked(definitions, &Arc::default(), entries, exports, options)
}

fn analyze_linked(
    definitions: &dyn Definitions,
    imported: &Arc<Linked>,
    entries: &[Name],
    exports: &[Name],
    options: Options,
) -> Analysis {
    let graph = Arc::new(CallGraph::of(definitions, entries, exports));
    let mut analyzer = Analyzer::new(options);
    // Without polymorphism every caller sees the one type that serves them all. That type depends
    // on the callers, so the passes repeat until it is found.
    let mut assumed: FxHashMap<Name, Arc<Summary>> = FxHashMap::default();
    let mut contexts = FxHashMap::default();
    loop {
        let inferred =
            infer_groups(&mut analyzer, definitions, imported, &graph, &|name, summary| {
                assumed
                    .get(&name)
                    .map_or_else(|| summary.clone(), |floor| Arc::new(summary.joined(floor)))
            });
        let mut analysis = resolve(&graph, &inferred, options, None);
        analysis.imported = imported.clone();
        let mut changed = false;
        for used in
            analysis.used.iter().filter(|it| !options.polymorphism && !it.variants.is_empty())
        {
            let (name, context) = (used.inferred.name(), used.context(0));
            changed |= !contexts.contains_key(&name);
            let widest = contexts.entry(name).or_insert_with(|| context.clone().into_owned());
            changed |= widest.widen(&context);
            let parameters = widest.parameters(&used.inferred.units[0].polarities);
            assumed.insert(name, Arc::new(used.inferred.summary().fixed_at(&parameters)));
        }
        if !changed {
            return analysis;
        }
    }
}

/// The summary of the definition called `name`.
pub(crate) fn summary_of(
    analyzer: &mut Analyzer,
    definitions: &dyn Definitions,
    name: Name,
) -> Option<Arc<Summary>> {
    let graph = CallGraph::of(definitions, &[], &[name]);
    let all = infer_groups(analyzer, definitions, &Linked::default(), &graph, &|_, it| it.clone());
    Some(all.0[graph.position(name)?].1.clone())
}

/// By position, what was inferred for each definition, and the summary that its callers saw.
#[derive(Default)]
struct AllInferred(Vec<(Arc<Inferred>, Arc<Summary>)>);

impl Inferences for AllInferred {
    fn inferred(&self, position: usize) -> &Arc<Inferred> {
        &self.0[position].0
    }
}

fn infer_groups(
    analyzer: &mut Analyzer,
    definitions: &dyn Definitions,
    imported: &Linked,
    graph: &CallGraph,
    publish: &dyn Fn(Name, &Arc<Summary>) -> Arc<Summary>,
) -> AllInferred {
    let mut all = AllInferred::default();
    for group in graph.groups() {
        let names = graph.names()[group.members.clone()].iter();
        let members: Vec<_> = names.filter_map(|&name| definitions.definition(name)).collect();
        let own = |name| Some(all.0.get(graph.position(name)?)?.1.clone());
        let summaries = |name| own(name).or_else(|| imported.summary(name));
        for inferred in analyzer.infer(definitions, &summaries, &members) {
            let summary = publish(inferred.name(), inferred.summary());
            all.0.push((inferred, summary));
        }
    }
    all
}

impl Summary {
    /// The constants that this summary gives its outputs when its inputs are `parameters`.
    fn fixed_at(&self, parameters: &[crate::annotation::Level]) -> Summary {
        let fixed = self.constraints.bounds().map(|(output, constant, inputs)| {
            let values = inputs.iter().map(|&input| parameters[input as usize]);
            (output, values.fold(constant, Ord::max), Vec::new())
        });
        Summary { constraints: thunkwise_solver::Summary::from_bounds(fixed), ..self.clone() }
    }

    fn joined(&self, other: &Summary) -> Summary {
        let both = self.constraints.bounds().chain(other.constraints.bounds());
        let both = both.map(|(output, constant, inputs)| (output, constant, inputs.to_vec()));
        Summary { constraints: thunkwise_solver::Summary::from_bounds(both), ..self.clone() }
    }
}
