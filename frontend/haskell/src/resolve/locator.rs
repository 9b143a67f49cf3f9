//! From the nodes of a resolved tree to places in a file.

use thunkwise_haskell_syntax::{ErrorKind, Prepared, Span};

use super::{OwnerKey, Resolved, resolved};
use crate::database::Db;
use crate::hir::{Node, Owner};
use crate::names::{Piece, Problem, Unit, placed_outline};
use crate::sources::{File, prepared, program};
use crate::{FileId, Location};

/// Spans count from the start of a unit's text, or from here for those in its signature.
pub(super) const SIGNATURE_START: u32 = 1 << 30;

/// The span of each node of an [`Arena`](crate::hir::Arena).
#[derive(Debug, Default)]
pub(super) struct Spans {
    pub exprs: Vec<Span>,
    pub pats: Vec<Span>,
    pub types: Vec<Span>,
    pub locals: Vec<Span>,
}

/// Finds the nodes of one [`Owner`]. Whatever uses it is computed again after any edit of the file.
pub(crate) struct Locator<'db> {
    db: &'db dyn Db,
    file: File,
    unit: &'db Unit,
    resolved: &'db Resolved,
    prepared: &'db Prepared,
}

impl<'db> Locator<'db> {
    pub fn new(db: &'db dyn Db, owner: Owner) -> Option<Locator<'db>> {
        let file = db.files().of_module(db, owner.module())?;
        let outline = placed_outline(db, file);
        let unit = outline.unit(owner).or_else(|| outline.instance_behind(owner))?;
        Some(Locator::of_unit(db, file, owner, unit))
    }

    fn of_unit(db: &'db dyn Db, file: File, owner: Owner, unit: &'db Unit) -> Locator<'db> {
        Locator {
            db,
            file,
            unit,
            resolved: resolved(db, OwnerKey::new(db, owner)),
            prepared: prepared(db, file),
        }
    }

    /// Every node of derived or broken code is where its owner is.
    pub fn location(&self, node: Node) -> Location {
        self.in_file(self.span(node))
    }

    fn in_file(&self, span: Span) -> Location {
        Location { file: FileId(self.file), span: self.prepared.original_span(span) }
    }

    fn span(&self, node: Node) -> Span {
        let spans = &self.resolved.spans;
        let relative = match node {
            Node::Whole => None,
            Node::Expr(id) => spans.exprs.get(id.index()),
            Node::Pat(id) => spans.pats.get(id.index()),
            Node::Type(id) => spans.types.get(id.index()),
            Node::Local(id) => spans.locals.get(id.index()),
        };
        relative.map_or(self.unit.whole, |&relative| self.absolute(relative))
    }

    fn absolute(&self, Span { start, end }: Span) -> Span {
        let (piece, origin) = if start < SIGNATURE_START {
            (self.unit.text, 0)
        } else {
            (self.unit.signature, SIGNATURE_START)
        };
        piece.map_or(self.unit.whole, |Piece { span, .. }| {
            Span::new(start - origin, end - origin).shifted(span.start)
        })
    }

    /// The owner's faults, with spans in the preprocessed file.
    pub fn problems(&self) -> Vec<Problem> {
        let outline = placed_outline(self.db, self.file);
        let place = |problem: &Problem| {
            let problem = problem.clone().relocated(|span| self.absolute(span));
            let end = problem.span.start;
            if problem.code != ErrorKind::Parse.code() || problem.span.end > end {
                return problem;
            }
            // A declaration that stops short is reported where the next one starts, as GHC does.
            let program = program(self.db, self.file);
            let next = outline.starts.get(outline.starts.partition_point(|&start| start < end));
            let next = next.copied().unwrap_or(program.len() as u32);
            let last = Span::from(
                program.floor_char_boundary((end as usize).saturating_sub(1))..end as usize,
            );
            Problem { span: Span::new(next, next), ..problem }
                .with_label(last, "the declaration ends here")
        };
        self.resolved.problems.iter().map(place).collect()
    }
}
