//! The big-step semantics, with the resource vector that each rule derives from those above it.
//! It counts nothing while it runs, so it is independent of the virtual machine's own counts.

use thunkwise_core::with_stack;

use crate::heap::{Heap, Value};
use crate::program::{
    Alternative, Atom, Block, Function, Program, Region, SiteId, Step, Term, Use,
};
use crate::run::{Fault, Limits, Resources, Run, RunError};

/// The most calls that may be open at once.
const DEEPEST: usize = 500_000;

type Judgement = Result<(Value, Resources), RunError>;

struct Evaluator<'a> {
    program: &'a Program,
    heap: Heap<'a>,
}

/// The environment of one call.
struct Frame<'a> {
    function: &'a Function,
    values: Vec<Value>,
    regions: Vec<usize>,
    /// The number of `self`, which is the highest region.
    own: usize,
}

impl Frame<'_> {
    fn value(&self, atom: Atom) -> Value {
        match atom {
            Atom::Int(value) => Value::Int(value),
            Atom::Bool(value) => Value::Bool(value),
            Atom::Variable(it) => self.values[it.0],
        }
    }

    fn regions(&self, site: SiteId) -> Vec<usize> {
        let number = |region: &Region| match region {
            Region::Own => self.own,
            Region::Parameter(position) => self.regions[*position],
        };
        self.function.sites[site].regions.iter().map(number).collect()
    }
}

impl Resources {
    fn words(peak_stack: usize) -> Resources {
        Resources { peak_stack, ..Resources::default() }
    }

    pub(crate) fn gain(&mut self, region: usize, cells: i64) {
        let total = self.cells_per_region.remove(&region).unwrap_or(0) + cells;
        self.cells_per_region.extend((total != 0).then_some((region, total)));
    }

    /// The vector of a term that first destroys a cell, if it has one in some `region`.
    fn after_destroying(mut self, region: Option<usize>) -> Resources {
        let Some(region) = region else { return self };
        self.gain(region, -1);
        Resources { peak_heap: self.peak_heap.saturating_sub(1), ..self }
    }
}

impl Program {
    /// Evaluates `main` by the big-step semantics. It gives what [`Code::run`](crate::Code::run) gives.
    pub fn evaluate(&self, limits: Limits) -> Result<Run, RunError> {
        let function = &self.functions[self.main().ok_or(Fault::NoMain.at(Default::default()))?];
        let mut evaluator =
            Evaluator { program: self, heap: Heap::new(&self.constructors, limits.cells) };
        let (value, resources) = evaluator.enter(function, Vec::new(), Vec::new(), 0)?;
        let value = evaluator.heap.show(value).map_err(|it| it.at(function.tag))?;
        Ok(Run { value, resources, cells_allocated: evaluator.heap.allocated })
    }
}

