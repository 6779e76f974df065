//! The differing words by cause, as text and as JSON.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::io::{self, Write};

use aksara::Tag;
use anyhow::Result;
use serde_json::{Value, json};

use super::builds::{Builds, NEW, OLD};
use super::causes::{self, Cause};
use crate::escape;

/// Lists of words are wrapped after this many characters.
const LINE_LENGTH: usize = 76;

#[derive(Clone, Copy, Debug)]
pub struct Word<'a> {
    pub text: &'a str,
    /// How often the text has it.
    pub count: usize,
}

pub struct Report<'a> {
    pub file_names: [String; 2],
    compared: usize,
    differing: usize,
    pub groups: Vec<Group<'a>>,
    places: HashMap<Cause, usize>,
}

/// The words that have one cause. A word can be in several groups.
pub struct Group<'a> {
    cause: Cause,
    /// These two are those of the first word that was met.
    shift: Option<[f64; 2]>,
    features: [Vec<Tag>; 2],
    pub words: Vec<Word<'a>>,
}

impl<'a> Report<'a> {
    pub fn new(file_names: [String; 2], compared: usize) -> Self {
        Self { file_names, compared, differing: 0, groups: Vec::new(), places: HashMap::new() }
    }

    pub fn add(&mut self, word: Word<'a>, builds: &mut Builds) -> Result<()> {
        let (changes, mut features) = (causes::changes(builds, word.text)?, None);
        self.differing += usize::from(!changes.is_empty());
        for (cause, shift) in changes {
            let place = *self.places.entry(cause.clone()).or_insert(self.groups.len());
            if place == self.groups.len() {
                let mut group =
                    Group { cause, shift, features: Default::default(), words: Vec::new() };
                if matches!(
                    group.cause,
                    Cause::Substitution(_) | Cause::Kerning(..) | Cause::Placement(..)
                ) {
                    let apart =
                        features.take().map_or_else(|| builds.features_apart(word.text), Ok)?;
                    group.features.clone_from(features.insert(apart));
                }
                self.groups.push(group);
            }
            let words = &mut self.groups[place].words;
            words.extend(
                words.last().is_none_or(|last| !std::ptr::eq(last.text, word.text)).then_some(word),
            );
        }
        Ok(())
    }

    /// Puts the most frequent first. No word may be added afterward.
    pub fn sort(&mut self) {
        self.groups
            .iter_mut()
            .for_each(|group| group.words.sort_by_key(|word| Reverse(word.count)));
        self.groups.sort_by_cached_key(|group| Reverse((group.occurrences(), group.words.len())));
    }

    pub fn summary(&self) -> String {
        let causes = counted(self.groups.len(), "cause");
        match self.differing {
            0 => format!("No difference in {}.", counted(self.compared, "word")),
            count => format!(
                "Differences in {count} of {}, with {causes}.",
                counted(self.compared, "word")
            ),
        }
    }

    pub fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "{}", self.summary())?;
        for group in &self.groups {
            write!(out, "\n{}", escape::for_people(&group.heading()))?;
            let mut length = LINE_LENGTH;
            for word in &group.words {
                let own = 2 + word.text.chars().count();
                if length + own > LINE_LENGTH {
                    length = writeln!(out).map(|()| 0)?;
                }
                length += own;
                write!(out, "  {}", escape::for_people(word.text))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    pub fn to_json(&self) -> Value {
        let describe = |group: &Group<'_>| {
            let words =
                group.words.iter().map(|word| json!({"text": word.text, "count": word.count}));
            json!({
                "kind": group.cause.kind(),
                "description": group.cause.to_string(),
                "shift": group.shift.map(|shift| shift.map(|length| length.round() as i64)),
                "features_only_in_old": tags(&group.features[OLD]),
                "features_only_in_new": tags(&group.features[NEW]),
                "occurrences": group.occurrences(),
                "words": Value::from_iter(words),
            })
        };
        json!({
            "compared": self.compared,
            "differing": self.differing,
            "causes": Value::from_iter(self.groups.iter().map(describe)),
        })
    }
}

impl Group<'_> {
    fn occurrences(&self) -> usize {
        self.words.iter().map(|word| word.count).sum()
    }

    pub fn heading(&self) -> String {
        let mut heading = self.cause.to_string();
        match self.shift.map(|shift| shift.map(|length| length.round() as i64)) {
            Some([x, 0]) => heading += &format!(" by {x:+}"),
            Some([x, y]) => heading += &format!(" by {x:+},{y:+}"),
            None => {}
        }
        for (features, side) in
            self.features.iter().zip(["old", "new"]).filter(|own| !own.0.is_empty())
        {
            heading += &format!("; {} only in the {side} build", tags(features).join(", "));
        }
        format!(
            "{heading} ({}, {})",
            counted(self.words.len(), "word"),
            counted(self.occurrences(), "time")
        )
    }
}

fn tags(features: &[Tag]) -> Vec<String> {
    features.iter().map(Tag::to_string).collect()
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
