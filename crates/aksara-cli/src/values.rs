//! The values of options: lists, pairs, numbers and code points.

use std::fmt::Display;
use std::ops::Deref;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Features or variations, separated by commas or spaces.
#[derive(Clone, Debug, PartialEq)]
pub struct List<T>(Vec<T>);

impl<T> Default for List<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: FromStr<Err: Display>> FromStr for List<T> {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        // Test files quote the whole list, with no shell to take the quotes off.
        let within = |quote| {
            text.strip_prefix(quote)?.strip_suffix(quote).filter(|own: &&str| !own.contains(quote))
        };
        let text = within('"').or_else(|| within('\'')).unwrap_or(text);
        let mut items = Vec::new();
        for item in text.split(',').filter(|item| !item.trim().is_empty()) {
            // A space stands inside an item in CSS's `"aalt" 2`, and between two in `kern liga`.
            if let Ok(item) = item.parse() {
                items.push(item);
                continue;
            }
            for word in item.split_whitespace() {
                items.push(word.parse().map_err(|error| format!("in `{word}`, {error}"))?);
            }
        }
        Ok(Self(items))
    }
}

/// A value that may be left empty, as scripts do when they have none.
#[derive(Clone, Debug, PartialEq)]
pub struct OrEmpty<T>(Option<T>);

impl<T> OrEmpty<T> {
    pub fn get(option: &Option<Self>) -> Option<&T> {
        option.as_ref()?.0.as_ref()
    }
}

impl<T: FromStr> FromStr for OrEmpty<T> {
    type Err = T::Err;

    fn from_str(text: &str) -> Result<Self, T::Err> {
        (!text.is_empty()).then(|| text.parse()).transpose().map(Self)
    }
}

/// A number for each axis: `x,y`, or one for both.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pair<T> {
    pub x: T,
    pub y: T,
}

impl<T: FromStr + Copy> FromStr for Pair<T> {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let words = text.split([',', ' ']).filter(|word| !word.is_empty());
        match words.map(str::parse).collect::<Result<Vec<T>, _>>().as_deref() {
            Ok(&[both]) => Ok(Self { x: both, y: both }),
            Ok(&[x, y]) => Ok(Self { x, y }),
            _ => Err("give one number, or two as `x,y`"),
        }
    }
}

/// A number that may have a fraction, and is neither infinite nor NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number(pub f64);

impl FromStr for Number {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = text.parse().ok().filter(|number: &f64| (*number as f32).is_finite());
        number.map(Self).ok_or("give a number with no unit, such as 12 or 0.5")
    }
}

/// Reads one of some names, and gives its value.
pub fn one_of<T: Copy + Default + Send + Sync>(
    choices: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|&(name, _)| name)).map(|given| {
        choices.iter().find(|(name, _)| *name == given).map(|&(_, value)| value).unwrap_or_default()
    })
}

/// Reads code points in hexadecimal, such as `U+0627,U+0644` or `627 644`.
pub fn parse_code_points(text: &str) -> Result<String, String> {
    let is_separator = |c: char| c.is_whitespace() || ",;|<>{}&#\\".contains(c);
    let words = text.split(is_separator).filter(|word| !word.is_empty());
    words
        .map(|word| {
            let digits = word.strip_prefix("0x").or_else(|| word.strip_prefix("0X"));
            let digits = digits.unwrap_or_else(|| {
                word.trim_start_matches(['U', 'u', 'N', 'n', 'I', 'i', '+', 'x'])
            });
            let code = u32::from_str_radix(digits, 16)
                .map_err(|_| format!("write `{word}` in hexadecimal, as in `U+0627,U+0644`"))?;
            char::from_u32(code).ok_or_else(|| {
                format!("`{word}` is no character: use U+0000 to U+10FFFF, without the surrogates")
            })
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use aksara::Feature;

    use super::*;

    #[test]
    fn lists_split_at_commas_and_spaces() {
        for text in [
            "-kern,aalt=2",
            "-kern aalt=2",
            "\"-kern,aalt=2\"",
            "'-kern,aalt=2'",
            "\"kern\" off, 'aalt' 2,",
        ] {
            let features: List<Feature> = text.parse().unwrap();
            assert_eq!(*features, ["-kern".parse().unwrap(), "aalt=2".parse().unwrap()], "{text}");
        }
    }

    #[test]
    fn code_points_take_the_usual_spellings() {
        for text in [
            "U+0041,U+1F600",
            "41 1f600",
            "<U+0041|U+1F600>",
            "uni0041 u1F600",
            "0x41, 0x1F600",
            "&#x41;&#x1F600;",
            "\\u41\\u1F600",
        ] {
            assert_eq!(parse_code_points(text).as_deref(), Ok("A😀"), "{text}");
        }
        for text in ["U+D800", "110000", "hello"] {
            assert!(parse_code_points(text).is_err(), "{text}");
        }
    }
}
