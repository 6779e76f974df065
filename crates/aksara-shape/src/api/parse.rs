//! Parses and prints features, variations, languages and directions, in HarfBuzz's syntax.

use alloc::string::{String, ToString};
use core::fmt;
use core::str::FromStr;

use aksara_font::Tag;

use super::direction::Direction;
use super::feature::Feature;
use super::language::Language;
use super::variation::Variation;

/// An error from parsing a [`Feature`], [`Variation`], [`Language`] or [`Direction`]. Its message
/// says what to write instead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError(Fault);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fault {
    Tag,
    QuotedTag,
    Range,
    FeatureValue,
    AxisValue,
    Language,
    Direction,
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            Fault::Tag => "start with a tag of one to four ASCII characters, as `liga` or `wght`",
            Fault::QuotedTag => "put exactly four ASCII characters between matching quotes",
            Fault::Range => "write the range as `[3:5]`, `[3:]`, `[:5]` or `[3]`",
            Fault::FeatureValue => {
                "give the feature a whole number, `on` or `off`, as in `aalt=2`, or no value"
            }
            Fault::AxisValue => "give the axis a number, as in `wght=700` or `slnt=-7.5`",
            Fault::Language => "write the language as a BCP 47 tag, such as `tr` or `zh-Hant`",
            Fault::Direction => "write the direction as `ltr`, `rtl`, `ttb` or `btt`",
        })
    }
}

impl core::error::Error for ParseError {}

/// Reads HarfBuzz's syntax, and that of CSS's `font-feature-settings`.
///
/// | Text | Value | Clusters |
/// | --- | --- | --- |
/// | `kern`, `+kern`, `kern=1`, `"kern" on` | 1 | all |
/// | `-kern`, `kern=0`, `"kern" off` | 0 | all |
/// | `aalt=2`, `"aalt" 2` | 2 | all |
/// | `kern[5:]` | 1 | `5..` |
/// | `kern[:5]` | 1 | `..5` |
/// | `-kern[3]` | 0 | `3..4` |
/// | `aalt[3:5]=2` | 2 | `3..5` |
impl FromStr for Feature {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let text = text.trim_ascii();
        let (tag, rest) = split_tag(text.strip_prefix(['+', '-']).unwrap_or(text))?;
        let ((start, end), rest) = match rest.strip_prefix('[') {
            Some(rest) => rest
                .split_once(']')
                .and_then(|(range, rest)| Some((read_range(range)?, rest.trim_ascii())))
                .ok_or(ParseError(Fault::Range))?,
            None => ((0, u32::MAX), rest),
        };
        let value = match without_equals_sign(rest) {
            _ if rest.is_empty() => u32::from(!text.starts_with('-')),
            word if word.eq_ignore_ascii_case("on") => 1,
            word if word.eq_ignore_ascii_case("off") => 0,
            number => read_unsigned(number).ok_or(ParseError(Fault::FeatureValue))?,
        };
        Ok(Self::new(tag, value).with_range(start..end))
    }
}

/// Writes the shortest form that parses back to the same setting.
impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.value() == 0 {
            f.write_str("-")?;
        }
        f.write_str(self.tag().to_string().trim_end())?;
        match (self.range().start, self.range().end) {
            (0, u32::MAX) => {}
            (start, u32::MAX) => write!(f, "[{start}:]")?,
            (start, end) if end.checked_sub(start) == Some(1) => write!(f, "[{start}]")?,
            (0, end) => write!(f, "[:{end}]")?,
            (start, end) => write!(f, "[{start}:{end}]")?,
        }
        if self.value() > 1 {
            write!(f, "={}", self.value())?;
        }
        Ok(())
    }
}

/// Reads `wght=700`, or `"wght" 700` as in CSS's `font-variation-settings`.
impl FromStr for Variation {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let (tag, rest) = split_tag(text)?;
        let value = without_equals_sign(rest).parse().ok().filter(|value: &f32| value.is_finite());
        Ok(Self::new(tag, value.ok_or(ParseError(Fault::AxisValue))?))
    }
}

impl fmt::Display for Variation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.tag().to_string().trim_end(), self.value())
    }
}

/// Reads a BCP 47 tag in any case, or a POSIX locale such as `sr_RS.UTF-8`.
impl FromStr for Language {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let text = text.trim_ascii();
        let tag = text.split_once(['.', '@']).map_or(text, |(tag, _)| tag);
        let tag: String = tag.replace('_', "-").to_ascii_lowercase();
        let is_valid = tag.starts_with(|first: char| first.is_ascii_alphabetic())
            && tag.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
        if is_valid { Ok(Self(tag.into())) } else { Err(ParseError(Fault::Language)) }
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl Direction {
    /// The short name and the long one.
    fn names(self) -> [&'static str; 2] {
        match self {
            Self::LeftToRight => ["ltr", "left-to-right"],
            Self::RightToLeft => ["rtl", "right-to-left"],
            Self::TopToBottom => ["ttb", "top-to-bottom"],
            Self::BottomToTop => ["btt", "bottom-to-top"],
        }
    }
}

/// Parses `ltr`, `rtl`, `ttb` or `btt`, a full name such as `left-to-right`, or a prefix of one of
/// these. Case is ignored.
impl FromStr for Direction {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let text = text.trim_ascii().to_ascii_lowercase();
        [Self::LeftToRight, Self::RightToLeft, Self::TopToBottom, Self::BottomToTop]
            .into_iter()
            .find(|direction| direction.names().iter().any(|name| name.starts_with(&text)))
            .filter(|_| !text.is_empty())
            .ok_or(ParseError(Fault::Direction))
    }
}

