//! Edits in place.

use std::fmt::Write;

use aksara::internal::work_of_paragraph;
use aksara::paragraph::{
    Align, Block, BlockOptions, Edit, Editor, FontRequest, InlineObject, LineBreak, Motion,
    Paragraph, ParagraphBuilder, ParagraphError, Rect, Style, Wrap,
};
use aksara::{Direction, Font, Shaper};
use fastrand::Rng;
use test_support::prose::passages;

use super::{FRAGMENTS, at_width, cuts, dejavu, even, paragraph, random_font, real_fonts, style};
use crate::{built_font, corpus_font};

const OBJECT: InlineObject = InlineObject::new(1300, 900, 100);
const MORE_FRAGMENTS: &str = "\n|\r\n|\r|\t|word |hyphenation |a.b|字。|「あ」|ペー|한|ภาษาไทย|क्|षि|\u{94D}|🇯|\u{6DD}|[|]|(א|ב)|ᠮᠣ|…|\u{2028}";

fn editor(text: &str, width: i64) -> Editor {
    Editor::new(&mut Shaper::new(), paragraph(text, &even()), &at_width(width)).unwrap()
}

/// The text with brackets around the selection.
fn state(editor: &Editor) -> String {
    let (text, selected) = (editor.text(), editor.selection());
    format!("{}[{}]{}", &text[..selected.start], &text[selected.clone()], &text[selected.end..])
}

fn after(editor: &mut Editor, edit: Edit<'_>) -> String {
    editor.apply(&mut Shaper::new(), edit).unwrap();
    state(editor)
}

#[test]
fn keys_change_the_selection_or_what_is_beside_the_cursor() {
    let editor = &mut editor("", 2000);
    assert_eq!([after(editor, Edit::Backspace), after(editor, Edit::DeleteWord)], ["[]"; 2]);
    assert_eq!(after(editor, Edit::Insert("aa bb, aa a\u{301}")), "aa bb, aa a\u{301}[]");
    assert_eq!(after(editor, Edit::Backspace), "aa bb, aa []");
    assert_eq!(after(editor, Edit::BackspaceWord), "aa bb, []");
    editor.select(5, 3);
    assert_eq!(after(editor, Edit::Replace(0..1, "bbb")), "bbba [bb], ");
    editor.move_cursor(Motion::Right);
    assert_eq!(after(editor, Edit::Delete), "bbba bb[] ");
    editor.extend(Motion::WordLeft);
    assert_eq!(after(editor, Edit::InsertObject(OBJECT)), "bbba \u{FFFC}[] ");
    assert_eq!(cuts(editor.block()), "bbba |\u{FFFC} ");
    editor.set_cursor(editor.block().cursor_at(600, 0));
    assert_eq!(after(editor, Edit::DeleteWord), "b[] \u{FFFC} ");
}

#[test]
fn pre_edit_text_is_replaced_until_it_is_committed() {
    let editor = &mut editor("aaaa", 9000);
    editor.select(1, 3);
    assert_eq!(after(editor, Edit::Compose("", 0..0)), "a[aa]a");
    assert_eq!(after(editor, Edit::Compose("b", 1..1)), "ab[]a");
    assert_eq!(after(editor, Edit::Compose("bbb", 0..2)), "a[bb]ba");
    assert_eq!(editor.composition(), Some(1..4));
    assert_eq!(editor.input_area(), Rect { x: 500, y: 0, width: 1500, height: 1000 });
    assert_eq!(after(editor, Edit::Insert("字")), "a字[]a");
    assert_eq!(after(editor, Edit::Compose("b", 1..1)), "a字b[]a");
    assert_eq!(
        (after(editor, Edit::Compose("", 0..0)).as_str(), editor.composition()),
        ("a字[]a", None)
    );
    assert_eq!(editor.input_area(), Rect { x: 1000, y: 0, width: 0, height: 1000 });
}

