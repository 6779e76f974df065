//! Checks that the top-level modules of each crate depend on each other one way only, and that each
//! stage of paragraph layout uses only those before it.
//!
//! It reads the paths that start at `crate::`, outside comments, tests and generated files. A name
//! that `lib.rs` re-exports counts as the module that it comes from.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use test_support::repository_path;

use crate::Result;

/// The children of `aksara::paragraph`, in the order in which they may use each other.
const STAGES: [&str; 10] =
    ["error", "style", "analyze", "fonts", "shape", "line", "wrap", "block", "edit", "builder"];

/// For each module, those that it uses.
type Graph = BTreeMap<String, BTreeSet<String>>;

pub fn run(_arguments: &[String]) -> Result {
    let mut circles = Vec::new();
    for entry in fs::read_dir(repository_path("crates"))? {
        let folder = entry?.path();
        if folder.join("src").exists()
            && let Some(circle) = find_circle(&read_graph(&folder.join("src"))?)
        {
            circles.push(format!("{}: {}", folder.display(), circle.join(" -> ")));
        }
    }
    let paragraph = repository_path("crates/aksara/src/paragraph");
    for file in source_files(&paragraph)? {
        let path = file.strip_prefix(&paragraph)?;
        let later = later_stages(path, &without_comments_and_tests(&fs::read_to_string(&file)?));
        circles.extend(
            later
                .iter()
                .map(|name| format!("{} uses `{name}`, which is no earlier stage", file.display())),
        );
    }
    if circles.is_empty() {
        return Ok(());
    }
    Err(format!("modules use each other in a circle\n{}", circles.join("\n")).into())
}

/// The names in `aksara::paragraph` that a file there uses and may not. `path` starts in that folder.
fn later_stages(path: &Path, code: &str) -> Vec<String> {
    let stage = path.iter().next().unwrap_or_default().to_string_lossy();
    if stage == "mod.rs" {
        return Vec::new();
    }
    let allowed = &STAGES[..STAGES
        .iter()
        .position(|&own| own == stage.trim_end_matches(".rs"))
        .map_or(0, |index| index + 1)];
    let upward = "super::".repeat(path.iter().count() - usize::from(path.ends_with("mod.rs")));
    let paths =
        ["crate::paragraph::", &upward].map(|prefix| Vec::from_iter(code.split(prefix).skip(1)));
    paths
        .concat()
        .into_iter()
        .flat_map(first_names)
        .filter(|name| !allowed.contains(name))
        .map(String::from)
        .collect()
}

fn read_graph(source: &Path) -> Result<Graph> {
    let mut code = BTreeMap::<String, String>::new();
    for file in source_files(source)? {
        let top = file.strip_prefix(source)?.iter().next().ok_or("a file has no name")?;
        let module = top.to_string_lossy().trim_end_matches(".rs").to_owned();
        code.entry(module)
            .or_default()
            .push_str(&without_comments_and_tests(&fs::read_to_string(file)?));
    }
    Ok(graph_of(&code))
}

fn source_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.file_stem().is_some_and(|name| name == "tests" || name == "generated") {
            continue;
        } else if path.is_dir() {
            files.extend(source_files(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    Ok(files)
}

fn without_comments_and_tests(text: &str) -> String {
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
    code.lines().flat_map(|line| [line.split("//").next().unwrap_or_default(), "\n"]).collect()
}

fn graph_of(code: &BTreeMap<String, String>) -> Graph {
    let mut homes: BTreeMap<&str, &str> =
        code.keys().map(|module| (&**module, &**module)).collect();
    for export in code.get("lib").into_iter().flat_map(|root| root.split("use ").skip(1)) {
        let mut names =
            words(export.split(';').next().unwrap_or_default()).skip_while(|&word| word == "crate");
        if let Some(module) = names.next().filter(|&module| code.contains_key(module)) {
            for name in names {
                homes.entry(name).or_insert(module);
            }
        }
    }
    let uses = |(module, text): (&String, &String)| {
        let used =
            text.split("crate::").skip(1).flat_map(first_names).filter_map(|name| homes.get(name));
        (module.clone(), used.filter(|&used| used != module).map(|&used| used.to_owned()).collect())
    };
    code.iter().map(uses).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The first name of the path at the start of `text`, or of each path in its braces.
fn first_names(text: &str) -> Vec<&str> {
    if !text.starts_with('{') {
        return words(text).take(1).collect();
    }
    let (mut names, mut depth) = (Vec::new(), 0);
    for (index, character) in text.char_indices() {
        depth += i32::from(character == '{') - i32::from(character == '}');
        match (depth, character) {
            (0, _) => break,
            (1, '{' | ',') => {
                names.extend(words(text[index..].split('}').next().unwrap_or_default()).next())
            }
            _ => {}
        }
    }
    names
}

/// Some modules of which each uses the next, and the last is the first again.
fn find_circle(graph: &Graph) -> Option<Vec<&str>> {
    // What is left when modules that use none of the rest are taken away leads into a circle.
    let mut left: BTreeSet<&str> = graph.keys().map(String::as_str).collect();
    let next = |module: &str, left: &BTreeSet<&str>| {
        graph[module].iter().find(|used| left.contains(used.as_str()))
    };
    while let Some(&lowest) = left.iter().find(|module| next(module, &left).is_none()) {
        left.remove(lowest);
    }
    let mut path = vec![*left.first()?];
    loop {
        let used = next(path.last()?, &left)?.as_str();
        if let Some(start) = path.iter().position(|&module| module == used) {
            return Some([&path[start..], &[used]].concat());
        }
        path.push(used);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn circle(modules: &[(&str, &str)]) -> Option<String> {
        let code =
            modules.iter().map(|&(name, text)| (name.into(), without_comments_and_tests(text)));
        find_circle(&graph_of(&code.collect())).map(|circle| circle.join(" "))
    }

    #[test]
    fn circles_are_found_through_braces_and_re_exports() {
        let (a, b) = (("a", "use crate::b::B;"), ("b", "use crate::{x::{a}, c::C};"));
        assert_eq!(circle(&[a, b, ("c", "// crate::b")]), None);
        let root = ("lib", "pub use b::{B, Other};");
        assert_eq!(circle(&[a, b, ("c", "fn f(_: crate::Other) {}"), root]).unwrap(), "b c b");
    }

    #[test]
    fn a_stage_may_use_only_earlier_ones() {
        let code = "use super::{style, Block}; use crate::paragraph::{fonts::Item, wrap::Room};";
        assert_eq!(later_stages(Path::new("line/mod.rs"), code), ["wrap", "Block"]);
        assert_eq!(later_stages(Path::new("line/run.rs"), code), ["wrap"]);
    }
}
