//! Deciding which local functions are usage-polymorphic, and what they capture.
//!
//! Note [Local functions]
//!
//! A local function is analysed as if it were lifted to the top level: what it captures becomes
//! more parameters of its abstraction, and each occurrence passes them again. Its callers then
//! keep their verdicts apart, and a captured variable is counted along the recursion, so that `ys`
//! here is used once:
//!
//! ```text
//! append xs ys = go xs where { go [] = ys; go (z : zs) = z : go zs }
//! ```

use std::collections::BTreeSet;
use std::sync::Arc;

use thunkwise_core::{BinderId, Expr, ExprId};

use super::interface::{Interface, open_scheme};
use super::unit::{Meaning, Site, Unit};
use super::uses::Variable;
use crate::shape::Shape;

/// Functions that together capture more annotations than this have one usage type each.
const CAPTURE_BUDGET: u32 = 600;

impl Unit<'_, '_> {
    /// Gives a unit to each function among `bindings` that gains from one, and brings it into
    /// scope. The units are still to be generated.
    pub fn declare_local_functions(
        &mut self,
        bindings: &[(BinderId, ExprId)],
    ) -> Vec<(usize, ExprId)> {
        let body = self.source.body;
        let gains = |&&(binder, value): &&(BinderId, ExprId)| {
            let is_polymorphic = matches!(body[value], Expr::TypeLambda { .. });
            let is_repeated =
                self.group.options.polymorphism && self.source.occurrences[binder.index()] > 1;
            matches!(body[body.erased(value)], Expr::Lambda { .. })
                && (is_polymorphic || is_repeated)
        };
        let functions: Vec<_> = bindings.iter().filter(gains).copied().collect();
        if functions.is_empty() {
            return Vec::new();
        }
        let captured = self.captured_by(&functions);
        let size: u32 = captured.iter().map(|(_, shape)| 1 + shape.map_or(0, |it| it.size)).sum();
        if size as usize * functions.len().div_ceil(4) > CAPTURE_BUDGET as usize {
            return Vec::new();
        }
        let declare = |&(binder, value): &(BinderId, ExprId)| {
            let (quantified, ty) = open_scheme(body, value, &body[binder].ty);
            let shape = self.group.shape(&ty);
            let outer = &self.interface.type_variables;
            let interface = Interface::new(self.group.shapes, outer, &quantified, shape, &captured);
            let unit = self.group.add_unit(Arc::new(interface));
            self.group.local_functions.insert(binder, unit);
            let usage = self.bind(binder, Meaning::Function(unit));
            // Each unit counts the calls through one reference; the closure has those of all.
            self.sites.push((Site::Expr(body.erased(value)), usage));
            (unit, value)
        };
        functions.iter().map(declare).collect()
    }

    /// The free variables of `functions`, with those of the local functions that they mention.
    fn captured_by(&mut self, functions: &[(BinderId, ExprId)]) -> Vec<(Variable, Option<Shape>)> {
        let body = self.source.body;
        let (mut free, mut bound) = (BTreeSet::new(), rustc_hash::FxHashSet::default());
        for expr in functions.iter().flat_map(|&(_, value)| body.descendants(value)) {
            body[expr].for_each_binder(|binder| _ = bound.insert(binder));
            match body[expr] {
                Expr::Global(name) => {
                    _ = free.insert(Variable::Global(self.source.global_index[&name]))
                }
                Expr::Local(binder) if !bound.contains(&binder) => {
                    if free.insert(Variable::Local(binder))
                        && let Some(&unit) = self.group.local_functions.get(&binder)
                    {
                        free.extend(
                            self.group.interfaces[unit].captures.iter().map(|it| it.variable),
                        );
                    }
                }
                _ => {}
            }
        }
        let with_shape = |variable| match variable {
            Variable::Local(binder)
                if !self.group.local_functions.contains_key(&binder)
                    && functions.iter().all(|&(function, _)| function != binder) =>
            {
                (variable, Some(self.group.shape(&body[binder].ty)))
            }
            _ => (variable, None),
        };
        free.into_iter().map(with_shape).collect()
    }
}
