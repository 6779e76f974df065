// The types of what layout returns. Indices count UTF-16 code units.

/** @import { Color, Font } from "../font.js" */
/** @import { Direction } from "../options.js" */

/** @typedef {{ x: number, y: number, width: number, height: number }} Rect An area of a block, whose y runs down. */

/** @typedef {[start: number, end: number]} TextRange */

/**
 * Glyphs of one font and one look, or an inline object. Each array has an item for each glyph.
 * @typedef {object} LineRun
 * @property {number} start
 * @property {number} end
 * @property {Font} font
 * @property {number} size The em at which to draw the font.
 * @property {string} script
 * @property {Direction} direction
 * @property {number} x Where the pen starts, on the run's own baseline.
 * @property {number} y
 * @property {Rect} rect
 * @property {Uint32Array} ids
 * @property {Float64Array} xs The glyphs' origins in the block.
 * @property {Float64Array} ys
 * @property {Float64Array} advances
 * @property {Uint32Array} clusters Where each glyph's text starts in the block's text.
 * @property {Uint32Array} clusterEnds Where it ends.
 * @property {boolean[]} inserted Whether layout added the glyph, as it does a hyphen or an ellipsis.
 * @property {string} text What the run reads as, with anything that layout added.
 * @property {Uint32Array} textStarts Where each glyph's text starts in `text`.
 * @property {Uint32Array} textEnds Where it ends.
 * @property {string | null} color As it was given.
 * @property {Color | null} rgba The same colour as numbers.
 * @property {string | null} background
 * @property {boolean} underline
 * @property {boolean} strikeout
 * @property {unknown} data The `data` of its span, or null.
 * @property {boolean} isObject Whether it is an inline object, which `rect` places.
 * @property {boolean} isAnnotation Whether it is ruby or emphasis marks.
 * @property {boolean} isSideways Whether it is horizontal text turned into a vertical line.
 * @property {boolean} isUpright Whether its glyphs stand upright in a vertical line.
 */

/**
 * A line whose advance starts at `x`, with its baseline at `y`.
 * @typedef {Record<"start" | "end" | "x" | "y" | "top" | "bottom" | "advance", number>
 *   & { direction: Direction, isTruncated: boolean, runs: LineRun[] }} Line
 */

/** @typedef {{ rect: Rect, color: string | null, rgba: Color | null }} Fill An area to fill. With no colour, it takes the text's. */

/**
 * A place in the text. Where one index is both the end of a line and the start of the next, `affinity`
 * says which character the cursor is beside. `column` is the x that moves up and down keep to.
 * @typedef {{ index: number, affinity: "before" | "after", column: number | null }} Cursor
 */

/** @typedef {"left" | "right" | "word-left" | "word-right" | "up" | "down" | "home" | "end"} Motion */

/**
 * An SVG picture, which is large enough for all of its ink.
 * @typedef {object} Picture
 * @property {string} svg
 * @property {number} width In pixels.
 * @property {number} height
 * @property {number} x Where the top left corner of the block, or the glyph's origin, is in the picture.
 * @property {number} y
 * @property {string | null} warning Why a glyph is not drawn as its font intends, if any is not.
 */

export {};
