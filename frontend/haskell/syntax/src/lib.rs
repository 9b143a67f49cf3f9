//! Haskell source text to syntax trees, for Thunkwise.
