// The types of layout's options. One that is left out, or null, has its default.

/** @import { Font } from "../font.js" */
/** @import { Direction, Features } from "../options.js" */

/**
 * The options that apply to the whole text or to a span. Lengths are in the unit of `size`.
 * @typedef {object} Style
 * @property {number} [size] The em. The default is the first font's size.
 * @property {string} [language] A BCP 47 tag, such as `zh-Hant`.
 * @property {Features} [features] A span's are added to those around it.
 * @property {string} [color] A CSS colour.
 * @property {string} [background] A CSS colour.
 * @property {boolean} [underline]
 * @property {boolean} [strikeout]
 * @property {unknown} [data] Any value of yours. The runs give it back.
 * @property {number} [letterSpacing]
 * @property {number} [wordSpacing]
 * @property {number} [baselineShift] How far to raise the text.
 * @property {number} [lineHeight]
 * @property {number} [lineHeightFactor] The line height as a multiple of the size.
 * @property {boolean} [lineGap] Whether lines include the fonts' line gap.
 * @property {number} [tabSize] The spaces between the default tab stops.
 * @property {boolean} [hyphenate] It needs a `language`.
 * @property {readonly [number, number, number]} [hyphenateLimits] The fewest letters of a word, before a hyphen and after it.
 * @property {boolean} [hyphenateCapitalized]
 * @property {"strict" | "normal" | "loose" | "anywhere"} [lineBreak]
 * @property {"normal" | "break-all" | "keep-all"} [wordBreak]
 * @property {"normal" | "break-word" | "anywhere"} [overflowWrap]
 * @property {"normal" | "space-all" | "trim-start"} [spacingTrim] How East Asian punctuation is squeezed.
 * @property {boolean} [autospace] Whether to leave a gap between Han or kana and other letters.
 * @property {Iterable<"first" | "last" | "allow-end"> | "first" | "last" | "allow-end"} [hangingPunctuation]
 * @property {"mixed" | "upright" | "sideways"} [textOrientation]
 * @property {number} [combineDigits] In vertical text, up to this many digits stand in one em.
 * @property {"over" | "under"} [rubyPosition]
 * @property {boolean | string} [emphasis] Whether to add emphasis marks, or the character to use for them.
 */

/** @typedef {{ width?: number, ascent?: number, descent?: number }} InlineObject Space in a line for a picture or a widget. */

/**
 * A part of the text, and the options in which it differs from the text around it. Where spans
 * overlap they merge, and the later one wins for an option that both set.
 * @typedef {Style & { start?: number, end?: number, fonts?: Font | Iterable<Font>, ruby?: string, object?: InlineObject }} Span
 */

/**
 * The options that decide where lines end and where they go.
 * @typedef {object} BlockOptions
 * @property {number} [width]
 * @property {"greedy" | "optimal" | "balance" | "truncate"} [wrap]
 * @property {"start" | "middle" | "end"} [ellipsis] Where `wrap: "truncate"` cuts a line.
 * @property {"start" | "end" | "center" | "left" | "right"} [align]
 * @property {boolean} [justify]
 * @property {number} [indent]
 * @property {number} [maxLines] The last line gets an ellipsis if text is left over.
 */

/** @typedef {{ position: number, align?: "start" | "center" | "end" | "decimal", sign?: string }} TabStop */

/** @typedef {{ side?: "left" | "right", top?: number, width: number, height: number }} Float A box that the lines flow around. */

/**
 * A grapheme for which none of the fonts is right.
 * @typedef {object} FontRequest
 * @property {string} text
 * @property {string} script An ISO 15924 code.
 * @property {string | null} language
 * @property {string | null} companionScript For Han: `Hira` if the text has kana, or `Hang` if it has Hangul.
 * @property {boolean} isEmoji Whether it should come from a colour font.
 * @property {Font} font The first font of its style. The next three describe that font.
 * @property {number} weight
 * @property {number} width
 * @property {boolean} isItalic
 */

/** @typedef {(request: FontRequest) => Font | null | undefined} Fallback */

/** @typedef {(request: FontRequest) => Font | null | undefined | PromiseLike<Font | null | undefined>} AsyncFallback */

/**
 * @template [F=Fallback]
 * @typedef {object} ParagraphOptions
 * @property {Direction} [direction] `ttb` sets vertical text.
 * @property {string} [script] Shapes all of the text as this script.
 * @property {Iterable<Span>} [spans]
 * @property {F | readonly F[]} [fallback] Gives the fonts for what the style's own lack. A list is tried in order.
 * @property {Iterable<number | TabStop>} [tabStops]
 * @property {number} [cellWidth] Sets the text on a terminal's grid.
 * @property {boolean} [ambiguousWide] On a grid, gives two cells to characters of ambiguous width.
 */

/** @typedef {Style & BlockOptions & ParagraphOptions} EditorOptions */

/** @typedef {EditorOptions & { floats?: Iterable<Float> }} LayoutOptions */

/** @typedef {Omit<LayoutOptions, "fallback"> & ParagraphOptions<AsyncFallback>} AsyncLayoutOptions */

/**
 * @typedef {object} DrawOptions
 * @property {number} [scale] The pixels in one unit of layout. The default is 1.
 * @property {string} [color] The CSS colour of text that has none of its own.
 * @property {string} [background]
 * @property {number} [margin] In whole pixels.
 * @property {number} [palette] The palette of colour fonts.
 * @property {boolean} [snap] Whether to move baselines and underlines to whole pixels.
 * @property {string} [title] What a screen reader says for the picture.
 * @property {string} [idPrefix] Starts every id. Give each picture in one document its own.
 */

export {};
