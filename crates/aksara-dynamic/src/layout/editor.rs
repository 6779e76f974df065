//! Text that can be edited.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use aksara::paragraph::{self, InlineObject};
use aksara::{Font, Shaper};

use super::fallback::{Asker, Fallback};
use super::frame::{BLOCK_OPTIONS, Frame};
use super::look::Look;
use super::reader::{Objects, Reader, Span, read_object};
use super::styles::{Sheet, Styles};
use super::{Indexed, Layout, Settings, cursors, stretches};
use crate::limits::Limit;
use crate::{Error, Input, Output, Result};

/// Restyling more stretches than this one by one would take longer than a new layout.
const FEW_STRETCHES: usize = 16;
/// A new look is compared with this many of the latest, so that undoing a style adds none.
const RECENT_LOOKS: usize = 64;

/// A change that [`Editor::read`] has read, for [`Editor::apply`].
#[derive(Debug)]
pub struct Edit(Kind);

#[derive(Debug)]
enum Kind {
    Insert(String),
    InsertObject(InlineObject),
    Key(paragraph::Edit<'static>),
    Replace(Range<usize>, String),
    Compose(String, Range<usize>),
    /// A span, and the fonts that it names.
    Restyle(Span, BTreeMap<usize, Font>),
    ClearStyle(Range<usize>),
    SetOptions(Frame),
}

#[derive(Clone, Debug)]
pub struct Editor {
    text: Arc<Indexed>,
    sheet: Arc<Sheet>,
    frame: Arc<Frame>,
    editor: paragraph::Editor,
}

impl Editor {
    pub fn new(
        mut settings: Settings,
        shaper: &mut Shaper,
        fallback: Option<&mut Fallback<'_>>,
    ) -> Result<Self> {
        if !settings.frame.floats.is_empty() {
            return Err(Error::Type("floats: an editor cannot have them".into()));
        }
        let paragraph = settings.build(shaper, fallback)?;
        let Settings { text, sheet, frame, .. } = settings;
        let editor = paragraph::Editor::new(shaper, paragraph, &frame.block).map_err(Error::of)?;
        Ok(Self { text: text.into(), sheet: sheet.into(), frame: frame.into(), editor })
    }

    /// The block as it is now. While it is held, the next edit must copy the text.
    pub fn layout(&self) -> Layout {
        let Self { text, sheet, frame, editor } = self;
        let block = editor.block().clone();
        Layout { text: text.clone(), sheet: sheet.clone(), frame: frame.clone(), block }
    }

    /// The bytes of the text, by which a binding can tell a long call from a short one.
    pub fn text_length(&self) -> usize {
        self.text.text.len()
    }

    /// Answers for the property that has this name.
    pub fn ask(&self, member: &str) -> Result<Output<'static>> {
        let (text, unit) = (&self.text, self.sheet.unit);
        Ok(match member {
            "text" => Output::text(&text.text),
            "selection" => text.range(self.editor.selection()),
            "cursor" => cursors::describe(text, unit, (self.editor.cursor(), None)),
            "composition" => self.editor.composition().map(|own| text.range(own)).into(),
            "input_area" => unit.rect(self.editor.input_area()),
            _ => return Err(Error::of("an editor has no such member")),
        })
    }

    /// Calls the method that has this name, of those that only move the cursor.
    pub fn steer<I: Input>(&mut self, member: &str, first: &I, second: &I) -> Result<()> {
        let (text, editor) = (&self.text, &mut self.editor);
        let extends = || if second.is_nothing() { Ok(false) } else { second.flag() };
        match member {
            "select" => editor.select(text.read_offset(first)?, text.read_offset(second)?),
            "set_cursor" => {
                let (cursor, _) = cursors::read(text, editor.block(), self.sheet.unit, first)?;
                if extends()? { editor.extend_to(cursor) } else { editor.set_cursor(cursor) }
            }
            "move" => {
                let motion = first.one_of(&cursors::MOTIONS)?;
                if extends()? { editor.extend(motion) } else { editor.move_cursor(motion) }
            }
            _ => return Err(Error::of("an editor has no such member")),
        }
        Ok(())
    }

    /// Reads a call of the method that has this name, of those that change the block.
    pub fn read<I: Input>(
        &self,
        member: &str,
        [first, second, third]: [&I; 3],
        objects: &mut dyn Objects<I>,
    ) -> Result<Edit> {
        let mut reader = Reader::new(&self.text, objects, self.sheet.unit);
        Ok(Edit(match member {
            "insert" => Kind::Insert(first.long_text()?),
            "insert_object" => Kind::InsertObject(read_object(first, self.sheet.unit)?),
            "backspace" => Kind::Key(paragraph::Edit::Backspace),
            "delete" => Kind::Key(paragraph::Edit::Delete),
            "backspace_word" => Kind::Key(paragraph::Edit::BackspaceWord),
            "delete_word" => Kind::Key(paragraph::Edit::DeleteWord),
            "replace" => Kind::Replace(self.read_range(first, second)?, third.long_text()?),
            "compose" => {
                let own = self.text.alike(&first.long_text()?);
                let offset = |index: &I, default| match index.is_nothing() {
                    true => Ok(default),
                    false => own.read_offset(index),
                };
                let start = offset(second, own.text.len())?;
                let selected = forward(start..offset(third, start)?)?;
                Kind::Compose(own.text, selected)
            }
            "restyle" => match reader.span(first)? {
                Span { object: Some(_), .. } => return Err(Error::unknown().within("object")),
                span => Kind::Restyle(span, reader.fonts),
            },
            "clear_style" => Kind::ClearStyle(self.read_range(first, second)?),
            "set_options" => {
                let mut frame = Frame::clone(&self.frame);
                first.options(&mut |name, value| match BLOCK_OPTIONS.contains(&name) {
                    true => frame.set(name, reader.copy(value)?, self.sheet.unit),
                    false => Err(Error::Type("an editor cannot change this option".into())),
                })?;
                Kind::SetOptions(frame)
            }
            _ => return Err(Error::of("an editor has no such member")),
        }))
    }

