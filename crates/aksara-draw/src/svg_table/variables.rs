//! The CSS variables through which SVG glyphs use a palette of `CPAL`.

use aksara::query::{Color, Palette};

/// Replaces each `var(--colorN, fallback)` in cleaned markup.
pub(super) fn resolve(markup: &str, palette: Option<Palette<'_>>) -> String {
    let mut resolved = String::with_capacity(markup.len());
    // No variable reaches past its attribute.
    for mut rest in markup.split_inclusive('"') {
        while let Some((before, call)) = rest.split_once("var(")
            && let Some(end) = closing_parenthesis(call)
        {
            resolved.push_str(before);
            resolved.push_str(&value(&call[..end], palette));
            rest = &call[end + 1..];
        }
        resolved.push_str(rest);
    }
    resolved
}

/// The value of a variable, given the arguments of `var`. A fallback can be another variable.
fn value(mut arguments: &str, palette: Option<Palette<'_>>) -> String {
    loop {
        let (name, fallback) = arguments.split_once(',').unwrap_or((arguments, "black"));
        let entry = name.trim().strip_prefix("--color").and_then(|number| number.parse().ok());
        if let Some(color) = entry.and_then(|entry| palette?.color(entry)) {
            return css_color(color);
        }
        let fallback = fallback.trim();
        match fallback.strip_prefix("var(").and_then(|inner| inner.strip_suffix(')')) {
            Some(inner) => arguments = inner,
            // Only colours are allowed through. Other text could combine with its neighbours into a
            // reference that was never counted.
            None if fallback == super::clean::FOREGROUND => return fallback.into(),
            None => {
                let own = fallback.parse().unwrap_or(svgtypes::Color::black());
                return css_color(Color::new(own.red, own.green, own.blue, own.alpha));
            }
        }
    }
}

fn closing_parenthesis(text: &str) -> Option<usize> {
    let mut depth = 1_usize;
    text.bytes().position(|byte| {
        depth = depth + usize::from(byte == b'(') - usize::from(byte == b')');
        depth == 0
    })
}

/// A colour as CSS writes it.
pub(super) fn css_color(Color { red, green, blue, alpha }: Color) -> String {
    format!("rgba({red}, {green}, {blue}, {})", f32::from(alpha) / 255.0)
}
