//! What is kept of a solved abstraction: chosen variables as functions of the inputs.

use crate::Lattice;

/// A variable's least value: `constant` joined with the parameters in `inputs`.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Bound<L> {
    pub constant: L,
    pub inputs: Box<[u32]>,
}

impl<L: Lattice> Bound<L> {
    pub fn is_bottom(&self) -> bool {
        self.constant == L::BOTTOM && self.inputs.is_empty()
    }

    fn evaluate(&self, parameters: &[L]) -> L {
        self.inputs
            .iter()
            .fold(self.constant, |value, &input| value.join(parameters[input as usize]))
    }
}

/// The least values of some variables, as functions of the abstraction's inputs.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Projection<L> {
    /// The distinct bounds, in order of first use.
    pub(crate) bounds: Vec<Bound<L>>,
    pub(crate) bound_of: Vec<u32>,
}

impl<L: Lattice> Projection<L> {
    /// The variables' least values, given a value for each parameter. Only inputs are read.
    pub fn evaluate(&self, parameters: &[L]) -> Vec<L> {
        let values: Vec<L> = self.bounds.iter().map(|bound| bound.evaluate(parameters)).collect();
        self.bound_of.iter().map(|&bound| values[bound as usize]).collect()
    }
}

/// All that a caller needs of an abstraction: its outputs as functions of its inputs. Equal
/// functions have equal summaries.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Summary<L> {
    rules: Vec<(Bound<L>, Vec<u32>)>,
}

impl<L: Lattice> Summary<L> {
    /// The summary of an abstraction that constrains nothing.
    pub fn empty() -> Summary<L> {
        Summary { rules: Vec::new() }
    }

    /// A summary from what [`Summary::bounds`] gave.
    pub fn from_bounds(bounds: impl IntoIterator<Item = (usize, L, Vec<u32>)>) -> Summary<L> {
        let mut positions = rustc_hash::FxHashMap::default();
        let mut rules: Vec<(Bound<L>, Vec<u32>)> = Vec::new();
        let mut bounds: Vec<_> = bounds.into_iter().collect();
        bounds.sort_by_key(|bound| bound.0);
        for (output, constant, inputs) in bounds {
            let bound = Bound { constant, inputs: inputs.into() };
            if !bound.is_bottom() {
                let position = *positions.entry(bound).or_insert_with_key(|bound| {
                    rules.push((bound.clone(), Vec::new()));
                    rules.len() - 1
                });
                rules[position].1.push(output as u32);
            }
        }
        Summary { rules }
    }

    pub(crate) fn new(outputs: &[u32], projection: Projection<L>) -> Summary<L> {
        let mut rules: Vec<_> = projection.bounds.into_iter().map(|it| (it, Vec::new())).collect();
        for (&output, &bound) in outputs.iter().zip(&projection.bound_of) {
            rules[bound as usize].1.push(output);
        }
        rules.retain(|(bound, _)| !bound.is_bottom());
        Summary { rules }
    }

    pub(crate) fn rules(&self) -> &[(Bound<L>, Vec<u32>)] {
        &self.rules
    }

    /// Each output that can be above bottom, with the constant and the inputs that it joins.
    pub fn bounds(&self) -> impl Iterator<Item = (usize, L, &[u32])> {
        self.rules.iter().flat_map(|(bound, outputs)| {
            outputs.iter().map(|&output| (output as usize, bound.constant, &*bound.inputs))
        })
    }

    /// Whether output number `parameter` is bottom whatever the inputs are.
    pub fn is_bottom(&self, parameter: usize) -> bool {
        !self.rules.iter().any(|(_, outputs)| outputs.binary_search(&(parameter as u32)).is_ok())
    }

    /// Raises the outputs among `parameters` to their least values.
    pub fn apply(&self, parameters: &mut [L]) {
        for (bound, outputs) in &self.rules {
            let value = bound.evaluate(parameters);
            for &output in outputs {
                parameters[output as usize] = parameters[output as usize].join(value);
            }
        }
    }

    /// The rules of this summary that `older` lacks.
    pub(crate) fn newer_than(&self, older: &Summary<L>) -> Summary<L> {
        let known: rustc_hash::FxHashSet<_> = older.rules.iter().collect();
        Summary { rules: self.rules.iter().filter(|rule| !known.contains(rule)).cloned().collect() }
    }
}
