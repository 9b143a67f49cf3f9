//! Verdicts on the source, from GHC's unoptimised Core.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_analysis::passes::analyze_from;
use thunkwise_analysis::{Analysis, Options};
use thunkwise_core::{Builder, DataKind, Definition, Definitions, Expr, Name, Program, Tag, check};
use thunkwise_rewrite::Specialized;

use crate::link::{Linked, link};
use crate::tree::{Forest, Key, Tree};
use crate::unit::{Request, Unit};
use crate::{Error, Result};

/// The analysis of the modules that the plugin saved under its option `report`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Report {
    /// The modules and what they import, as Core.
    pub program: Program,
    /// What was analysed: the program with its dictionaries resolved.
    pub specialized: Program,
    /// The verdicts, by the tags that [`Report::origin`] explains.
    pub analysis: Analysis,
    tags: Tags,
}

/// The place in a source file that a tag stands for.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Origin {
    /// An index into [`Report::files`].
    pub file: usize,
    /// Its first line and column, from 1. A tab moves the column on to a multiple of 8.
    pub start: (u32, u32),
    /// The line and column after it.
    pub end: (u32, u32),
    /// The variable that GHC says is bound there. It says so of generated code too.
    pub binder: Option<(Name, BinderKind)>,
}

/// How a variable is bound.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum BinderKind {
    /// At the top level, or as a method.
    Top,
    /// By `let` or `where`.
    Let,
    /// As a whole argument of a function or a lambda.
    Parameter,
    /// Inside any other pattern.
    Pattern,
}

impl Report {
    /// Analyses the contents of the saved files, joined in any order. A program is run once, and
    /// unknown callers use the exports of every module that is not part of one.
    pub fn new(saved: &[u8], options: Options) -> Result<Report> {
        let (forest, mut tags) = (Forest::parse(saved)?, Tags::default());
        let units = Request::read(&forest)?.units;
        let Linked { mut program, own } = link(&units, &FxHashSet::default(), Some(&mut tags))?;
        name_methods(&mut program);
        check(&program).map_err(|faults| {
            Error(format!("GHC's Core is not translated right: {}", faults[0]))
        })?;
        let (entries, exports) = roots(&units)?;
        let specializer = Specialized::new(&program);
        let analysis = analyze_from(&specializer, &entries, &exports, options);
        let reached: FxHashSet<Tag> =
            analysis.reached().map(|it| it.tag).chain([Tag::NONE]).collect();
        let is_unreached =
            |name: &Name| program.definition(*name).is_some_and(|it| !reached.contains(&it.tag));
        let unreached: Vec<Name> = own.iter().map(|it| it.name).filter(is_unreached).collect();
        let analysis =
            analysis.with_unreached(analyze_from(&specializer, &[], &unreached, options));
        let mut specialized =
            Program::reachable(&specializer, &[&entries[..], &exports, &unreached].concat());
        for it in [&mut program, &mut specialized] {
            it.entry = entries.first().copied();
            it.exports = entries.iter().skip(1).chain(&exports).copied().collect();
        }
        Ok(Report { program, specialized, analysis, tags })
    }

    /// The source files of the modules in `saved`, without analysing them.
    pub fn files_in(saved: &[u8]) -> Result<Vec<String>> {
        let forest = Forest::parse(saved)?;
        Ok(Request::read(&forest)?.units.into_iter().filter_map(|unit| unit.source).collect())
    }

    /// The source files, as absolute paths.
    pub fn files(&self) -> &[String] {
        &self.tags.files
    }

    /// What a tag stands for.
    pub fn origin(&self, tag: Tag) -> Option<&Origin> {
        self.tags.origins.get(usize::try_from(tag.0).ok()?.checked_sub(1)?)
    }

    /// The top-level definitions that are written in one of the files.
    pub fn definitions(&self, file: usize) -> impl Iterator<Item = &Arc<Definition>> {
        let all = self.program.definitions().iter();
        all.filter(move |it| self.origin(it.tag).is_some_and(|origin| origin.file == file))
    }
}

