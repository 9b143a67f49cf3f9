//! A program under construction, and the first fault in it.

use std::ffi::c_char;
use std::ptr::{null, null_mut};

use thunkwise_analysis::core::text::{self, Parsed};
use thunkwise_analysis::core::{BinderId, Builder, ExprId, Program, Tag, Type};
use thunkwise_analysis::{IllFormed, Imports, ModuleSummary, infer_types};

use crate::boundary::{self, Fault, Outcome, c_string, guarded};

/// The host's own mark on a binder, a term or a definition. 0 marks nothing.
pub type ThunkwiseTag = u64;
/// A type of one program. 0 is `any`.
pub type ThunkwiseType = u64;
/// A term of the definition that is being built. Use it in one place. 0 is no term.
pub type ThunkwiseTerm = u64;
/// A variable or join point of the definition that is being built. Bind it once.
pub type ThunkwiseBinder = u64;

/// Data types, definitions and imports.
#[derive(Default)]
pub struct ThunkwiseProgram {
    pub(crate) program: Program,
    pub(crate) imports: Imports,
    pub(crate) builder: Builder,
    parsed: Parsed,
    types: Vec<Type>,
    /// The upper half of the ids of terms and binders, so that a stale one is noticed.
    pub(crate) finished_bodies: u64,
    fault: Option<Fault>,
}

/// Runs `step` unless an earlier one has failed, and remembers its fault.
pub(crate) fn attempt<T>(
    program: Option<&mut ThunkwiseProgram>,
    step: impl FnOnce(&mut ThunkwiseProgram) -> Outcome<T>,
) -> Option<T> {
    let program = program.filter(|program| program.fault.is_none())?;
    guarded(|| step(program)).map_err(|fault| program.fault = Some(fault)).ok()
}

impl From<IllFormed> for Fault {
    fn from(error: IllFormed) -> Fault {
        Fault::at(error.faults.first().map_or(Tag::NONE, |fault| fault.tag), error)
    }
}

impl ThunkwiseProgram {
    pub(crate) fn add_type(&mut self, ty: Type) -> Outcome<ThunkwiseType> {
        if ty.size() > text::MAX_TYPE_SIZE {
            return Err(Fault::new(format!("a type has over {} parts", text::MAX_TYPE_SIZE)));
        }
        self.types.push(ty);
        Ok(self.types.len() as u64)
    }

    pub(crate) fn ty(&self, id: ThunkwiseType) -> Outcome<Type> {
        let Some(index) = id.checked_sub(1) else { return Ok(Type::any()) };
        let found = usize::try_from(index).ok().and_then(|index| self.types.get(index));
        found.cloned().ok_or_else(|| Fault::new(format!("{id} is not a type of this program")))
    }

    /// The id for C of a position in one of the builder's arenas.
    pub(crate) fn id(&self, index: usize) -> u64 {
        self.finished_bodies << 32 | (index as u64 + 1)
    }

    fn index(&self, id: u64, count: usize, what: &str) -> Outcome<usize> {
        let index = id.checked_sub(self.id(0)).filter(|&index| index < count as u64);
        let fault = || Fault::new(format!("{id} is not a {what} of the definition being built"));
        index.map(|index| index as usize).ok_or_else(fault)
    }

    pub(crate) fn term(&self, id: ThunkwiseTerm) -> Outcome<ExprId> {
        self.index(id, self.builder.body().expr_count(), "term").map(ExprId::from_index)
    }

    pub(crate) fn binder(&self, id: ThunkwiseBinder) -> Outcome<BinderId> {
        self.index(id, self.builder.body().binder_count(), "binder").map(BinderId::from_index)
    }

    /// Looks up each of an array of ids, which is as [`boundary::array`] needs it.
    pub(crate) unsafe fn all<T>(
        &self,
        ids: *const u64,
        count: usize,
        look_up: fn(&Self, u64) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        unsafe { boundary::array(ids, count) }?.iter().map(|&id| look_up(self, id)).collect()
    }
}

/// An empty program.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_program_new() -> Box<ThunkwiseProgram> {
    Box::default()
}

/// A program read from Core's text form. If the text has a fault, the program has an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_program_parse(source: *const c_char) -> Box<ThunkwiseProgram> {
    let mut program = thunkwise_program_new();
    attempt(Some(&mut program), |it| {
        let parsed = text::parse(unsafe { boundary::string(source) }?);
        it.parsed = parsed.map_err(|errors| Fault::new(&errors[0]))?;
        it.program = std::mem::take(&mut it.parsed.program);
        Ok(())
    });
    program
}

/// Frees a program. Its analyses stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_program_free(program: Option<Box<ThunkwiseProgram>>) {
    drop(program);
}

/// The tag of the first binder or definition called `name` in the text that was parsed, or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_find_tag(
    program: Option<&mut ThunkwiseProgram>,
    name: *const c_char,
) -> ThunkwiseTag {
    let found = attempt(program, |it| Ok(it.parsed.binder(unsafe { boundary::string(name) }?)));
    found.flatten().unwrap_or_default().0
}

/// The program in Core's text form. Free it with `thunkwise_string_free`.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_print(program: Option<&mut ThunkwiseProgram>) -> *mut c_char {
    attempt(program, |it| Ok(c_string(&text::print(&it.program)).into_raw())).unwrap_or(null_mut())
}

/// Why the first call that failed did so, or null. It is valid until the error is cleared.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_error(program: Option<&ThunkwiseProgram>) -> *const c_char {
    let Some(program) = program else { return c"the program is null".as_ptr() };
    program.fault.as_ref().map_or(null(), |fault| fault.message.as_ptr())
}

/// The tag of the term at fault, or of the nearest one around it that has a tag, or 0.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_error_tag(program: Option<&ThunkwiseProgram>) -> ThunkwiseTag {
    program.and_then(|it| it.fault.as_ref()).map_or(0, |fault| fault.tag.0)
}

/// Forgets the error, so that calls have an effect again.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_clear_error(program: Option<&mut ThunkwiseProgram>) {
    if let Some(program) = program {
        program.fault = None;
    }
}

/// Makes a module's exports and data types known, from what `thunkwise_summary` gave for it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_import(
    program: Option<&mut ThunkwiseProgram>,
    summary: *const c_char,
    length: usize,
) -> bool {
    let imported = attempt(program, |it| {
        let bytes = unsafe { boundary::array(summary.cast::<u8>(), length) }?;
        it.imports.add(ModuleSummary::from_bytes(bytes).map_err(Fault::new)?);
        Ok(())
    });
    imported.is_some()
}

/// Gives types to the definitions whose type is 0, for a host that has none. Inside those, pass 0
/// for every type and no type arguments, but name the data type of the binder of a `case`.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_infer_types(program: Option<&mut ThunkwiseProgram>) -> bool {
    let inferred = attempt(program, |it| {
        it.program = infer_types(&it.imports.declared_in(&it.program))?;
        Ok(())
    });
    inferred.is_some()
}
