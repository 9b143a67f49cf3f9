//! From the Haskell frontend's Core and the [marks](crate::marks) to Core-Safe.
//!
//! Arguments are named from left to right, a join point is copied to each jump, and whatever is not
//! first-order is refused.

mod matching;
mod terms;

use rustc_hash::FxHashMap;
use thunkwise_aliasing::slots;
use thunkwise_core::{
    self as core, BinderId, Body, Definition, Definitions, Expr, Name, Tag, Type, name,
};
use thunkwise_haskell::{Database, Diagnostic, FileId, Location};
use thunkwise_haskell_syntax::Span;

use crate::marks::{Mark, MarkKind, Marks};
use crate::program::{Constructor, Function, Program, Region, Site, SiteId, Variable, VariableId};

/// The most variables in one function, after its join points have been copied.
const MOST_VARIABLES: usize = 500_000;

type Translated<T> = Result<T, Box<Diagnostic>>;

/// What the functions of a file share.
struct File<'a> {
    db: &'a Database,
    file: FileId,
    marks: &'a Marks,
    /// The term or pattern that each mark belongs to.
    owners: Vec<Option<Tag>>,
    /// The functions that have been mentioned, by their names in Core.
    names: Vec<Name>,
    numbers: FxHashMap<Name, usize>,
    constructors: Vec<Constructor>,
    constructor_numbers: FxHashMap<(Name, u32), usize>,
}

