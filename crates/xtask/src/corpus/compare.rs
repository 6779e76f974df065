//! Shapes random text in random fonts with aksara and HarfBuzz, and cuts each difference down to a
//! few lines that can go into the corpus.

use std::fs;

use anyhow::{Context, Result, ensure};
use test_support::random::{Generator, Request};
use test_support::{builder, corpus};

use super::engine::Engine;

const REQUESTS_PER_FONT: usize = 40;
/// How many differences are cut down and shown. The rest are only counted.
const SHOWN: usize = 4;

/// Takes the number of fonts and the seed of the first.
pub fn run(arguments: &[String]) -> Result<()> {
    let number = |index: usize, default: u64| {
        arguments.get(index).map_or(Ok(default), |word| word.parse().context("give whole numbers"))
    };
    let (count, first) = (number(0, 200)?, number(1, 0)?);
    let mut engines = Engines {
        harfbuzz: Engine::harfbuzz()?,
        aksara: Engine::aksara()?,
        fonts: 0,
        unanswered: 0,
    };
    let mut differing = Vec::new();
    for seed in first..first + count {
        let mut generator = Generator::new(seed);
        let source = generator.font();
        let font = builder::build(&source).with_context(|| format!("seed {seed}:\n{source}"))?;
        let requests: Vec<_> = (0..REQUESTS_PER_FONT).map(|_| generator.request()).collect();
        if let Some(difference) = engines.first_difference(&font, &requests)? {
            differing.push(seed);
            if differing.len() <= SHOWN {
                Example { source, difference }.shrink(&mut engines)?.show(seed)?;
            }
        }
    }
    ensure!(differing.is_empty(), "{} of {count} fonts differ: {differing:?}", differing.len());
    let (runs, unanswered) = (count as usize * REQUESTS_PER_FONT, engines.unanswered);
    let same = runs - unanswered;
    println!("{same} runs in {count} fonts are identical; HarfBuzz gave up on {unanswered} more");
    Ok(())
}

struct Engines {
    harfbuzz: Engine,
    aksara: Engine,
    /// Both engines know a font by its path, so each one gets a new name.
    fonts: usize,
    /// The runs that HarfBuzz could not shape.
    unanswered: usize,
}

struct Difference {
    request: Request,
    harfbuzz: String,
    aksara: String,
}

impl Engines {
    fn first_difference(
        &mut self,
        font: &[u8],
        requests: &[Request],
    ) -> Result<Option<Difference>> {
        self.fonts += 1;
        let path =
            corpus::save_font(&format!("trial-{}-{}", std::process::id(), self.fonts), font)?;
        let mut differences = requests
            .iter()
            .filter_map(|request| self.difference(&request.arguments(&path), request).transpose());
        let first = differences.next().transpose();
        fs::remove_file(&path)?;
        first
    }

    fn difference(
        &mut self,
        arguments: &[String],
        request: &Request,
    ) -> Result<Option<Difference>> {
        let harfbuzz = self.harfbuzz.shape(arguments)?.filter(|line| !line.starts_with("error:"));
        let aksara = self.aksara.shape(arguments)?;
        // Where HarfBuzz gives up or hangs there is no right answer, but aksara must give one.
        self.unanswered += usize::from(harfbuzz.is_none());
        let differs = aksara.is_none() || harfbuzz.is_some() && aksara != harfbuzz;
        let [harfbuzz, aksara] = [harfbuzz, aksara].map(|line| line.unwrap_or("stopped".into()));
        Ok(differs.then(|| Difference { request: request.clone(), harfbuzz, aksara }))
    }
}

struct Example {
    source: String,
    difference: Difference,
}

impl Example {
    /// Leaves out one part after another for as long as the engines still differ.
    fn shrink(mut self, engines: &mut Engines) -> Result<Self> {
        let (mut index, mut has_shrunk) = (0, false);
        loop {
            let Some((source, request)) = self.smaller(index) else {
                if !has_shrunk {
                    return Ok(self);
                }
                (index, has_shrunk) = (0, false);
                continue;
            };
            let difference = match builder::build(&source) {
                Ok(font) => engines.first_difference(&font, &[request])?,
                Err(_) => None,
            };
            match difference {
                Some(difference) => (self, has_shrunk) = (Self { source, difference }, true),
                None => index += 1,
            }
        }
    }

    /// The example without its part at `index`: a character, an option, a lookup's rules, a line or
    /// a word.
    fn smaller(&self, index: usize) -> Option<(String, Request)> {
        let (mut source, mut request) = (self.source.clone(), self.difference.request.clone());
        if index < request.text.len() {
            request.text.remove(index);
        } else if index - request.text.len() < request.options.len() {
            request.options.remove(index - request.text.len());
        } else {
            let lines = bodies(&self.source).chain(self.source.split_inclusive('\n'));
            let words = self.source.split_inclusive([' ', '\n', '[', ']']);
            let words = words.map(|word| word.trim_end_matches(['\n', '[', ']']));
            let mut parts = lines.chain(words.filter(|word| !word.trim().is_empty()));
            let part = parts.nth(index - request.text.len() - request.options.len())?;
            let start = part.as_ptr().addr() - self.source.as_ptr().addr();
            source.replace_range(start..start + part.len(), "");
        }
        Some((source, request))
    }

    fn show(&self, seed: u64) -> Result<()> {
        let Difference { request, harfbuzz, aksara } = &self.difference;
        let path = corpus::save_font(&format!("random-{seed}"), &builder::build(&self.source)?)?;
        println!("# Seed {seed}\n{}", self.source);
        println!("aksara shape {}", corpus::shell_words(&request.arguments(&path)));
        println!("  HarfBuzz {harfbuzz}\n  aksara   {aksara}\n");
        Ok(())
    }
}

/// Each run of indented lines, with the line end before it.
fn bodies(source: &str) -> impl Iterator<Item = &str> {
    let ends = source.match_indices('\n').map(|(index, _)| index);
    let mut start = 0;
    ends.filter(|&end| !source[end + 1..].starts_with(' ')).filter_map(move |end| {
        let statement = &source[std::mem::replace(&mut start, end + 1)..end];
        Some(&statement[statement.find('\n')?..])
    })
}
