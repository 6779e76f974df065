//! Gives back arguments that make a block again, so that it can be sent to another process.

use std::ops::Range;

use super::Layout;
use super::look::Look;
use crate::Output;

/// The text, the fonts and the options, in which each mapping is a list of pairs.
pub(super) fn describe<'a>(layout: &Layout) -> Output<'a> {
    let (text, sheet, paragraph) = (&layout.text, &layout.sheet, layout.block.paragraph());
    let entry = |name: &str, value| Output::pair(Output::text(name), value);
    let index = |offset: u32| match offset as usize {
        own if own > text.text.len() => u32::MAX,
        own => text.index(own) as u32,
    };
    let entries = |look: &Look, skipped: &str| {
        let kept = look.0.iter().filter(|(name, _)| **name != *skipped);
        Vec::from_iter(kept.map(|(name, value)| entry(name, value.to_output(&index))))
    };
    let span = |Range { start, end }: Range<usize>, options: Vec<Output<'a>>| {
        let ends = [entry("start", text.index(start).into()), entry("end", text.index(end).into())];
        Output::from_iter(ends.into_iter().chain(options))
    };

    let styled = layout.stretches().filter(|&(_, look)| look != 0);
    let styled = styled.map(|(range, look)| span(range, entries(&sheet.looks[look], "")));
    let rubies = paragraph.rubies();
    let rubies = rubies.map(|(range, ruby)| span(range, vec![entry("ruby", Output::text(ruby))]));
    let objects = paragraph.objects().map(|(range, own)| {
        let size = [("width", own.width()), ("ascent", own.ascent()), ("descent", own.descent())];
        let size = size.into_iter().map(|(name, steps)| entry(name, sheet.unit.output(steps)));
        span(range, vec![entry("object", size.collect())])
    });
    let mut options = entries(&sheet.base, "fonts");
    options.extend(entries(&layout.frame.given, ""));
    options.push(entry("spans", styled.chain(rubies).chain(objects).collect()));
    let fonts = sheet.fonts_of(0).iter().copied().map(Output::Font).collect();
    Output::from_iter([Output::text(&text.text), fonts, options.into_iter().collect()])
}
