//! Parses the notation of syllable grammars.

use std::collections::HashMap;
use std::fmt::Display;

use crate::Result;

const KEYWORDS: [&str; 5] = ["any", "categories", "ignore", "let", "syllable"];

pub struct Grammar<'a> {
    pub categories: Vec<&'a str>,
    /// The kinds of syllable, in order of priority.
    pub syllables: Vec<(&'a str, Expression)>,
}

/// A regular expression over categories, with every name expanded.
#[derive(Clone)]
pub enum Expression {
    Any,
    Category(usize),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat { body: Box<Expression>, min: u8, max: Option<u8> },
}

impl Expression {
    fn follow_each_character_with(&mut self, suffix: &Self) {
        match self {
            Self::Any | Self::Category(_) => {
                *self = Self::Sequence(vec![self.clone(), suffix.clone()]);
            }
            Self::Sequence(parts) | Self::Choice(parts) => {
                parts.iter_mut().for_each(|part| part.follow_each_character_with(suffix));
            }
            Self::Repeat { body, .. } => body.follow_each_character_with(suffix),
        }
    }
}

impl<'a> Grammar<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let mut parser = Parser { tokens: tokenize(text), next: 0, names: HashMap::new() };
        let mut grammar = Self { categories: parser.categories()?, syllables: Vec::new() };
        let ignored = parser.ignored()?;
        while parser.peek().is_some() {
            if parser.accept("let") {
                let name = parser.name()?;
                let expression = parser.right_hand_side()?;
                parser.define(name, expression)?;
            } else {
                parser.expect("syllable")?;
                let name = parser.variant_name()?;
                if grammar.syllables.iter().any(|&(other, _)| other == name) {
                    return parser.fail(format!("`{name}` is defined twice"));
                }
                let mut expression = parser.right_hand_side()?;
                if let Some(ignored) = &ignored {
                    expression.follow_each_character_with(ignored);
                }
                grammar.syllables.push((name, expression));
            }
        }
        let counts = [grammar.categories.len(), grammar.syllables.len()];
        if !counts.iter().all(|count| (1..=255).contains(count)) {
            return Err("a grammar has 1 to 255 categories, and 1 to 255 kinds of syllable".into());
        }
        Ok(grammar)
    }
}

/// A word or a punctuation mark.
struct Token<'a> {
    text: &'a str,
    line: usize,
}

fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

fn tokenize(text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    for (line, content) in (1..).zip(text.lines()) {
        let mut rest = content.split_once('#').map_or(content, |(code, _)| code).trim_start();
        while let Some(first) = rest.chars().next() {
            let word_length = rest.len() - rest.trim_start_matches(is_word_character).len();
            let (text, after) = rest.split_at(word_length.max(first.len_utf8()));
            tokens.push(Token { text, line });
            rest = after.trim_start();
        }
    }
    tokens
}

struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    next: usize,
    names: HashMap<&'a str, Expression>,
}

impl<'a> Parser<'a> {
    fn categories(&mut self) -> Result<Vec<&'a str>> {
        self.expect("categories")?;
        let mut categories = Vec::new();
        while !self.accept(";") {
            let name = self.variant_name()?;
            self.define(name, Expression::Category(categories.len()))?;
            categories.push(name);
        }
        Ok(categories)
    }

    /// Any number of the things that an `ignore` statement names, if there is one.
    fn ignored(&mut self) -> Result<Option<Expression>> {
        if !self.accept("ignore") {
            return Ok(None);
        }
        let body = Box::new(self.choice()?);
        self.expect(";")?;
        Ok(Some(Expression::Repeat { body, min: 0, max: None }))
    }

    fn right_hand_side(&mut self) -> Result<Expression> {
        self.expect("=")?;
        let expression = self.choice()?;
        self.expect(";")?;
        Ok(expression)
    }

    fn choice(&mut self) -> Result<Expression> {
        let mut options = vec![self.sequence()?];
        while self.accept("|") {
            options.push(self.sequence()?);
        }
        Ok(Expression::Choice(options))
    }

    fn sequence(&mut self) -> Result<Expression> {
        let mut parts = vec![self.repetition()?];
        while !matches!(self.peek(), None | Some("|" | ")" | ";" | "let" | "syllable")) {
            parts.push(self.repetition()?);
        }
        Ok(Expression::Sequence(parts))
    }

    fn repetition(&mut self) -> Result<Expression> {
        let mut expression = self.atom()?;
        while let Some((min, max)) = self.bounds()? {
            expression = Expression::Repeat { body: Box::new(expression), min, max };
        }
        Ok(expression)
    }

    fn bounds(&mut self) -> Result<Option<(u8, Option<u8>)>> {
        for (mark, bounds) in [("?", (0, Some(1))), ("*", (0, None)), ("+", (1, None))] {
            if self.accept(mark) {
                return Ok(Some(bounds));
            }
        }
        if !self.accept("{") {
            return Ok(None);
        }
        let min = self.count()?;
        let mut max = Some(min);
        if self.accept(",") {
            max = if self.peek() == Some("}") { None } else { Some(self.count()?) };
        }
        self.expect("}")?;
        if max.is_some_and(|max| max < min) {
            return self.fail("the upper bound is below the lower");
        }
        Ok(Some((min, max)))
    }

    fn atom(&mut self) -> Result<Expression> {
        if self.accept("any") {
            return Ok(Expression::Any);
        }
        if self.accept("(") {
            let expression = self.choice()?;
            self.expect(")")?;
            return Ok(expression);
        }
        let name = self.name()?;
        match self.names.get(name) {
            Some(expression) => Ok(expression.clone()),
            None => self.fail(format!("`{name}` is not defined above")),
        }
    }

    fn define(&mut self, name: &'a str, expression: Expression) -> Result {
        match self.names.insert(name, expression) {
            Some(_) => self.fail(format!("`{name}` is defined twice")),
            None => Ok(()),
        }
    }

    fn name(&mut self) -> Result<&'a str> {
        self.take("a name", |text| {
            let is_word = text.starts_with(|first: char| first.is_ascii_alphabetic());
            (is_word && !KEYWORDS.contains(&text)).then_some(text)
        })
    }

    fn variant_name(&mut self) -> Result<&'a str> {
        self.take("a capitalized name", |text| {
            text.starts_with(|first: char| first.is_ascii_uppercase()).then_some(text)
        })
    }

    fn count(&mut self) -> Result<u8> {
        self.take("a count below 256", |text| text.parse().ok())
    }

    fn expect(&mut self, wanted: &str) -> Result {
        self.take(&format!("`{wanted}`"), |text| (text == wanted).then_some(()))
    }

    fn take<T>(&mut self, wanted: &str, convert: impl Fn(&'a str) -> Option<T>) -> Result<T> {
        let Some(text) = self.peek() else {
            return self.fail(format!("expected {wanted}, found the end"));
        };
        self.next += 1;
        convert(text).map_or_else(|| self.fail(format!("expected {wanted}, found `{text}`")), Ok)
    }

    fn accept(&mut self, wanted: &str) -> bool {
        let found = self.peek() == Some(wanted);
        self.next += usize::from(found);
        found
    }

    fn peek(&self) -> Option<&'a str> {
        self.tokens.get(self.next).map(|token| token.text)
    }

    /// An error at the last token taken.
    fn fail<T>(&self, message: impl Display) -> Result<T> {
        let line = self.tokens[..self.next].last().map_or(1, |token| token.line);
        Err(format!("line {line}: {message}").into())
    }
}
