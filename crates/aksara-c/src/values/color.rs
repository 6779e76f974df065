//! Colours as C has them.

use aksara::query;

/// Blue, green, red and alpha, from the highest byte down.
pub type Color = u32;

pub fn pack_color(own: query::Color) -> Color {
    Color::from_be_bytes([own.blue, own.green, own.red, own.alpha])
}

pub fn unpack_color(color: Color) -> query::Color {
    let [blue, green, red, alpha] = color.to_be_bytes();
    query::Color::new(red, green, blue, alpha)
}
