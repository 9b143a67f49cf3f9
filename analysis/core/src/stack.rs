//! Recursion over terms of any depth.

/// Runs `step`, on a new stack segment if the current one is nearly full. Every recursive walk
/// over terms goes through this, because a list literal nests as deep as it is long.
#[inline]
pub fn with_stack<R>(step: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(192 * 1024, 8 * 1024 * 1024, step)
}
