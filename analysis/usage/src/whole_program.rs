//! Both passes in one go, for hosts that are not incremental.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use thunkwise_core::{CheckError, Definitions, Name, Program, check, dependency_groups};

use crate::contexts::{Inferences, resolve};
use crate::infer::Summary;
use crate::inferred::{Analyzer, Inferred};
use crate::modules::Linked;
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
    let unreached: Vec<Name> = names().filter(|name| !analysis.index.contains_key(name)).collect();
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
    let groups = groups(definitions, &[entries, exports].concat());
    let mut analyzer = Analyzer::new(options);
    // Without polymorphism every caller sees the one type that serves them all. That type depends
    // on the callers, so the passes repeat until it is found.
    let mut assumed: FxHashMap<Name, Arc<Summary>> = FxHashMap::default();
    let mut contexts = FxHashMap::default();
    loop {
        let inferred =
            infer_groups(&mut analyzer, definitions, imported, &groups, &|name, summary| {
                assumed
                    .get(&name)
                    .map_or_else(|| summary.clone(), |floor| Arc::new(summary.joined(floor)))
            });
        let mut analysis = resolve(&inferred, &groups, entries, exports, options);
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

pub(crate) fn groups(definitions: &dyn Definitions, roots: &[Name]) -> Vec<Vec<Name>> {
    let mentions =
        |name| definitions.definition(name).map(|it| it.body.globals()).unwrap_or_default();
    dependency_groups(roots, mentions)
}

/// What was inferred for each definition, and the summary that its callers saw.
#[derive(Default)]
pub(crate) struct AllInferred(pub FxHashMap<Name, (Arc<Inferred>, Arc<Summary>)>);

impl Inferences for AllInferred {
    fn inferred(&self, name: Name) -> Option<Arc<Inferred>> {
        self.0.get(&name).map(|known| known.0.clone())
    }
}

pub(crate) fn infer_groups(
    analyzer: &mut Analyzer,
    definitions: &dyn Definitions,
    imported: &Linked,
    groups: &[Vec<Name>],
    publish: &dyn Fn(Name, &Arc<Summary>) -> Arc<Summary>,
) -> AllInferred {
    let mut all = AllInferred::default();
    for names in groups {
        let members: Vec<_> =
            names.iter().filter_map(|&name| definitions.definition(name)).collect();
        let summaries =
            |name| all.0.get(&name).map(|known| known.1.clone()).or_else(|| imported.summary(name));
        for inferred in analyzer.infer(definitions, &summaries, &members) {
            let summary = publish(inferred.name(), inferred.summary());
            all.0.insert(inferred.name(), (inferred, summary));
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
