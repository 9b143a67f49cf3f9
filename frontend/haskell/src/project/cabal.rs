//! What a cabal file says about a package's sources.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{LoadError, Membership, condition};
use crate::library::PACKAGES;
use crate::modules::source_paths;
use crate::sources::{Contents, Settings, folder_of, identity};

pub(super) struct Package {
    path: PathBuf,
    name: String,
    version: Vec<u32>,
    /// Libraries first, so that a module which several components list is read as a library's.
    components: Vec<Component>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Library,
    Executable,
    /// A test suite or a benchmark, which is read only when one of its files is named.
    Optional,
}

struct Component {
    kind: Kind,
    name: String,
    fields: Fields,
}

/// The words of each field that applies, by the field's name in lower case.
type Fields = FxHashMap<String, Vec<String>>;

/// A line, with the lines after it that are indented further.
struct Entry<'a> {
    line: &'a str,
    inside: &'a [(usize, &'a str)],
}

impl Entry<'_> {
    /// The name and value, if this is a field and not a section.
    fn field(&self) -> Option<(String, String)> {
        let (name, first) =
            self.line.split_once(':').filter(|(name, _)| !name.trim().contains([' ', '(']))?;
        let lines: Vec<&str> =
            [first].into_iter().chain(self.inside.iter().map(|line| line.1)).collect();
        Some((name.trim().to_ascii_lowercase(), lines.join(" ")))
    }

    /// The keyword and argument of a section.
    fn section(&self) -> (String, &str) {
        let line = self.line.trim_matches(['{', '}', ' ']);
        let (keyword, argument) =
            line.split_at(line.find([' ', '\t', '(', '!']).unwrap_or(line.len()));
        (keyword.to_ascii_lowercase(), argument.trim())
    }
}