/// Makes each field of a constant dictionary the name of its value, which is the only kind that
/// the specialiser selects. GHC writes some out, and gives a superclass through an alias.
fn name_methods(program: &mut Program) {
    for instance in program.definitions().to_vec() {
        let body = &instance.body;
        let Expr::Construct { data, types, fields, .. } = &body[body.root()] else { continue };
        let class = program.declared_type(*data).filter(|it| it.kind == DataKind::Dictionary);
        let Some(class) = class else { continue };
        let mut named = Definition::clone(&instance);
        for (index, (&field, ty)) in fields.iter().zip(class.field_types(0, types)).enumerate() {
            let name = if let Expr::Global(name) = body[field] {
                let alias = program.definition(name).filter(|it| it.tag == Tag::NONE);
                match alias.as_ref().map(|it| &it.body[it.body.root()]) {
                    Some(&Expr::Global(original)) => original,
                    _ => name,
                }
            } else {
                let name = Name::from(format!("{}/{index}", instance.name));
                let value = Builder::extend(body.clone()).finish(field);
                program.define(Definition::new(name, ty, value));
                name
            };
            named.body.replace(field, Expr::Global(name));
        }
        program.define(named);
    }
}

/// The entries and the exports. A run of GHC that compiles a program compiles nothing else.
fn roots(units: &[Unit]) -> Result<(Vec<Name>, Vec<Name>)> {
    let programs: FxHashSet<_> = units.iter().filter_map(|it| it.entry.and(Some(it.run))).collect();
    let (mut entries, mut exports) = (Vec::new(), Vec::new());
    for unit in units {
        entries.extend(unit.names(&unit.entry)?);
        exports.extend(unit.names(&unit.roots)?);
        if !programs.contains(&unit.run) {
            exports.extend(unit.names(&unit.exports)?);
        }
    }
    Ok((entries, exports))
}

/// Makes the tags of one module's Core.
pub(crate) trait Tagger {
    /// The name of a variable and a new tag for it, if the programmer wrote it.
    fn binder(&mut self, key: Key) -> Option<(Name, Tag)>;

    fn expression(&mut self, span: Tree) -> Result<Tag>;
}

#[derive(Debug, Default)]
pub(crate) struct Tags {
    files: Vec<String>,
    origins: Vec<Origin>,
}

pub(crate) struct UnitTagger<'a> {
    tags: &'a mut Tags,
    file: usize,
    unit: &'a Unit<'a>,
    sites: FxHashMap<Key, Origin>,
}

impl Tags {
    pub fn of<'a>(&'a mut self, unit: &'a Unit<'a>) -> Result<UnitTagger<'a>> {
        let path = unit.source.clone().unwrap_or_default();
        let file = self.files.iter().position(|it| *it == path).unwrap_or(self.files.len());
        self.files.extend((file == self.files.len()).then_some(path));
        let mut tagger = UnitTagger { tags: self, file, unit, sites: FxHashMap::default() };
        for site in &unit.sites {
            let [key, kind, name, span] = site.exactly()?;
            let kind = match &*kind.text()? {
                "let" => BinderKind::Let,
                "parameter" => BinderKind::Parameter,
                _ => BinderKind::Pattern,
            };
            let origin = tagger.origin(span, Some(((&*name.text()?).into(), kind)))?;
            // A parameter is listed first as such, and then as a pattern.
            tagger.sites.entry(key.number()?).or_insert(origin);
        }
        for global in &unit.definitions {
            let site = tagger.written(global.key).and_then(|key| tagger.sites.get_mut(&key));
            site.into_iter().flat_map(|it| &mut it.binder).for_each(|it| it.1 = BinderKind::Top);
        }
        Ok(tagger)
    }

    fn add(&mut self, origin: Origin) -> Tag {
        self.origins.push(origin);
        Tag(self.origins.len() as u64)
    }
}

impl UnitTagger<'_> {
    fn origin(&self, span: Tree, binder: Option<(Name, BinderKind)>) -> Result<Origin> {
        let [a, b, c, d] = span.numbers()?[..] else { return Err(span.unexpected()) };
        Ok(Origin {
            file: self.file,
            start: (a as u32, b as u32),
            end: (c as u32, d as u32),
            binder,
        })
    }

    /// The programmer's variable that `key` is, or is another name for.
    fn written(&self, key: Key) -> Option<Key> {
        let names = std::iter::successors(Some(key), |key| self.unit.same.get(key).copied());
        names.take(self.unit.same.len().min(8) + 1).find(|key| self.sites.contains_key(key))
    }

    pub fn top_level(&mut self, key: Key) -> Tag {
        self.binder(key).map_or(Tag::NONE, |(_, tag)| tag)
    }
}

impl Tagger for UnitTagger<'_> {
    fn binder(&mut self, key: Key) -> Option<(Name, Tag)> {
        let origin = self.sites[&self.written(key)?].clone();
        Some((origin.binder?.0, self.tags.add(origin)))
    }

    fn expression(&mut self, span: Tree) -> Result<Tag> {
        Ok(self.tags.add(self.origin(span, None)?))
    }
}
