//! The part of checking that needs no types.

use crate::{BinderId, CheckError, Definition, Expr};

/// Checks that a definition's term is a tree, all of whose ids belong to its body. It can then be
/// walked, whatever its types are. [`check`](crate::check) checks this too.
pub fn check_arena(definition: &Definition) -> Result<(), CheckError> {
    let body = &definition.body;
    let mut visited = vec![false; body.expr_count()];
    let mut pending = vec![(body.root(), None, definition.tag)];
    while let Some((expr, parent, outer)) = pending.pop() {
        let fault = |expr, tag, message: &str| {
            Err(CheckError { definition: definition.name, expr, tag, message: message.into() })
        };
        let Some(seen) = visited.get_mut(expr.index()) else {
            return fault(parent, outer, "a term belongs to another definition");
        };
        let tag = Some(body.tag(expr)).filter(|&tag| tag != crate::Tag::NONE).unwrap_or(outer);
        if std::mem::replace(seen, true) {
            return fault(Some(expr), tag, "a term is used in two places");
        }
        let mut is_foreign = false;
        let mut note = |binder: BinderId| is_foreign |= binder.index() >= body.binder_count();
        body[expr].for_each_binder(&mut note);
        if let Expr::Local(binder) | Expr::Jump { label: binder, .. } = body[expr] {
            note(binder);
        }
        if is_foreign {
            return fault(Some(expr), tag, "a binder belongs to another definition");
        }
        body[expr].for_each_child(|child| pending.push((child, Some(expr), tag)));
    }
    Ok(())
}
