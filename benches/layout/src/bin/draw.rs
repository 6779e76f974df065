//! Times drawing a page of text in aksara, and in cosmic-text with swash. Layout is not timed.

use std::error::Error;
use std::fs;
use std::hint::black_box;
use std::sync::Arc;
use std::time::Instant;

use aksara::paragraph::{BlockOptions, Paragraph, Style};
use aksara::{Font, Shaper};
use aksara_draw::{DrawOptions, GlyphCache, Surface};
use cosmic_text::fontdb::{Database, Source};
use cosmic_text::{
    Attrs, Buffer, CacheKeyFlags, Family, FontSystem, Metrics, Shaping, SwashCache, SwashImage,
};
use test_support::workloads;

const WORKLOADS: [&str; 8] =
    ["latin-prose", "code", "cyrillic", "cjk", "arabic", "nastaliq", "hindi", "thai"];
const CHARACTERS: usize = 4000;
const ROUNDS: usize = 30;
/// These are in pixels. The page is tall enough for any of the texts.
const SIZE: i32 = 16;
const LINE_HEIGHT: i32 = 24;
const WIDTH: i32 = 1000;
const HEIGHT: i32 = 2000;
/// aksara's lengths are integers, so they are in sixty-fourths of a pixel.
const PIXEL: i32 = 64;

type Result<T> = std::result::Result<T, Box<dyn Error>>;
/// The seconds to find the images of a warm page, to draw a warm page, and to draw with an empty cache.
type Times = [f64; 3];

fn main() -> Result<()> {
    println!(
        "| Workload | Finding the images of a warm page | Drawing a warm page | The first frame |"
    );
    println!("| --- | ---: | ---: | ---: |");
    let mut pixels = vec![255; (4 * WIDTH * HEIGHT) as usize];
    for workload in workloads::load(|name| WORKLOADS.contains(&name))? {
        let font = &*fs::read(workload.font)?.leak();
        let text = String::from_iter(workload.lines.join(" ").chars().take(CHARACTERS));
        let mut least = [[f64::MAX; 2]; 3];
        // They take turns, so that a busy spell on the machine hits both.
        for _ in 0..ROUNDS {
            let (ours, theirs) =
                (aksara(font, &text, &mut pixels)?, cosmic(font, &text, &mut pixels));
            for (index, [own, other]) in least.iter_mut().enumerate() {
                (*own, *other) = (own.min(ours[index]), other.min(theirs[index]));
            }
        }
        let cells = least.map(|[ours, theirs]| format!("{:.0} ({:.2})", ours * 1e6, theirs / ours));
        println!("| {} | {} |", workload.name, cells.join(" | "));
    }
    Ok(())
}

fn time<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let started = Instant::now();
    let result = black_box(work());
    (started.elapsed().as_secs_f64(), result)
}

fn aksara(font: &'static [u8], text: &str, pixels: &mut [u8]) -> Result<Times> {
    let style =
        Style::new(&[Font::new(font, 0)?], SIZE * PIXEL).with_line_height(LINE_HEIGHT * PIXEL);
    let (shaper, width) = (&mut Shaper::new(), i64::from(WIDTH * PIXEL));
    let paragraph = Paragraph::builder(text, &style).build(shaper)?;
    let block = paragraph.layout(shaper, &BlockOptions::new().with_width(width))?;
    let (mut cache, options) = (GlyphCache::new(), DrawOptions::new(PIXEL as f32));
    let surface = &mut Surface::new(pixels, WIDTH as u32, HEIGHT as u32)?;

    let [(first, drawn), (warm, redrawn)] =
        [(); 2].map(|()| time(|| cache.draw(&block, &options, surface).map(drop)));
    let (finding, found) =
        time(|| cache.for_each_quad(&block, &options, |quad| _ = black_box(quad)).map(drop));
    drawn.and(redrawn).and(found)?;
    Ok([finding, warm, first])
}

fn cosmic(font: &'static [u8], text: &str, pixels: &mut [u8]) -> Times {
    let mut database = Database::new();
    let faces = database.load_font_source(Source::Binary(Arc::new(font)));
    faces[1..].iter().for_each(|&face| database.remove_face(face));
    let family = database.faces().next().expect("a face").families[0].0.clone();
    let mut fonts = FontSystem::new_with_locale_and_db("ja".into(), database);
    let mut buffer = Buffer::new(&mut fonts, Metrics::new(SIZE as f32, LINE_HEIGHT as f32));
    let style =
        Attrs::new().family(Family::Name(&family)).cache_key_flags(CacheKeyFlags::DISABLE_HINTING);
    buffer.set_size(Some(WIDTH as f32), None);
    buffer.set_text(text, &style, Shaping::Advanced, None);
    buffer.shape_until_scroll(&mut fonts, false);

    let mut cache = SwashCache::new();
    let [first, warm, finding] = [true, true, false].map(|is_drawn| {
        time(|| {
            for run in buffer.layout_runs() {
                for glyph in run.glyphs.iter().map(|glyph| glyph.physical((0.0, run.line_y), 1.0)) {
                    let image = black_box(cache.get_image(&mut fonts, glyph.cache_key));
                    if let Some(image) = image.as_ref().filter(|_| is_drawn) {
                        blend(image, glyph.x, glyph.y, pixels);
                    }
                }
            }
        })
    });
    [finding.0, warm.0, first.0]
}

/// Paints a mask in black, a row at a time. One that is not wholly on the page is left out.
fn blend(image: &SwashImage, x: i32, y: i32, pixels: &mut [u8]) {
    let place = image.placement;
    let (left, top, width) = (x + place.left, y - place.top, place.width as i32);
    if width == 0
        || left < 0
        || top < 0
        || left + width > WIDTH
        || top + place.height as i32 > HEIGHT
    {
        return;
    }
    let rows = pixels[4 * (top * WIDTH + left) as usize..].chunks_mut(4 * WIDTH as usize);
    for (mask, row) in image.data.chunks(width as usize).zip(rows) {
        for (&coverage, pixel) in mask.iter().zip(row.as_chunks_mut::<4>().0) {
            if coverage != 0 {
                *pixel = pixel.map(|own| (u16::from(own) * u16::from(!coverage) / 255) as u8);
                pixel[3] += coverage;
            }
        }
    }
}
