//! All the arguments of layout, and the paragraph that they make.

use std::collections::BTreeSet;
use std::ops::Range;

use aksara::Shaper;
use aksara::paragraph::{InlineObject, Paragraph};

use super::fallback::{Asker, Fallback};
use super::frame::{BLOCK_OPTIONS, Frame, OTHER_OPTIONS};
use super::look::{self, Look};
use super::plain::Plain;
use super::reader::{Objects, Reader};
use super::styles::{Sheet, Styles};
use super::{Indexed, Unit};
use crate::{Error, Input, Result};

#[derive(Debug)]
pub struct Settings {
    pub(super) text: Indexed,
    pub(super) sheet: Sheet,
    pub(super) frame: Frame,
    /// Parts of the text that do not overlap, with the numbers of their looks.
    pub(super) stretches: Vec<(Range<usize>, usize)>,
    pub(super) objects: Vec<(Range<usize>, InlineObject)>,
    pub(super) rubies: Vec<(Range<usize>, String)>,
}

impl Settings {
    pub fn read<I: Input>(
        text: Indexed,
        fonts: &I,
        options: &I,
        objects: &mut dyn Objects<I>,
    ) -> Result<Self> {
        let mut reader = Reader::new(&text, objects, Unit::for_size(0.0));
        let fonts = reader.fonts(fonts)?;
        // The size decides the unit of every other length, so it is read first.
        let mut size = reader.fonts[&fonts[0]].scale().1.into();
        options.options(&mut |name, value| match name {
            "size" => value.length().map(|own| size = own),
            _ => Ok(()),
        })?;
        let unit = Unit::for_size(size);
        reader.unit = unit;
        let mut base =
            Look(vec![("fonts".into(), Plain::Fonts(fonts)), ("size".into(), Plain::Number(size))]);
        let (mut frame, mut spans) = (Frame::default(), Vec::new());
        options.options(&mut |name, value| match name {
            "spans" => value.list(|span| reader.span(span)).map(|own| spans = own),
            _ if BLOCK_OPTIONS.contains(&name) || OTHER_OPTIONS.contains(&name) => {
                frame.set(name, reader.copy(value)?, unit)
            }
            _ => reader.set(&mut base, name, value),
        })?;
        if frame.width.is_none() && !frame.floats.is_empty() {
            return Err(Error::of("floats: give the text a width too"));
        }

        let (mut objects, mut rubies, mut looks) = (Vec::new(), Vec::new(), Vec::new());
        for span in spans {
            objects.extend(span.object.map(|object| (span.range.clone(), object)));
            rubies.extend(span.ruby.map(|ruby| (span.range.clone(), ruby)));
            looks.push((span.range, span.look));
        }
        let (ranges, looks): (Vec<_>, Vec<_>) = look::flatten(&looks)?.into_iter().unzip();
        let looks = [Look::default()].into_iter().chain(looks).collect();
        let sheet = Sheet { unit, base, looks, fonts: reader.fonts };
        let stretches = ranges.into_iter().zip(1..).collect();
        Ok(Self { text, sheet, frame, stretches, objects, rubies })
    }

    /// Whether the text has Thai, Lao, Khmer or Myanmar, whose words only a dictionary can find.
    pub fn needs_dictionaries(&self) -> bool {
        let is_unspaced = |c| matches!(c, '\u{E00}'..='\u{EFF}' | '\u{1000}'..='\u{109F}' | '\u{1780}'..='\u{17FF}');
        self.text.text.contains(is_unspaced)
    }

    /// The language of each style that asks for hyphens, as it was given. Each is there once.
    pub fn hyphenated_languages(&self) -> impl Iterator<Item = Option<&str>> {
        let sheet = &self.sheet;
        // The base need not have a language if spans give all of the text one.
        let covered: usize = self.stretches.iter().map(|(range, _)| range.len()).sum();
        let base = (covered < self.text.text.len()).then_some(0);
        let looks = base.into_iter().chain(self.stretches.iter().map(|&(_, look)| look));
        let language = |look| match sheet.get(look, "language") {
            Some(Plain::Text(tag)) => Some(&**tag),
            _ => None,
        };
        let mut languages = BTreeSet::new();
        languages.extend(looks.filter(|&look| sheet.is_on(look, "hyphenate")).map(language));
        languages.into_iter()
    }

    /// What to tell the caller if hyphenation was asked for and cannot be done.
    #[cfg(feature = "hyphenation")]
    pub fn warning(&self) -> Option<String> {
        let check = |tag: Option<&str>| {
            let language = tag.and_then(|tag| tag.parse().ok());
            aksara::paragraph::check_hyphenation(language.as_ref()).err()
        };
        self.hyphenated_languages().find_map(check).map(|fault| format!("not hyphenating: {fault}"))
    }

    /// What to tell the caller if hyphenation was asked for.
    #[cfg(not(feature = "hyphenation"))]
    pub fn warning(&self) -> Option<String> {
        self.hyphenated_languages().next().map(|_| "not hyphenating: no patterns are loaded".into())
    }

    /// Shapes the text, and adds the fonts that `fallback` gives to the sheet.
    pub(super) fn build(
        &mut self,
        shaper: &mut Shaper,
        fallback: Option<&mut Fallback<'_>>,
    ) -> Result<Paragraph> {
        let mut styles = Styles::new(&self.sheet, fallback.is_some());
        let mut asker = fallback.map(|callback| Asker::new(&self.sheet, callback));
        let mut builder =
            self.frame.configure(Paragraph::builder(&self.text.text, &styles.get(0)?));
        for (range, look) in &self.stretches {
            builder = builder.with_span(range.clone(), &styles.get(*look)?);
        }
        drop(styles);
        for (range, object) in &self.objects {
            builder = builder.with_object(range.clone(), *object);
        }
        for (range, ruby) in &self.rubies {
            builder = builder.with_ruby(range.clone(), ruby);
        }
        if let Some(asker) = &mut asker {
            builder = builder.with_fallback(|request| asker.ask(request));
        }
        let paragraph = builder.build(shaper);
        if let Some((given, outcome)) = asker.map(Asker::finish) {
            outcome?;
            self.sheet.fonts.extend(given);
        }
        paragraph.map_err(|error| self.text.error(error))
    }
}
