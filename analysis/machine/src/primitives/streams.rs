//! Buffers and UTF-8, between a program's characters and the world's bytes.

use std::collections::{BTreeMap, VecDeque};
use std::io;

use super::Computed;
use crate::{Descriptor, OpenMode, Outcome, World};

/// What reading gives at the end of the input.
const END: i64 = -1;
/// What reading or opening gives on a fault that has no code of its own.
pub(super) const FAULT: i64 = -4;

const BUFFER_BYTES: usize = 8192;

pub(super) struct Streams<'w> {
    pub(super) world: &'w mut dyn World,
    open: BTreeMap<Descriptor, Stream>,
}

#[derive(Default)]
struct Stream {
    unread: VecDeque<u8>,
    unsent: Vec<u8>,
    sends_lines: bool,
    /// Whether a character is one byte.
    is_binary: bool,
    /// Reading ahead would move the place at which the next write lands.
    is_read_and_written: bool,
}

impl<'w> Streams<'w> {
    pub(super) fn new(world: &'w mut dyn World) -> Streams<'w> {
        let standard = [Descriptor::INPUT, Descriptor::OUTPUT, Descriptor::ERROR].map(|file| {
            let sends_lines = file == Descriptor::ERROR || world.is_terminal(file);
            (file, Stream { sends_lines, ..Stream::default() })
        });
        Streams { world, open: standard.into() }
    }

    pub(super) fn open(&mut self, path: &str, mode: OpenMode) -> io::Result<Descriptor> {
        let file = self.world.open(path, mode)?;
        let is_read_and_written = mode == OpenMode::ReadWrite;
        self.open.insert(file, Stream { is_read_and_written, ..Stream::default() });
        Ok(file)
    }

    pub(super) fn write(&mut self, file: Descriptor, code: u32) -> Computed<()> {
        if file == Descriptor::ERROR {
            self.flush(Descriptor::OUTPUT)?;
        }
        let closed = || Outcome::failed("the program wrote to a file that is not open");
        let stream = self.open.get_mut(&file).ok_or_else(closed)?;
        let character = char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        if stream.is_binary || character.is_ascii() {
            stream.unsent.push(code as u8);
        } else {
            stream.unsent.extend(character.encode_utf8(&mut [0; 4]).bytes());
        }
        if stream.unsent.len() >= BUFFER_BYTES || (stream.sends_lines && character == '\n') {
            self.flush(file)?;
        }
        Ok(())
    }

    /// The next code point, [`END`] or [`FAULT`].
    pub(super) fn read(&mut self, file: Descriptor, consumes: bool) -> Computed<i64> {
        loop {
            let Some(stream) = self.open.get_mut(&file) else { return Ok(FAULT) };
            let width = stream.unread.front().map_or(1, |lead| lead.leading_ones().clamp(1, 4));
            let width = if stream.is_binary { 1 } else { width as usize };
            if stream.unread.len() >= width {
                let mut bytes = [0; 4];
                bytes.iter_mut().zip(&stream.unread).for_each(|(to, from)| *to = *from);
                let decoded = str::from_utf8(&bytes[..width]).ok().and_then(|it| it.chars().next());
                let decoded = if stream.is_binary { Some(bytes[0].into()) } else { decoded };
                if consumes {
                    stream.unread.drain(..width);
                }
                return Ok(decoded.map_or(FAULT, |character| u32::from(character).into()));
            }
            let is_empty = stream.unread.is_empty();
            // A prompt must be seen before the program waits for its answer.
            self.flush(if file == Descriptor::INPUT { Descriptor::OUTPUT } else { file })?;
            match self.fill(file) {
                Ok(0) if is_empty => return Ok(END),
                Ok(1..) => {}
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Ok(0) | Err(_) => return Ok(FAULT),
            }
        }
    }

    pub(super) fn set_binary(&mut self, file: Descriptor, is_binary: bool) {
        self.open.entry(file).and_modify(|stream| stream.is_binary = is_binary);
    }

    /// Moves from the start (0), the current place (1) or the end (2). Gives the place or [`FAULT`].
    pub(super) fn seek(&mut self, file: Descriptor, origin: i64, offset: i64) -> Computed<i64> {
        self.flush(file)?;
        let Some(stream) = self.open.get_mut(&file) else { return Ok(FAULT) };
        let to = match origin {
            0 if offset >= 0 => io::SeekFrom::Start(offset as u64),
            1 => io::SeekFrom::Current(offset.saturating_sub(stream.unread.len() as i64)),
            2 => io::SeekFrom::End(offset),
            _ => return Ok(FAULT),
        };
        let Ok(place) = self.world.seek(file, to) else { return Ok(FAULT) };
        stream.unread.clear();
        Ok(place as i64)
    }

    fn fill(&mut self, file: Descriptor) -> io::Result<usize> {
        let stream = self.open.entry(file).or_default();
        let mut buffer = vec![0; if stream.is_read_and_written { 1 } else { BUFFER_BYTES }];
        let count = self.world.read(file, &mut buffer)?;
        stream.unread.extend(buffer.iter().take(count));
        Ok(count)
    }

    pub(super) fn flush(&mut self, file: Descriptor) -> Computed<()> {
        let Some(stream) = self.open.get_mut(&file).filter(|it| !it.unsent.is_empty()) else {
            return Ok(());
        };
        let sent = self.world.write(file, &stream.unsent);
        stream.unsent.clear();
        sent.map_err(|error| match error.kind() {
            // As GHC does, stop quietly when the reader of the output has gone.
            io::ErrorKind::BrokenPipe if file == Descriptor::OUTPUT => Outcome::Exited(0),
            _ => Outcome::Failed(format!("the program's output could not be written: {error}")),
        })
    }

    pub(super) fn close(&mut self, file: Descriptor) -> Computed<()> {
        self.flush(file)?;
        if self.open.remove(&file).is_some() {
            self.world.close(file);
        }
        Ok(())
    }

    pub(super) fn flush_all(&mut self) -> Computed<()> {
        let files: Vec<_> = self.open.keys().copied().collect();
        let results: Vec<_> = files.into_iter().map(|file| self.flush(file)).collect();
        results.into_iter().collect()
    }
}
