use std::hint::black_box;

use usvg::{Font, FontData, FontKey, FontResolver, Node, Options, Resolvers, Tree};

use crate::{Pass, SIZE, Section, digest};

struct OneFont(&'static [u8]);

impl FontResolver for OneFont {
    fn select_font(&self, _: &Font) -> Option<FontKey> {
        Some(FontKey(0))
    }

    fn select_fallback(&self, _: char, _: &Font, _: &[FontKey]) -> Option<FontKey> {
        None
    }

    fn load(&self, _: FontKey) -> Option<FontData> {
        Some(FontData::new(self.0, 0))
    }
}

/// All the text is one picture, with an element for each line.
pub fn open(section: Section) -> Pass {
    let element = |(number, text): (usize, &&str)| {
        format!("<text id='{number}'>{}</text>", text.replace('&', "&amp;").replace('<', "&lt;"))
    };
    let elements = String::from_iter(section.lines.iter().enumerate().map(element));
    let picture = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9' font-size='{SIZE}' font-weight='{}'>{elements}</svg>",
        section.weight
    );
    Box::new(move |output| {
        let resolvers = Resolvers { font: &OneFont(section.font), ..Default::default() };
        let tree = black_box(
            Tree::from_str(&picture, &Options::default(), &resolvers).expect("a picture"),
        );
        let Some(output) = output else { return };
        output.resize(section.lines.len(), "0".into());
        for node in tree.root().children() {
            let Node::Text(text) = node else { continue };
            let glyphs = text.layouted().iter().flat_map(|span| &span.positioned_glyphs);
            output[text.id().parse::<usize>().expect("a number")] = digest(glyphs.map(|glyph| {
                (glyph.id.0, [glyph.transform().tx, glyph.transform().ty].map(f32::to_bits))
            }));
        }
    })
}