#[test]
fn new_text_takes_the_style_before_it() {
    let (editor, marked) = (&mut editor("aaaa", 9000), even().with_user_value(7));
    let edits = [
        Edit::Restyle(1..3, &marked),
        Edit::Replace(3..3, "b"),
        Edit::Replace(1..1, "b"),
        Edit::Replace(0..3, ""),
    ];
    let spans = edits.map(|edit| {
        after(editor, edit);
        let spans = editor.block().paragraph().spans();
        spans
            .filter(|(_, style)| style.user_value() == 7)
            .map(|(range, _)| (range.start, range.end))
            .collect::<Vec<_>>()
    });
    assert_eq!(spans, [[(1, 3)], [(1, 4)], [(2, 5)], [(0, 2)]]);
}

#[test]
fn an_edit_that_fails_changes_nothing() {
    let font =
        built_font("glyphs a b space=0020\nfeature calt again\ngsub again context\n  b -> 0:again");
    let paragraph = paragraph("aaa aaé aaa", &style(&[font]));
    let shaper = &mut Shaper::new();
    let editor = &mut Editor::new(shaper, paragraph, &at_width(2000)).unwrap();
    editor.select(4, 5);
    let before = (state(editor), describe(editor.block()));
    assert_eq!(
        editor.apply(shaper, Edit::Replace(0..7, "")),
        Err(ParagraphError::InvalidRange(0..7))
    );
    assert_eq!(
        editor.apply(shaper, Edit::Compose("a", 0..2)),
        Err(ParagraphError::InvalidRange(0..2))
    );
    assert_eq!(
        editor.apply(shaper, Edit::Restyle(0..1, &Style::new(&[], 1))),
        Err(ParagraphError::NoFonts)
    );
    assert_eq!(
        editor.apply(shaper, Edit::Insert(&"a".repeat(1 << 21))),
        Err(ParagraphError::TextTooLong)
    );
    assert!(matches!(editor.apply(shaper, Edit::Insert("b")), Err(ParagraphError::Shape(_))));
    assert_eq!((state(editor), describe(editor.block())), before);
}

#[test]
fn a_clone_of_the_block_does_not_change() {
    let editor = &mut editor("aaa bbb aaa bbb", 2000);
    let (clone, before) = (editor.block().clone(), describe(editor.block()));
    after(editor, Edit::Replace(8..9, "b b"));
    assert_eq!(
        (describe(&clone), cuts(editor.block()).as_str()),
        (before, "aaa |bbb |b |baa |bbb")
    );
}

#[test]
fn a_keystroke_takes_the_same_work_in_any_length_of_text() {
    for unit in ["Official typesetters say so. ", "سلام عليكم (12) כן ", "字あ「字」。"]
    {
        let work = [100, 1600].map(|count| {
            let (shaper, text) = (&mut Shaper::new(), unit.repeat(count));
            let paragraph = paragraph(&text, &style(&[dejavu().with_memory_budget(0)]));
            let mut editor = Editor::new(shaper, paragraph, &at_width(20_000)).unwrap();
            let middle = unit.len() * 50;
            editor
                .apply(
                    shaper,
                    Edit::Replace(middle..middle + unit.len(), &unit.replacen('O', "o", 1)),
                )
                .unwrap();
            work_of_paragraph(shaper)
        });
        assert!(work[0] > 0 && work[1] <= 2 * work[0], "{unit}: {work:?}");
    }
}

/// All that a user can see of a block.
fn describe(block: &Block) -> String {
    let mut all = format!("{} by {}, {:?}\n", block.width(), block.height(), block.to_page());
    for line in block.lines() {
        let place = [line.x(), line.y(), line.top(), line.bottom(), line.advance()];
        writeln!(all, "{:?} {place:?} {} {}", line.range(), line.direction(), line.is_truncated())
            .unwrap();
        for run in line.placed_runs() {
            let font = (run.font().id(), run.font_index(), run.object().is_some());
            write!(
                all,
                "  {:?} {font:?} {} {} {:?} {:?}",
                run.range(),
                run.script(),
                run.direction(),
                run.orientation(),
                run.rect()
            )
            .unwrap();
            for own in run.placed_glyphs() {
                write!(
                    all,
                    " {}{:?}@{},{}/{}",
                    own.id(),
                    own.range(),
                    own.x(),
                    own.y(),
                    own.user_value()
                )
                .unwrap();
            }
            all.push('\n');
        }
    }
    all
}

