//! Fonts whose tables a caller gives on demand.

use std::sync::{Arc, Barrier, Mutex, OnceLock};

use aksara::{Direction, Font, FontData, Options, TableSource, Tag};

use crate::shape;

/// A table that shares its font's bytes.
struct Table(Font, Tag);

impl AsRef<[u8]> for Table {
    fn as_ref(&self) -> &[u8] {
        self.0.table(self.1).unwrap()
    }
}

/// Gives a font's tables, and calls a function first.
struct Source<F>(Font, F);

impl<F: Fn(Tag) + Send + Sync> TableSource for Source<F> {
    fn table(&self, tag: Tag) -> Option<FontData> {
        self.1(tag);
        self.0.table(tag).map(|_| FontData::from_owner(Table(self.0.clone(), tag)))
    }

    fn tags(&self) -> Vec<Tag> {
        self.0.table_tags().collect()
    }
}

fn open(file: &'static [u8]) -> Font {
    Font::new(file, 0).unwrap()
}

/// The same font on demand, and the tags that it has asked for.
fn watched(whole: &Font) -> (Font, Arc<Mutex<Vec<Tag>>>) {
    let asked = Arc::<Mutex<Vec<Tag>>>::default();
    let log = asked.clone();
    (Font::from_source(Source(whole.clone(), move |tag| log.lock().unwrap().push(tag))), asked)
}

#[test]
fn horizontal_shaping_asks_once_for_each_table_and_for_no_large_one() {
    let fonts = [
        (dejavu::sans::regular(), "office AV سلام"),
        (font_test_data::NOTO_SERIF_DISPLAY_TRIMMED, "ijk"),
        (font_test_data::VAZIRMATN_VAR, "AA"),
    ];
    for (file, text) in fonts {
        let whole = open(file);
        let (font, asked) = watched(&whole);
        for scale in [1000, 77] {
            let [own, expected] = [&font, &whole]
                .map(|font| shape(&font.with_scale(scale, scale), text, &Options::new()));
            assert_eq!(own, expected);
        }
        let mut asked = asked.lock().unwrap().clone();
        asked.sort();
        assert!(asked.is_sorted_by(|first, second| first < second), "{asked:?}");
        for tag in [b"glyf", b"loca", b"CFF ", b"CFF2", b"gvar", b"vmtx", b"post", b"name", b"COLR"]
        {
            assert!(!asked.contains(&Tag::new(tag)), "{asked:?}");
        }
    }
}

#[test]
fn other_tables_come_when_they_are_needed_and_are_not_copied() {
    let whole = open(dejavu::sans::regular());
    let (font, _) = watched(&whole);
    let vertical = Options::new().with_direction(Direction::TopToBottom);
    assert_eq!(shape(&font, "Hil", &vertical), shape(&whole, "Hil", &vertical));
    assert_eq!(font.glyph_name(font.glyph('A').unwrap()), Some("A"));
    assert_eq!(font.damaged_tables().next(), None);
    for tag in whole.table_tags() {
        assert!(std::ptr::eq(font.table(tag).unwrap(), whole.table(tag).unwrap()));
    }
    let written = Font::new(font.data().clone(), font.face_index()).unwrap();
    assert!(written.table_tags().eq(whole.table_tags()));
    assert_eq!(written.table(Tag::new(b"glyf")), whole.table(Tag::new(b"glyf")));
}

#[test]
fn any_number_of_tags_are_remembered() {
    let (font, asked) = watched(&open(dejavu::sans::regular()));
    let before = asked.lock().unwrap().len();
    for number in (0..50_000_u32).chain(0..50_000) {
        assert_eq!(font.table(Tag::new(&(number << 8).to_be_bytes())), None);
    }
    assert_eq!(asked.lock().unwrap().len() - before, 50_000);
}

#[test]
fn a_source_may_use_its_own_font() {
    static FONT: OnceLock<Font> = OnceLock::new();
    let whole = open(dejavu::sans::regular());
    let expected = shape(&whole, "AV", &Options::new());
    let font = FONT.get_or_init(|| {
        Font::from_source(Source(whole, move |tag| {
            if tag == Tag::new(b"post") {
                assert_eq!(shape(FONT.get().unwrap(), "AV", &Options::new()), expected);
            }
        }))
    });
    assert_eq!(font.glyph_name(36_u32.into()), Some("A"));
}

#[test]
fn threads_that_ask_at_once_get_the_same_table() {
    let (tag, both_inside) = (Tag::new(b"name"), Barrier::new(2));
    let font = Font::from_source(Source(open(dejavu::sans::regular()), move |asked| {
        if asked == tag {
            both_inside.wait();
        }
    }));
    let [first, second] = std::thread::scope(|scope| {
        [(); 2].map(|()| scope.spawn(|| font.table(tag).unwrap())).map(|own| own.join().unwrap())
    });
    assert!(std::ptr::eq(first, second));
}
