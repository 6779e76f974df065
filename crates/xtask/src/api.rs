//! Lists the public API, so that no change to it goes unseen.
//!
//! The list is read from rustdoc's pages. The tools that read rustdoc's JSON do not follow
//! re-exports into other crates, where half of the API is defined.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use test_support::repository_path;

const SNAPSHOT: &str = "public-api.txt";
const CRATES: [&str; 2] = ["aksara", "aksara-draw"];
/// Traits that the compiler implements, and that programs cannot name.
const UNSTABLE_TRAITS: [&str; 3] = ["Freeze for", "StructuralPartialEq for", "UnsafeUnpin for"];

pub fn run(arguments: &[String]) -> Result<()> {
    let (items, path) = (public_items()?, repository_path(SNAPSHOT));
    let recorded = BTreeSet::from_iter(fs::read_to_string(&path)?.lines().map(String::from));
    recorded.difference(&items).for_each(|item| println!("- {item}"));
    items.difference(&recorded).for_each(|item| println!("+ {item}"));
    if !arguments.iter().any(|argument| argument == "--check") {
        return Ok(fs::write(path, String::from_iter(items.into_iter().map(|item| item + "\n")))?);
    }
    ensure!(recorded == items, "the API has changed; if it is meant to, run `cargo xtask api`");
    Ok(())
}

fn public_items() -> Result<BTreeSet<String>> {
    let status = Command::new(env!("CARGO"))
        .args(["doc", "--quiet", "--no-deps", "--all-features"])
        .args(CRATES.map(|name| format!("--package={name}")))
        .arg("--target-dir=target")
        .current_dir(repository_path(""))
        .status()?;
    ensure!(status.success(), "rustdoc failed");
    let mut items = BTreeSet::new();
    for name in CRATES.map(|name| name.replace('-', "_")) {
        read_module(&repository_path("target/doc").join(&name), &name, &mut items)?;
    }
    Ok(items)
}

fn read_module(folder: &Path, module: &str, items: &mut BTreeSet<String>) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let file_name = entry.file_name().to_string_lossy().into_owned();
        match Vec::from_iter(file_name.split('.'))[..] {
            [inner] => read_module(&entry.path(), &format!("{module}::{inner}"), items)?,
            [_kind, name, "html"] => {
                let lines = declarations(&fs::read_to_string(entry.path())?);
                items.extend(lines.into_iter().map(|line| format!("{module}::{name} | {line}")));
            }
            _ => {}
        }
    }
    Ok(())
}

/// The declaration of a page's item, with those of its parts and the traits that it implements.
fn declarations(page: &str) -> Vec<String> {
    let page = page.split(r#"id="blanket-implementations""#).next().unwrap_or(page);
    let (own, of_traits) = page.split_once(r#"id="trait-implementations""#).unwrap_or((page, ""));
    let head = elements(own, r#"<pre class="rust item-decl""#, "</pre>")
        .map(|whole| whole.split(['{', ';']).next().unwrap_or_default().to_owned());
    let fields = elements(own, r#"<span id="structfield."#, "</code>");
    let members = elements(own, r#"<h4 class="code-header""#, "</h4>");
    let variant_fields = elements(own, r#"<span id="variant."#, "</code>");
    let headers = |part| elements(part, r#"<h3 class="code-header""#, "</h3>");
    (head.chain(fields).chain(members).chain(variant_fields).chain(headers(own)))
        .chain(headers(of_traits))
        .map(|line| line.trim_start_matches('§').trim().replace("exhaustive]", "exhaustive] "))
        .filter(|line| !line.starts_with("impl") || is_promised(line))
        .collect()
}

/// Whether an `impl` header gives a type a trait that programs can rely on.
fn is_promised(header: &str) -> bool {
    header.contains(" for ")
        && !header.contains('!')
        && !UNSTABLE_TRAITS.iter().any(|name| header.contains(name))
}

/// The text, on one line, of each element that starts and ends so.
fn elements<'a>(html: &'a str, start: &'a str, end: &'a str) -> impl Iterator<Item = String> {
    html.split(start).skip(1).map(move |rest| {
        let element = rest.split(end).next().unwrap_or_default().replace("<div", " <div");
        let pieces = element.split('<').filter_map(|piece| Some(piece.split_once('>')?.1));
        let text = Vec::from_iter(String::from_iter(pieces).split_whitespace()).join(" ");
        let text = text.replace("( ", "(").replace(", )", ")").replace(" ⓘ", "");
        text.replace("&lt;", "<").replace("&gt;", ">").replace("&#39;", "'").replace("&amp;", "&")
    })
}
