//! Least solutions of inequalities over a finite lattice, with *constraint abstractions*: named,
//! parameterised, perhaps recursive sets of constraints (Gustavsson and Svenningsson).
//!
//! An [`Abstraction`] has parameters, and existentially bound variables besides. [`solve`] closes
//! each abstraction once and keeps its [`Summary`], the projection on the parameters. A call costs
//! the size of that summary, however much stands behind it.
//!
//! ```
//! use thunkwise_solver::{Abstraction, Role, solve};
//!
//! // pass a b = exists c. a <= c, c <= b
//! let mut pass = Abstraction::<bool>::new([Role::Input, Role::Output]);
//! let c = pass.fresh();
//! pass.flow(pass.parameter(0), c);
//! pass.flow(c, pass.parameter(1));
//!
//! // main = exists p q r s. true <= p, pass p q, pass r s
//! let mut main = Abstraction::new([]);
//! let [p, q, r, s] = [(); 4].map(|()| main.fresh());
//! main.at_least(p, true);
//! main.call(0, [p, q]);
//! main.call(0, [r, s]);
//!
//! let solutions = solve(&[pass, main]);
//! assert_eq!(solutions[1].project([q, s]).evaluate(&[]), [true, false]);
//! ```

mod abstraction;
mod closure;
mod group;
mod projection;
mod trace;

pub use abstraction::{Abstraction, Role, Var};
pub use closure::Solution;
pub use group::solve;
pub use projection::{Projection, Summary};
pub use trace::Step;

/// A lattice of finite height. Least solutions need only its bottom and its join.
pub trait Lattice: Copy + Eq + std::hash::Hash {
    /// The least element.
    const BOTTOM: Self;

    /// The least upper bound.
    fn join(self, other: Self) -> Self;

    /// Whether this is the greatest element. Saying so is optional, and makes summaries smaller.
    fn is_top(self) -> bool {
        false
    }
}

impl Lattice for bool {
    const BOTTOM: bool = false;

    fn join(self, other: bool) -> bool {
        self | other
    }

    fn is_top(self) -> bool {
        self
    }
}

/// Sets of up to 64 things, as bits.
impl Lattice for u64 {
    const BOTTOM: u64 = 0;

    fn join(self, other: u64) -> u64 {
        self | other
    }
}
