//! Telling from a few measurements how a quantity grows.

/// An order of growth. A logarithmic factor does not change it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(super) enum Growth {
    Constant,
    Sublinear,
    Linear,
    Quadratic,
    Cubic,
}

impl Growth {
    /// The growth of `values` over `sizes`, which are three or more and rise. Only the last five
    /// count, since a fixed cost hides the growth at small sizes.
    pub(super) fn of(sizes: &[u64], values: &[u64]) -> Growth {
        let (first, last) = (sizes.len().saturating_sub(5), sizes.len() - 1);
        let [(n0, y0), (n1, y1), (n2, y2)] =
            [first, first.midpoint(last), last].map(|at| (sizes[at] as f64, values[at] as f64));
        // Peaks are sampled to a sixteenth, and a few words depend on where a sample falls.
        let has_grown = |from: f64, to: f64| to - from > to / 10.0 + 128.0;
        if !has_grown(y1, y2) {
            return Growth::Constant;
        }
        let mut exponent = (y2 / y1.max(1.0)).ln() / (n2 / n1).ln();
        if exponent < 0.85 {
            // A fixed cost flattens the ratio of the values, but not that of the slopes.
            let slopes = (y2 - y1) / (n2 - n1) / ((y1 - y0).max(1.0) / (n1 - n0));
            exponent = (1.0 + 2.0 * slopes.ln() / (n2 / n0).ln()).min(1.0);
        }
        match exponent {
            ..0.3 => Growth::Constant,
            ..0.75 => Growth::Sublinear,
            ..1.5 => Growth::Linear,
            ..2.5 => Growth::Quadratic,
            _ => Growth::Cubic,
        }
    }

    pub(super) fn as_str(self) -> &'static str {
        match self {
            Growth::Constant => "constant",
            Growth::Sublinear => "sublinear",
            Growth::Linear => "linear",
            Growth::Quadratic => "quadratic",
            Growth::Cubic => "cubic or worse",
        }
    }
}
