//! Holds paragraphs to Unicode's test data, and compares them with ICU and Pango, and long texts with
//! HarfBuzz. It fetches what it needs. An argument selects the part `unicode`, `peers` or `fonts`.

mod fonts;
mod peers;
#[path = "../support/mod.rs"]
mod support;
mod unicode;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use aksara::paragraph::{Break, Line, Paragraph, Style};
use aksara::{Direction, Font, Shaper};
use anyhow::{Result, ensure};

fn main() -> Result<()> {
    let style = Style::new(&[Font::new(dejavu::sans::regular(), 0)?], 1000);
    let mut setter = Setter { style, shaper: Shaper::new() };
    if support::is_selected("unicode") {
        unicode::check(&mut setter)?;
    }
    if support::is_selected("peers") {
        peers::compare(&mut setter)?;
    }
    if support::is_selected("fonts") {
        fonts::compare()?;
    }
    Ok(())
}

struct Setter {
    style: Style,
    shaper: Shaper,
}

impl Setter {
    fn breaks(&mut self, text: &str) -> Result<Vec<usize>> {
        let paragraph = Paragraph::builder(text, &self.style).build(&mut self.shaper)?;
        Ok(paragraph.breaks().iter().map(Break::offset).collect())
    }

    fn line(&mut self, text: &str, direction: Option<Direction>) -> Result<Line> {
        let builder = direction
            .into_iter()
            .fold(Paragraph::builder(text, &self.style), |b, d| b.with_direction(d));
        Ok(builder.build(&mut self.shaper)?.line(&mut self.shaper, 0..text.len())?)
    }
}

/// A folder of the cache, which a shell script fills the first time.
fn fetched(name: &str, script: &str) -> Result<PathBuf> {
    let folder = test_support::packages::cache()?.join(name);
    if !folder.join("complete").exists() {
        fs::create_dir_all(&folder)?;
        let status = Command::new("sh").args(["-ec", script]).current_dir(&folder).status()?;
        ensure!(status.success(), "cannot fetch {name}");
        fs::write(folder.join("complete"), "")?;
    }
    Ok(folder)
}
