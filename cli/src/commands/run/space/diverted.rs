//! The real world, for a program whose standard streams must not mix with a report.

use std::io;
use std::time::Duration;

use thunkwise_machine::{Descriptor, OpenMode, World};

use crate::commands::run::world::RealWorld;

pub(super) enum Streams {
    /// As under `run`.
    Real,
    /// Standard output goes to standard error.
    Aside,
    /// Standard input is empty, and what is written is kept.
    Kept { output: Vec<u8>, error: Vec<u8> },
}

pub(super) struct Diverted {
    real: RealWorld,
    pub(super) streams: Streams,
}

impl Diverted {
    pub(super) fn new(name: String, arguments: Vec<String>, streams: Streams) -> Diverted {
        Diverted { real: RealWorld::new(name, arguments), streams }
    }
}

impl World for Diverted {
    fn read(&mut self, file: Descriptor, buffer: &mut [u8]) -> io::Result<usize> {
        match (&self.streams, file) {
            (Streams::Kept { .. }, Descriptor::INPUT) => Ok(0),
            _ => self.real.read(file, buffer),
        }
    }

    fn write(&mut self, file: Descriptor, bytes: &[u8]) -> io::Result<()> {
        match (&mut self.streams, file) {
            (Streams::Aside, Descriptor::OUTPUT) => self.real.write(Descriptor::ERROR, bytes),
            (Streams::Kept { output: kept, .. }, Descriptor::OUTPUT)
            | (Streams::Kept { error: kept, .. }, Descriptor::ERROR) => {
                io::Write::write_all(kept, bytes)
            }
            _ => self.real.write(file, bytes),
        }
    }

    fn is_terminal(&self, file: Descriptor) -> bool {
        matches!(self.streams, Streams::Real) && self.real.is_terminal(file)
    }

    fn open(&mut self, path: &str, mode: OpenMode) -> io::Result<Descriptor> {
        self.real.open(path, mode)
    }

    fn seek(&mut self, file: Descriptor, to: io::SeekFrom) -> io::Result<u64> {
        self.real.seek(file, to)
    }

    fn close(&mut self, file: Descriptor) {
        self.real.close(file);
    }

    fn program_name(&self) -> String {
        self.real.program_name()
    }

    fn arguments(&self) -> Vec<String> {
        self.real.arguments()
    }

    fn environment(&self) -> Vec<(String, String)> {
        self.real.environment()
    }

    fn cpu_time(&self) -> Duration {
        self.real.cpu_time()
    }
}