    /// Makes a change. If layout fails, the text is as it was. If only `fallback` fails, the change
    /// is made without it, and its error is returned.
    pub fn apply(
        &mut self,
        Edit(kind): Edit,
        shaper: &mut Shaper,
        mut fallback: Option<&mut Fallback<'_>>,
    ) -> Result<()> {
        let edit = match &kind {
            Kind::Insert(text) => paragraph::Edit::Insert(text),
            Kind::InsertObject(object) => paragraph::Edit::InsertObject(*object),
            Kind::Key(edit) => edit.clone(),
            Kind::Replace(range, text) => paragraph::Edit::Replace(range.clone(), text),
            Kind::Compose(text, selected) => paragraph::Edit::Compose(text, selected.clone()),
            Kind::Restyle(Span { range, look, ruby, .. }, fonts) => {
                if let Some(ruby) = ruby {
                    let edit = paragraph::Edit::Annotate(range.clone(), ruby);
                    self.edit(edit, shaper, fallback.as_deref_mut())?;
                }
                Arc::make_mut(&mut self.sheet).fonts.extend(fonts.clone());
                return self.restyle(range, |old| old.under(look), shaper, fallback);
            }
            Kind::ClearStyle(range) => {
                return self.restyle(range, |_| Look::default(), shaper, fallback);
            }
            Kind::SetOptions(frame) => {
                self.editor.set_options(shaper, &frame.block).map_err(Error::of)?;
                self.frame = frame.clone().into();
                return Ok(());
            }
        };
        let outcome = self.edit(edit, shaper, fallback);
        self.text = self.text.alike(self.editor.text()).into();
        outcome
    }

    fn read_range<I: Input>(&self, start: &I, end: &I) -> Result<Range<usize>> {
        forward(self.text.read_range(start, end)?)
    }

    fn edit(
        &mut self,
        edit: paragraph::Edit<'_>,
        shaper: &mut Shaper,
        fallback: Option<&mut Fallback<'_>>,
    ) -> Result<()> {
        let Some(callback) = fallback else {
            return self.editor.apply(shaper, edit).map_err(|error| self.text.error(error));
        };
        let mut asker = Asker::new(&self.sheet, callback);
        let outcome = self.editor.apply_with(shaper, edit, |request| asker.ask(request));
        let (mut given, answered) = asker.finish();
        given.retain(|(number, _)| !self.sheet.fonts.contains_key(number));
        if !given.is_empty() {
            Arc::make_mut(&mut self.sheet).fonts.extend(given);
        }
        answered.and(outcome.map_err(|error| self.text.error(error)))
    }

    /// Gives each stretch of a range the look that `change` makes of its own.
    fn restyle(
        &mut self,
        range: &Range<usize>,
        change: impl Fn(&Look) -> Look,
        shaper: &mut Shaper,
        mut fallback: Option<&mut Fallback<'_>>,
    ) -> Result<()> {
        let (sheet, mut changes) = (Arc::make_mut(&mut self.sheet), Vec::new());
        let mut feature_count = Limit::STYLE_ITEMS;
        for (own, old) in stretches(self.editor.block()) {
            let part = own.start.max(range.start)..own.end.min(range.end);
            let Some(look) = (!part.is_empty()).then(|| change(&sheet.looks[old])) else {
                continue;
            };
            feature_count.add(look.features().len())?;
            let recent = (0..sheet.looks.len()).rev().take(RECENT_LOOKS);
            let known = [old, 0].into_iter().chain(recent).find(|&own| sheet.looks[own] == look);
            let new = known.unwrap_or(sheet.looks.len());
            sheet.looks.extend(known.is_none().then_some(look));
            changes.extend((new != old).then_some((part, new)));
        }
        if changes.len() > FEW_STRETCHES {
            return self.rebuild(changes, shaper, fallback);
        }
        let mut styles = Styles::new(&self.sheet, fallback.is_some());
        let styled = changes.into_iter().map(|(part, look)| Ok((part, styles.get(look)?)));
        for (part, style) in styled.collect::<Result<Vec<_>>>()? {
            self.edit(paragraph::Edit::Restyle(part, &style), shaper, fallback.as_deref_mut())?;
        }
        Ok(())
    }

    /// Lays the text out anew, with other looks for some stretches. It ends any composition.
    fn rebuild(
        &mut self,
        changes: Vec<(Range<usize>, usize)>,
        shaper: &mut Shaper,
        fallback: Option<&mut Fallback<'_>>,
    ) -> Result<()> {
        let (block, cursor) = (self.editor.block(), self.editor.cursor());
        let rubies = block.paragraph().rubies().map(|(range, ruby)| (range, ruby.into()));
        let settings = Settings {
            text: self.text.alike(&self.text.text),
            sheet: Sheet::clone(&self.sheet),
            frame: Frame::clone(&self.frame),
            stretches: stretches(block).chain(changes).collect(),
            objects: block.paragraph().objects().collect(),
            rubies: rubies.collect(),
        };
        let Range { start, end } = self.editor.selection();
        *self = Self::new(settings, shaper, fallback)?;
        let anchor = if cursor.offset() == start { end } else { start };
        self.editor.select(anchor, anchor);
        self.editor.extend_to(cursor);
        Ok(())
    }
}

fn forward(range: Range<usize>) -> Result<Range<usize>> {
    if range.start <= range.end { Ok(range) } else { Err(Error::of("the end is before the start")) }
}
