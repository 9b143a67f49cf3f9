//! How to run a program.

/// Which evaluator runs the program. They agree on results, and the first two on counts of uses.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub enum Evaluator {
    /// The virtual machine.
    #[default]
    Virtual,
    /// The reference evaluator. It is slow and never frees memory.
    Reference,
    /// The abstract machine of Gustavsson's paper I. It ignores verdicts, collects after every
    /// transition, and so gives exact peaks, in bindings and in frames. It is for small runs.
    Exact,
}

/// The settings of one run. Start from the default and set fields.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Which evaluator runs the program.
    pub evaluator: Evaluator,
    /// Whether to count every demand and check every verdict.
    pub verify: bool,
    /// Whether verifying also checks drag-free verdicts. Only the reference evaluator can, so it
    /// repeats a small run of the virtual machine, with the same input and no output.
    pub check_drag: bool,
    /// The most bytes that live data and the stack may take together.
    pub max_heap: u64,
    /// The most steps that the run may take. A step enters a function or a thunk.
    pub max_steps: Option<u64>,
    /// Whether to collect so often that the peak of the heap is right to within a sixteenth.
    /// Otherwise it may be half the true one, and the run is several times faster.
    pub measure_space: bool,
    /// Whether the virtual machine samples its heap and stack, for [`Report::profile`](crate::Report).
    pub profile: bool,
    /// The size in bytes of the area in which new cells are made. Tests make it tiny.
    pub nursery: usize,
}

impl Options {
    /// The default of [`Options::max_heap`]: 2 GiB.
    pub const DEFAULT_MAX_HEAP: u64 = 2 << 30;
}

impl Default for Options {
    fn default() -> Options {
        Options {
            evaluator: Evaluator::default(),
            verify: false,
            check_drag: true,
            max_heap: Options::DEFAULT_MAX_HEAP,
            max_steps: None,
            measure_space: false,
            profile: false,
            nursery: 4 << 20,
        }
    }
}
