//! Random fonts with every type and format of lookup, and random runs to shape in them.
//!
//! The alphabets are small so that rules match often, and meet each other's output.

mod alphabet;
mod font;
mod positioning;
mod request;
mod substitution;

use std::ops::RangeInclusive;

use alphabet::Alphabet;
pub use request::Request;

/// Gives the same font and requests for the same seed.
#[derive(Debug)]
pub struct Generator {
    random: fastrand::Rng,
    alphabet: &'static Alphabet,
    /// The glyphs that rules name, with the common ones several times.
    glyphs: Vec<&'static str>,
    is_variable: bool,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let number = [0, 0, 0, 0, 1, 1, 2, 2, 3, 4, 5, 6, 7, 8, 9, 10][random.u8(..16) as usize];
        let alphabet = &alphabet::ALPHABETS[number];
        let is_variable = random.u8(..4) == 0;
        Self { random, alphabet, glyphs: alphabet.weighted_glyphs(), is_variable }
    }

    fn chance(&mut self, percent: u8) -> bool {
        self.random.u8(..100) < percent
    }

    fn number(&mut self, range: RangeInclusive<i32>) -> i32 {
        self.random.i32(range)
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.random.u32(..items.len() as u32) as usize].clone()
    }

    fn several<T>(
        &mut self,
        count: RangeInclusive<i32>,
        mut make: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.number(count)).map(|_| make(self)).collect()
    }

    /// `text` with a space before it, some of the time.
    fn maybe(&mut self, percent: u8, text: &str) -> String {
        if self.chance(percent) { format!(" {text}") } else { String::new() }
    }

    fn glyph(&mut self) -> &'static str {
        let index = self.random.u32(..self.glyphs.len() as u32);
        self.glyphs[index as usize]
    }

    fn sequence(&mut self, length: RangeInclusive<i32>) -> String {
        self.several(length, Self::glyph).join(" ")
    }

    fn distinct_glyphs(&mut self, most: i32) -> Vec<&'static str> {
        let mut glyphs = self.several(1..=most, Self::glyph);
        glyphs.sort_unstable();
        glyphs.dedup();
        glyphs
    }

    fn set(&mut self) -> String {
        format!("[{}]", self.distinct_glyphs(14).join(" "))
    }

    /// Splits the glyphs into a few classes. The first is class 0.
    fn classes(&mut self) -> Vec<String> {
        let mut classes = vec![Vec::new(); self.number(2..=4) as usize];
        classes[0].push(".notdef");
        for glyph in self.alphabet.glyphs() {
            let class = self.number(0..=classes.len() as i32 - 1);
            classes[class as usize].push(glyph);
        }
        classes.iter().map(|members| format!("[{}]", members.join(" "))).collect()
    }
}
