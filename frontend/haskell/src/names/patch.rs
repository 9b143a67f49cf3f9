//! The outline after an edit. See Note [Edits stop at the outline].

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use thunkwise_haskell_syntax::ast::DeclKind;
use thunkwise_haskell_syntax::{Depth, Span, parse_fragment};

use super::outliner::{is_whole, read_outline};
use super::units::HeadSite;
use super::{Outline, Role};
use crate::database::Db;
use crate::hir::Owner;
use crate::sources::{File, prepared, program};

/// Stands for the declaration after the edited one, to see that it still starts where it should.
const NEXT_DECLARATION: &str = "_=x";

/// The last faultless outline of each of the user's files, with the text that it is of. Patching one
/// gives what reading the file would, so a query may use them without recording a dependency.
#[derive(Default)]
pub(crate) struct LastOutlines(Mutex<FxHashMap<File, (Arc<Outline>, String)>>);

/// The outline with the positions that the file has now.
#[salsa::tracked(no_eq)]
pub(crate) fn placed_outline(db: &dyn Db, file: File) -> Arc<Outline> {
    if file.bundled(db).is_some() || !is_whole(db, file) {
        return Arc::new(read_outline(db, file));
    }
    let (text, extensions) = (program(db, file), prepared(db, file).extensions);
    let all_last = || db.files().last_outlines.0.lock().unwrap_or_else(PoisonError::into_inner);
    let last = all_last().remove(&file).filter(|(last, _)| last.extensions == extensions);
    let patched = last.and_then(|(last, old)| patched(&last, &old, text));
    let outline = Arc::new(patched.unwrap_or_else(|| read_outline(db, file)));
    if outline.problems.is_empty() {
        all_last().insert(file, (Arc::clone(&outline), text.to_owned()));
    }
    outline
}

/// Equal to every outline that is patched from it.
struct Patchable(Arc<Outline>);

impl PartialEq for Patchable {
    fn eq(&self, other: &Patchable) -> bool {
        Arc::ptr_eq(&self.0.index, &other.0.index)
    }
}

/// The outline, for queries that read no position beyond the header and the imports.
pub(crate) fn outline(db: &dyn Db, file: File) -> &Outline {
    #[salsa::tracked]
    fn outline(db: &dyn Db, file: File) -> Patchable {
        Patchable(Arc::clone(placed_outline(db, file)))
    }
    &outline(db, file).0
}

/// The part of `old` that differs from `new`.
fn difference(old: &[u8], new: &[u8]) -> Span {
    /// Blocks compare much faster than bytes.
    const BLOCK: usize = 256;
    let equal = |pair: &(&[u8], &[u8])| pair.0 == pair.1;
    let blocks = old.chunks_exact(BLOCK).zip(new.chunks_exact(BLOCK)).take_while(equal).count();
    let bytes = old.iter().zip(new).skip(blocks * BLOCK).take_while(|(a, b)| a == b).count();
    let start = blocks * BLOCK + bytes;
    let (old, new) = (&old[start..], &new[start..]);
    let blocks = old.rchunks_exact(BLOCK).zip(new.rchunks_exact(BLOCK)).take_while(equal).count();
    let backwards =
        |text: &'_ [u8], at: usize| text.len().checked_sub(at + 1).map(|index| text[index]);
    let is_same =
        |&at: &usize| backwards(old, at).is_some_and(|byte| backwards(new, at) == Some(byte));
    let kept = blocks * BLOCK + (blocks * BLOCK..).take_while(is_same).count();
    Span::from(start..start + old.len() - kept)
}