fn entries<'a>(mut lines: &'a [(usize, &'a str)]) -> impl Iterator<Item = Entry<'a>> {
    std::iter::from_fn(move || {
        let (&(indentation, line), rest) = lines.split_first()?;
        let inside;
        (inside, lines) =
            rest.split_at(rest.iter().take_while(|line| line.0 > indentation).count());
        Some(Entry { line, inside })
    })
}

/// Splits at commas and spaces, except between quotes.
fn words(field: &str, value: &str) -> Vec<String> {
    if field == "build-depends" {
        let names = value.split(',').filter_map(|each| {
            each.trim().split(|c: char| !c.is_alphanumeric() && c != '-').next()
        });
        return names.filter(|name| !name.is_empty()).map(str::to_owned).collect();
    }
    let is_separator = |c: char| c.is_whitespace() || c == ',' && !field.ends_with("-options");
    let parts = value.split('"').enumerate();
    let words =
        parts.flat_map(|(index, part)| part.split(move |c| index % 2 == 0 && is_separator(c)));
    words.filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

#[derive(Default)]
struct Reader {
    flags: FxHashMap<String, bool>,
    common: FxHashMap<String, Fields>,
}

impl Reader {
    fn fields(&self, lines: &[(usize, &str)], fields: &mut Fields) {
        let mut branch_taken = false;
        for entry in entries(lines) {
            match entry.field() {
                Some((name, value)) if name == "import" => {
                    for (name, values) in words(&name, &value)
                        .iter()
                        .filter_map(|each| self.common.get(each))
                        .flatten()
                    {
                        let known = fields.entry(name.clone()).or_default();
                        let new: Vec<String> =
                            values.iter().filter(|value| !known.contains(value)).cloned().collect();
                        known.extend(new);
                    }
                }
                Some((name, value)) => {
                    fields.entry(name.clone()).or_default().extend(words(&name, &value))
                }
                None => {
                    let (keyword, test) = entry.section();
                    branch_taken &= keyword != "if";
                    if !branch_taken
                        && (keyword == "else"
                            || keyword.ends_with("if") && condition::holds(test, &self.flags))
                    {
                        branch_taken = true;
                        thunkwise_core::with_stack(|| self.fields(entry.inside, fields));
                    }
                }
            }
        }
    }
}

impl Component {
    fn field(&self, name: &str) -> impl Iterator<Item = &str> {
        self.fields.get(name).into_iter().flatten().map(String::as_str)
    }

    fn source_folders(&self, root: &Path) -> Vec<PathBuf> {
        let folders: Vec<PathBuf> =
            self.field("hs-source-dirs").map(|folder| root.join(folder)).collect();
        if folders.is_empty() { vec![root.to_owned()] } else { folders }
    }

    /// Each file that the component lists. One that is missing is given where it was expected.
    fn files(&self, root: &Path) -> Vec<PathBuf> {
        ["main-is", "exposed-modules", "other-modules"]
            .map(|field| self.files_in(field, root))
            .concat()
    }

    fn files_in(&self, field: &str, root: &Path) -> Vec<PathBuf> {
        let folders = self.source_folders(root);
        let first_found = |paths: Vec<PathBuf>| {
            paths.iter().find(|path| path.is_file()).or(paths.first()).cloned()
        };
        let is_generated = |module: &str| {
            module.starts_with("Paths_") || self.field("autogen-modules").any(|each| each == module)
        };
        if field == "main-is" {
            let main = self
                .field(field)
                .last()
                .map(|main| folders.iter().map(|folder| folder.join(main)).collect());
            return main.and_then(first_found).into_iter().collect();
        }
        let candidates =
            |module| folders.iter().flat_map(|folder| source_paths(folder, module)).collect();
        self.field(field)
            .filter(|module| !is_generated(module))
            .map(candidates)
            .filter_map(first_found)
            .collect()
    }
}

impl Package {
    pub fn read(path: &Path) -> Result<Package, LoadError> {
        let Contents::Text(text, _) = Contents::read(path) else {
            return Err(LoadError::Package {
                path: path.to_owned(),
                reason: "the file cannot be read".into(),
            });
        };
        let lines = text.lines().map(|line| (line.len() - line.trim_start().len(), line.trim()));
        let lines: Vec<_> = lines
            .filter(|(_, line)| !matches!(*line, "" | "{" | "}") && !line.starts_with("--"))
            .collect();
        let mut reader = Reader::default();
        for entry in entries(&lines).filter(|entry| entry.section().0 == "flag") {
            let mut default = entries(entry.inside)
                .filter_map(|inner| inner.field())
                .filter(|field| field.0 == "default");
            let is_on =
                default.next().is_none_or(|(_, value)| value.trim().eq_ignore_ascii_case("true"));
            reader.flags.insert(entry.section().1.to_ascii_lowercase(), is_on);
        }
        let mut package = Package {
            path: path.to_owned(),
            name: String::new(),
            version: Vec::new(),
            components: Vec::new(),
        };
        for entry in entries(&lines) {
            if let Some((field, value)) = entry.field() {
                match field.as_str() {
                    "name" => package.name = value.trim().to_owned(),
                    "version" => {
                        package.version =
                            value.trim().split('.').map_while(|part| part.parse().ok()).collect()
                    }
                    _ => {}
                }
                continue;
            }
            let ((keyword, name), mut fields) = (entry.section(), Fields::default());
            reader.fields(entry.inside, &mut fields);
            let kind = match keyword.as_str() {
                "library" => Kind::Library,
                "executable" => Kind::Executable,
                "test-suite" | "benchmark" => Kind::Optional,
                "common" => {
                    reader.common.insert(name.to_owned(), fields);
                    continue;
                }
                _ => continue,
            };
            package.components.push(Component { kind, name: name.to_owned(), fields });
        }
        package.components.retain(|component| {
            !component.field("buildable").any(|value| value.eq_ignore_ascii_case("false"))
        });
        package.components.sort_by_key(|component| component.kind);
        Ok(package)
    }

    /// The files of the libraries and executables.
    pub fn files(&self) -> Result<Vec<(PathBuf, Settings)>, LoadError> {
        let mut files = Vec::new();
        for component in self.components.iter().filter(|component| component.kind != Kind::Optional)
        {
            let settings = self.settings(component)?;
            files.extend(
                component
                    .files(folder_of(&self.path))
                    .into_iter()
                    .map(|path| (path, settings.clone())),
            );
        }
        Ok(files)
    }

    /// The files whose exports other packages may use.
    pub fn exposed_files(&self) -> impl Iterator<Item = PathBuf> {
        self.components
            .iter()
            .flat_map(|component| component.files_in("exposed-modules", folder_of(&self.path)))
    }

    /// The settings of the component that lists `file`, or else of the nearest whose folders hold it.
    pub fn settings_of(&self, file: &Path) -> Option<Settings> {
        let root = folder_of(&self.path);
        let lists = |component: &&Component| {
            component
                .files(root)
                .iter()
                .any(|listed| listed.file_name() == file.file_name() && identity(listed) == file)
        };
        let nearest = || {
            let folders = self.components.iter().rev().flat_map(|component| {
                component
                    .source_folders(root)
                    .into_iter()
                    .map(move |folder| (identity(&folder), component))
            });
            let around = folders.filter(|(folder, _)| file.starts_with(folder));
            around
                .max_by_key(|(folder, _)| folder.components().count())
                .map(|(_, component)| component)
        };
        self.settings(self.components.iter().find(lists).or_else(nearest)?).ok()
    }

    fn settings(&self, component: &Component) -> Result<Settings, LoadError> {
        let root = folder_of(&self.path);
        let mut settings =
            Settings { search_path: component.source_folders(root), ..Settings::default() };
        let libraries = || self.components.iter().filter(|other| other.kind == Kind::Library);
        settings.search_path.extend(libraries().flat_map(|library| library.source_folders(root)));
        settings
            .search_path
            .extend(component.field("include-dirs").map(|folder| root.join(folder)));
        let extensions = ["default-language", "default-extensions", "extensions"]
            .into_iter()
            .flat_map(|name| component.field(name));
        let options =
            component.field("ghc-options").chain(component.field("cpp-options")).map(str::to_owned);
        for option in extensions.map(|extension| format!("-X{extension}")).chain(options) {
            let refusal = |fault: thunkwise_haskell_syntax::FlagError| LoadError::Package {
                path: self.path.clone(),
                reason: fault.to_string(),
            };
            settings.source.apply_option(&option).map_err(refusal)?;
        }
        let is_here = |name: &str| {
            name == self.name
                || PACKAGES.contains(&name)
                || libraries().any(|library| library.name == name)
        };
        let unbundled = component.field("build-depends").filter(|name| !is_here(name));
        settings.package = Some(Arc::new(Membership {
            name: self.name.clone(),
            version: self.version.clone(),
            unbundled: unbundled.map(str::to_owned).collect(),
        }));
        Ok(settings)
    }
}
