//! Has Chromium lay out paragraphs, and reads back their lines.

use std::fs;
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use serde_json::json;

use super::{Language, Line, MODES, SIZE, WIDTHS};
use crate::repository_path;

/// For each mode, width and paragraph, it finds each line's end in UTF-8 bytes and its length.
const SCRIPT: &str = r#"
const [all, range, encoder] = [[], document.createRange(), new TextEncoder()];
for (const mode of modes) for (const width of widths) for (const text of paragraphs) {
  box.style.cssText = `text-autospace: no-autospace; inline-size: ${width / 10}px; ${mode}`;
  box.textContent = text;
  const [along, past, across] = mode.includes("vertical") ? ["top", "bottom", "left"] : ["left", "right", "top"];
  const [origin, lines] = [box.getBoundingClientRect()[along], []];
  let [index, bytes, row] = [0, 0, NaN];
  for (const character of text) {
    range.setStart(box.firstChild, index);
    range.setEnd(box.firstChild, index += character.length);
    bytes += encoder.encode(character).length;
    const area = [...range.getClientRects()].at(-1);
    const isSpace = " \u3000".includes(character);
    if (!isSpace && !(Math.abs(area[across] - row) < 100)) [row] = [area[across], lines.push([0, 0])];
    const line = lines.at(-1) ?? [];
    line[0] = bytes;
    if (!isSpace) line[1] = Math.round(10 * (area[past] - origin));
  }
  all.push(lines);
}
document.body.textContent = `@${JSON.stringify(all)}@`;
"#;

/// The lines of each paragraph, at each width of each mode.
pub(super) fn lay_out(language: &Language, paragraphs: &[String]) -> Result<Vec<Vec<Line>>> {
    let Language { tag, family, .. } = language;
    let data =
        json!([MODES.map(|[.., css]| css), WIDTHS, paragraphs]).to_string().replace('<', "\\u003c");
    let style = format!(
        "font: {}px/2 '{family}'; line-break: strict; overflow-wrap: break-word",
        SIZE / 10
    );
    let page = format!(
        "<!doctype html><meta charset=utf-8><body lang={tag} style=\"{style}; text-rendering: geometricPrecision\">\
         <div id=box></div><script>const [modes, widths, paragraphs] = {data};{SCRIPT}</script>"
    );
    let path = repository_path("target/east-asian.html");
    fs::write(&path, page)?;
    let mut chromium = Command::new("chromium");
    chromium
        .args(["--headless", "--no-sandbox", "--font-render-hinting=none", "--dump-dom"])
        .arg(path);
    let output = chromium
        .stderr(Stdio::null())
        .output()
        .context("install `chromium` and `fonts-noto-cjk`")?;
    let printed = String::from_utf8_lossy(&output.stdout);
    Ok(serde_json::from_str(printed.split('@').nth(1).context("Chromium printed no lines")?)?)
}
