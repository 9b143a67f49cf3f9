//! The world of a trial, in which every file holds the same numbers and all output is lost.

use std::io;
use std::time::Duration;

use rustc_hash::FxHashMap;

use crate::{Descriptor, OpenMode, World};

/// How many different numbers a made-up input holds, so that keys repeat.
pub(super) const DIFFERENT: usize = 11;

pub(super) struct MadeUpWorld {
    size: usize,
    arguments: usize,
    opened: u32,
    /// What is left of each stream that has been read.
    unread: FxHashMap<Descriptor, io::Cursor<String>>,
}

impl MadeUpWorld {
    pub fn new(size: usize, arguments: usize) -> MadeUpWorld {
        MadeUpWorld { size, arguments, opened: 0, unread: FxHashMap::default() }
    }

    pub fn has_been_read(&self) -> bool {
        !self.unread.is_empty()
    }
}

impl World for MadeUpWorld {
    fn open(&mut self, _: &str, _: OpenMode) -> io::Result<Descriptor> {
        self.opened += 1;
        Ok(Descriptor(Descriptor::ERROR.0 + self.opened))
    }

    /// The size, and then that many lines.
    fn read(&mut self, file: Descriptor, buffer: &mut [u8]) -> io::Result<usize> {
        let numbers =
            [self.size].into_iter().chain((0..self.size).map(|it| it * 7 % DIFFERENT + 1));
        let text = || io::Cursor::new(numbers.map(|number| format!("{number}\n")).collect());
        io::Read::read(self.unread.entry(file).or_insert_with(text), buffer)
    }

    fn write(&mut self, _: Descriptor, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn close(&mut self, _: Descriptor) {}

    fn program_name(&self) -> String {
        "main".into()
    }

    fn arguments(&self) -> Vec<String> {
        vec![self.size.to_string(); self.arguments]
    }

    fn environment(&self) -> Vec<(String, String)> {
        Vec::new()
    }

    fn cpu_time(&self) -> Duration {
        Duration::ZERO
    }
}
