//! The account that the passes give of their work.

use thunkwise_core::Tag;

use super::Pass;

/// Something that a pass did, or could not do.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct Note {
    /// The pass.
    pub pass: Pass,
    /// The places that it concerns, the most telling first. There is at least one.
    pub tags: Vec<Tag>,
    /// Whether it says what stood in the way.
    pub is_obstacle: bool,
    /// A sentence for the programmer, with no full stop.
    pub message: String,
    /// The place that the message calls "here", if it is known.
    pub related: Option<Tag>,
}

impl Note {
    pub(super) fn done(pass: Pass, tags: &[Tag], message: String) -> Note {
        let tags = tags.iter().copied().filter(|&tag| tag != Tag::NONE).collect();
        Note { pass, tags, is_obstacle: false, message, related: None }
    }

    pub(super) fn obstacle(pass: Pass, tags: &[Tag], message: String) -> Note {
        Note { is_obstacle: true, ..Note::done(pass, tags, message) }
    }

    pub(super) fn pointing_at(self, tag: Tag) -> Note {
        Note { related: (tag != Tag::NONE).then_some(tag), ..self }
    }
}
