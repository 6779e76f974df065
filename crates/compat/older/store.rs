//! Finds the copy of a font file that is only lent.
//!
//! aksara's fonts own their bytes, so a lent file is copied when it is first shaped with. Every other
//! wrapper of the same bytes then shares that copy and its indexes, which go with the last of them.
//!
//! Some programs make a wrapper for each run. Nothing says when their font is gone, so a face that is
//! opened again after its last wrapper went is kept, among the latest few such.

use alloc::sync::{Arc, Weak};
use alloc::vec::Vec;

use aksara::Font;

use crate::shared::{Instances, Lock, blank_font};

const MOST_KEPT: usize = 8;
const MOST_KEPT_BYTES: usize = 64 << 20;

/// How many of the faces that are gone are remembered.
const MOST_GONE: usize = 64;

/// How much is compared of the file's start, which has the checksums, and of each table of pictures.
const SAMPLE: usize = 64 << 10;

/// A cheap first test of whether two files are the same.
#[derive(Clone, Copy, PartialEq)]
struct Fingerprint {
    length: usize,
    hash: u64,
}

struct Opened {
    file: Fingerprint,
    index: u32,
    face: Weak<Instances>,
}

struct Copies {
    /// The oldest is first.
    opened: Vec<Opened>,
    /// The most recent is first.
    kept: Vec<Arc<Instances>>,
}

static COPIES: Lock<Copies> = Lock::new(Copies { opened: Vec::new(), kept: Vec::new() });

/// A face of `file`, or a blank one if aksara cannot read that.
pub(crate) fn open_lent(file: &[u8], index: u32, units_per_em: u16) -> Arc<Instances> {
    // The lock is held while copying, so that threads which start together make one copy.
    let face = COPIES.hold().open(file, index);
    face.unwrap_or_else(|| Arc::new(Instances::new(blank_font(units_per_em))))
}

impl Copies {
    fn open(&mut self, file: &[u8], index: u32) -> Option<Arc<Instances>> {
        let (fingerprint, mut sibling, mut is_reopened) = (Fingerprint::of(file), None, false);
        for opened in self.opened.iter().filter(|opened| opened.file == fingerprint) {
            match (opened.face.upgrade(), opened.index == index) {
                (Some(known), true) if is_face_of(&known.face, file) => {
                    if let Some(place) = self.kept.iter().position(|kept| Arc::ptr_eq(kept, &known))
                    {
                        self.kept[..=place].rotate_right(1);
                    }
                    return Some(known);
                }
                (Some(known), false) if sibling.is_none() => {
                    sibling = Font::new(known.face.data().clone(), index)
                        .ok()
                        .filter(|face| is_face_of(face, file));
                }
                (None, true) => is_reopened = true,
                _ => {}
            }
        }
        let face =
            Arc::new(Instances::new(sibling.or_else(|| Font::new(file.to_vec(), index).ok())?));
        self.forget_oldest_gone();
        self.opened.push(Opened { file: fingerprint, index, face: Arc::downgrade(&face) });
        if is_reopened {
            self.keep(face.clone());
        }
        Some(face)
    }

    fn forget_oldest_gone(&mut self) {
        let is_gone = |opened: &Opened| opened.face.strong_count() == 0;
        let mut excess =
            self.opened.iter().filter(|opened| is_gone(opened)).count().saturating_sub(MOST_GONE);
        self.opened.retain(|opened| {
            let goes = excess != 0 && is_gone(opened);
            excess -= usize::from(goes);
            !goes
        });
    }

    fn keep(&mut self, face: Arc<Instances>) {
        self.kept.insert(0, face);
        let mut bytes = 0;
        let fit = self.kept.iter().take(MOST_KEPT).take_while(|kept| {
            bytes += kept.face.data().as_ref().len();
            bytes <= MOST_KEPT_BYTES
        });
        let count = fit.count().max(1);
        self.kept.truncate(count);
    }
}

impl Fingerprint {
    fn of(file: &[u8]) -> Self {
        let words = file.as_chunks().0.iter().take(32).map(|&word| u64::from_le_bytes(word));
        let hash = words.fold(0, |hash: u64, word| {
            (hash.rotate_left(26) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        });
        Self { length: file.len(), hash }
    }
}

/// Whether a face's copy has what `file` has. Its address would not tell: memory is used again.
fn is_face_of(face: &Font, file: &[u8]) -> bool {
    let copy = face.data().as_ref();
    let agrees = |part: &[u8], most: usize| {
        let (start, length) = (part.as_ptr().addr() - copy.as_ptr().addr(), part.len().min(most));
        file.get(start..start + length) == Some(&part[..length])
    };
    agrees(copy, SAMPLE)
        && face.table_tags().all(|tag| {
            let has_pictures = matches!(
                &tag.to_bytes(),
                b"glyf" | b"gvar" | b"CFF " | b"CFF2" | b"CBDT" | b"EBDT" | b"sbix" | b"SVG "
            );
            face.table(tag)
                .is_none_or(|table| agrees(table, if has_pictures { SAMPLE } else { usize::MAX }))
        })
}