/// The outline of `new`, if that differs from `old` inside one top-level function only.
fn patched(last: &Outline, old: &str, new: &str) -> Option<Outline> {
    let changed = difference(old.as_bytes(), new.as_bytes());
    let (position, name, piece, next) =
        last.units.iter().enumerate().find_map(|(position, (owner, unit))| {
            let (Owner::Body(value), Role::Equations, Some(piece)) = (owner, &unit.role, unit.text)
            else {
                return None;
            };
            let later =
                || last.starts.get(last.starts.partition_point(|&start| start < piece.span.end));
            let next = (piece.span.start <= changed.start).then(later)?.copied();
            next.is_none_or(|next| changed.start < next)
                .then_some((position, value.name, piece, next))
        })?;
    // The next declaration must keep its column.
    let keeps_line = |next| {
        old.as_bytes()
            .get(changed.end as usize..next as usize)
            .is_some_and(|it| it.contains(&b'\n'))
    };
    if !piece.placement.starts_item() || !next.is_none_or(keeps_line) {
        return None;
    }
    let (start, end) = (piece.span.start, next.unwrap_or(old.len() as u32));
    let moved = |offset: u32| offset + new.len() as u32 - old.len() as u32;
    let text =
        [new.get(Span::new(start, moved(end)).range())?, next.map_or("", |_| NEXT_DECLARATION)]
            .concat();
    let fragment = parse_fragment(&text, piece.placement, last.extensions, Depth::Outline);
    let mut equations: Vec<_> =
        fragment.declarations.iter().map(|&id| &fragment.tree[id]).collect();
    if next.is_some() {
        equations.pop().filter(|last| {
            last.span.start == moved(end) - start && last.placement == piece.placement
        })?;
    }
    let (first, final_one) = (equations.first()?, equations.last()?);
    let DeclKind::Equation { name: written, .. } = first.kind else { return None };
    let is_same_function = first.span.start == 0 && equations.iter().all(|it| it.defines(name));
    if !is_same_function || !fragment.errors.is_empty() {
        return None;
    }

    let mut outline = last.clone();
    outline.move_spans(|span| {
        if span.start >= end {
            *span = Span::new(moved(span.start), moved(span.end))
        }
    });
    let unit = &mut outline.units[position].1;
    unit.whole = written.span.shifted(start);
    unit.text.as_mut()?.span.end = start + final_one.span.end;
    let [from, to] = [start, end].map(|offset| last.starts.partition_point(|&it| it < offset));
    outline.starts[to..].iter_mut().for_each(|offset| *offset = moved(*offset));
    outline.starts.splice(from..to, equations.iter().map(|it| start + it.span.start));
    Some(outline)
}

impl Outline {
    fn move_spans(&mut self, place: impl Fn(&mut Span)) {
        for (_, unit) in &mut self.units {
            place(&mut unit.whole);
            unit.text
                .iter_mut()
                .chain(&mut unit.signature)
                .for_each(|piece| place(&mut piece.span));
        }
        for site in &mut self.instances {
            place(&mut site.class.span);
            site.text.iter_mut().for_each(|piece| place(&mut piece.span));
            if let HeadSite::Named(path) = &mut site.head {
                place(&mut path.span);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;
    use crate::Database;

    const PROGRAM: &str = "module M where\nf :: Int\nf 0 = g (1) -- é\nf n = do\n  n\n\n\
        instance C T where\n  m = 1\nx <+> y = [x] where z = {- y -} y\ndata T = T deriving Eq\ng = f \"s\"\n";
    const INSERTIONS: &[&str] = &[
        "",
        "x",
        " ",
        "\n",
        "\nf ",
        "\nh = 1\n",
        "\nf 1 = 2\n",
        "\nimport A\n",
        "\n{-# SCC f #-}\n",
        ";",
        "(",
        ")",
        "{",
        "}",
        "{-",
        "--",
        "\"",
        " do",
        " do\n",
        "è",
        "::",
        "`",
    ];

    fn read(text: &str) -> Outline {
        let mut db = Database::new();
        let file = db.set_text(Path::new("M.hs"), text);
        read_outline(&db, file.0)
    }

    fn shown(outline: &Outline) -> String {
        format!(
            "{:?}",
            (
                &outline.units,
                &outline.instances,
                &outline.starts,
                &outline.problems,
                &outline.imports
            )
        )
    }

    #[test]
    fn a_patched_outline_is_the_one_that_reading_gives() {
        let (last, mut count) = (read(PROGRAM), 0);
        for (start, removed) in PROGRAM.char_indices() {
            for end in [start, start + removed.len_utf8()] {
                for inserted in INSERTIONS {
                    let new = [&PROGRAM[..start], inserted, &PROGRAM[end..]].concat();
                    let Some(patched) = patched(&last, PROGRAM, &new) else { continue };
                    assert_eq!(shown(&patched), shown(&read(&new)), "for\n{new}");
                    count += 1;
                }
            }
        }
        assert!(count > 1000, "only {count} edits were patched");
    }

    #[test]
    fn a_difference_is_found_between_long_equal_ends() {
        let text = |middle: &str| ["a".repeat(700), middle.to_owned(), "b".repeat(900)].concat();
        assert_eq!(difference(text("xy").as_bytes(), text("z").as_bytes()), Span::new(700, 702));
        assert_eq!(difference(text("").as_bytes(), text("b").as_bytes()), Span::new(1600, 1600));
    }
}