/// Writes `ltr`, `rtl`, `ttb` or `btt`.
impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.names()[0])
    }
}

/// The tag that `text` starts with, bare or quoted, and what follows it.
fn split_tag(text: &str) -> Result<(Tag, &str), ParseError> {
    let text = text.trim_ascii();
    let (tag, rest) = match text.chars().next() {
        Some(quote @ ('"' | '\'')) => text[1..]
            .split_once(quote)
            .filter(|(tag, _)| tag.len() == 4)
            .ok_or(ParseError(Fault::QuotedTag))?,
        _ => text.split_at(text.find([' ', '\t', '=', '[']).unwrap_or(text.len())),
    };
    Ok((tag.parse().map_err(|_| ParseError(Fault::Tag))?, rest.trim_ascii()))
}

/// The start and end that stand between a feature's brackets.
fn read_range(text: &str) -> Option<(u32, u32)> {
    let bound = |text: &str, default| match text.trim_ascii() {
        "" => Some(default),
        number => read_unsigned(number),
    };
    match text.split_once([':', ';']) {
        Some((start, end)) => Some((bound(start, 0)?, bound(end, u32::MAX)?)),
        None if text.trim_ascii().is_empty() => Some((0, u32::MAX)),
        None => bound(text, 0).map(|index| (index, index.saturating_add(1))),
    }
}

/// Negative numbers wrap, since HarfBuzz's users write `-1` for "to the end".
fn read_unsigned(text: &str) -> Option<u32> {
    text.parse().ok().or_else(|| text.parse().ok().map(i32::cast_unsigned))
}

fn without_equals_sign(text: &str) -> &str {
    text.strip_prefix('=').unwrap_or(text).trim_ascii()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Checks that each text is written back as HarfBuzz writes it, and that this parses too.
    fn assert_rewritten<T>(pairs: &[(&str, &str)])
    where
        T: FromStr<Err = ParseError> + fmt::Display + fmt::Debug + PartialEq,
    {
        for (text, written) in pairs {
            let parsed: T = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
            assert_eq!(parsed.to_string(), *written, "{text}");
            assert_eq!(written.parse(), Ok(parsed), "{text}");
        }
    }

    fn assert_rejected<T: FromStr<Err = ParseError>>(fault: Fault, texts: &[&str]) {
        for text in texts {
            assert_eq!(text.parse::<T>().err(), Some(ParseError(fault)), "{text}");
        }
    }

    #[test]
    fn features() {
        let expected = Feature::new(Tag::new(b"aalt"), 2).with_range(3..5);
        assert_eq!("aalt[3:5]=2".parse(), Ok(expected));
        assert_rewritten::<Feature>(&[
            ("+kern", "kern"),
            ("- kern", "-kern"),
            ("-kern=1", "kern"),
            ("kern=0", "-kern"),
            ("kern=OFF", "-kern"),
            ("kern 2", "kern=2"),
            ("kern=-1", "kern=4294967295"),
            ("'kern' on", "kern"),
            ("\"kern\"off", "-kern"),
            ("ker", "ker"),
            ("kern[]", "kern"),
            ("kern[:]", "kern"),
            ("kern[5:]", "kern[5:]"),
            ("kern[0:5]", "kern[:5]"),
            ("kern[3;5]", "kern[3:5]"),
            ("kern[3:4]", "kern[3]"),
            ("kern[3:-1]", "kern[3:]"),
            ("kern[5:3]", "kern[5:3]"),
            ("kern[3]2", "kern[3]=2"),
            (" kern [ 3 : 5 ] = 2 ", "kern[3:5]=2"),
        ]);
    }

    #[test]
    fn malformed_features() {
        assert_rejected::<Feature>(Fault::Tag, &["", "-", "kerning", "=1", "é"]);
        assert_rejected::<Feature>(Fault::QuotedTag, &["'ker'", "\"kern", "'kern\""]);
        assert_rejected::<Feature>(Fault::Range, &["kern[3", "kern[a:b]", "kern[1:2:3]"]);
        assert_rejected::<Feature>(Fault::FeatureValue, &["kern=", "kern=1.5", "kern=0x10"]);
    }

    #[test]
    fn variations() {
        assert_rewritten::<Variation>(&[
            ("'wght' 700", "wght=700"),
            (" wght = +3 ", "wght=3"),
            ("wght=1e2", "wght=100"),
            ("M1=-.5", "M1=-0.5"),
        ]);
        assert_rejected::<Variation>(Fault::Tag, &["wght700", "weight=700"]);
        assert_rejected::<Variation>(Fault::AxisValue, &["wght", "wght=", "wght=inf", "wght=nan"]);
    }

    #[test]
    fn languages() {
        assert_rewritten::<Language>(&[
            ("zh-Hant", "zh-hant"),
            ("en_US.UTF-8", "en-us"),
            ("sr@latin", "sr"),
        ]);
        assert_rejected::<Language>(Fault::Language, &["", "en US", "-en", "türkçe"]);
    }

    #[test]
    fn directions() {
        assert_rewritten::<Direction>(&[
            ("l", "ltr"),
            ("RTL", "rtl"),
            ("top-to-bottom", "ttb"),
            ("btt", "btt"),
        ]);
        assert_rejected::<Direction>(Fault::Direction, &["", "up", "lrt"]);
    }
}
