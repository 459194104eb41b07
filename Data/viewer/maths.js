// Vectors and matrices as plain arrays. A matrix is sixteen numbers, column by column.

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @type {(from: number[], to: number[], share: number) => number[]} */
export const mix = (from, to, share) => from.map((value, index) => value + (to[index] - value) * share);

/** @type {(vector: number[], factor: number) => number[]} */
export const scaled = (vector, factor) => vector.map((value) => value * factor);

/** @type {(vector: number[]) => number[]} */
export const unit = (vector) => scaled(vector, 1 / (Math.hypot(...vector) || 1));

/** @type {(a: number[], b: number[]) => number} */
export const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0);

/** @type {(matrix: number[], index: number) => number[]} */
export const column = (matrix, index) => matrix.slice(4 * index, 4 * index + 4);

/** @type {(matrix: number[], vector: number[]) => number[]} */
export const apply = (matrix, [x, y, z, w]) =>
    [0, 1, 2, 3].map((row) => matrix[row] * x + matrix[row + 4] * y + matrix[row + 8] * z + matrix[row + 12] * w);

/** @type {(...matrices: number[][]) => number[]} */
export const product = (...matrices) =>
    matrices.reduce((left, right) => [0, 1, 2, 3].flatMap((index) => apply(left, column(right, index))));

/** @type {(matrix: number[]) => number[]} */
export const invert = (matrix) => Array.from(new DOMMatrix(matrix).inverse().toFloat64Array());

/** @type {(offset: number[]) => number[]} */
export const translation = ([x, y, z]) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];

/** @type {(plane: number[]) => number[]} In a plane with a unit normal. */
export const reflection = (plane) =>
    translation([0, 0, 0]).map((value, cell) => value - (cell % 4 < 3 ? 2 * plane[cell % 4] * plane[cell >> 2] : 0));

/** @type {(axis: number[], degrees: number) => number[]} */
export const turn = ([x, y, z], degrees) => Array.from(new DOMMatrix().rotateAxisAngle(x, y, z, degrees).toFloat64Array());

/** @type {(projection: number[]) => boolean} */
export const isParallel = (projection) => !projection[3] && !projection[7] && !projection[11];

/** @param {number[]} matrix */
export function determinant(matrix) {
    /** @type {(first: number, a: number, b: number) => number} */
    const minor = (first, a, b) => matrix[first + a] * matrix[first + 4 + b] - matrix[first + b] * matrix[first + 4 + a];
    const pairs = [[0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2], [1, 2, 0, 3], [1, 3, 2, 0], [2, 3, 0, 1]];
    return pairs.reduce((sum, [a, b, c, d]) => sum + minor(0, a, b) * minor(8, c, d), 0);
}
