//! The incremental Haskell frontend of Thunkwise.
