//! The primitives that reach the world.

use std::collections::VecDeque;
use std::io::ErrorKind;

use thunkwise_core::IBig;
use thunkwise_core::Primitive::{self, *};

use super::streams::{FAULT, Streams};
use super::{Computed, Scalar, compute, unsupported};
use crate::{Descriptor, OpenMode, Outcome, World};

/// The most results that are kept for a replay.
const MAX_RECORDED: usize = 100_000;

/// Performs primitives for a run. It can then replay their results to a second run of the same
/// program, which so leaves the world alone.
pub(crate) struct Effects<'w> {
    streams: Streams<'w>,
    recorded: VecDeque<Computed>,
    is_replaying: bool,
}

impl<'w> Effects<'w> {
    pub(crate) fn new(world: &'w mut dyn World) -> Effects<'w> {
        Effects { streams: Streams::new(world), recorded: VecDeque::new(), is_replaying: false }
    }

    /// The result of a primitive on scalars, without the `Box` around that of an effect.
    pub(crate) fn perform(
        &mut self,
        primitive: Primitive,
        operands: &[Scalar],
        max_heap: u64,
    ) -> Computed {
        if !primitive.has_effect() {
            return compute(primitive, operands, max_heap);
        }
        if self.is_replaying {
            return self.recorded.pop_front().unwrap_or_else(|| Err(unsupported(primitive)));
        }
        let result = self.effect(primitive, operands);
        if self.recorded.len() < MAX_RECORDED {
            self.recorded.push_back(result.clone());
        }
        result
    }

    /// Sends on all output.
    pub(crate) fn finish(&mut self) -> Computed<()> {
        self.streams.flush_all()
    }

    /// Starts the replay, and tells whether every result was kept.
    pub(crate) fn rewind(&mut self) -> bool {
        self.is_replaying = true;
        self.recorded.len() < MAX_RECORDED
    }

    fn effect(&mut self, primitive: Primitive, operands: &[Scalar]) -> Computed {
        let file = |operand: &Scalar| Ok(Descriptor(operand.int()?.try_into().unwrap_or(u32::MAX)));
        let streams = &mut self.streams;
        Ok(match (primitive, operands) {
            (FileWriteChar, [to, code, _]) => {
                streams.write(file(to)?, code.int()? as u32).map(|()| Scalar::UNIT)?
            }
            (FileReadChar, [from, _]) => streams.read(file(from)?, true)?.into(),
            (FilePeekChar, [from, _]) => streams.read(file(from)?, false)?.into(),
            (FileFlush, [it, _]) => streams.flush(file(it)?).map(|()| Scalar::UNIT)?,
            (FileClose, [it, _]) => streams.close(file(it)?).map(|()| Scalar::UNIT)?,
            (FileSetBinary, [it, is_binary, _]) => {
                streams.set_binary(file(it)?, is_binary.int()? != 0);
                Scalar::UNIT
            }
            (FileSeek, [it, origin, offset, _]) => {
                streams.seek(file(it)?, origin.int()?, offset.int()?)?.into()
            }
            (FileOpen, [path, mode, _]) => {
                let modes =
                    [OpenMode::Read, OpenMode::Write, OpenMode::Append, OpenMode::ReadWrite];
                let mode = modes.get(mode.int()? as usize).ok_or_else(Outcome::out_of_range)?;
                Scalar::Int(match streams.open(&path.string()?, *mode).map_err(|it| it.kind()) {
                    Ok(file) => file.0.into(),
                    Err(ErrorKind::NotFound) => -1,
                    Err(ErrorKind::PermissionDenied) => -2,
                    Err(ErrorKind::IsADirectory) => -3,
                    Err(_) => FAULT,
                })
            }
            (ArgumentCount, _) => (streams.world.arguments().len() as i64).into(),
            (ArgumentAt, [index, _]) => nth(streams.world.arguments(), index)?.as_str().into(),
            (ProgramName, _) => streams.world.program_name().as_str().into(),
            (EnvironmentCount, _) => (streams.world.environment().len() as i64).into(),
            (EnvironmentAt, [index, _]) => {
                let (name, value) = nth(streams.world.environment(), index)?;
                format!("{name}={value}").as_str().into()
            }
            (CpuTime, _) => IBig::from(streams.world.cpu_time().as_nanos() * 1000).into(),
            (Exit, [status, _]) => return Err(Outcome::Exited(status.int()?)),
            _ => return Err(unsupported(primitive)),
        })
    }
}

fn nth<T>(items: Vec<T>, index: &Scalar) -> Computed<T> {
    items.into_iter().nth(index.int()? as usize).ok_or_else(Outcome::out_of_range)
}