/// A way to set text, and the text and the styles that edits bring in.
struct Setup {
    styles: Vec<Style>,
    spare_fonts: Vec<Font>,
    direction: Option<Direction>,
    cell_width: Option<i32>,
    options: BlockOptions,
    fragments: Vec<String>,
}

impl Setup {
    fn new(fonts: &[Font], fragments: Vec<String>, random: &mut Rng) -> Self {
        let mut base = style(fonts);
        match random.u8(..8) {
            0 => base = base.with_language("en".parse().unwrap()).with_hyphenation(true),
            1 => base = base.with_language("ja".parse().unwrap()),
            _ => {}
        }
        let styles = vec![
            base.clone(),
            base.clone().with_user_value(1),
            base.clone().with_letter_spacing(30),
            base.clone().with_line_break(LineBreak::Anywhere).with_line_height(1500),
            Style::new(fonts, 700).with_features(&["-kern".parse().unwrap()]),
        ];
        let wrap = [Wrap::Optimal, Wrap::Balance, Wrap::Truncate].get(random.usize(..9)).copied();
        let mut options = BlockOptions::new()
            .with_wrap(wrap.unwrap_or_default())
            .with_justify(random.u8(..4) == 0)
            .with_indent(random.i32(-1..2) * 700)
            .with_align(if random.bool() { Align::Start } else { Align::Center });
        options = if random.u8(..10) == 0 {
            options
        } else {
            options.with_width(random.i64(500..14_000))
        };
        options = if random.u8(..15) == 0 { options.with_max_lines(4) } else { options };
        let direction =
            [Direction::RightToLeft, Direction::TopToBottom].get(random.usize(..8)).copied();
        let cell_width = (random.u8(..12) == 0).then_some(600);
        Self { styles, spare_fonts: Vec::new(), direction, cell_width, options, fragments }
    }

    fn text(&self, count: usize, random: &mut Rng) -> String {
        (0..count).map(|_| self.fragments[random.usize(..self.fragments.len())].as_str()).collect()
    }

    fn fallback(&self, request: &FontRequest<'_>) -> Option<Font> {
        self.spare_fonts.iter().find(|font| request.is_covered_by(font)).cloned()
    }

    fn builder<'a>(&'a self, text: &'a str) -> ParagraphBuilder<'a> {
        let builder = Paragraph::builder(text, &self.styles[0]);
        let builder = self.direction.into_iter().fold(builder, ParagraphBuilder::with_direction);
        let builder = self.cell_width.into_iter().fold(builder, ParagraphBuilder::with_cell_width);
        if self.spare_fonts.is_empty() {
            builder
        } else {
            builder.with_fallback(|request| self.fallback(request))
        }
    }

    fn fresh(&self, edited: &Paragraph, shaper: &mut Shaper) -> Result<Block, ParagraphError> {
        let builder = edited
            .spans()
            .fold(self.builder(edited.text()), |own, (range, style)| own.with_span(range, style));
        let objects = edited.text().match_indices('\u{FFFC}');
        let builder = objects
            .fold(builder, |own, (start, text)| own.with_object(start..start + text.len(), OBJECT));
        builder.build(shaper)?.layout(shaper, &self.options)
    }

