//! Ranges of a text, clusters of the caller's own, invalid UTF-8, and what a run says of its text.

use aksara::internal::{took_units, with_eager_indexes};
use aksara::{ClusterLevel, Direction, Font, Glyph, Options, Run, Shaper, Text};

use crate::corpus_font;

fn dejavu() -> Font {
    Font::new(dejavu::sans::regular(), 0).unwrap()
}

fn list(run: Run<'_>) -> String {
    let item = |glyph: &Glyph| {
        let (id, cluster, flag) =
            (glyph.id(), glyph.cluster(), if glyph.is_unsafe_to_break() { "#" } else { "" });
        format!(
            "{id}={cluster}@{},{}+{},{}{flag}",
            glyph.x_offset(),
            glyph.y_offset(),
            glyph.x_advance(),
            glyph.y_advance()
        )
    };
    Vec::from_iter(run.glyphs().iter().map(item)).join("|")
}

/// The range and the number of glyphs of each cluster.
fn clusters<'t>(text: impl Into<Text<'t>>, options: &Options) -> Vec<(usize, usize, usize)> {
    let mut shaper = Shaper::new();
    let run = shaper.shape(&dejavu(), text, options).unwrap();
    assert_eq!(run.clusters().map(|cluster| cluster.advance()).sum::<i64>(), run.advance());
    run.clusters()
        .map(|cluster| {
            (cluster.text_range().start, cluster.text_range().end, cluster.glyphs().len())
        })
        .collect()
}

#[test]
fn they_are_shaped_as_harfbuzz_does() {
    use ClusterLevel::*;
    for row in include_str!("texts.tsv").lines().skip(1) {
        let [font, bytes, start, end, numbers, direction, level, feature, expected] =
            Vec::from_iter(row.split('\t'))[..]
        else {
            panic!("{row} has other columns")
        };
        let bytes = Vec::from_iter(
            (0..bytes.len())
                .step_by(2)
                .map(|at| u8::from_str_radix(&bytes[at..at + 2], 16).unwrap()),
        );
        let numbers = Vec::from_iter(numbers.split(',').filter_map(|number| number.parse().ok()));
        let text = Text::from(&bytes)
            .with_range(start.parse::<usize>().unwrap()..end.parse().unwrap())
            .with_clusters(&numbers);
        let mut options = Options::new().with_features(feature.parse().ok().as_slice());
        options.set_direction(direction.parse().ok());
        options.set_cluster_level(
            [MonotoneGraphemes, MonotoneCharacters, Characters, Graphemes]
                [level.parse::<usize>().unwrap()],
        );
        let font = corpus_font(font);
        for font in [with_eager_indexes(&font), font] {
            assert_eq!(
                list(Shaper::new().shape(&font, text, &options).unwrap()),
                expected,
                "{row}"
            );
        }
    }
}

#[test]
fn a_range_joins_with_its_context_in_any_encoding() {
    let (font, mut shaper, word) = (dejavu(), Shaper::new(), "بببب");
    let whole = shaper.shape(&font, word, &Options::new()).unwrap().glyphs().to_vec();
    let (units, characters) = (Vec::from_iter(word.encode_utf16()), Vec::from_iter(word.chars()));
    let texts: [(Text<'_>, usize); 4] = [
        (word.into(), 2),
        (word.as_bytes().into(), 2),
        ((&units).into(), 1),
        ((&characters).into(), 1),
    ];
    for (text, width) in texts {
        let run = shaper.shape(&font, text.with_range(width..3 * width), &Options::new()).unwrap();
        let found =
            Vec::from_iter(run.glyphs().iter().map(|glyph| (glyph.id(), glyph.cluster() as usize)));
        assert_eq!(found, [(whole[1].id(), 2 * width), (whole[2].id(), width)]);
    }
}

#[test]
fn a_range_moves_back_to_boundaries() {
    let (text, options) = ("a😀b", Options::new());
    let units = Vec::from_iter(text.encode_utf16());
    assert_eq!(clusters(Text::from(text).with_range(3..99), &options), [(1, 5, 1), (5, 6, 1)]);
    assert_eq!(clusters(Text::from(text.as_bytes()).with_range(..4), &options), [(0, 1, 1)]);
    assert_eq!(clusters(Text::from(&units).with_range(2..=2), &options), [(1, 3, 1)]);
    assert_eq!(clusters(Text::from(text).with_range(usize::MAX..), &options), []);
}

#[test]
fn ascending_clusters_allow_units() {
    let (font, mut shaper) = (with_eager_indexes(&dejavu()), Shaper::new());
    for (numbers, takes_units) in [([3, 5, 9], true), ([3, 3, 9], false), ([3, 5, u32::MAX], false)]
    {
        let run = shaper
            .shape(&font, Text::from(&['o', 'n', 'e']).with_clusters(&numbers), &Options::new())
            .unwrap();
        assert_eq!(Vec::from_iter(run.glyphs().iter().map(Glyph::cluster)), numbers);
        assert_eq!(took_units(&shaper), takes_units);
    }
}

#[test]
fn clusters_have_their_ranges() {
    let (options, backward) =
        (Options::new(), Options::new().with_direction(Direction::RightToLeft));
    assert_eq!(clusters("fix\u{301}!", &options), [(0, 2, 1), (2, 5, 2), (5, 6, 1)]);
    assert_eq!(clusters("سلا", &backward), [(2, 6, 1), (0, 2, 1)]);
    assert_eq!(
        clusters(Text::from("abc").with_clusters(&[8, 2, 5]), &options),
        [(8, 9, 1), (2, 5, 1), (5, 8, 1)]
    );
    assert_eq!(clusters("", &options), []);
}

#[test]
fn runs_are_added_to_the_callers_list() {
    let (font, mut shaper, mut glyphs) = (dejavu(), Shaper::new(), Vec::new());
    shaper.shape_into(&font, "AV", &Options::new(), &mut glyphs).unwrap();
    let run = shaper.shape_into(&font, "office", &Options::new(), &mut glyphs).unwrap();
    assert_eq!(shaper.shape(&font, "AV", &Options::new()).unwrap().advance(), 1270 + 1401);
    assert_eq!((run.glyphs().len(), run.advance()), (4, 5619));
    assert_eq!(glyphs.len(), 6);
}
