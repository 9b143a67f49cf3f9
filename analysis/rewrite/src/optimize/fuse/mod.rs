//! Specialising a function to the shape of its arguments, which carries out `arity`, `functions`,
//! `unpack` and `deforest`.
//!
//! A call like `sum (map f xs)` is cut into a [`Template`], `sum (map _ _)`, and what fills its
//! holes. The template becomes a new function of the holes, whose body is unfolded, simplified and
//! then rewritten in the same way. When that meets the same template again, it calls itself, and the
//! structure between consumer and producer is gone.
//!
//! Note [Why fusion ends]
//!
//! An argument that is shared, that accumulates, or whose producer consumes its own results stays a
//! hole, as if it were bound by `let`. These are the ways in which first-order templates grow for
//! ever, as here:
//!
//! ```text
//! sieve (p : xs) = p : sieve (filter (indivisible p) xs)
//! ```
//!
//! Higher-order and polymorphic programs have other ways, so there are limits too: on the functions
//! that one copy combines, on the copies in progress, and on the size of all copies. A call that
//! would pass one of them is left as it is.

mod copies;
mod profile;
mod sites;
mod structures;
mod template;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use thunkwise_core::{Name, ProgramVerdicts};

use self::copies::Lineage;
use self::profile::Profile;
use self::sites::Sites;
use self::template::Template;
use super::simplify::Offers;
use super::{Pass, Workbench};

/// What is remembered from one round of fusion to the next.
#[derive(Default)]
pub(super) struct History {
    /// The terms that further copies may have.
    pub budget: usize,
    copies: FxHashMap<Template, Name>,
    lineages: FxHashMap<Name, Lineage>,
}

struct Fuser<'a> {
    bench: &'a mut Workbench,
    /// On the definitions that the round started with.
    verdicts: ProgramVerdicts,
    offers: Offers,
    profiles: FxHashMap<Name, Rc<Profile>>,
    /// The recursive group that is being rewritten, and then the copies in progress.
    unfinished: Vec<Name>,
    /// How many copies are in progress.
    depth: usize,
    /// The terms that may yet be made for the outermost of them.
    allowance: usize,
}

pub(super) fn run(bench: &mut Workbench) {
    let deforests = bench.options.runs(Pass::Deforest);
    let verdicts = if deforests { bench.verdicts() } else { ProgramVerdicts::default() };
    let (groups, offers) = (bench.groups(), Offers::small(bench));
    let (profiles, unfinished) = Default::default();
    let mut fuser = Fuser { bench, verdicts, offers, profiles, unfinished, depth: 0, allowance: 0 };
    for group in groups {
        fuser.survey(&group);
        fuser.unfinished.clone_from(&group);
        group.iter().for_each(|&name| fuser.rewrite(name));
        fuser.survey(&group);
    }
}

impl Fuser<'_> {
    /// Specialises the calls in one definition.
    fn rewrite(&mut self, name: Name) {
        let definition = self.bench.definition(name);
        let body = Sites::rewrite(self, &definition);
        self.bench.set_body(&definition, body);
    }

    /// Takes a new definition through what the others have had.
    fn adopt(&mut self, name: Name) {
        self.survey(&[name]);
        self.unfinished.push(name);
        self.rewrite(name);
        self.unfinished.pop();
        self.survey(&[name]);
    }
}
