//! Paragraph layout.

mod indexed;
mod settings;
mod styles;

use aksara::Shaper;
use aksara::paragraph::{
    Affinity, Block, BlockLine, BlockRun, LineRun, Orientation, Paragraph, ParagraphBuilder, Rect,
};
pub use indexed::Indexed;
pub use settings::Settings;

use self::styles::Styles;
use crate::limits::Limit;
use crate::{Error, Input, Output, Result};

/// A block, asked and answering in the caller's indices.
#[derive(Debug)]
pub struct Layout {
    text: Indexed,
    block: Block,
}

impl Layout {
    pub fn new(text: Indexed, settings: &Settings, shaper: &mut Shaper) -> Result<Self> {
        let mut styles = Styles::new(&settings.fonts);
        let mut builder = Paragraph::builder(&text.text, &styles.get(&settings.base)?)
            .with_tab_stops(&settings.tab_stops);
        for (range, look) in &settings.spans {
            builder = builder.with_span(range.clone(), &styles.get(look)?);
        }
        drop(styles);
        let builder =
            settings.direction.into_iter().fold(builder, ParagraphBuilder::with_direction);
        let builder =
            settings.cell_width.into_iter().fold(builder, ParagraphBuilder::with_cell_width);
        let block =
            builder.build(shaper).and_then(|paragraph| paragraph.layout(shaper, &settings.block));
        Ok(Self { block: block.map_err(Error::of)?, text })
    }

    pub fn width(&self) -> i64 {
        self.block.width()
    }

    pub fn height(&self) -> i64 {
        self.block.height()
    }

    pub fn lines(&self) -> Result<Output<'_>> {
        let lines = self.block.lines();
        Limit::LINES.check(lines.iter().map(|line| 1 + runs_with_glyphs(line).count()).sum())?;
        Ok(Output::list(lines.iter().map(|line| self.line(line))))
    }

    pub fn index_at(&self, x: &impl Input, y: &impl Input) -> Result<usize> {
        Ok(self.text.index(self.block.cursor_at(x.number()? as i64, y.number()? as i64).offset()))
    }

    pub fn caret(&self, index: &impl Input) -> Result<Output<'static>> {
        let cursor = self.block.cursor(self.text.offset(index.whole()?)?, Affinity::After);
        Ok(rect(self.block.cursor_rect(cursor)))
    }

    pub fn selection(&self, start: &impl Input, end: &impl Input) -> Result<Output<'static>> {
        let range = self.text.offset(start.whole()?)?..self.text.offset(end.whole()?)?;
        let lines = self.block.lines();
        let first = lines.partition_point(|line| line.range().end <= range.start);
        let selected = lines[first..].iter().take_while(|line| line.range().start < range.end);
        Limit::LINES.check(selected.count())?;
        Ok(Output::list(self.block.selection(range).into_iter().map(rect)))
    }

    fn line<'a>(&'a self, line: &'a BlockLine) -> Output<'a> {
        let lengths = [
            ("x", line.x()),
            ("y", line.y()),
            ("top", line.top()),
            ("bottom", line.bottom()),
            ("advance", line.advance()),
        ];
        let mut fields = self.ends(line.range());
        fields.extend(lengths.map(|(name, length)| (name, Output::Whole(length))));
        fields.push(("direction", Output::text(line.direction())));
        fields.push(("runs", Output::list(runs_with_glyphs(line).map(|run| self.run(&run)))));
        Output::Record("Line", fields)
    }

    fn run(&self, run: &BlockRun<'_>) -> Output<'_> {
        let mut columns = [const { Vec::new() }; 5];
        for glyph in run.placed_glyphs() {
            let advance = i64::from(glyph.x_advance()) - i64::from(glyph.y_advance());
            let row = [
                u32::from(glyph.id()).into(),
                self.text.index(glyph.cluster()) as i64,
                glyph.x(),
                glyph.y(),
                advance,
            ];
            columns.iter_mut().zip(row).for_each(|(column, value)| column.push(value));
        }
        let mut fields = self.ends(run.range());
        fields.extend([
            ("font", Output::Font(self.first_font(run) + run.font_index())),
            ("size", run.size().into()),
            ("script", Output::text(run.script())),
            ("direction", Output::text(run.direction())),
            ("is_sideways", Output::Flag(run.orientation() == Orientation::Sideways)),
        ]);
        fields.extend(
            ["ids", "clusters", "xs", "ys", "advances"]
                .into_iter()
                .zip(columns.map(Output::Numbers)),
        );
        Output::Record("LineRun", fields)
    }

    /// The number of the first font of a run's style.
    fn first_font(&self, run: &LineRun<'_>) -> usize {
        run.glyphs().next().map_or(0, |glyph| glyph.user_value() as usize)
    }

    fn ends(&self, range: std::ops::Range<usize>) -> Vec<(&'static str, Output<'_>)> {
        vec![
            ("start", self.text.index(range.start).into()),
            ("end", self.text.index(range.end).into()),
        ]
    }
}

fn runs_with_glyphs(line: &BlockLine) -> impl Iterator<Item = BlockRun<'_>> {
    line.placed_runs().filter(|run| run.glyphs().len() > 0)
}

fn rect(Rect { x, y, width, height }: Rect) -> Output<'static> {
    let fields = [("x", x), ("y", y), ("width", width), ("height", height)];
    Output::Record("Rect", fields.map(|(name, length)| (name, Output::Whole(length))).into())
}
