use core::fmt;
use core::ops::Deref;

const CAPACITY: usize = 3;

/// Up to three OpenType tags, the most preferred first. Dereferences to a slice.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Tags {
    tags: [[u8; 4]; CAPACITY],
    length: u8,
}

impl Tags {
    pub(crate) fn new(tags: &[&[u8; 4]]) -> Self {
        tags.iter().map(|&&tag| tag).collect()
    }
}

/// Keeps the first three tags.
impl FromIterator<[u8; 4]> for Tags {
    fn from_iter<I: IntoIterator<Item = [u8; 4]>>(tags: I) -> Self {
        let mut list = Self::default();
        for (slot, tag) in list.tags.iter_mut().zip(tags) {
            *slot = tag;
            list.length += 1;
        }
        list
    }
}

impl Deref for Tags {
    type Target = [[u8; 4]];

    fn deref(&self) -> &Self::Target {
        &self.tags[..usize::from(self.length)]
    }
}

impl IntoIterator for Tags {
    type Item = [u8; 4];
    type IntoIter = core::iter::Take<core::array::IntoIter<[u8; 4], CAPACITY>>;

    fn into_iter(self) -> Self::IntoIter {
        self.tags.into_iter().take(self.length.into())
    }
}

impl fmt::Debug for Tags {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = formatter.debug_list();
        for tag in self.iter() {
            list.entry(&format_args!("\"{}\"", tag.escape_ascii()));
        }
        list.finish()
    }
}