    fn edit_and_compare(&self, random: &mut Rng, label: &str) -> usize {
        let (shaper, text) = (&mut Shaper::new(), self.text(random.usize(..150), random));
        let first = self
            .builder(&text)
            .build(shaper)
            .and_then(|own| Editor::new(shaper, own, &self.options));
        // Some random fonts call their lookups without end.
        let Ok(mut editor) = first else { return 0 };
        let mut compared = 0;
        for _ in 0..25 {
            let (before, new) = (editor.text().to_owned(), self.text(random.usize(..3), random));
            let start = before.floor_char_boundary(random.usize(..=before.len()));
            let range =
                start..before.floor_char_boundary(start + [0, 0, 3, 8, 60][random.usize(..5)]);
            editor.select(range.start, range.end);
            let edit = match random.u8(..20) {
                0..3 => Edit::Restyle(range, &self.styles[random.usize(..self.styles.len())]),
                3 => Edit::InsertObject(OBJECT),
                4 => Edit::Backspace,
                _ => Edit::Replace(range, &new),
            };
            let outcome = match self.spare_fonts.is_empty() {
                true => editor.apply(shaper, edit.clone()),
                false => editor.apply_with(shaper, edit.clone(), |request| self.fallback(request)),
            };
            // A mark after an object is an error only in a new paragraph.
            let (Ok(()), Ok(fresh)) = (outcome, self.fresh(editor.block().paragraph(), shaper))
            else {
                continue;
            };
            let [own, fresh] = [editor.block(), &fresh].map(describe);
            let edit = if let Edit::Restyle(range, _) = &edit {
                format!("{range:?}")
            } else {
                format!("{edit:?}")
            };
            let difference =
                own.lines().zip(fresh.lines()).skip(1).find(|(own, fresh)| own != fresh);
            assert!(
                own == fresh,
                "{label}: {edit} in {before:?}, {:?}\n{difference:#?}",
                self.options
            );
            compared += 1;
        }
        compared
    }
}

/// `AKSARA_EDIT_ROUNDS` multiplies the number of cases.
fn seeds(count: u64) -> impl Iterator<Item = u64> {
    0..count * std::env::var("AKSARA_EDIT_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

#[test]
fn edited_text_is_laid_out_as_new_text_is() {
    let (dejavu, latin) = (dejavu(), built_font("glyphs a f i w o r d space=0020"));
    let spare =
        ["glyphs han=5B57 stop=3002", "glyphs han=5B57 a=3042 pe=30DA dots=2026"].map(built_font);
    let compared = seeds(400).map(|seed| {
        let random = &mut Rng::with_seed(seed);
        // Each text has few kinds of fragment, so that some have long runs.
        let (all, share) =
            (FRAGMENTS.into_iter().chain(MORE_FRAGMENTS.split('|')), random.u8(10..200));
        let fragments =
            all.filter(|_| random.u8(..) < share).chain(["ab "]).map(String::from).collect();
        let fonts = [
            vec![dejavu.clone()],
            vec![latin.clone(), dejavu.clone()],
            vec![latin.clone()],
            vec![corpus_font("query-baselines.font")],
        ];
        let mut setup = Setup::new(&fonts[seed as usize % 4], fragments, random);
        if seed % 4 >= 2 {
            setup.spare_fonts = [&spare[..], std::slice::from_ref(&dejavu)].concat();
        }
        setup.edit_and_compare(random, &format!("seed {seed}"))
    });
    assert!(compared.sum::<usize>() > 8000);
}

#[test]
fn edits_in_random_fonts_are_laid_out_as_new_text_is() {
    let compared = seeds(100).map(|seed| {
        let ((font, text), random) = (random_font(seed), &mut Rng::with_seed(seed));
        let fragments = text.chars().filter(|&own| own != '\u{FFFC}').map(String::from).collect();
        Setup::new(&[font], fragments, random).edit_and_compare(random, &format!("seed {seed}"))
    });
    assert!(compared.sum::<usize>() > 1500);
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn edited_prose_is_laid_out_as_new_text_is() {
    for passage in passages() {
        let (fonts, letters) = (real_fonts(&passage), Vec::from_iter(passage.text.chars()));
        for seed in seeds(4) {
            let random = &mut Rng::with_seed(seed);
            let setup =
                Setup::new(&fonts, letters.chunks(3).map(String::from_iter).collect(), random);
            assert!(setup.edit_and_compare(random, &format!("{} {seed}", passage.name)) > 0);
        }
    }
}
