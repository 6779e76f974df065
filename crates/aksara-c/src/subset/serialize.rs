//! Packs a graph of subtables into one table.

use std::ffi::c_char;
use std::slice;

use skera::serialize::{OffsetWhence, Serializer};

use crate::blob::Blob;
use crate::boundary::{Array, Out, Owned};
use crate::values::Tag;

structures!(
    /// An offset of `width` bytes at a position in an object, to the object that is number `objidx`
    /// counting from 1.
    pub struct SubsetSerializeLink {
        width: u32,
        position: u32,
        objidx: u32,
    }

    /// The bytes of a subtable, its offsets, and the objects that must come after it without one.
    pub struct SubsetSerializeObject {
        head: *mut c_char,
        tail: *mut c_char,
        num_real_links: u32,
        real_links: *mut SubsetSerializeLink,
        num_virtual_links: u32,
        virtual_links: *mut SubsetSerializeLink,
    }
);

/// # Safety
///
/// Each object's pointers must lead to as much as it says.
unsafe fn pack(objects: &[SubsetSerializeObject]) -> Option<Vec<u8>> {
    let length = |own: &SubsetSerializeObject| own.tail.addr().checked_sub(own.head.addr());
    let size = objects.iter().try_fold(0_usize, |size, own| size.checked_add(length(own)?))?;
    let mut serializer = Serializer::new(Some(size).filter(|&size| size <= Blob::LONGEST)?).ok()?;
    let mut packed = Vec::new();
    for (own, number) in objects.iter().zip(1..) {
        (!own.head.is_null()).then_some(())?;
        // SAFETY: the caller promises the bytes and the links.
        let (bytes, links) = unsafe {
            (
                slice::from_raw_parts(own.head.cast(), length(own)?),
                Array::from_raw(own.real_links).take(own.num_real_links),
            )
        };
        serializer.push().ok()?;
        let start = serializer.embed_bytes(bytes).ok()?;
        for link in links {
            let (position, width) = (link.position as usize, link.width as usize);
            bytes.get(position..)?.get(..width)?;
            let target = *packed.get((link.objidx as usize).checked_sub(1)?)?;
            let place = start + position..start + position + width;
            serializer.add_link(place, target, OffsetWhence::Head, 0, false).ok()?;
        }
        // The objects keep their order, which is all that a virtual link asks for.
        if number < objects.len() {
            packed.push(serializer.pop_pack(false)?);
        }
    }
    serializer.end_serialize();
    Some(serializer.copy_bytes()).filter(|bytes| !bytes.is_empty())
}

export!(
    /// Serializes objects into a table. Each object must come after those that it links to, and the
    /// last is the root. Returns null if an offset overflows: objects are not reordered or split to
    /// prevent that.
    fn aks_subset_serialize_or_fail(
        _table: Tag,
        objects: Out<SubsetSerializeObject>,
        count: u32,
    ) -> Option<Owned<Blob>> {
        // SAFETY: the caller gives the count, and the objects are valid.
        unsafe { pack(objects.filled(count)) }.map(Blob::from_vec).map(Owned::new)
    }
);
