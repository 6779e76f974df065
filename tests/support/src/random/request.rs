//! Random text and options for a random font.

use std::path::Path;

use super::Generator;
use super::alphabet::INVISIBLES;
use super::font::COMMON_FEATURES;
use crate::corpus::code_points;

/// At the last two, a few lengths add up to more than 32 bits hold.
const SIZES: [&str; 6] =
    ["16", "777", "2048,1100", "-1000", "1073741824", "-1073741824,1200000000"];

/// A run to shape.
#[derive(Clone, Debug)]
pub struct Request {
    pub text: Vec<char>,
    pub options: Vec<String>,
}

impl Request {
    /// The arguments of `aksara shape`, and of the reference.
    pub fn arguments(&self, font: &Path) -> Vec<String> {
        let text = format!("--unicodes={}", code_points(&String::from_iter(&self.text)));
        [font.display().to_string(), text].into_iter().chain(self.options.clone()).collect()
    }
}

impl Generator {
    /// A run for the font that this generator makes.
    pub fn request(&mut self) -> Request {
        let (alphabet, longest) =
            (self.alphabet, self.pick(&[4, 4, 8, 8, 8, 16, 16, 16, 40, 90, 300]));
        let (marks, invisibles) = (self.pick(&[0, 25, 25, 50]), self.pick(&[0, 0, 10, 25]));
        let text = self.several(1..=longest, |this| match () {
            () if this.chance(invisibles) => this.pick(&INVISIBLES).1,
            () if this.chance(marks) => this.pick(&alphabet.marks).1,
            () => this.pick(&alphabet.letters).1,
        });

        let features = self.several(1..=3, |this| this.feature(text.len() as i32)).join(",");
        let weight = if self.is_variable { 80 } else { 0 };
        let odds = [
            (80, "--show-flags".into()),
            (60, format!("--features={features}")),
            (25, format!("--direction={}", self.pick(&["ltr", "rtl", "rtl", "ttb", "btt"]))),
            (35, format!("--cluster-level={}", self.number(1..=3))),
            (25, format!("--font-size={}", self.pick(&SIZES))),
            (25, format!("--font-ppem={}", self.number(10..=15))),
            (weight, format!("--variations=wght={}", self.number(100..=900))),
            (10, format!("--{}-default-ignorables", self.pick(&["preserve", "remove"]))),
            (10, "--bot".into()),
        ];
        let options = odds.into_iter().filter(|(percent, _)| self.chance(*percent));
        Request { text, options: options.map(|(_, option)| option).collect() }
    }

    fn feature(&mut self, length: i32) -> String {
        let tag = match self.number(0..=2) {
            0 => self.pick(&["ss01", "ss02", "salt"]),
            1 => self.pick(self.alphabet.features),
            _ => self.pick(&COMMON_FEATURES),
        };
        let start = self.number(0..=length - 1);
        let range = format!("[{start}:{}]", start + self.number(1..=6));
        let range = if self.chance(50) { &range } else { "" };
        format!("{tag}{range}={}", self.pick(&[0, 1, 1, 1, 2, 3]))
    }
}
