//! Compares breaks with ICU's, and runs with Pango's, on the Universal Declaration of Human Rights.

use std::collections::BTreeMap;
use std::ffi::{c_char, c_int, c_void};
use std::{fs, ptr};

use aksara::{Direction, Script};
use anyhow::{Result, ensure};
use libloading::Library;
use test_support::{packages, workloads};

use crate::{Setter, fetched};

const LINE_ITERATOR: c_int = 2;
const WEAK_LEFT_TO_RIGHT: c_int = 4;

/// Each kind of difference, with its number and an example.
#[derive(Default)]
struct Differences(BTreeMap<String, (usize, String)>);

impl Differences {
    fn add(&mut self, kind: String, text: &str, offset: usize) {
        let [start, end] =
            [offset.saturating_sub(16), offset + 16].map(|end| text.floor_char_boundary(end));
        let example = || format!("{}¦{}", &text[start..offset], &text[offset..end]);
        self.0.entry(kind).or_insert_with(|| (0, example())).0 += 1;
    }
}

pub fn compare(setter: &mut Setter) -> Result<()> {
    let script =
        r#"micromamba create --yes --quiet --channel=conda-forge --prefix "$PWD/icu" icu=78.3"#;
    let icu = fetched("icu-78.3", script)?.join("icu/lib/libicuuc.so.78");
    // SAFETY: loading these libraries runs nothing that needs care.
    let (icu, pango) = unsafe { (Library::new(icu)?, Library::new("libpango-1.0.so.0")?) };
    let (mut differences, [mut translations, mut breaks, mut characters]) =
        (Differences::default(), [0; 3]);
    for page in fs::read_dir(packages::declarations()?)? {
        translations += 1;
        let code = page?.file_name().to_string_lossy().replace(".html", "");
        for text in workloads::declarations(&code)?.iter().filter(|text| !text.is_empty()) {
            let (ours, theirs) = (setter.breaks(text)?, icu_breaks(&icu, text)?);
            (breaks, characters) = (breaks + theirs.len(), characters + text.chars().count());
            for (own, other, who) in [(&ours, &theirs, "aksara"), (&theirs, &ours, "ICU")] {
                for &offset in own.iter().filter(|offset| other.binary_search(offset).is_err()) {
                    let [before, after] =
                        [text[..offset].chars().next_back(), text[offset..].chars().next()]
                            .map(describe);
                    differences.add(
                        format!("only {who} breaks between {before} and {after}"),
                        text,
                        offset,
                    );
                }
            }
            let (line, theirs) = (setter.line(text, None)?, pango_runs(&pango, text)?);
            for run in line.runs() {
                for (index, character) in text[run.range()].char_indices() {
                    let offset = run.range().start + index;
                    let (script, direction) = theirs[offset];
                    if direction != run.direction() {
                        differences.add(
                            format!("only Pango runs {} {direction}", describe(Some(character))),
                            text,
                            offset,
                        );
                    }
                    if script != run.script() {
                        let kind = format!(
                            "{} is {} for Pango",
                            describe(Some(character)),
                            if character.is_alphabetic() {
                                script.to_string()
                            } else {
                                "of another script".into()
                            }
                        );
                        differences.add(kind, text, offset);
                    }
                }
            }
        }
    }
    println!(
        "{translations} translations have {characters} characters, and ICU finds {breaks} breaks"
    );
    differences
        .0
        .iter()
        .for_each(|(kind, (count, example))| println!("{count:6} {kind}: {example:?}"));
    Ok(())
}

/// The script of a letter or a digit, or else the character.
fn describe(character: Option<char>) -> String {
    match character {
        Some(own) if Script::of(own) != Script::COMMON && Script::of(own) != Script::INHERITED => {
            Script::of(own).to_string()
        }
        Some(digit) if digit.is_numeric() => "a digit".into(),
        other => format!("{:?}", other.unwrap_or_default()),
    }
}

fn icu_breaks(icu: &Library, text: &str) -> Result<Vec<usize>> {
    type Open =
        unsafe extern "C" fn(c_int, *const c_char, *const u16, i32, *mut c_int) -> *mut c_void;
    let units = Vec::from_iter(text.encode_utf16());
    let starts =
        text.char_indices().flat_map(|(offset, c)| std::iter::repeat_n(offset, c.len_utf16()));
    let (offsets, mut status) = (Vec::from_iter(starts.chain([text.len()])), 0);
    // SAFETY: the types are those of `ubrk.h`, and the text outlives the iterator.
    unsafe {
        let next = icu.get::<unsafe extern "C" fn(*mut c_void) -> i32>(b"ubrk_next_78")?;
        let open = icu.get::<Open>(b"ubrk_open_78")?;
        let iterator = open(
            LINE_ITERATOR,
            c"".as_ptr(),
            units.as_ptr(),
            units.len().try_into()?,
            &raw mut status,
        );
        ensure!(status <= 0, "ICU fails with {status}");
        let breaks = std::iter::from_fn(|| usize::try_from(next(iterator)).ok())
            .map(|unit| offsets[unit])
            .collect();
        icu.get::<unsafe extern "C" fn(*mut c_void)>(b"ubrk_close_78")?(iterator);
        Ok(breaks)
    }
}

/// The script and the direction of each byte.
fn pango_runs(pango: &Library, text: &str) -> Result<Vec<(Script, Direction)>> {
    type Levels = unsafe extern "C" fn(*const u8, c_int, *mut c_int) -> *mut u8;
    type GetRange = unsafe extern "C" fn(*mut c_void, *mut *const u8, *mut *const u8, *mut c_int);
    let (length, mut base, mut scripts) = (text.len().try_into()?, WEAK_LEFT_TO_RIGHT, Vec::new());
    // SAFETY: the types are those of Pango's and GLib's headers, and there is a level for each character.
    unsafe {
        let iterator = pango.get::<unsafe extern "C" fn(*const u8, c_int) -> *mut c_void>(
            b"pango_script_iter_new",
        )?(text.as_ptr(), length);
        loop {
            let (mut end, mut script) = (ptr::null(), 0);
            pango.get::<GetRange>(b"pango_script_iter_get_range")?(
                iterator,
                ptr::null_mut(),
                &raw mut end,
                &raw mut script,
            );
            let tag = pango
                .get::<unsafe extern "C" fn(c_int) -> u32>(b"g_unicode_script_to_iso15924")?(
                script,
            );
            scripts.resize(
                end.addr() - text.as_ptr().addr(),
                Script::from_bytes(tag.to_be_bytes()).unwrap_or(Script::UNKNOWN),
            );
            if pango.get::<unsafe extern "C" fn(*mut c_void) -> c_int>(b"pango_script_iter_next")?(
                iterator,
            ) == 0
            {
                break;
            }
        }
        pango.get::<unsafe extern "C" fn(*mut c_void)>(b"pango_script_iter_free")?(iterator);
        let levels = pango.get::<Levels>(b"pango_log2vis_get_embedding_levels")?(
            text.as_ptr(),
            length,
            &raw mut base,
        );
        let direction = |index| {
            [Direction::LeftToRight, Direction::RightToLeft][usize::from(*levels.add(index) % 2)]
        };
        let directions = text
            .chars()
            .enumerate()
            .flat_map(|(index, c)| std::iter::repeat_n(direction(index), c.len_utf8()));
        let runs = scripts.into_iter().zip(directions).collect();
        pango.get::<unsafe extern "C" fn(*mut u8)>(b"g_free")?(levels);
        Ok(runs)
    }
}
