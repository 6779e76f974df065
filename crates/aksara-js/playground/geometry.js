// Boxes on the page, whose y runs down.

/** @typedef {{ x: number, y: number, width: number, height: number }} Box */
/** @typedef {ArrayLike<number>} Matrix Six numbers, as SVG takes them. */

/** Turns a quarter clockwise. */
export const CLOCKWISE = [0, 1, -1, 0, 0, 0];

/**
 * @param {Matrix} matrix
 * @param {number} x
 * @param {number} y
 */
export function mapPoint(matrix, x, y) {
  return [matrix[0] * x + matrix[2] * y + matrix[4], matrix[1] * x + matrix[3] * y + matrix[5]];
}

/**
 * @param {Matrix} matrix It must turn by quarters.
 * @param {Box} box
 * @returns {Box}
 */
export function mapBox(matrix, { x, y, width, height }) {
  const [[x1, y1], [x2, y2]] = [mapPoint(matrix, x, y), mapPoint(matrix, x + width, y + height)];
  return {
    x: Math.min(x1, x2),
    y: Math.min(y1, y2),
    width: Math.abs(x2 - x1),
    height: Math.abs(y2 - y1),
  };
}

/**
 * The box around some others, of which there must be at least one.
 * @param {Box[]} boxes
 */
export function union(boxes) {
  return boxes.reduce((all, own) => {
    const [x, y] = [Math.min(all.x, own.x), Math.min(all.y, own.y)];
    const right = Math.max(all.x + all.width, own.x + own.width);
    const bottom = Math.max(all.y + all.height, own.y + own.height);
    return { x, y, width: right - x, height: bottom - y };
  });
}

/**
 * @param {Box} box
 * @param {number} margin
 * @returns {Box}
 */
export function grow({ x, y, width, height }, margin) {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/**
 * @param {Box} box
 * @param {{ x: number, y: number }} point
 */
export function contains({ x, y, width, height }, point) {
  return point.x >= x && point.x <= x + width && point.y >= y && point.y <= y + height;
}

/** @param {Box} box */
export function viewBox({ x, y, width, height }) {
  return `${x} ${y} ${width} ${height}`;
}
