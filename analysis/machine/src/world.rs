//! What a running program can reach.

use std::collections::BTreeMap;
use std::io;
use std::time::Duration;

/// An open file or stream.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Descriptor(pub u32);

impl Descriptor {
    /// Standard input.
    pub const INPUT: Descriptor = Descriptor(0);
    /// Standard output.
    pub const OUTPUT: Descriptor = Descriptor(1);
    /// Standard error.
    pub const ERROR: Descriptor = Descriptor(2);
}

/// What a file is opened for. All but `Read` create a file that does not exist.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum OpenMode {
    /// Reading from the start.
    Read,
    /// Writing, after emptying the file.
    Write,
    /// Writing at the end.
    Append,
    /// Reading and writing from the start.
    ReadWrite,
}

/// Files, streams and the environment, in bytes. The machine does the buffering and the UTF-8, so
/// an implementation should pass each call straight on.
pub trait World {
    /// Opens a file, under a descriptor above 2 that is not in use.
    fn open(&mut self, path: &str, mode: OpenMode) -> io::Result<Descriptor>;

    /// Reads what is available, as [`io::Read::read`] does.
    fn read(&mut self, file: Descriptor, buffer: &mut [u8]) -> io::Result<usize>;

    /// Writes and flushes all of `bytes`.
    fn write(&mut self, file: Descriptor, bytes: &[u8]) -> io::Result<()>;

    /// Moves the place at which a file is read and written, as [`io::Seek::seek`] does.
    fn seek(&mut self, _file: Descriptor, _to: io::SeekFrom) -> io::Result<u64> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// Closes a file.
    fn close(&mut self, file: Descriptor);

    /// Whether a person watches `file`, so that each line should be sent at once.
    fn is_terminal(&self, _file: Descriptor) -> bool {
        false
    }

    /// The program's name.
    fn program_name(&self) -> String;

    /// The program's arguments.
    fn arguments(&self) -> Vec<String>;

    /// The environment's variables, with their values.
    fn environment(&self) -> Vec<(String, String)>;

    /// The time spent running.
    fn cpu_time(&self) -> Duration;
}

/// A world held in memory, in which no time passes.
#[derive(Clone, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub struct MemoryWorld {
    /// The program's arguments.
    pub arguments: Vec<String>,
    /// The environment's variables.
    pub environment: Vec<(String, String)>,
    /// What remains of standard input.
    pub input: Vec<u8>,
    /// What was written to standard output.
    pub output: Vec<u8>,
    /// What was written to standard error.
    pub error: Vec<u8>,
    /// The contents of files, by path.
    pub files: BTreeMap<String, Vec<u8>>,
    /// The path and position of each open file.
    open: BTreeMap<Descriptor, (String, usize)>,
}

impl MemoryWorld {
    fn open_file(&mut self, file: Descriptor) -> io::Result<(&mut Vec<u8>, &mut usize)> {
        let (path, position) = self.open.get_mut(&file).ok_or(io::ErrorKind::InvalidInput)?;
        Ok((self.files.entry(path.clone()).or_default(), position))
    }
}

impl World for MemoryWorld {
    fn open(&mut self, path: &str, mode: OpenMode) -> io::Result<Descriptor> {
        if mode == OpenMode::Read && !self.files.contains_key(path) {
            return Err(io::ErrorKind::NotFound.into());
        }
        let contents = self.files.entry(path.to_owned()).or_default();
        if mode == OpenMode::Write {
            contents.clear();
        }
        let position = if mode == OpenMode::Append { contents.len() } else { 0 };
        let file = Descriptor(self.open.last_key_value().map_or(3, |(last, _)| last.0 + 1));
        self.open.insert(file, (path.to_owned(), position));
        Ok(file)
    }

    fn read(&mut self, file: Descriptor, buffer: &mut [u8]) -> io::Result<usize> {
        if file == Descriptor::INPUT {
            let count = io::Read::read(&mut self.input.as_slice(), buffer)?;
            self.input.drain(..count);
            return Ok(count);
        }
        let (contents, position) = self.open_file(file)?;
        let count = io::Read::read(&mut contents.get(*position..).unwrap_or_default(), buffer)?;
        *position += count;
        Ok(count)
    }

    fn write(&mut self, file: Descriptor, bytes: &[u8]) -> io::Result<()> {
        match file {
            Descriptor::OUTPUT => self.output.extend_from_slice(bytes),
            Descriptor::ERROR => self.error.extend_from_slice(bytes),
            _ => {
                let (contents, position) = self.open_file(file)?;
                let end = *position + bytes.len();
                contents.resize(end.max(contents.len()), 0);
                contents[*position..end].copy_from_slice(bytes);
                *position = end;
            }
        }
        Ok(())
    }

    fn seek(&mut self, file: Descriptor, to: io::SeekFrom) -> io::Result<u64> {
        let (contents, position) = self.open_file(file)?;
        let mut cursor = io::Cursor::new(contents);
        cursor.set_position(*position as u64);
        io::Seek::seek(&mut cursor, to).inspect(|&place| *position = place as usize)
    }

    fn close(&mut self, file: Descriptor) {
        self.open.remove(&file);
    }

    fn program_name(&self) -> String {
        "main".to_owned()
    }

    fn arguments(&self) -> Vec<String> {
        self.arguments.clone()
    }

    fn environment(&self) -> Vec<(String, String)> {
        self.environment.clone()
    }

    fn cpu_time(&self) -> Duration {
        Duration::ZERO
    }
}
