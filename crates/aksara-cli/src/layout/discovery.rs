//! Finds installed fonts, by name or by what they can show.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use aksara::paragraph::FontRequest;
use aksara::{Font, FontData, Language, Script};
use anyhow::{Result, bail};
use fontdb::{Database, FaceInfo, Source};
use unicode_script::UnicodeScript;

use crate::fonts;

#[derive(Clone, Debug)]
pub struct NamedFont {
    pub name: String,
    pub font: Font,
}

/// The installed fonts. Nothing is read until one is needed.
#[derive(Debug, Default)]
pub struct SystemFonts {
    /// The most regular face comes first.
    faces: Option<Vec<Face>>,
    /// For each script, emoji or not, the faces to try, by their indexes.
    orders: HashMap<(Script, bool), Vec<usize>>,
    files: HashMap<PathBuf, Option<FontData>>,
    opened: HashMap<usize, Option<Font>>,
}

#[derive(Debug)]
struct Face {
    families: Vec<String>,
    postscript_name: String,
    path: PathBuf,
    index: u32,
}

impl SystemFonts {
    /// Opens a file, `FILE#INDEX`, the regular face of a family, or a face by its PostScript name.
    pub fn open(&mut self, argument: &Path) -> Result<NamedFont> {
        let name = argument.display().to_string();
        let in_collection = name
            .rsplit_once('#')
            .and_then(|(path, index)| Some((Path::new(path), index.parse().ok()?)));
        let (path, index) = in_collection.filter(|_| !argument.exists()).unwrap_or((argument, 0));
        if path.components().count() > 1 || path.is_file() {
            return Ok(NamedFont { font: fonts::open(Some(path), index)?, name });
        }
        let is_named = |known: &String| known.eq_ignore_ascii_case(&name);
        let face = self
            .faces()
            .iter()
            .find(|face| face.families.iter().any(is_named) || is_named(&face.postscript_name));
        let font = match face {
            None if name.eq_ignore_ascii_case("DejaVu Sans") => fonts::open(None, 0)?,
            None if path.extension().is_some() => fonts::open(Some(path), index)?,
            None => {
                bail!("`{name}` is neither a font file nor an installed family; check its spelling")
            }
            Some(face) => fonts::open(Some(&face.path), face.index)?,
        };
        Ok(NamedFont { name, font })
    }

    /// An installed font that has a grapheme. `region` is as [`han_region`] gives it.
    pub fn fallback(&mut self, request: &FontRequest<'_>, region: &str) -> Option<NamedFont> {
        let key = (request.script(), request.is_emoji());
        if !self.orders.contains_key(&key) {
            let order = order(self.faces(), request, region);
            self.orders.insert(key, order);
        }
        let faces = self.faces.as_ref()?;
        self.orders[&key].iter().find_map(|&index| {
            let face = &faces[index];
            let font = self.opened.entry(index).or_insert_with(|| {
                let read = || std::fs::read(&face.path).ok().map(FontData::from);
                Font::new(
                    self.files.entry(face.path.clone()).or_insert_with(read).clone()?,
                    face.index,
                )
                .ok()
            });
            let font = font.as_ref().filter(|font| request.is_covered_by(font))?;
            Some(NamedFont { name: face.families.first()?.clone(), font: font.clone() })
        })
    }

    fn faces(&mut self) -> &[Face] {
        self.faces.get_or_insert_with(|| {
            let mut database = Database::new();
            database.load_system_fonts();
            let mut faces = Vec::from_iter(database.faces());
            faces.sort_by_key(|face| (irregularity(face), &face.post_script_name));
            let convert = |face: &FaceInfo| {
                let Source::File(path) = &face.source else { return None };
                let families = face.families.iter().map(|(name, _)| name.clone()).collect();
                Some(Face {
                    families,
                    postscript_name: face.post_script_name.clone(),
                    path: path.clone(),
                    index: face.index,
                })
            };
            faces.into_iter().filter_map(convert).collect()
        })
    }
}

fn irregularity(face: &FaceInfo) -> impl Ord + use<> {
    let normal = fontdb::Stretch::Normal.to_number();
    (
        face.style != fontdb::Style::Normal,
        face.stretch.to_number().abs_diff(normal),
        face.weight.0.abs_diff(400),
    )
}

/// One face of each family, with first those whose names suggest that they are made for the text.
/// Others may have its characters without the rules that shape them.
fn order(faces: &[Face], request: &FontRequest<'_>, region: &str) -> Vec<usize> {
    let script = unicode_script::Script::from_short_name(&request.script().to_string());
    let script = script.unwrap_or_else(|| request.text().chars().next().unwrap_or(' ').script());
    let hint = match request.script() {
        _ if request.is_emoji() => "ColorEmoji".into(),
        Script::HAN | Script::BOPOMOFO => format!("CJK{region}"),
        Script::HIRAGANA | Script::KATAKANA => "CJKJP".into(),
        Script::HANGUL => "CJKKR".into(),
        _ => script.full_name().replace('_', ""),
    };
    let mut families = HashSet::new();
    let mut order = Vec::from_iter(
        (0..faces.len()).filter(|&index| families.insert(faces[index].families.first())),
    );
    order.sort_by_cached_key(|&index| {
        let name =
            faces[index].families.first().map(|name| name.replace(' ', "")).unwrap_or_default();
        let is_suggested = name.contains(&hint) || request.is_emoji() && name.contains("Emoji");
        let is_last_resort = name.contains("LastResort") || name.contains("Unifont");
        (
            is_last_resort,
            !is_suggested,
            !name.starts_with("NotoSans"),
            !name.contains("Sans"),
            name.len(),
        )
    });
    order
}

/// Whose forms of Han characters to prefer, as font names say it.
pub fn han_region(language: Option<&Language>, text: &str) -> &'static str {
    let subtags = Vec::from_iter(language.into_iter().flat_map(|tag| tag.as_str().split('-')));
    let has = |script| text.chars().any(|character| character.script() == script);
    match subtags.as_slice() {
        ["ja", ..] => "JP",
        ["ko", ..] => "KR",
        ["zh" | "yue", .., "hk" | "mo"] => "HK",
        ["zh", "hant" | "tw", ..] => "TC",
        ["zh", ..] => "SC",
        _ if has(unicode_script::Script::Hiragana) || has(unicode_script::Script::Katakana) => "JP",
        _ if has(unicode_script::Script::Hangul) => "KR",
        _ => "SC",
    }
}