impl Evaluator<'_> {
    fn enter(
        &mut self,
        function: &Function,
        mut values: Vec<Value>,
        regions: Vec<usize>,
        own: usize,
    ) -> Judgement {
        let depth = values.len() + regions.len();
        values.resize(function.variables.len(), Value::Int(0));
        self.steps(&mut Frame { function, values, regions, own }, &function.body, 0, depth)
    }

    /// A block from its step number `next` on. `depth` counts the words of the top environment.
    fn steps(
        &mut self,
        frame: &mut Frame<'_>,
        block: &Block,
        next: usize,
        depth: usize,
    ) -> Judgement {
        with_stack(|| match block.steps.get(next) {
            None => self.term(frame, block, depth),
            Some(Step::Alias(variable, other)) => {
                frame.values[*variable] = frame.values[other.0];
                self.steps(frame, block, next + 1, depth)
            }
            Some(Step::Build { variable, constructor, fields, site }) => {
                let cells = usize::from(!fields.is_empty());
                let (fields, region) =
                    (fields.iter().map(|&it| frame.value(it)).collect(), frame.regions(*site)[0]);
                let cell = self.heap.build(*constructor, fields, region);
                frame.values[*variable] =
                    cell.map_err(|it| it.at(frame.function.sites[*site].tag))?;
                let (value, mut rest) = self.steps(frame, block, next + 1, depth + 1)?;
                rest.gain(region, cells as i64);
                Ok((
                    value,
                    Resources {
                        peak_heap: rest.peak_heap + cells,
                        peak_stack: rest.peak_stack + 1,
                        ..rest
                    },
                ))
            }
            Some(Step::Let(variable, bound)) => {
                let (value, first) = self.steps(frame, bound, 0, 0)?;
                frame.values[*variable] = value;
                let (value, mut rest) = self.steps(frame, block, next + 1, depth + 1)?;
                let balance: i64 = first.cells_per_region.values().sum();
                first
                    .cells_per_region
                    .iter()
                    .for_each(|(&region, &cells)| rest.gain(region, cells));
                let peak_heap =
                    first.peak_heap.max(rest.peak_heap.saturating_add_signed(balance as isize));
                let peak_stack = (2 + first.peak_stack).max(1 + rest.peak_stack);
                Ok((value, Resources { peak_heap, peak_stack, ..rest }))
            }
            Some(Step::Free(it)) => {
                let region =
                    self.heap.destroy(frame.values[it.0]).map_err(|fault| fault.at(it.1))?;
                let (value, rest) = self.steps(frame, block, next + 1, depth)?;
                Ok((value, rest.after_destroying(region)))
            }
        })
    }

    fn term(&mut self, frame: &mut Frame<'_>, block: &Block, depth: usize) -> Judgement {
        let here = |fault: Fault| fault.at(block.tag);
        match &block.result {
            Term::Atom(atom) => Ok((frame.value(*atom), Resources::words(1))),
            Term::Reuse(it) => {
                Ok((self.heap.reuse(frame.values[it.0]).map_err(here)?, Resources::words(1)))
            }
            Term::Copy(it, site) => {
                let (region, before) = (frame.regions(*site)[0], self.heap.allocated);
                let copy = self.heap.copy(frame.values[it.0], region).map_err(here)?;
                let size = self.heap.allocated - before;
                let mut resources = Resources { peak_heap: size as usize, ..Resources::words(2) };
                resources.gain(region, size as i64);
                Ok((copy, resources))
            }
            Term::Primitive(primitive, [left, right]) => {
                let value = Value::operate(*primitive, frame.value(*left), frame.value(*right));
                Ok((value.map_err(here)?, Resources::words(2)))
            }
            Term::Call { .. } if frame.own >= DEEPEST => Err(here(Fault::TooDeep)),
            Term::Call { function, arguments, site, .. } => {
                let (values, regions) =
                    (arguments.iter().map(|&it| frame.value(it)).collect(), frame.regions(*site));
                let words = arguments.len() + regions.len();
                let (value, mut inner) =
                    self.enter(&self.program.functions[*function], values, regions, frame.own + 1)?;
                self.heap.release_above(frame.own);
                inner.cells_per_region.remove(&(frame.own + 1));
                let peak_stack = words.max((inner.peak_stack + words).saturating_sub(depth));
                Ok((value, Resources { peak_stack, ..inner }))
            }
            Term::Case { subject, destroys, alternatives } => {
                self.case(frame, *subject, *destroys, alternatives, depth)
            }
            Term::Fail(message) => Err(here(Fault::NoMatch(*message))),
        }
    }

    fn case(
        &mut self,
        frame: &mut Frame<'_>,
        subject: Use,
        destroys: bool,
        alternatives: &[Alternative],
        depth: usize,
    ) -> Judgement {
        let (value, here) = (frame.values[subject.0], |fault: Fault| fault.at(subject.1));
        let (position, fields) =
            self.heap.select(value, alternatives.iter().map(|it| it.pattern)).map_err(here)?;
        let Alternative { fields: variables, body, .. } = &alternatives[position];
        variables.iter().zip(fields).for_each(|(&variable, &field)| frame.values[variable] = field);
        let region = destroys.then(|| self.heap.destroy(value)).transpose().map_err(here)?;
        let (value, mut rest) = self.steps(frame, body, 0, depth + variables.len())?;
        rest.peak_stack += variables.len();
        Ok((value, rest.after_destroying(region.flatten())))
    }
}
