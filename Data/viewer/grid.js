// What the program's grid shader needs to know of a camera. It follows src/viewport/passes/grid.rs.

import { apply, clamp, column, invert, isParallel, mix, product, scaled } from "./maths.js";

const GRID_REACH = 270;

/**
 * The two axes of the grid's plane. A parallel view along the floor gets the upright plane that it faces.
 * @param {import("./renderer.js").Shot} shot
 */
export function gridAxes({ view, projection }) {
    if (!isParallel(projection) || Math.abs(view[6]) >= 1e-3) return [0, 2];
    return Math.abs(view[2]) > Math.abs(view[10]) ? [2, 1] : [0, 1];
}

/**
 * `null` if the plane is seen edge-on.
 * @param {import("./scene.js").Grid} grid
 * @param {import("./scene.js").Look["colors"]} colors
 * @param {import("./renderer.js").Shot} shot
 */
export function gridUniforms(grid, colors, shot) {
    const { view, projection, focus, size, pixelScale } = shot;
    const excess = focus / clamp(focus, 2, 40);
    const scale = excess < 1 ? Math.max(excess ** 2, focus / 6) : Math.min(excess ** 2, Math.max(focus / 12, 1));
    const decade = Math.floor(Math.log10(scale));
    const blend = Math.log10(scale) - decade;
    const cell = 10 ** decade / Math.max(grid.size, 1e-3);

    const [axes, clip] = [gridAxes(shot), product(projection, view)];
    const lookedAt = apply(invert(view), [0, 0, -focus, 1]);
    const crossing = axes.map((axis) => -Math.round(lookedAt[axis] / (100 * cell)) * 100);
    const [first, second] = axes.map((axis) => scaled(column(clip, axis), cell));
    const origin = column(clip, 3).map((value, row) => value - first[row] * crossing[0] - second[row] * crossing[1]);
    const toPixels = [first, second, origin].flatMap(([x, y, , w]) => [((x + w) * size[0]) / 2, ((y + w) * size[1]) / 2, w, 0]);
    const fromPixels = [0, 1, 2].map((index) => column(invert([...toPixels, 0, 0, 0, 1]), index).slice(0, 3));
    if (!fromPixels.flat().every((value) => Math.abs(value) < 1e30)) return null;
    const depth = fromPixels.map(([x, y, z], index) => (x * first[2] + y * second[2] + z * origin[2] + Number(index === 2)) / 2);

    /** @type {(fade: number[], width: number) => number[]} */
    const shape = ([start, end], width) => [start, Math.max(end, start + 1e-4), Math.max(width * grid.lineWidth * pixelScale, 0.01)];
    /** @type {(shape: number[]) => number[]} */
    const forShader = ([start, end, width]) => [start, 1 / (end - start), width, 1 / width];
    /** @type {(color: number[], share: number) => number[]} */
    const faded = (color, share) => [...color.slice(0, 3), color[3] * share];
    const [fineShape, coarseShape] = [shape(grid.fineFade, 1), shape(grid.coarseFade, 1.5)];
    const fine = faded(colors.grid, Number(grid.lines));
    const coarse = fine.map((value, channel) => (channel < 3 ? Math.min(1.2 * value, 1) : 0.4 * value));
    return {
        plane_from_pixel: fromPixels.flat(),
        grid_depth_from_pixel: depth,
        grid_inverse_reach: isParallel(projection) ? 0 : 1 / (GRID_REACH * scale),
        grid_colors: [...faded(fine, 1 - blend), ...mix(coarse, fine, blend), ...faded(coarse, blend)],
        grid_shapes: [fineShape, mix(coarseShape, fineShape, blend), coarseShape].flatMap(forShader),
        axis_colors: axes.flatMap((axis) => faded(colors.gridAxes[axis], Number(grid.axes[axis]))),
        axis_shape: forShader(shape(grid.coarseFade, 1)),
        axis_crossing: crossing,
    };
}
