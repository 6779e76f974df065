//! `aksara view`.

use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};

use aksara::query::{Color, NameId};
use aksara_draw::{DrawError, DrawOptions, Picture, Undrawn};
use anyhow::{Result, anyhow, ensure};
use clap::{Arg, ValueEnum, ValueHint};

use crate::failure::Misuse;
use crate::layout::{Layout, ParagraphArguments};
use crate::output::{self, Output};
use crate::overlays::{self, Overlay};

/// Text is set in fractions of a pixel: these, unless the em would then pass `MAX_EM`.
const UNITS_PER_PIXEL: f64 = 64.0;
const MAX_EM: f64 = 65536.0;
/// Glyphs that cannot be drawn get this many warnings.
const MOST_WARNINGS: usize = 10;

#[derive(Debug, clap::Args)]
#[command(mut_arg("font_size", |size| size.default_value("48").value_name("PIXELS").help("Pixels to the em")))]
#[command(mut_arg("width", |width| width.value_name("PIXELS").help("Wrap lines at this length")))]
#[command(mut_args(in_pixels))]
pub struct Arguments {
    #[command(flatten)]
    paragraph: ParagraphArguments,
    /// Write to a file [default: standard output]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output_file: Option<PathBuf>,
    /// The kind of picture [default: by the file's extension, or svg]
    #[arg(short = 'O', long, value_name = "FORMAT", ignore_case = true)]
    output_format: Option<Format>,
    /// What to show over the glyphs, separated by commas
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    show: Vec<Overlay>,
    /// The colour of the text, as RRGGBB or RRGGBBAA
    #[arg(long, value_name = "COLOR", default_value = "000000", value_parser = parse_color)]
    foreground: Color,
    /// The colour behind the text, as RRGGBB or RRGGBBAA
    #[arg(long, value_name = "COLOR", default_value = "FFFFFF", value_parser = parse_color)]
    background: Color,
    /// The palette of colour fonts
    #[arg(long, value_name = "INDEX", default_value_t = 0)]
    font_palette: u16,
    /// The space around the text
    #[arg(long, value_name = "PIXELS", default_value_t = 16)]
    margin: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    Svg,
    Png,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let format = arguments.format()?;
    let units_per_pixel =
        (MAX_EM / arguments.paragraph.font_size).floor().clamp(1.0, UNITS_PER_PIXEL);
    let Layout { block, .. } = Layout::new(&arguments.paragraph, units_per_pixel)?;
    let options = DrawOptions::new(units_per_pixel as f32)
        .with_foreground(arguments.foreground)
        .with_palette(arguments.font_palette);
    let mut picture = (Picture::new(&block, &options).map_err(with_advice)?)
        .with_margin(arguments.margin)
        .with_background(arguments.background)
        .with_title(block.paragraph().text());
    overlays::draw(&mut picture, &block, &arguments.show, options);
    warn_of_undrawn(picture.undrawn());
    let bytes = match format {
        Format::Svg => picture.to_svg().into_bytes(),
        Format::Png => picture.to_png().map_err(with_advice)?,
    };
    let mut out = Output::open(arguments.output_file.as_deref())?;
    out.write_all(&bytes)?;
    out.finish()
}

fn with_advice(error: DrawError) -> anyhow::Error {
    match error {
        DrawError::TooLarge { .. } => {
            anyhow!("{error}; lower --font-size, set --width, or write SVG")
        }
        DrawError::TooComplex => anyhow!("{error}; lower --font-size or draw less text"),
        _ => error.into(),
    }
}

fn warn_of_undrawn(glyphs: &[Undrawn]) {
    for Undrawn { font, glyph, reason, .. } in glyphs.iter().take(MOST_WARNINGS) {
        let family = font.name(NameId::FAMILY).unwrap_or_else(|| "a font".into());
        output::report("warning", format_args!("cannot draw glyph {glyph} of {family}: {reason}"));
    }
    if glyphs.len() > MOST_WARNINGS {
        output::report("warning", "more glyphs cannot be drawn");
    }
}

impl Arguments {
    fn format(&self) -> Result<Format> {
        let path = self.output_file.as_deref().filter(|path| *path != "-");
        let format = match (self.output_format, path.and_then(Path::extension)) {
            (Some(format), _) => format,
            (None, None) => Format::Svg,
            (None, Some(extension)) => Format::from_str(&extension.to_string_lossy(), true)
                .map_err(|_| Misuse("name the file .svg or .png, or give --output-format"))?,
        };
        let is_on_screen = path.is_none() && std::io::stdout().is_terminal();
        ensure!(
            format == Format::Svg || !is_on_screen,
            Misuse("give --output-file: PNG is not text")
        );
        Ok(format)
    }
}

fn in_pixels(argument: Arg) -> Arg {
    let is_length = argument.get_value_names().is_some_and(|names| names == ["LENGTH"]);
    if is_length { argument.value_name("PIXELS") } else { argument }
}

fn parse_color(text: &str) -> Result<Color, &'static str> {
    let digits = text.strip_prefix('#').unwrap_or(text);
    let is_hexadecimal = digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    let [red, green, blue, alpha] = match u32::from_str_radix(digits, 16) {
        Ok(rgb) if is_hexadecimal && digits.len() == 6 => (rgb << 8 | 0xFF).to_be_bytes(),
        Ok(rgba) if is_hexadecimal && digits.len() == 8 => rgba.to_be_bytes(),
        _ => return Err("write a colour as six or eight hexadecimal digits, such as 0072B2"),
    };
    Ok(Color::new(red, green, blue, alpha))
}