/// The state within one function.
struct Translator<'a, 'f> {
    file: &'a mut File<'f>,
    body: &'a Body,
    /// The nearest place that has a tag.
    at: Tag,
    meanings: Vec<VariableId>,
    joins: FxHashMap<BinderId, (&'a [BinderId], core::ExprId)>,
    variables: Vec<Variable>,
    /// For each variable, the one of which it is a second name, or itself.
    originals: Vec<VariableId>,
    /// The cells that patterns have freed on the way here.
    freed: Vec<VariableId>,
    /// The variables that name the subject of a `case!`.
    condemned: Vec<VariableId>,
    /// The first pattern that has matched each variable in the current alternative.
    patterns: FxHashMap<VariableId, Tag>,
    sites: Vec<Site>,
    callees: Vec<Name>,
}

/// The Core-Safe of a file that has no error as Haskell. Its regions are yet to be inferred.
pub(crate) fn translate(
    db: &Database,
    file: FileId,
    marks: &Marks,
) -> Result<Program, Vec<Diagnostic>> {
    let (names, numbers, constructors, constructor_numbers) = Default::default();
    let owners = vec![None; marks.all.len()];
    let mut file =
        File { db, file, marks, owners, names, numbers, constructors, constructor_numbers };
    let mut own: Vec<_> =
        db.source_definitions(file.file).iter().filter_map(|&it| db.definition(it)).collect();
    own.sort_by_key(|it| file.span(it.tag).map(|it| it.start));
    own.iter().for_each(|it| _ = file.number(it.name));
    let (mut functions, mut errors, mut next) = (Vec::new(), Vec::new(), 0);
    while let Some(definition) = file.names.get(next).and_then(|&it| db.definition(it)) {
        next += 1;
        match file.function(&definition) {
            Ok(function) => functions.push(function),
            Err(error) => errors.push(*error),
        }
    }
    if errors.is_empty() {
        errors = file.stray_marks();
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    let mut types = core::Program::new();
    let mut pending: Vec<Type> = functions
        .iter()
        .flat_map(|it| it.variables.iter().map(|it| it.ty.clone()).chain([it.ty.clone()]))
        .collect();
    while let Some(ty) = pending.pop() {
        pending.extend(ty.kind().parts().cloned());
        if let core::TypeKind::Data(name, _) = *ty.kind()
            && types.data_type(name).is_none()
            && let Some(data) = db.declared_type(name)
        {
            pending.extend(data.constructors.iter().flat_map(|it| &it.fields).cloned());
            types.declare(data);
        }
    }
    Ok(Program { functions, types, constructors: file.constructors })
}

impl File<'_> {
    fn span(&self, tag: Tag) -> Option<Span> {
        Some(self.db.origin(tag)?.location.span)
    }

    fn error(&self, code: &'static str, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(code, Location { file: self.file, span }, message)
    }

    /// A name of Core without the module, if it is this file's.
    fn own_name(&self, name: Name) -> Option<Name> {
        Some(name.as_str().strip_prefix(self.db.module_name(self.file))?.strip_prefix('.')?.into())
    }

    fn number(&mut self, function: Name) -> usize {
        *self.numbers.entry(function).or_insert_with(|| {
            self.names.push(function);
            self.names.len() - 1
        })
    }

    fn stray_marks(&self) -> Vec<Diagnostic> {
        let stray = self.marks.all.iter().zip(&self.owners).filter(|it| it.1.is_none());
        let complaints = stray.filter_map(|(mark, _)| match &mark.kind {
            MarkKind::Bang if mark.follows_variable => None,
            MarkKind::Bang => {
                Some((mark, "`!` must follow `case`, a constructor's pattern or a variable"))
            }
            MarkKind::At(regions) if regions.is_empty() => {
                Some((mark, "`@` must follow a variable, or be followed by regions"))
            }
            MarkKind::At(_) => {
                Some((mark, "regions must follow a constructor, a call or a variable"))
            }
        });
        complaints.map(|(mark, message)| self.error("safe/misplaced", mark.span, message)).collect()
    }

    fn written_regions(&self, function: Name) -> Translated<Option<Vec<Name>>> {
        let Some([(_, first), others @ ..]) =
            self.marks.parameters.get(&function).map(Vec::as_slice)
        else {
            return Ok(None);
        };
        match others.iter().find(|it| it.1.len() != first.len()) {
            Some((span, _)) => {
                let message =
                    format!("the equations of `{function}` have different numbers of regions");
                Err(self.error("safe/region-count", *span, message).into())
            }
            None => Ok(Some(first.clone())),
        }
    }

    fn function(&mut self, definition: &Definition) -> Translated<Function> {
        let (body, name) =
            (&definition.body, self.own_name(definition.name).unwrap_or(definition.name));
        let written_regions = self.written_regions(name)?;
        let (mut root, mut type_variables) = (body.root(), Vec::new());
        while let Expr::TypeLambda { variables, body } = &body[root] {
            type_variables.extend(variables);
            root = *body;
        }
        let (parameters, root) = match &body[root] {
            Expr::Lambda { parameters, body } => (&parameters[..], *body),
            _ => (&[][..], root),
        };
        let result = core::type_of(self.db, body, root);
        let mut translator = Translator {
            file: self,
            body,
            at: definition.tag,
            meanings: vec![0; body.binder_count()],
            joins: FxHashMap::default(),
            variables: Vec::new(),
            originals: Vec::new(),
            freed: Vec::new(),
            condemned: Vec::new(),
            patterns: FxHashMap::default(),
            sites: Vec::new(),
            callees: Vec::new(),
        };
        if name == "main" && (!parameters.is_empty() || written_regions.is_some()) {
            return translator
                .refuse("`main` is the program's value, so it cannot have parameters");
        }
        translator.first_order(&result)?;
        parameters.iter().try_for_each(|&it| translator.declare(it).map(drop))?;
        translator.claim_patterns();
        let block = translator.block(root)?;
        let regions = written_regions.as_ref().map_or(0, Vec::len);
        let is_stray =
            |it: &Region| matches!(it, Region::Parameter(position) if *position >= regions);
        if translator.sites.iter().flat_map(|it| &it.regions).any(is_stray) {
            return translator
                .refuse("a function with region parameters must be defined in prefix form");
        }
        let Translator { variables, sites, callees, .. } = translator;
        let (tag, ty, arity) = (definition.tag, definition.ty.clone(), parameters.len());
        Ok(Function {
            name,
            tag,
            ty,
            type_variables,
            variables,
            arity,
            result,
            written_regions,
            regions,
            sites,
            callees,
            body: block,
        })
    }
}

impl Translator<'_, '_> {
    fn fail<T>(&self, code: &'static str, message: impl Into<String>) -> Translated<T> {
        Err(self.file.error(code, self.file.span(self.at).unwrap_or_default(), message).into())
    }

