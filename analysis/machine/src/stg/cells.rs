//! From Core to STG: the cells that are released and reused.
//!
//! Note [Released cells]
//!
//! A cell is released by an alternative that is judged unshared, or by any match if its allocation
//! is marked. To overwrite it would hide a wrong verdict, so a verifying run leaves it in place and
//! puts it down to the site that released it. Any later match then sees the fault. The cell that
//! would have overwritten it is made elsewhere, and counts as reused all the same.

use rustc_hash::FxHashMap;
use thunkwise_core::{self as core, ExprId, Name, Verdict};

use super::translate::Translator;
use super::{Atom, Object, SiteId, Stg, TermId};
use crate::SiteKind;

impl SiteId {
    /// Stands for no site where there is no room for an `Option`.
    pub(crate) const NONE: SiteId = SiteId(u32::MAX);
}

/// The cell of an unshared alternative.
#[derive(Clone, Copy)]
pub(crate) struct Release {
    pub(crate) site: SiteId,
    pub(crate) cell: Atom,
    pub(crate) size: usize,
}

#[derive(Default)]
pub(crate) struct Cells {
    /// By the body of the alternative.
    pub(crate) releases: FxHashMap<TermId, Release>,
    /// The cell that each constructor overwrites. When verifying, none is kept: it is zero.
    reuses: FxHashMap<SiteId, Atom>,
    /// For a marked allocation the site of its release, and for a release that site itself.
    fates: Vec<Option<SiteId>>,
}

impl Cells {
    /// What a match makes of a cell that is put down to `origin`, whatever the alternative.
    #[inline(always)]
    pub(crate) fn fate(&self, origin: SiteId) -> Option<SiteId> {
        *self.fates.get(origin.index())?
    }

    fn set_fate(&mut self, origin: SiteId, release: SiteId) {
        self.fates.resize(self.fates.len().max(origin.index() + 1), None);
        self.fates[origin.index()] = Some(release);
    }
}

impl Stg {
    /// The cell that `object` overwrites.
    pub(crate) fn reused_by(&self, object: &Object) -> Option<Atom> {
        let Object::Constructor { site, .. } = object else { return None };
        self.cells.reuses.get(site).copied()
    }
}

impl Translator<'_> {
    /// Notes that `alternative` matches `cell`, before its body is translated.
    pub(super) fn release(
        &mut self,
        alternative: &core::Alternative,
        cell: Atom,
    ) -> Option<Release> {
        let fields = alternative.pattern.fields();
        self.cells.filter(|it| it.unshared.contains(&alternative.body))?;
        let tag = self.body[*fields.first()?].tag;
        let site = self.release_site(alternative.body, None);
        if tag != core::Tag::NONE {
            self.out.stg.sites[site.index()].tag = tag;
        }
        let release = Release { site, cell, size: fields.len() };
        self.released.insert(alternative.body, release);
        Some(release)
    }

    /// Notes what is said of the allocation `expr`, which has `site` and `size` fields.
    pub(super) fn recycle(&mut self, expr: ExprId, site: SiteId, size: usize) {
        let Some(cells) = self.cells else { return };
        let verifies = self.out.stg.verifies;
        if verifies && cells.marked.contains(&expr) {
            let release = self.release_site(expr, self.out.stg[site].name);
            self.out.stg.cells.set_fate(site, release);
        }
        let release = cells.reuses.get(&expr).and_then(|it| self.released.get(it));
        if let Some(&Release { cell: cell @ Atom::Variable(_), .. }) =
            release.filter(|it| it.size == size)
        {
            self.out.stg.cells.reuses.insert(site, if verifies { Atom::ZERO } else { cell });
        }
    }

    fn release_site(&mut self, expr: ExprId, name: Option<Name>) -> SiteId {
        let site = self.site(SiteKind::Release(expr), name, Verdict::MANY);
        self.out.stg.cells.set_fate(site, site);
        site
    }
}
