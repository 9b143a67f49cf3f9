//! Sampling the heap. The clock is the count of steps: the processor is given fuel for one
//! interval, and when that runs out, what a full collection leaves is counted.

use std::cmp::Reverse;
use std::mem::discriminant;

use rustc_hash::FxHashMap;
use thunkwise_core::Tag;

use super::heap::extent;
use super::pacing::Roots;
use super::stack::{MARKER, ReturnAddress};
use super::{Machine, collector::Depth};
use crate::code::{Code, site_of};
use crate::stg::{ClosureId, Object, SiteId, Stg, UseId};
use crate::word::{Header, Kind, Word};
use crate::{Band, Outcome, Profile, Retainer, RetainerKind, Sample, Use};

/// With this many samples, each pair becomes one and the interval doubles.
const MOST_SAMPLES: usize = 100;

pub(super) struct Census {
    pub(super) profile: Profile,
    /// For each site of the program, its position among those of the profile.
    bands: Vec<usize>,
    interval: u64,
    /// For each band, its most bytes so far, and what retained it then.
    peaks: Vec<(u64, Vec<Retainer>)>,
}

/// A retainer whose bytes are not known yet.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Holder {
    Site(RetainerKind, SiteId),
    Frame(UseId),
}

/// The retainers on the way to an object.
#[derive(Clone, Copy)]
struct Path {
    nearest: Holder,
    /// The band of the nearest, unless it is a root.
    band: Option<usize>,
    /// The nearest that is not of that band.
    outer: Holder,
}

impl Census {
    pub(super) fn new(stg: &Stg) -> Census {
        let (mut profile, mut positions) = (Profile::default(), FxHashMap::default());
        let position = |site: &crate::Site| {
            let untagged = (site.tag == Tag::NONE).then_some(site.definition);
            *positions.entry((site.tag, untagged, discriminant(&site.kind))).or_insert_with(|| {
                profile.sites.push(*site);
                profile.sites.len() - 1
            })
        };
        let bands = stg.sites.iter().map(position).collect();
        profile.retainers = vec![Vec::new(); profile.sites.len()];
        Census { peaks: vec![Default::default(); profile.sites.len()], profile, bands, interval: 4 }
    }

    /// At the peak itself, the code that let a band grow may have finished and left it to the code
    /// that consumes it. So the sample before is preferred, if it had most of the band.
    fn note_peak(&mut self, band: Band, retainers: Vec<Retainer>) {
        let peak = &mut self.peaks[band.site];
        let (before, earlier) = std::mem::replace(peak, (band.bytes, retainers.clone()));
        let was_growing = before > band.bytes / 2;
        self.profile.retainers[band.site] = if was_growing { earlier } else { retainers };
    }

    fn add(&mut self, sample: Sample) {
        let samples = &mut self.profile.samples;
        samples.push(sample);
        if samples.len() == MOST_SAMPLES {
            let size = |it: &&Sample| (it.heap_bytes(), it.stack_bytes, Reverse(it.steps));
            let larger = |pair: &[Sample]| pair.iter().max_by_key(size).cloned();
            *samples = samples.chunks(2).filter_map(larger).collect();
            self.interval *= 2;
        }
    }
}

impl Machine<'_, '_> {
    /// Takes a sample just before `closure` starts, and gives the steps until the next.
    pub(super) fn sample(&mut self, closure: ClosureId) -> Result<u64, Outcome> {
        let Some(mut census) = self.census.take() else { return Ok(u64::MAX) };
        let inputs = self.code.routines[closure.index()].inputs;
        let collected = self.collect_fully(Roots::First(inputs), Depth::FullWithConstants);
        self.open_nursery();
        let (steps, stack_bytes) = (self.steps(), 8 * self.depth() as u64);
        let sample = Sample { steps, stack_bytes, bands: self.count_bands(&census) };
        let at_peak = sample.bands.iter().filter(|band| band.bytes > census.peaks[band.site].0);
        let at_peak: Vec<Band> = at_peak.copied().collect();
        if !at_peak.is_empty() {
            let mut retainers = self.retainers(&census, closure);
            for band in at_peak {
                census.note_peak(band, retainers.remove(&band.site).unwrap_or_default());
            }
        }
        census.add(sample);
        let interval = self.census.insert(census).interval;
        collected.map(|()| interval)
    }

    fn band_of(&self, census: &Census, header: Header) -> Option<usize> {
        site_of(self.stg, header).map(|site| census.bands[site.index()])
    }

