//! An editor that changes its paragraph and its block in place.
//!
//! An edit reruns the layout stages on a window of the text. Each submodule finds the window for
//! some of the stages, and checks that the text outside it is unaffected.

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
/// New text takes the style of the first character that it replaces. If it replaces nothing, it
/// takes the style of the character before it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Edit<'a> {
    /// Replaces the input method's pre-edit text, or the selection if there is none.
    Insert(&'a str),
    /// Inserts an inline object, as `Insert` does text. The object's text is U+FFFC.
    InsertObject(InlineObject),
    /// Removes the selection. With no selection, removes the range that [`Paragraph::backspace`]
    /// returns.
    Backspace,
    /// Removes the selection. With no selection, removes the grapheme after the cursor.
    Delete,
    /// Removes the selection. With no selection, removes the text back to the start of a word.
    BackspaceWord,
    /// Removes the selection. With no selection, removes the text up to the end of a word.
    DeleteWord,
    /// Replaces any range of the text. The selection moves with the text around it.
    Replace(Range<usize>, &'a str),
    /// Sets the style of a range of the text.
    Restyle(Range<usize>, &'a Style),
    /// Sets the ruby of a range of the text, replacing any that it had. An empty string only
    /// removes the old ruby. Editing the text inside a ruby's base also removes that ruby.
    Annotate(Range<usize>, &'a str),
    /// Shows an input method's pre-edit text, and selects the given range of it. It replaces the
    /// previous pre-edit text, or the selection if there is none. An empty string cancels the
    /// composition, and `Insert` commits it.
    Compose(&'a str, Range<usize>),
}

/// Editable text, with its spans, its selection and its [`Block`].
///
/// An edit reshapes only the text that it can affect, and rewraps lines only until they end where
/// they did before. The block is always identical to a fresh layout of the current text.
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
    /// The atoms of the whole text, with their levels and scripts resolved.
    atoms: Vec<Atom>,
    cursor: Cursor,
    /// The end of the selection that does not move.
    anchor: usize,
    composition: Option<Range<usize>>,
}

impl Editor {
    /// Lays out a paragraph for editing, with the cursor at its start.
    ///
    /// Breaks set with [`with_breaks`](crate::paragraph::ParagraphBuilder::with_breaks) apply only
    /// to the original text, so the first edit drops them.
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

    /// The current text, including any pre-edit text.
    pub fn text(&self) -> &str {
        self.source().given_text()
    }

    /// The current layout. If you keep a clone of the block or its paragraph, the clone does not
    /// change, but the next edit has to copy all the text.
    pub fn block(&self) -> &Block {
        &self.block
    }

    /// Lays the text out again with new options, for example after the window is resized.
    ///
    /// # Errors
    ///
    /// If shaping fails. The editor is then unchanged.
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

    /// The cursor, which is the end of the selection that keys move.
    pub fn cursor(&self) -> Cursor {
        self.cursor
    }

    /// The selected range. It is empty if nothing is selected.
    pub fn selection(&self) -> Range<usize> {
        self.anchor.min(self.cursor.offset())..self.anchor.max(self.cursor.offset())
    }

    /// The range of the input method's pre-edit text, if there is any. Underline it with
    /// [`Block::decoration`].
    pub fn composition(&self) -> Option<Range<usize>> {
        self.composition.clone()
    }

    /// Returns the rectangle that an input method's window should not cover. That is the pre-edit
    /// text or the selection on the cursor's line, or otherwise the cursor itself.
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

    /// Selects from `anchor` to `cursor`, which may be in either order. An offset inside a grapheme
    /// moves back to its start.
    pub fn select(&mut self, anchor: usize, cursor: usize) {
        self.anchor = deletion::forward(self.source(), anchor).start;
        self.cursor = Cursor::new(deletion::forward(self.source(), cursor).start, Affinity::After);
    }

    /// Moves the cursor and clears the selection. For a click, get the cursor from
    /// [`Block::cursor_at`].
    pub fn set_cursor(&mut self, cursor: Cursor) {
        self.extend_to(cursor);
        self.anchor = self.cursor.offset();
    }

    /// Extends the selection to this cursor, as dragging does.
    pub fn extend_to(&mut self, cursor: Cursor) {
        let start = deletion::forward(self.source(), cursor.offset()).start;
        self.cursor =
            if start == cursor.offset() { cursor } else { Cursor::new(start, Affinity::After) };
    }

    /// Moves the cursor as a key does, and clears the selection. If text is selected, left and
    /// right only move the cursor to that side of it.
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

    /// Extends the selection, as a key does with shift held.
    pub fn extend(&mut self, motion: Motion) {
        self.extend_to(self.block.moved(self.cursor, motion));
    }

    /// Applies an edit. New text can use the fallback fonts that the paragraph already has, but no
    /// others. To find new ones, use [`apply_with`](Self::apply_with).
    ///
    /// # Errors
    ///
    /// If a range is not a slice of the text, a style has no fonts, an object or ruby is invalid,
    /// the text gets too long, or shaping fails. The text and the selection are then unchanged.
    pub fn apply(&mut self, shaper: &mut Shaper, edit: Edit<'_>) -> Result<(), ParagraphError> {
        let fallbacks = &self.block.paragraph.0.fallbacks;
        if !fallbacks.has_callback {
            return self.edit(shaper, edit, None);
        }
        let signs = fallbacks.signs.0.values().map(|(_, font, _)| font);
        let known = Vec::from_iter(
            fallbacks.answers.iter().map(|answer| &answer.font.source).chain(signs).cloned(),
        );
        self.apply_with(shaper, edit, |request| {
            known.iter().find(|font| request.is_covered_by(font)).cloned()
        })
    }

    /// Applies an edit, and calls `fallback` to find fonts for the new text, as
    /// [`with_fallback`](crate::paragraph::ParagraphBuilder::with_fallback) does. The callback
    /// should give the same answers as the one that the paragraph was built with.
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
        // Typing can leave the cursor inside a grapheme. Move it to that grapheme's end.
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

    /// Updates the block for a new source. On failure, the block keeps the old source.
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
        // Detach the lines from the paragraph, so that it can be changed in place.
        let placeholder = Arc::new(Shaped::default());
        self.block.lines.iter_mut().for_each(|line| line.line.paragraph = placeholder.clone());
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
            // If even the old text exceeds the limits when it is shaped whole, keep it with no
            // lines.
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

/// Returns the end of the first word after `offset`, or the start of the last word before it.
fn word_edge(source: &Source, offset: usize, is_onward: bool) -> usize {
    let (text, mut words) = (&source.text, WordFinder::default());
    let word = |start| words.around(source, start);
    match is_onward {
        true => (offset..text.len()).find_map(word).map_or(text.len(), |word| word.end),
        false => (0..offset).rev().find_map(word).map_or(0, |word| word.start),
    }
}
