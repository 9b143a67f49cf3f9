//! Writes the tables of `docs/exports.md`.

use std::fs;

use thunkwise_testsuite::path;

use super::Module;
use super::typing::Outcome;

const MARKER: &str = "<!-- The export test writes the rest of this page. -->\n";

/// Names as code, safe inside a table.
fn listed<T: AsRef<str>>(names: impl IntoIterator<Item = T>) -> String {
    let names = names.into_iter().map(|name| format!("`{}`", name.as_ref().replace('|', "\\|")));
    let mut names: Vec<String> = names.collect();
    names.dedup();
    names.join(", ")
}

fn row(module: &Module, names: String) -> String {
    format!("| `{}` | {} of {} | {names} |\n", module.name, module.shared.len(), module.total())
}

fn tables(modules: &[Module], typing: &Outcome) -> String {
    let (complete, others): (Vec<_>, Vec<_>) = modules.iter().partition(|it| it.missing.is_empty());
    let (nearly, partial): (Vec<&Module>, Vec<_>) =
        others.iter().partition(|it| it.has_required_share());
    let lacking = |module: &&Module| row(module, listed(module.missing.iter().map(|it| &it.name)));
    let having = |module: &&Module| row(module, listed(module.shared.iter().map(|it| it.1.name)));
    let instances = typing.missing_instances.iter();
    format!(
        "\n## Complete modules\n\n{complete}\n\n\
         ## Modules that lack some names\n\n| module | names | lacks |\n|---|---|---|\n{nearly}\n\
         ## Modules of which only a part is bundled\n\n| module | names | has |\n|---|---|---|\n{partial}\n\
         ## Types\n\n{compared} distinct names check against GHC's type. These could not be compared, \
         since GHC's type mentions one that is not bundled: {not_compared}.\n\n\
         ## Missing instances\n\n{found} of GHC's instances between bundled classes and types are there. \
         These are not:\n\n| class | types |\n|---|---|\n{instances}",
        complete = listed(complete.iter().map(|it| it.name)),
        nearly = nearly.iter().map(lacking).collect::<String>(),
        partial = partial.iter().map(having).collect::<String>(),
        compared = typing.types_compared,
        not_compared = listed(&typing.not_compared),
        found = typing.instances_found,
        instances = instances
            .map(|(class, types)| format!("| `{class}` | {} |\n", listed(types)))
            .collect::<String>(),
    )
}

/// Whether the page says what was found. Under `BLESS=1` it is made to.
pub fn check_or_bless(modules: &[Module], typing: &Outcome) -> bool {
    let file = path("../docs/exports.md");
    let page = fs::read_to_string(&file).unwrap();
    let (introduction, written) = page.split_once(MARKER).expect("the page has lost its marker");
    let tables = tables(modules, typing);
    if std::env::var_os("BLESS").is_none() {
        return written == tables;
    }
    fs::write(&file, format!("{introduction}{MARKER}{tables}")).unwrap();
    true
}
