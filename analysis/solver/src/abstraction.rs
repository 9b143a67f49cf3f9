//! The constraint language.

use crate::{Lattice, Summary};

/// A variable of one [`Abstraction`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Var(pub(crate) u32);

impl Var {
    /// The variable made `distance` places after this one.
    pub fn offset(self, distance: u32) -> Var {
        Var(self.0 + distance)
    }

    /// Its number. Parameters come first, in order.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Which way values pass through a parameter. [`Role::Both`] is substitution, as in the paper;
/// the others make summaries smaller where the direction is known.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Role {
    /// The argument is a lower bound of the parameter.
    Input,
    /// The parameter is a lower bound of the argument.
    Output,
    /// The argument and the parameter are equal.
    Both,
}

impl Role {
    /// Whether values pass from the caller to the abstraction.
    pub fn is_input(self) -> bool {
        self != Role::Output
    }

    /// Whether values pass from the abstraction to the caller.
    pub fn is_output(self) -> bool {
        self != Role::Input
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Flow {
    pub from: Var,
    pub to: Var,
    pub origin: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Call {
    pub callee: usize,
    pub arguments: Vec<Var>,
    pub origin: u32,
}

/// A conjunction of constraints over parameters and existentially bound variables.
#[derive(Clone, Debug)]
pub struct Abstraction<L> {
    pub(crate) roles: Vec<Role>,
    pub(crate) variables: u32,
    pub(crate) constants: Vec<(Var, L, u32)>,
    pub(crate) flows: Vec<Flow>,
    pub(crate) guarded: Vec<(Var, Flow)>,
    pub(crate) equalities: Vec<Flow>,
    pub(crate) calls: Vec<Call>,
    origin: u32,
}

impl<L: Lattice> Abstraction<L> {
    /// An abstraction with one parameter for each role, and no constraints yet.
    pub fn new(roles: impl Into<Vec<Role>>) -> Abstraction<L> {
        let roles = roles.into();
        Abstraction {
            variables: roles.len() as u32,
            roles,
            constants: Vec::new(),
            flows: Vec::new(),
            guarded: Vec::new(),
            equalities: Vec::new(),
            calls: Vec::new(),
            origin: 0,
        }
    }

    /// Parameter number `index`.
    pub fn parameter(&self, index: usize) -> Var {
        Var(index as u32)
    }

    /// A new existentially bound variable.
    pub fn fresh(&mut self) -> Var {
        self.fresh_block(1)
    }

    /// The first of `count` new variables; [`Var::offset`] gives the others.
    pub fn fresh_block(&mut self, count: u32) -> Var {
        self.variables += count;
        Var(self.variables - count)
    }

    /// Marks the constraints added from now on, for [`Solution::trace`](crate::Solution::trace).
    pub fn set_origin(&mut self, origin: u32) {
        self.origin = origin;
    }

    /// `value <= variable`.
    pub fn at_least(&mut self, variable: Var, value: L) {
        self.constants.push((variable, value, self.origin));
    }

    /// `from <= to`.
    pub fn flow(&mut self, from: Var, to: Var) {
        self.flows.push(Flow { from, to, origin: self.origin });
    }

    /// `from <= to`, unless `guard` is bottom whatever this abstraction's inputs are.
    ///
    /// This is a safe stand-in for a conjunction, which would make summaries exponential.
    pub fn flow_unless_bottom(&mut self, guard: Var, from: Var, to: Var) {
        self.guarded.push((guard, Flow { from, to, origin: self.origin }));
    }

    /// `left = right`.
    pub fn equate(&mut self, left: Var, right: Var) {
        self.equalities.push(Flow { from: left, to: right, origin: self.origin });
    }

    /// Calls abstraction number `callee` of the slice given to [`solve`](crate::solve), which
    /// may be this one, with one argument for each of its parameters.
    pub fn call(&mut self, callee: usize, arguments: impl IntoIterator<Item = Var>) {
        let arguments = arguments.into_iter().collect();
        self.calls.push(Call { callee, arguments, origin: self.origin });
    }

    /// Calls an abstraction that has been solved; `argument` gives the argument for a parameter.
    pub fn call_solved(&mut self, summary: &Summary<L>, argument: impl Fn(usize) -> Var) {
        for (bound, outputs) in summary.rules() {
            let inputs = bound.inputs.iter().map(|&input| argument(input as usize));
            let mut outputs = outputs.iter().map(|&output| argument(output as usize));
            // Outputs with one bound share one variable, which keeps a dense summary linear.
            let target = match outputs.len() {
                1 => outputs.next().unwrap_or_else(|| self.fresh()),
                _ => self.fresh(),
            };
            if bound.constant != L::BOTTOM {
                self.at_least(target, bound.constant);
            }
            inputs.for_each(|input| self.flow(input, target));
            outputs.for_each(|output| self.flow(target, output));
        }
    }
}
