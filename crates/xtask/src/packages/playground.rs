//! Builds, serves and tests the playground.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail};
use serde_json::{Value, json};
use test_support::{builder, corpus, packages, prose};

use crate::dist::npm;
use crate::folders::copy_folder;
use crate::process::{build_command, run};
use crate::repository_path;

/// Texts whose marks, joins, tall ink or direction are hard to draw: font, direction and text.
const HARD_TEXTS: [(&str, &str, &str); 12] = [
    ("DejaVuSans.ttf", "", "Ẫ office q̣́̂̃\tx\u{AD}y\n\u{200F}(שָׁלוֹם) 12"),
    ("DejaVuSans.ttf", "rtl", "AVA (سَلام) q́"),
    ("Amiri-Regular.ttf", "", "Hello بِسْمِ ٱللَّٰهِ سنة 2024"),
    ("NotoNastaliqUrdu-Regular.ttf", "", "نستعلیق پیچھے"),
    ("NotoSansSyriac-Regular.ttf", "", "\u{70F}ܐܒܓܕ"),
    ("Lohit-Devanagari.ttf", "", "Hindi संस्कृत क्षत्रिय"),
    ("Garuda.ttf", "", "ที่นี่ ปั๊ม น้ำ"),
    ("TibetanMachineUni.ttf", "", "བསྒྲུབས་ཧཱུྃ"),
    ("Inter.var.ttf", "upright", "AV q́"),
    ("Amiri-Regular.ttf", "ttb", "AV سَلام"),
    ("NotoSansMongolian-Regular.ttf", "ttb", "ᠮᠣᠩᠭᠣᠯ ᠪᠢᠴᠢᠭ"),
    ("wqy-zenhei.ttc", "ttb", "「漢字」、AVA。"),
];
/// A sample has at most this many characters, which fill a few lines.
const SAMPLE_LENGTH: usize = 70;

pub fn main(arguments: &[String]) -> Result<()> {
    let arguments = Vec::from_iter(arguments.iter().map(String::as_str));
    match arguments[..] {
        ["test"] | ["test", "all"] => {
            npm::build()?;
            test(arguments.len() > 1)
        }
        [] => serve(8000),
        [port] if let Ok(port) = port.parse() => serve(port),
        _ => bail!("usage: cargo xtask playground [port | test [all]]"),
    }
}

/// Serves the page to this machine alone.
fn serve(port: u16) -> Result<()> {
    npm::build()?;
    let options = ["preview", "--host=127.0.0.1", &format!("--port={port}"), "--outDir"];
    run(npm::tool("vite")?.args(options).arg(assemble()?))
}

/// Checks the page's types and drives it in the browsers, with the package that was built last.
/// With `has_all_fonts`, it draws every real font of the corpus.
pub fn test(has_all_fonts: bool) -> Result<()> {
    let (site, folder) = (assemble()?, repository_path("target/playground-test"));
    fs::remove_dir_all(&folder).ok();
    check_types(&folder.join("types"))?;
    let fixtures = json!({
        "site": site,
        "folder": folder,
        "command": build_command()?,
        "fonts": fonts(&folder.join("fonts"))?,
        "samples": samples(has_all_fonts)?,
    });
    let path = folder.join("fixtures.json");
    fs::write(&path, fixtures.to_string())?;
    run(Command::new("node")
        .env("AKSARA_PLAYGROUND", path)
        .args(["--test", "--test-reporter=spec"])
        .arg(repository_path("crates/aksara-js/tests/playground/all.js")))
}

/// Writes the static files of the page, with the package that was built last.
fn assemble() -> Result<PathBuf> {
    let folder = repository_path("target/dist/playground");
    fs::remove_dir_all(&folder).ok();
    copy_folder(&repository_path("crates/aksara-js/playground"), &folder)?;
    copy_folder(&npm::unpacked(), &folder.join("aksara"))?;
    fs::copy(corpus::font_path("embedded")?, folder.join("DejaVuSans.ttf"))?;
    Ok(folder)
}

fn check_types(folder: &Path) -> Result<()> {
    copy_folder(&repository_path("crates/aksara-js/playground"), folder)?;
    copy_folder(&npm::unpacked(), &folder.join("node_modules/aksara"))?;
    let base = repository_path("crates/aksara-js/tsconfig.json");
    let settings = json!({"extends": base, "include": ["*.js"]});
    fs::write(folder.join("tsconfig.json"), settings.to_string())?;
    fs::write(folder.join("package.json"), r#"{"type": "module"}"#)?;
    run(npm::tool("tsc")?.args(["--noEmit", "--project"]).arg(folder))
}

/// The path of each font that a test can name. Those that no package has are written to `folder`.
fn fonts(folder: &Path) -> Result<BTreeMap<String, PathBuf>> {
    let build = |alternate: &str| {
        builder::build(&format!(
            "glyphs a b a.1 {alternate}\naxis wdth 62.5 100 125\ninstance 87.5\n\
             feature salt choose\ngsub choose alternate\n  a -> a.1 {alternate}\n\
             feature kern pairs\ngpos pairs pair\n  b b -> ax=0~wdth:100"
        ))
    };
    let languages = "glyphs a b\ngsub one single\n  a -> b\n\
        feature locl one for:latn/DHV,latn/DIV,latn/MAL,latn/MLR,latn/MOL,latn/Q1,latn/ROM,latn/XYZ";
    let growing =
        format!("glyphs a b\nfeature ccmp grow\ngsub grow multiple\n  a ->{}", " b".repeat(100));
    let made = [
        ("first-build.ttf", build("a.2")?),
        ("second-build.ttf", build("a.new")?),
        ("languages.ttf", builder::build(languages)?),
        ("growing.ttf", builder::build(&growing)?),
        ("selection.font", corpus::build_font("selection.font")?),
        ("svg-glyphs.font", corpus::build_font("svg-glyphs.font")?),
        ("colr.ttf", font_test_data::COLRV0V1.to_vec()),
    ];
    fs::create_dir_all(folder)?;
    let mut paths = packages::all_fonts()?;
    for (name, bytes) in made {
        fs::write(paths.push_mut(folder.join(name)), bytes)?;
    }
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    Ok(paths.into_iter().map(|path| (name(&path), path)).collect())
}

/// The fonts and texts in which the steps and the ink are checked.
fn samples(has_all_fonts: bool) -> Result<Vec<Value>> {
    let sample = |font: &str, direction: &str, text: &str| {
        let text = String::from_iter(text.chars().take(SAMPLE_LENGTH));
        json!({"font": font, "direction": direction, "text": text})
    };
    let mut samples = Vec::from(HARD_TEXTS.map(|(font, way, text)| sample(font, way, text)));
    if has_all_fonts {
        samples.extend(prose::passages().map(|own| sample(own.fonts[0], "", own.text)));
        for (font, texts) in corpus::texts_by_real_font()? {
            samples.push(sample(&font, "", &texts.join(" ")));
        }
    }
    Ok(samples)
}
