// The types of the options. One that is left out, or null, has its default.

/** @typedef {"ltr" | "rtl" | "ttb" | "btt"} Direction */

/**
 * Settings such as `-liga` or `smcp[3:5]`, whose ranges index the string, or values by tag.
 * @typedef {string | Iterable<string | readonly [string, number | boolean]> | Readonly<Record<string, number | boolean>>} Features
 */

/**
 * A pair gives x and y.
 * @typedef {object} InstanceSettings
 * @property {Readonly<Record<string, number>> | Iterable<readonly [string, number]>} [variations]
 * @property {number} [namedInstance]
 * @property {number | readonly [number, number]} [size] Units to the em.
 * @property {number | readonly [number, number]} [ppem]
 * @property {number} [pointSize]
 * @property {number | readonly [number, number]} [bold] Synthetic boldness, in ems.
 * @property {number} [slant]
 */

/**
 * @typedef {object} ShapeOptions
 * @property {Features} [features]
 * @property {Direction} [direction]
 * @property {string} [script] An ISO 15924 code, such as `Arab`.
 * @property {string} [language] A BCP 47 tag, such as `zh-Hant`.
 * @property {string} [before] The text before the run, to which its letters may join.
 * @property {string} [after]
 * @property {boolean} [startOfText]
 * @property {"monotone-graphemes" | "monotone-characters" | "characters" | "graphemes"} [clusterLevel]
 * @property {"hide" | "preserve" | "remove"} [ignorables]
 * @property {boolean} [dottedCircles]
 * @property {boolean} [concatFlags]
 * @property {boolean} [tatweelFlags]
 * @property {number} [invisibleGlyph]
 * @property {number} [missingGlyph]
 * @property {number} [missingSelectorGlyph]
 * @property {number} [extendPriority] The priority of the font's JSTF table to follow.
 * @property {number} [shrinkPriority]
 */

export {};