    fn refuse<T>(&self, message: impl Into<String>) -> Translated<T> {
        self.fail("safe/unsupported", message)
    }

    fn first_order(&self, ty: &Type) -> Translated<()> {
        match slots::is_first_order(ty) {
            true => Ok(()),
            false => self.fail("safe/first-order", "Safe is first-order: functions are defined at top level, and get all their arguments"),
        }
    }

    fn variable(&mut self, name: Name, ty: Type, tag: Tag) -> Translated<VariableId> {
        self.first_order(&ty)?;
        if self.variables.len() >= MOST_VARIABLES {
            return self.fail(
                "limit/function",
                format!("a function may need at most {MOST_VARIABLES} variables"),
            );
        }
        self.originals.push(self.variables.len());
        self.variables.push(Variable { name, ty, tag });
        Ok(self.variables.len() - 1)
    }

    fn temporary(&mut self, ty: Type) -> Translated<VariableId> {
        self.variable(name!("t"), ty, Tag::NONE)
    }

    /// Makes the variable that `binder` means from now on.
    fn declare(&mut self, binder: BinderId) -> Translated<VariableId> {
        let entry = &self.body[binder];
        self.at = if entry.tag == Tag::NONE { self.at } else { entry.tag };
        self.meanings[binder.index()] = match entry.tag == Tag::NONE || self.is_pattern(binder) {
            true => self.temporary(entry.ty.clone())?,
            false => self.variable(entry.name, entry.ty.clone(), entry.tag)?,
        };
        Ok(self.meanings[binder.index()])
    }

    fn constructor(&mut self, data: Name, index: u32) -> Translated<usize> {
        let Some(data) = self.file.db.data_type(data).filter(|it| slots::is_plain(it, index))
        else {
            return self
                .refuse("the fields of a constructor must be first-order, and not existential");
        };
        let File { constructors, constructor_numbers, .. } = &mut *self.file;
        Ok(*constructor_numbers.entry((data.name, index)).or_insert_with(|| {
            let fields = data.constructors[index as usize].fields.iter();
            let is_recursive = fields.map(|it| slots::is_recursive(&data, it)).collect();
            constructors.push(Constructor { data: data.clone(), index, is_recursive });
            constructors.len() - 1
        }))
    }

    /// The first fitting mark after the term or pattern `tag`, unless one inside it has taken that.
    fn claim(&mut self, tag: Tag, fits: impl Fn(&Mark) -> bool) -> Option<usize> {
        let File { marks, owners, .. } = &*self.file;
        let is_free = |&it: &usize| owners[it].is_none_or(|it| it == tag) && fits(&marks.all[it]);
        let mark = marks.after(self.file.span(tag)?).find(is_free)?;
        self.file.owners[mark] = Some(tag);
        Some(mark)
    }

    /// The site of an allocation or a call.
    fn site(&mut self, tag: Tag) -> SiteId {
        let mark = self.claim(tag, |it| it.kind.has_regions());
        self.site_at(tag, mark)
    }

    fn site_at(&mut self, tag: Tag, mark: Option<usize>) -> SiteId {
        let regions: Vec<Region> = match mark.map(|it| &self.file.marks.all[it].kind) {
            Some(MarkKind::At(regions)) => regions.clone(),
            _ => Vec::new(),
        };
        self.sites.push(Site { tag, is_written: !regions.is_empty(), regions });
        self.sites.len() - 1
    }
}
