//! From offsets in preprocessed text back to the file.

use crate::Span;

/// The origin of each stretch of the preprocessor's output. Empty, it is the identity.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct OffsetMap {
    stretches: Vec<Stretch>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Stretch {
    output_start: u32,
    source: Span,
    /// Whether the output is the source byte for byte, rather than its replacement.
    copied: bool,
}

impl OffsetMap {
    /// Records that the output from `output_start` on stands for `source`.
    pub(super) fn push(&mut self, output_start: usize, source: Span, copied: bool) {
        match self.stretches.last_mut() {
            Some(last) if copied && last.copied && last.source.end == source.start => {
                last.source.end = source.end
            }
            _ => self.stretches.push(Stretch { output_start: output_start as u32, source, copied }),
        }
    }

    fn stretch(&self, offset: u32) -> Option<&Stretch> {
        self.stretches[..self.stretches.partition_point(|each| each.output_start <= offset)].last()
    }

    /// The source of the output's byte at `offset`.
    fn origin(&self, offset: u32) -> Span {
        match self.stretch(offset) {
            Some(stretch) if stretch.copied => {
                let start = stretch.source.start + (offset - stretch.output_start);
                Span::new(start.min(stretch.source.end), (start + 1).min(stretch.source.end))
            }
            Some(stretch) => stretch.source,
            None => Span::new(offset, offset + 1),
        }
    }

    pub(crate) fn original_span(&self, span: Span) -> Span {
        let start = self.origin(span.start).start;
        Span::new(start, if span.end > span.start { self.origin(span.end - 1).end } else { start })
    }

    pub(crate) fn is_generated(&self, offset: u32) -> bool {
        self.stretch(offset).is_some_and(|stretch| !stretch.copied)
    }

    /// The parts of the source that the output does not have as they were written.
    pub(crate) fn replaced(&self) -> impl Iterator<Item = Span> {
        self.stretches.iter().filter(|stretch| !stretch.copied).map(|stretch| stretch.source)
    }
}
