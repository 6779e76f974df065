//! An editor that changes its paragraph and its block in place.
//!
//! An edit runs the stages again on a window of the text. Each file here finds the window for some
//! stages, and proves that the text outside it keeps what it has.

mod change;
mod enclosures;
mod reanalyze;
mod reshape;
mod rewrap;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use self::change::Change;
use super::{Cursor, Motion, deletion};
use crate::paragraph::analyze::atoms::{self, Atom};
use crate::paragraph::analyze::words::WordFinder;
use crate::paragraph::analyze::{self, Analysis};
use crate::paragraph::block::{Block, BlockOptions, Rect};
use crate::paragraph::error::ParagraphError;
use crate::paragraph::fonts::{Callback, FontRequest};
use crate::paragraph::line::Affinity;
use crate::paragraph::shape::{Paragraph, Shaped};
use crate::paragraph::style::{InlineObject, Source, Style};
use crate::{Font, ShapeError, Shaper};

/// A change to the text of an [`Editor`].
///
/// New text gets the style of the first character that it replaces, or else of the one before it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Edit<'a> {
    /// Types text over the composition, or else over the selection.
    Insert(&'a str),
    /// Puts an inline object in place of the composition or the selection. Its text is U+FFFC.
    InsertObject(InlineObject),
    /// Removes the selection, or else what [`Paragraph::backspace`] gives.
    Backspace,
    /// Removes the selection, or else the grapheme after the cursor.
    Delete,
    /// Removes the selection, or else the text back to the start of a word.
    BackspaceWord,
    /// Removes the selection, or else the text up to the end of a word.
    DeleteWord,
    /// Replaces any part of the text. The selection stays with the text that it was at.
    Replace(Range<usize>, &'a str),
    /// Gives part of the text a style.
    Restyle(Range<usize>, &'a Style),
    /// Gives part of the text this ruby, in place of any that it has. Empty text only removes that.
    /// Ruby is also removed by a change to the text inside its base.
    Annotate(Range<usize>, &'a str),
    /// Shows an input method's pre-edit text, with this part of it selected. It replaces the
    /// composition, or else the selection. Empty text ends the composition, and `Insert` commits it.
    Compose(&'a str, Range<usize>),
}

/// Text that can be edited, with its spans, its selection and its [`Block`].
///
/// An edit shapes only the text that it can affect, and wraps lines until they end where the old
/// ones did. The block is always the one that a new paragraph with that text would give.
///
/// ```
/// use aksara::paragraph::{BlockOptions, Edit, Editor, Motion, Paragraph, Style};
/// # let style = Style::new(&[aksara::Font::new(dejavu::sans::regular(), 0)?], 1000);
/// # let shaper = &mut aksara::Shaper::new();
///
/// let paragraph = Paragraph::builder("Hello world", &style).build(shaper)?;
/// let mut editor = Editor::new(shaper, paragraph, &BlockOptions::new().with_width(9000))?;
/// editor.extend(Motion::WordRight);
/// editor.apply(shaper, Edit::Insert("Goodbye"))?;
/// assert_eq!((editor.text(), editor.selection()), ("Goodbye world", 7..7));
/// let caret = editor.block().cursor_rect(editor.cursor());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Editor {
    block: Block,
    options: BlockOptions,
    /// Those of the whole text, resolved.
    atoms: Vec<Atom>,
    cursor: Cursor,
    /// The other end of the selection.
    anchor: usize,
    composition: Option<Range<usize>>,
}

impl Editor {
    /// Lays out a paragraph for editing, with the cursor at its start.
    ///
    /// Breaks from [`with_breaks`](crate::paragraph::ParagraphBuilder::with_breaks) are for the text
    /// that they were given with, so the first edit drops them.
    ///
    /// # Errors
    ///
    /// If shaping fails.
    pub fn new(
        shaper: &mut Shaper,
        paragraph: Paragraph,
        options: &BlockOptions,
    ) -> Result<Self, ParagraphError> {
        let (atoms, options) = (resolved_atoms(&paragraph.0.source), options.clone());
        shaper.start_batch();
        let block = rewrap::all(&paragraph, &options, shaper)?;
        Ok(Self { block, options, atoms, cursor: Cursor::default(), anchor: 0, composition: None })
    }

    /// The text, with any pre-edit text in it.
    pub fn text(&self) -> &str {
        self.source().given_text()
    }

    /// The text as it is laid out. A clone of the block or its paragraph does not change, so the
    /// next edit must copy all of the text while you hold one.
    pub fn block(&self) -> &Block {
        &self.block
    }

    /// Lays the text out again with other options, as when a window is resized.
    ///
    /// # Errors
    ///
    /// If shaping fails. The editor is then as it was.
    pub fn set_options(
        &mut self,
        shaper: &mut Shaper,
        options: &BlockOptions,
    ) -> Result<(), ParagraphError> {
        shaper.start_batch();
        (self.block, self.options) =
            (rewrap::all(&self.block.paragraph, options, shaper)?, options.clone());
        Ok(())
    }

    /// The end of the selection that keys move.
    pub fn cursor(&self) -> Cursor {
        self.cursor
    }

    /// The selected text. It is empty if there is only a cursor.
    pub fn selection(&self) -> Range<usize> {
        self.anchor.min(self.cursor.offset())..self.anchor.max(self.cursor.offset())
    }

    /// Where the input method's pre-edit text is, if there is any. Underline it with
    /// [`Block::decoration`].
    pub fn composition(&self) -> Option<Range<usize>> {
        self.composition.clone()
    }

    /// The area that an input method's window should not cover: that of the composition or the
    /// selection on the cursor's line, or else that of the cursor.
    pub fn input_area(&self) -> Rect {
        let (caret, range) =
            (self.block.cursor_rect(self.cursor), self.composition().unwrap_or(self.selection()));
        let line =
            self.block.lines.get(self.block.line_of(self.cursor)).map_or(0..0, |line| line.range());
        let areas = self.block.selection(range.start.max(line.start)..range.end.min(line.end));
        let edges = areas.iter().flat_map(|area| [area.x, area.x.saturating_add(area.width)]);
        let (left, right) =
            edges.fold((caret.x, caret.x), |(left, right), x| (left.min(x), right.max(x)));
        Rect { x: left, width: right.saturating_sub(left), ..caret }
    }

    /// Selects from `anchor` to `cursor`, in either order. Each moves back to the start of a grapheme.
    pub fn select(&mut self, anchor: usize, cursor: usize) {
        self.anchor = deletion::forward(self.source(), anchor).start;
        self.cursor = Cursor::new(deletion::forward(self.source(), cursor).start, Affinity::After);
    }

    /// Puts the cursor at a place, such as [`Block::cursor_at`] gives for a click, and selects nothing.
    pub fn set_cursor(&mut self, cursor: Cursor) {
        self.extend_to(cursor);
        self.anchor = self.cursor.offset();
    }

    /// Moves the cursor's end of the selection to a place, as dragging does.
    pub fn extend_to(&mut self, cursor: Cursor) {
        let start = deletion::forward(self.source(), cursor.offset()).start;
        self.cursor =
            if start == cursor.offset() { cursor } else { Cursor::new(start, Affinity::After) };
    }

    /// Moves the cursor as a key does. Left and right only collapse a selection to its end on that side.
    pub fn move_cursor(&mut self, motion: Motion) {
        let Range { start, end } = self.selection();
        if start == end || !matches!(motion, Motion::Left | Motion::Right) {
            return self.set_cursor(self.block.moved(self.cursor, motion));
        }
        let line = self.block.lines.get(self.block.line_of(self.cursor));
        let is_onward = line.is_none_or(|line| line.base.is_forward()) == (motion == Motion::Right);
        let (offset, affinity) =
            if is_onward { (end, Affinity::Before) } else { (start, Affinity::After) };
        self.set_cursor(Cursor::new(offset, affinity));
    }

    /// Moves the cursor's end of the selection, as a key does with shift held.
    pub fn extend(&mut self, motion: Motion) {
        self.extend_to(self.block.moved(self.cursor, motion));
    }

    /// Changes the text. If the paragraph had a fallback callback, only the fonts that it has
    /// already given can serve: use [`apply_with`](Self::apply_with) to find more.
    ///
    /// # Errors
    ///
    /// If a range is not a slice of its text, a style has no fonts, an object or ruby is bad, the
    /// text gets too long, or shaping fails. The text and the selection are then as they were.
    pub fn apply(&mut self, shaper: &mut Shaper, edit: Edit<'_>) -> Result<(), ParagraphError> {
        let fallbacks = &self.block.paragraph.0.fallbacks;
        if !fallbacks.has_callback {
            return self.edit(shaper, edit, None);
        }
        let signs = fallbacks.signs.0.values().map(|(_, font, _)| font);
        let known = Vec::from_iter(
            fallbacks.grants.iter().map(|grant| &grant.font.source).chain(signs).cloned(),
        );
        self.apply_with(shaper, edit, |request| {
            known.iter().find(|font| request.is_covered_by(font)).cloned()
        })
    }

    /// Changes the text, and asks `fallback` for fonts as
    /// [`with_fallback`](crate::paragraph::ParagraphBuilder::with_fallback) does. Give each edit a
    /// callback that answers as the paragraph's did.
    ///
    /// # Errors
    ///
    /// As for [`apply`](Self::apply).
    pub fn apply_with(
        &mut self,
        shaper: &mut Shaper,
        edit: Edit<'_>,
        mut fallback: impl FnMut(&FontRequest<'_>) -> Option<Font>,
    ) -> Result<(), ParagraphError> {
        self.edit(shaper, edit, Some(&mut fallback))
    }

    fn source(&self) -> &Source {
        &self.block.paragraph.0.source
    }

    fn edit(
        &mut self,
        shaper: &mut Shaper,
        edit: Edit<'_>,
        callback: Option<&mut Callback<'_>>,
    ) -> Result<(), ParagraphError> {
        // Input methods also send empty text when nothing is being composed.
        if matches!(edit, Edit::Compose("", _)) && self.composition.is_none() {
            return Ok(());
        }
        let change = self.change_for(&edit)?;
        let source = change.apply_to(self.source())?;
        self.update(shaper, source, &change, callback)?;

        let new = change.new_range();
        let (anchor, cursor) = match &edit {
            Edit::Replace(..) | Edit::Restyle(..) | Edit::Annotate(..) => {
                (change.moved(self.anchor), change.moved(self.cursor.offset()))
            }
            Edit::Compose(_, selected) => (new.start + selected.start, new.start + selected.end),
            _ => (new.end, new.end),
        };
        self.composition = match edit {
            Edit::Compose(text, _) => (!text.is_empty()).then_some(new),
            Edit::Replace(..) | Edit::Restyle(..) | Edit::Annotate(..) => {
                self.composition().and_then(|own| change.moved_whole(own))
            }
            _ => None,
        };
        // Typing can put the cursor inside a grapheme, whose end is then the place to go on from.
        let [anchor, cursor] = [anchor, cursor].map(|offset| {
            let grapheme = deletion::forward(self.source(), offset);
            if grapheme.start == offset { offset } else { grapheme.end }
        });
        let affinity =
            if change.text.is_none() { self.cursor.affinity() } else { Affinity::Before };
        (self.anchor, self.cursor) = (anchor, Cursor::new(cursor, affinity));
        Ok(())
    }

    fn change_for<'a>(&self, edit: &Edit<'a>) -> Result<Change<'a>, ParagraphError> {
        let (source, selected) = (self.source(), self.selection());
        let typed = self.composition().unwrap_or(selected.clone());
        let removed = match edit {
            Edit::Insert(text) => return Change::new(source, typed, text),
            Edit::InsertObject(object) => return Change::of_object(source, typed, *object),
            Edit::Replace(range, text) => return Change::new(source, range.clone(), text),
            Edit::Restyle(range, style) => return Change::of_style(source, range.clone(), style),
            Edit::Annotate(range, text) => return Change::of_ruby(source, range.clone(), text),
            Edit::Compose(text, part) => {
                text.get(part.clone()).ok_or_else(|| ParagraphError::InvalidRange(part.clone()))?;
                return Change::new(source, typed, text);
            }
            _ if !selected.is_empty() => selected,
            Edit::Backspace => deletion::backward(source, selected.end),
            Edit::Delete => deletion::forward(source, selected.end),
            Edit::BackspaceWord => word_edge(source, selected.end, false)..selected.end,
            Edit::DeleteWord => selected.end..word_edge(source, selected.end, true),
        };
        Change::new(source, removed, "")
    }

    /// Brings the block to a new source, or leaves it with the old one.
    fn update(
        &mut self,
        shaper: &mut Shaper,
        mut source: Source,
        change: &Change<'_>,
        mut callback: Option<&mut Callback<'_>>,
    ) -> Result<(), ShapeError> {
        shaper.start_batch();
        if !reshape::can_be_local(&self.block.paragraph.0, &source, callback.is_some()) {
            return self.rebuild(shaper, change::compacted(source), callback);
        }
        // The lines let go of the paragraph, so that it can change in place.
        let hollow = Arc::new(Shaped::default());
        self.block.lines.iter_mut().for_each(|line| line.line.paragraph = hollow.clone());
        let paragraph = Arc::make_mut(&mut self.block.paragraph.0);
        core::mem::swap(&mut paragraph.source, &mut source);
        let old = source;
        let dirty = reanalyze::update(
            &mut self.atoms,
            &paragraph.source,
            change.affected(&old),
            change.growth(),
        );
        let outcome = match reshape::update(
            paragraph,
            &old,
            &self.atoms,
            change,
            dirty,
            callback.as_deref_mut(),
            shaper,
        ) {
            Ok(Some(update)) => rewrap::update(&mut self.block, &self.options, &update, shaper),
            Ok(None) => self.rebuild(shaper, self.source().clone(), callback.as_deref_mut()),
            Err(error) => Err(error),
        };
        if outcome.is_err() {
            shaper.start_batch();
            // If even the old text is past the limits when it is shaped whole, it is kept with no lines.
            if self.rebuild(shaper, old.clone(), callback).is_err() {
                let paragraph = Paragraph(Arc::new(Shaped { source: old, ..Shaped::default() }));
                self.block = Block { paragraph, lines: Vec::new(), width: 0, height: 0 };
            }
        }
        outcome
    }

    fn rebuild(
        &mut self,
        shaper: &mut Shaper,
        source: Source,
        callback: Option<&mut Callback<'_>>,
    ) -> Result<(), ShapeError> {
        let atoms = resolved_atoms(&source);
        let analysis = Analysis::new(&source, &atoms, None);
        let paragraph =
            Paragraph(Arc::new(Shaped::new(source, &atoms, analysis, callback, shaper)?));
        (self.block, self.atoms) = (rewrap::all(&paragraph, &self.options, shaper)?, atoms);
        Ok(())
    }
}

fn resolved_atoms(source: &Source) -> Vec<Atom> {
    let mut atoms = atoms::split(source, 0..source.text.len());
    analyze::resolve(source, &mut atoms, None);
    atoms.into_vec()
}

/// The end of the first word after `offset`, or the start of the last one before it.
fn word_edge(source: &Source, offset: usize, is_onward: bool) -> usize {
    let (text, mut words) = (&source.text, WordFinder::default());
    let word = |start| words.around(source, start);
    match is_onward {
        true => (offset..text.len()).find_map(word).map_or(text.len(), |word| word.end),
        false => (0..offset).rev().find_map(word).map_or(0, |word| word.start),
    }
}
