use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use crate::assemble::assemble_in_order;
use crate::{FontError, Tag};

/// The bytes of a font file or of one table, static or shared. Cloning never copies them.
#[derive(Clone)]
pub struct FontData(Storage);

#[derive(Clone)]
enum Storage {
    Static(&'static [u8]),
    Slice(Arc<[u8]>),
    Vec(Arc<Vec<u8>>),
    Owner(Arc<dyn AsRef<[u8]> + Send + Sync>),
}

impl FontData {
    pub(crate) const EMPTY: Self = Self(Storage::Static(&[]));

    /// Wraps any owner of bytes, such as a memory map. It must always return the same bytes.
    pub fn from_owner(owner: impl AsRef<[u8]> + Send + Sync + 'static) -> Self {
        Self(Storage::Owner(Arc::new(owner)))
    }

    /// Builds a font file from these tables, in the order given. If several have the same tag, the
    /// first is used.
    ///
    /// # Errors
    ///
    /// If the tables are too many or too large for one file.
    pub fn from_tables<'a>(
        tables: impl IntoIterator<Item = (Tag, &'a [u8])>,
    ) -> Result<Self, FontError> {
        assemble_in_order(tables.into_iter().collect()).map(Self::from)
    }
}

impl AsRef<[u8]> for FontData {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        match &self.0 {
            Storage::Static(bytes) => bytes,
            Storage::Slice(bytes) => bytes,
            Storage::Vec(bytes) => bytes,
            Storage::Owner(owner) => (**owner).as_ref(),
        }
    }
}

impl From<&'static [u8]> for FontData {
    fn from(bytes: &'static [u8]) -> Self {
        Self(Storage::Static(bytes))
    }
}

impl<const N: usize> From<&'static [u8; N]> for FontData {
    fn from(bytes: &'static [u8; N]) -> Self {
        Self(Storage::Static(bytes))
    }
}

impl From<Vec<u8>> for FontData {
    fn from(bytes: Vec<u8>) -> Self {
        Self(Storage::Vec(Arc::new(bytes)))
    }
}

impl From<Arc<[u8]>> for FontData {
    fn from(bytes: Arc<[u8]>) -> Self {
        Self(Storage::Slice(bytes))
    }
}

impl From<Arc<dyn AsRef<[u8]> + Send + Sync>> for FontData {
    fn from(owner: Arc<dyn AsRef<[u8]> + Send + Sync>) -> Self {
        Self(Storage::Owner(owner))
    }
}

impl fmt::Debug for FontData {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FontData({} bytes)", self.as_ref().len())
    }
}
