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
    /// The least value.
    pub min: f32,
    /// The value at the default instance.
    pub default: f32,
    /// The greatest value.
    pub max: f32,
    /// The value at this font's instance.
    pub value: f32,
    /// Whether the designer would keep the axis out of user interfaces.
    pub is_hidden: bool,
}

/// A place in the design space that has a name, such as "Condensed Bold".
#[derive(Clone, Copy, Debug)]
pub struct NamedInstance<'a>(InstanceRecord<'a>);

impl<'a> NamedInstance<'a> {
    /// The style's name.
    pub fn name(&self) -> NameId {
        self.0.subfamily_name_id.into()
    }

    /// The name by which PostScript and PDF know the instance.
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
    /// Where this axis's word goes in a style's name: lower numbers come first.
    pub ordering: u16,
}

/// A word of a style's name, such as "Condensed", and the values that it stands for.
#[derive(Clone, Copy, Debug)]
pub struct StyleValue<'a> {
    table: Stat<'a>,
    value: AxisValue<'a>,
}

impl<'a> StyleValue<'a> {
    /// The word.
    pub fn name(&self) -> NameId {
        self.value.name_id.into()
    }

    /// The axis and value that the word stands for. A few words stand for several together.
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

    /// The least and greatest values that the word covers, if it covers more than one.
    pub fn range(&self) -> Option<(f32, f32)> {
        let Place::Range { min, max, .. } = self.value.place else { return None };
        Some((min.to_f32(), max.to_f32()))
    }

    /// The value to which a bold or italic button leads from this one.
    pub fn linked_value(&self) -> Option<f32> {
        let Place::Linked(_, linked) = self.value.place else { return None };
        Some(linked.to_f32())
    }

    /// Whether the word is left out beside others, as "Regular" is.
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
            let value = if value.is_nan() { default } else { value.clamp(min, max) };
            let (name, is_hidden) = (axis.name_id.into(), axis.is_hidden());
            Axis { tag: axis.tag, name, min, default, max, value, is_hidden }
        })
    }

    /// The named instances, in the order by which [`with_named_instance`](Self::with_named_instance)
    /// counts them.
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

    /// The name of the style whose every word is elidable.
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
