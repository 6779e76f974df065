//! The design space of a variable font, and the names of the styles in a family.

use aksara_font::internal::parse::Fixed;
use aksara_font::internal::tables::fvar::{Fvar, InstanceRecord};
use aksara_font::internal::tables::stat::{AxisValue, Place, Stat};

use super::NameId;
use crate::{Font, Tag};

/// An axis along which a variable font's design changes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Axis {
    /// The axis's tag, such as `wght`.
    pub tag: Tag,
    /// The axis's name.
    pub name: NameId,
    /// The minimum value.
    pub min: f32,
    /// The value at the default instance.
    pub default: f32,
    /// The maximum value.
    pub max: f32,
    /// The value at this font's instance.
    pub value: f32,
    /// Whether the font asks for the axis to be hidden in user interfaces.
    pub is_hidden: bool,
}

/// A named point in a variable font's design space, such as "Condensed Bold".
#[derive(Clone, Copy, Debug)]
pub struct NamedInstance<'a>(InstanceRecord<'a>);

impl<'a> NamedInstance<'a> {
    /// The style's name.
    pub fn name(&self) -> NameId {
        self.0.subfamily_name_id.into()
    }

    /// The instance's PostScript name.
    pub fn postscript_name(&self) -> Option<NameId> {
        self.0.postscript_name_id.map(NameId::from)
    }

    /// A value for each of [`Font::axes`].
    pub fn values(&self) -> impl Iterator<Item = f32> + use<'a> {
        self.0.coords.iter().map(Fixed::to_f32)
    }
}

/// An axis on which the styles of a family differ, whether or not this font varies on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StyleAxis {
    /// The axis's tag, such as `ital`.
    pub tag: Tag,
    /// The axis's name.
    pub name: NameId,
    /// The position of this axis's word in a style name. Lower numbers come first.
    pub ordering: u16,
}

/// One word of a style name, such as "Condensed", and the axis values that it names.
#[derive(Clone, Copy, Debug)]
pub struct StyleValue<'a> {
    table: Stat<'a>,
    value: AxisValue<'a>,
}

impl<'a> StyleValue<'a> {
    /// The name id of the word.
    pub fn name(&self) -> NameId {
        self.value.name_id.into()
    }

    /// Returns the axis and value that the word names. A few words name values on several axes.
    pub fn values(&self) -> impl Iterator<Item = (Tag, f32)> + use<'a> {
        let (one, several) = match self.value.place {
            Place::Value(one) | Place::Range { nominal: one, .. } | Place::Linked(one, _) => {
                (Some(one), Default::default())
            }
            Place::Combination(several) => (None, several),
        };
        let (table, all) = (self.table, one.into_iter().chain(several.iter()));
        all.filter_map(move |place| Some((table.axis(place.axis)?.tag, place.value.to_f32())))
    }

    /// The minimum and maximum values that the word covers, if it covers a range.
    pub fn range(&self) -> Option<(f32, f32)> {
        let Place::Range { min, max, .. } = self.value.place else { return None };
        Some((min.to_f32(), max.to_f32()))
    }

    /// The style-linked value: the one that a bold or italic button switches to.
    pub fn linked_value(&self) -> Option<f32> {
        let Place::Linked(_, linked) = self.value.place else { return None };
        Some(linked.to_f32())
    }

    /// Whether the word is omitted when combined with others, as "Regular" is.
    pub fn is_elidable(&self) -> bool {
        self.value.is_elidable
    }

    /// Whether the word describes earlier fonts of the family, and not this one.
    pub fn is_for_older_sibling(&self) -> bool {
        self.value.is_for_older_sibling
    }
}

impl Font {
    /// The axes of a variable font. Other fonts have none.
    pub fn axes(&self) -> impl Iterator<Item = Axis> {
        self.fvar().axes.iter().zip(self.instance().design_coords()).map(|(axis, value)| {
            let (min, default, max) = (axis.min_value(), axis.default_value(), axis.max_value());
            // The panic message of `clamp` would link the code that formats floats.
            let value = if value.is_nan() { default } else { value.max(min).min(max) };
            let (name, is_hidden) = (axis.name_id.into(), axis.is_hidden());
            Axis { tag: axis.tag, name, min, default, max, value, is_hidden }
        })
    }

    /// Returns the named instances. Their order gives the indexes for
    /// [`with_named_instance`](Self::with_named_instance).
    pub fn named_instances(&self) -> impl Iterator<Item = NamedInstance<'_>> {
        let fvar = self.fvar();
        (0..fvar.instance_count.into())
            .map_while(move |index| fvar.instance(index).map(NamedInstance))
    }

    /// The family's axes, from STAT.
    pub fn style_axes(&self) -> impl Iterator<Item = StyleAxis> {
        self.stat().axes().map(|axis| StyleAxis {
            tag: axis.tag,
            name: axis.name_id.into(),
            ordering: axis.ordering,
        })
    }

    /// The words from which the family's style names are made, from STAT.
    pub fn style_values(&self) -> impl Iterator<Item = StyleValue<'_>> {
        let table = self.stat();
        table.values().map(move |value| StyleValue { table, value })
    }

    /// The name to use for a style whose words are all elidable.
    pub fn elided_style_name(&self) -> Option<NameId> {
        self.stat().fallback_name_id.map(NameId::from)
    }

    fn fvar(&self) -> Fvar<'_> {
        Fvar::parse(self.face().table_data(b"fvar")).unwrap_or_default()
    }

    fn stat(&self) -> Stat<'_> {
        Stat::parse(self.face().table_data(b"STAT")).unwrap_or_default()
    }
}
