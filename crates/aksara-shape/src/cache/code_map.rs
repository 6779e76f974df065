//! A table by code point.

use alloc::vec::Vec;

use super::int_map::IntMap;

const ASCII: usize = 0x80;

/// The most that the array may take. With values of four bytes, it reaches to the end of Khmer.
const MOST_ARRAY_BYTES: usize = 24 << 10;

/// Maps code points to small values. Those of the alphabets are in an array, which grows as far as they
/// have been met, and the rest are hashed.
#[derive(Clone, Debug, Default)]
pub(crate) struct CodeMap<Value: Copy + Default> {
    low: Vec<Value>,
    high: IntMap<Value>,
}

impl<Value: Copy + Default> CodeMap<Value> {
    /// The value of a code point, or the default.
    #[inline(always)]
    pub fn get(&self, code: u32) -> Value {
        self.low.get(code as usize).copied().or_else(|| self.high.get(code)).unwrap_or_default()
    }

    /// [`get`](Self::get), in a form for loops. A code point that has not been set gives either the
    /// default or nothing.
    #[inline(always)]
    pub fn getter<'a>(&'a self) -> impl Fn(u32) -> Option<&'a Value> {
        let (low, high) = (self.low.as_slice(), self.high.getter());
        move |code| low.get(code as usize).or_else(|| high(code))
    }

    /// The values of ASCII, once any code point has been set.
    #[inline(always)]
    pub fn ascii(&self) -> Option<&[Value; ASCII]> {
        self.low.first_chunk()
    }

    /// Sets the value of a code point. It fails as [`IntMap::insert`] does.
    #[must_use]
    pub fn insert(&mut self, code: u32, value: Value) -> Option<()> {
        let index = code as usize;
        let is_low = index < MOST_ARRAY_BYTES / size_of::<Value>();
        let length = if is_low { (index + 1).next_multiple_of(ASCII) } else { ASCII };
        if self.low.len() < length {
            self.low.reserve_exact(length - self.low.len());
            self.low.resize(length, Value::default());
        }
        if !is_low {
            return self.high.insert(code, value);
        }
        self.low[index] = value;
        Some(())
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.low.as_slice()) + self.high.bytes()
    }
}

#[test]
fn code_points_keep_their_values_on_both_sides_of_the_array() {
    let mut map = CodeMap::<u32>::default();
    let codes = [0x1800, 0x61, 0x10_FFFF, 0x17FF, 0, 0x430];
    assert_eq!(codes.map(|code| map.get(code)), [0; 6]);
    codes.into_iter().for_each(|code| map.insert(code, !code).unwrap());
    assert_eq!(codes.map(|code| map.get(code)), codes.map(|code| !code));
    assert_eq!([0x62, 0x1801].map(|code| map.get(code)), [0; 2]);
    assert!(map.bytes() < 32 << 10);
}
