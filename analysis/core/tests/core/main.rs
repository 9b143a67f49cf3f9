//! Tests of Core's checker and text form.

mod checker;
mod text;
