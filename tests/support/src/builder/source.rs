//! Splits a source into statements and words.

use std::str::FromStr;

use anyhow::{Context, Result, anyhow};

/// A line that starts at the margin, and the indented lines under it.
#[derive(Debug)]
pub struct Statement<'a> {
    pub line: usize,
    pub keyword: &'a str,
    /// The words after the keyword, less the options.
    pub words: Vec<&'a str>,
    /// The words of the form `name:value`.
    options: Vec<(&'a str, &'a str)>,
    pub body: Vec<&'a str>,
}

impl<'a> Statement<'a> {
    pub fn new(line: usize, text: &'a str) -> Self {
        let mut words = text.split_whitespace();
        let keyword = words.next().unwrap_or_default();
        let options = words.clone().filter_map(|word| word.split_once(':')).collect();
        let words = words.filter(|word| !word.contains(':')).collect();
        Self { line, keyword, words, options, body: Vec::new() }
    }

    pub fn option(&self, name: &str) -> Option<&'a str> {
        self.options.iter().find(|option| option.0 == name).map(|option| option.1)
    }

    /// The first word, which names something, and the rest.
    pub fn split_name(&self) -> Result<(&'a str, &[&'a str])> {
        let (name, rest) = self.words.split_first().context("a name is missing")?;
        Ok((name, rest))
    }

    /// Runs `read`, and says in its error where the statement is.
    pub fn read<'s, T>(&'s self, read: impl FnOnce(&'s Self) -> Result<T>) -> Result<T> {
        read(self).with_context(|| format!("in the `{}` of line {}", self.keyword, self.line))
    }
}

pub fn statements(source: &str) -> Result<Vec<Statement<'_>>> {
    let mut statements: Vec<Statement<'_>> = Vec::new();
    for (line, number) in source.lines().zip(1..) {
        let line = line.split_once('#').map_or(line, |(code, _)| code).trim_end();
        if line.starts_with(' ') {
            let statement = statements.last_mut().context("the first line is indented")?;
            statement.body.push(line.trim_start());
        } else if !line.is_empty() {
            statements.push(Statement::new(number, line));
        }
    }
    Ok(statements)
}

pub fn number<T: FromStr>(word: &str) -> Result<T> {
    word.parse().map_err(|_| anyhow!("`{word}` is not a number that fits here"))
}

pub fn numbers<T: FromStr, const N: usize>(words: &str, separator: &str) -> Result<[T; N]> {
    let numbers: Vec<T> = words.split(separator).map(number).collect::<Result<_>>()?;
    numbers.try_into().map_err(|_| anyhow!("`{words}` should be {N} numbers"))
}

pub type Tag = [u8; 4];

pub fn tag(word: &str) -> Result<Tag> {
    format!("{word:4}").as_bytes().try_into().with_context(|| format!("`{word}` is not a tag"))
}
