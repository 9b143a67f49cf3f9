//! The real files and streams, as a running program sees them.

use std::fs::{File, OpenOptions};
use std::io::{self, IsTerminal, Read, Seek, Write};
use std::time::Duration;

use cpu_time::ProcessTime;
use thunkwise_machine::{Descriptor, OpenMode, World};

/// Descriptors below this are the standard streams.
const FIRST_FILE: u32 = 3;

pub(super) struct RealWorld {
    name: String,
    arguments: Vec<String>,
    files: Vec<Option<File>>,
    start: ProcessTime,
    /// Whether the reader of standard output has gone away.
    pub(super) is_pipe_closed: bool,
}

impl RealWorld {
    pub(super) fn new(name: String, arguments: Vec<String>) -> RealWorld {
        RealWorld {
            name,
            arguments,
            files: Vec::new(),
            start: ProcessTime::now(),
            is_pipe_closed: false,
        }
    }

    fn slot(&mut self, file: Descriptor) -> Option<&mut Option<File>> {
        self.files.get_mut(file.0.checked_sub(FIRST_FILE)? as usize)
    }

    fn file(&mut self, file: Descriptor) -> io::Result<&mut File> {
        self.slot(file).and_then(Option::as_mut).ok_or_else(|| io::ErrorKind::InvalidInput.into())
    }
}

impl World for RealWorld {
    fn open(&mut self, path: &str, mode: OpenMode) -> io::Result<Descriptor> {
        let file = OpenOptions::new()
            .read(matches!(mode, OpenMode::Read | OpenMode::ReadWrite))
            .write(matches!(mode, OpenMode::Write | OpenMode::ReadWrite))
            .append(mode == OpenMode::Append)
            .create(mode != OpenMode::Read)
            .truncate(mode == OpenMode::Write)
            .open(path)?;
        if file.metadata()?.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        // A descriptor is never used again, so a stale handle cannot reach another file.
        self.files.push(Some(file));
        Ok(Descriptor(FIRST_FILE + self.files.len() as u32 - 1))
    }

    fn read(&mut self, file: Descriptor, buffer: &mut [u8]) -> io::Result<usize> {
        match file {
            Descriptor::INPUT => io::stdin().read(buffer),
            _ => self.file(file)?.read(buffer),
        }
    }

    fn write(&mut self, file: Descriptor, bytes: &[u8]) -> io::Result<()> {
        match file {
            Descriptor::OUTPUT => {
                let mut out = io::stdout().lock();
                let written = out.write_all(bytes).and_then(|()| out.flush());
                written
                    .inspect_err(|it| self.is_pipe_closed |= it.kind() == io::ErrorKind::BrokenPipe)
            }
            Descriptor::ERROR => io::stderr().write_all(bytes),
            _ => self.file(file)?.write_all(bytes),
        }
    }

    fn seek(&mut self, file: Descriptor, to: io::SeekFrom) -> io::Result<u64> {
        self.file(file)?.seek(to)
    }

    fn close(&mut self, file: Descriptor) {
        self.slot(file).map(Option::take);
    }

    fn is_terminal(&self, file: Descriptor) -> bool {
        match file {
            Descriptor::INPUT => io::stdin().is_terminal(),
            Descriptor::OUTPUT => io::stdout().is_terminal(),
            Descriptor::ERROR => io::stderr().is_terminal(),
            _ => false,
        }
    }

    fn program_name(&self) -> String {
        self.name.clone()
    }

    fn arguments(&self) -> Vec<String> {
        self.arguments.clone()
    }

    fn environment(&self) -> Vec<(String, String)> {
        let text = |os: std::ffi::OsString| os.to_string_lossy().into_owned();
        std::env::vars_os().map(|(name, value)| (text(name), text(value))).collect()
    }

    fn cpu_time(&self) -> Duration {
        self.start.elapsed()
    }
}
