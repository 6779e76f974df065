use bitflags::bitflags;

bitflags! {
    /// How a buffer is to be shaped.
    #[derive(Clone, Copy, Debug, Default)]
    pub struct BufferFlags: u32 {
        /// The text starts its paragraph, so a leading mark gets a dotted circle.
        const BEGINNING_OF_TEXT = 1;
        /// The text ends its paragraph. No glyph depends on that.
        const END_OF_TEXT = 1 << 1;
        /// Invisible characters keep the glyphs that the font has for them.
        const PRESERVE_DEFAULT_IGNORABLES = 1 << 2;
        /// Invisible characters give no glyph, unless they are preserved.
        const REMOVE_DEFAULT_IGNORABLES = 1 << 3;
        /// Marks with no base get no dotted circle.
        const DO_NOT_INSERT_DOTTED_CIRCLE = 1 << 4;
        /// Works out which glyphs are unsafe to concatenate.
        const PRODUCE_UNSAFE_TO_CONCAT = 1 << 6;
        /// Works out where a tatweel can lengthen a word.
        const PRODUCE_SAFE_TO_INSERT_TATWEEL = 1 << 7;
        /// The bits that the original has.
        const DEFINED = 0xFF;
    }
}

bitflags! {
    /// What a buffer's text form shows.
    #[derive(Clone, Copy, Debug, Default)]
    pub struct SerializeFlags: u8 {
        /// Leaves out clusters.
        const NO_CLUSTERS = 1;
        /// Leaves out offsets and advances.
        const NO_POSITIONS = 1 << 1;
        /// Gives glyphs by number.
        const NO_GLYPH_NAMES = 1 << 2;
        /// Adds each glyph's extents.
        const GLYPH_EXTENTS = 1 << 3;
        /// Adds each glyph's flags.
        const GLYPH_FLAGS = 1 << 4;
        /// Leaves out advances, and counts offsets from the start of the run.
        const NO_ADVANCES = 1 << 5;
        /// All of these.
        const DEFINED = 0x3F;
    }
}