    /// A full collection leaves the live objects side by side in the old generation.
    fn count_bands(&self, census: &Census) -> Vec<Band> {
        let mut bands = vec![Band::default(); census.profile.sites.len()];
        let (words, mut address) = (&self.heap.words, self.heap.nursery.end);
        while address < words.len() {
            let header = Header::of(words[address]);
            let size = extent(words, address, header);
            if let Some(site) = self.band_of(census, header) {
                let Band { cells, bytes, .. } = bands[site];
                bands[site] = Band { site, cells: cells + 1, bytes: bytes + 8 * size as u64 };
            }
            address += size;
        }
        let mut bands: Vec<_> = bands.into_iter().filter(|band| band.cells > 0).collect();
        bands.sort_by_key(|band| Reverse(band.bytes));
        bands
    }

    /// Every root, from the youngest to the oldest.
    fn roots(&self, running: ClosureId) -> Vec<(Word, Holder)> {
        let (stg, code, mut frame) = (self.stg, self.code, self.state.frame);
        let inputs = &self.stack[frame..][..code.routines[running.index()].inputs.into()];
        let holder = Holder::Site(RetainerKind::Running, stg[running].site);
        let mut roots: Vec<_> = inputs.iter().map(|&input| (input, holder)).collect();
        loop {
            if self.stack[frame - 1] == MARKER {
                frame -= 2;
                continue;
            }
            let place = ReturnAddress::of(self.stack[frame - 1]);
            if place.next() == Code::HALT {
                break;
            }
            frame -= place.size() + 1;
            let note = code.notes[place.next() as usize - 1];
            let held = code[note.live].iter().map(|&it| self.stack[frame + usize::from(it)]);
            roots.extend(held.map(|reference| (reference, Holder::Frame(note.at))));
        }
        for (global, &reference) in stg.globals.iter().zip(&self.stack) {
            let site = match global.object {
                Object::Closure(closure) => stg[closure].site,
                Object::Constructor { site, .. } | Object::Counter { site, .. } => site,
            };
            roots.push((reference, Holder::Site(RetainerKind::Constant, site)));
        }
        roots
    }

    /// By band, what retains it. Each object is put down to the nearest retainer of another band,
    /// on the first path that reaches it.
    fn retainers(&self, census: &Census, running: ClosureId) -> FxHashMap<usize, Vec<Retainer>> {
        let (words, old) = (&self.heap.words, self.heap.nursery.end);
        let (mut is_reached, mut held) = (vec![false; words.len() - old], FxHashMap::default());
        let from_root =
            |(root, holder)| (root, Path { nearest: holder, band: None, outer: holder });
        let mut pending: Vec<_> = self.roots(running).into_iter().map(from_root).collect();
        while let Some((reference, mut path)) = pending.pop() {
            let address = reference.address();
            if reference.is_small()
                || address < old
                || std::mem::replace(&mut is_reached[address - old], true)
            {
                continue;
            }
            let header = Header::of(words[address]);
            let size = extent(words, address, header);
            if let Some(site) = site_of(self.stg, header) {
                let band = census.bands[site.index()];
                let outer = if path.band == Some(band) { path.outer } else { path.nearest };
                *held.entry((band, outer)).or_insert(0) += 8 * size as u64;
                if let Some(kind) = retainer_kind(header) {
                    path = Path { nearest: Holder::Site(kind, site), band: Some(band), outer };
                }
            }
            if header.kind().is_record() || header.kind() == Kind::ARRAY {
                let fields = words[address + 1..address + size].iter().filter(|it| !it.is_small());
                pending.extend(fields.map(|&field| (field, path)));
            }
        }
        let mut all: FxHashMap<usize, Vec<Retainer>> = FxHashMap::default();
        for ((band, holder), bytes) in held {
            all.entry(band).or_default().push(self.retainer(holder, bytes));
        }
        all.values_mut().for_each(|it| it.sort_by_key(|it| (Reverse(it.bytes), it.place.tag)));
        all
    }

    fn retainer(&self, holder: Holder, bytes: u64) -> Retainer {
        match holder {
            Holder::Frame(at) => Retainer { kind: RetainerKind::Frame, place: self.stg[at], bytes },
            Holder::Site(kind, site) => {
                let crate::Site { definition, tag, .. } = self.stg[site];
                Retainer { kind, place: Use { definition, tag }, bytes }
            }
        }
    }
}

fn retainer_kind(header: Header) -> Option<RetainerKind> {
    match header.kind() {
        Kind::THUNK | Kind::SINGLE_ENTRY => Some(RetainerKind::Thunk),
        Kind::FUNCTION | Kind::PARTIAL => Some(RetainerKind::Function),
        Kind::ARRAY => Some(RetainerKind::Mutable),
        _ => None,
    }
}
