//! Haskell.
use crate::{arguments::SourceFlags, failure::*, workspace::Input};
pub(crate) struct HaskellProject;
impl HaskellProject {
    pub(crate) fn open(_: Vec<Input>, _: &SourceFlags) -> Outcome<super::CoreFile> {
        Err(Failure::Fault("Haskell cannot be read yet".into()))
    }
}
