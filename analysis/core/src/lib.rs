//! The Core language of Thunkwise: terms, types, builder, checker and text form.

mod name;
mod stack;

pub use name::Name;
pub use stack::with_stack;
