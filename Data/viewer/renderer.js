// Draws a moment with the program's own shaders, in its passes: solid, mirrors, transparent layer, compose.

import { gridAxes, gridUniforms } from "./grid.js";
import { apply, column, dot, invert, isParallel, product, reflection, scaled, unit } from "./maths.js";
import { drawPiece, piecesOf } from "./pieces.js";

/**
 * @typedef {object} Shot
 * @property {number[]} view
 * @property {number[]} projection
 * @property {number[]} size In real pixels.
 * @property {number} pixelScale Real pixels to a pixel of the page.
 * @property {number} focus The distance of the pivot.
 * @property {boolean} isScreen It shows only models, as a Screen node does.
 */
/** @typedef {{defines: string[], uniforms: ReturnType<typeof commonUniforms>, effects: import("./scene.js").Effect[]}} Pass */
/** @typedef {Pass & {pieces: import("./pieces.js").Piece[], figures: Float32Array[]}} World The real one, or a mirror's. */
/** @typedef {import("./device.js").Device} Device */

/** As in src/viewport/passes/mirrors.rs. */
const MOST_MIRRORS = 16;
const DIMMEST_PANE = 0.2;

/**
 * @param {Device} device
 * @param {import("./scene.js").Moment} moment
 * @param {Shot} shot
 */
export function draw(device, moment, shot) {
    const { gl, scene } = device;
    const { look } = scene;
    const grid = look.grid && !shot.isScreen ? gridUniforms(look.grid, look.colors, shot) : null;
    const models = moment.models.filter((model) => !(model.isProp && shot.isScreen));
    const mirrors = models.filter((model) => model.mirror).slice(0, MOST_MIRRORS);
    /** @type {World} */
    const real = {
        pieces: models.filter((model) => !mirrors.includes(model)).flatMap((model) => piecesOf(scene, model, shot)),
        figures: shot.isScreen ? [] : [...moment.figures, ...loneAxes(look, grid ? gridAxes(shot) : [])],
        defines: ["LIT", look.isPhong ? "PHONG" : "BLINN_PHONG"],
        uniforms: commonUniforms(look, shot),
        effects: moment.effects,
    };
    const reflections = mirrors.map((mirror) => reflected(scene, real, models, mirror, shot));
    const range = depthRange([real, ...reflections], shot);
    [real, ...reflections].forEach((world) => (world.uniforms.depth_range = range ?? [0, 1]));
    const blending = device.hasFloats && !look.isSorted ? "WEIGHTED" : "SORTED";

    const targets = device.targetsOfSize(shot.size);
    gl.viewport(0, 0, shot.size[0], shot.size[1]);
    gl.bindFramebuffer(gl.FRAMEBUFFER, targets.layer);
    gl.drawBuffers([gl.COLOR_ATTACHMENT0, blending === "WEIGHTED" ? gl.COLOR_ATTACHMENT1 : gl.NONE]);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
    if (blending === "WEIGHTED") gl.clearBufferfv(gl.COLOR, 0, [0, 0, 0, 1]);
    gl.bindFramebuffer(gl.FRAMEBUFFER, targets.solid);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    drawWorld(device, real, true, []);
    drawMirrors(device, real, reflections, blending);
    drawLayer(device, real, blending);

    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.disable(gl.DEPTH_TEST);
    const defines = ["SAMPLES 1", "SOLID", ...(range ? [blending] : []), ...(grid ? ["GRID", "GRID_BETWEEN_SCALES"] : [])];
    device.cover("compose", defines, { background: real.uniforms.background, ...targets.textures, ...grid });
}

/** @type {(device: Device, world: World, isSolid: boolean, output: string[]) => void} Its solid or its transparent things. */
function drawWorld(device, { pieces, figures, defines, uniforms, effects }, isSolid, output) {
    const pass = { defines: [...defines, ...output], uniforms, effects };
    const chosen = pieces.filter((piece) => piece.isSolid === isSolid).sort((a, b) => (isSolid ? 1 : -1) * (a.distance - b.distance));
    chosen.forEach((piece) => drawPiece(device, piece, pass));
    const flat = figures.filter((figure) => figure[19] >= 1 === isSolid);
    if (!flat.length) return;
    device.use("figure", pass.defines, uniforms);
    device.drawFigures(flat);
}

/** @type {(device: Device, world: World, blending: string) => void} */
function drawLayer(device, world, blending) {
    const { gl, targets } = device;
    gl.bindFramebuffer(gl.FRAMEBUFFER, targets.layer);
    gl.depthMask(false);
    gl.enable(gl.BLEND);
    if (blending === "WEIGHTED") gl.blendFuncSeparate(gl.ONE, gl.ONE, gl.ZERO, gl.ONE_MINUS_SRC_ALPHA);
    else gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    drawWorld(device, world, false, [blending]);
    gl.disable(gl.BLEND);
    gl.depthMask(true);
    gl.bindFramebuffer(gl.FRAMEBUFFER, targets.solid);
}

/**
 * The stencil marks where each pane shows. There its world is drawn, and then the pane over it.
 * @type {(device: Device, real: World, reflections: ReturnType<typeof reflected>[], blending: string) => void}
 */
function drawMirrors(device, real, reflections, blending) {
    const { gl } = device;
    gl.enable(gl.STENCIL_TEST);
    gl.stencilOp(gl.KEEP, gl.KEEP, gl.REPLACE);
    reflections.forEach(({ pane }, index) => {
        gl.stencilFunc(gl.ALWAYS, index + 1, 0xff);
        pane.forEach((piece) => drawPiece(device, piece, real));
    });
    reflections.forEach((world, index) => {
        gl.stencilFunc(gl.EQUAL, index + 1, 0xff);
        gl.depthFunc(gl.ALWAYS);
        device.cover("blank", [], {});
        gl.depthFunc(gl.LEQUAL);
        drawWorld(device, world, true, []);
        drawLayer(device, world, blending);
        gl.depthFunc(gl.ALWAYS);
        gl.enable(gl.BLEND);
        gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
        world.pane.forEach((piece) => drawPiece(device, piece, { ...real, defines: [...real.defines, "SORTED"] }));
        gl.disable(gl.BLEND);
        gl.depthFunc(gl.LEQUAL);
    });
    gl.disable(gl.STENCIL_TEST);
}

/**
 * The world in a mirror, from whichever side the eye is on, and the mirror's pane.
 * @param {import("./scene.js").Scene} scene
 * @param {World} real
 * @param {import("./scene.js").Model[]} models
 * @param {import("./scene.js").Model} mirror
 * @param {Shot} shot
 */
function reflected(scene, real, models, mirror, shot) {
    const [plane, share] = mirror.mirror ?? [[1, 0, 0, 0], 0];
    const facing = scaled(plane, Math.sign(dot(plane, column(invert(shot.view), isParallel(shot.projection) ? 2 : 3))));
    const view = product(shot.view, reflection(facing));
    const mirror_plane = [0, 1, 2, 3].map((index) => dot(facing, column(invert(view), index)));
    /** @type {(direction: number[]) => number[]} */
    const turned = (direction) => apply(reflection([...unit(mirror_plane.slice(0, 3)), 0]), [...direction, 0]).slice(0, 3);
    /** @type {(piece: import("./pieces.js").Piece, factors: number[]) => import("./pieces.js").Piece} */
    const dimmed = (piece, factors) => ({ ...piece, color: piece.color.map((value, channel) => value * factors[channel]) });
    const pieces = models.filter((model) => model !== mirror).flatMap((model) => {
        const glow = Math.max(1 - (model.mirror?.[1] ?? 0), DIMMEST_PANE);
        return piecesOf(scene, model, { ...shot, view }).map((piece) => dimmed(piece, [glow, glow, glow, piece.isSolid ? 1 : share]));
    });
    const { to_key_light, to_fill_light } = real.uniforms;
    return {
        pane: piecesOf(scene, mirror, shot).map((piece) => dimmed(piece, [1, 1, 1, 1 - share])),
        pieces,
        figures: real.figures,
        effects: real.effects,
        defines: [...real.defines, "MIRRORED"],
        uniforms: { ...real.uniforms, view_from_world: view, mirror_plane, to_key_light: turned(to_key_light), to_fill_light: turned(to_fill_light) },
    };
}

/**
 * @param {import("./scene.js").Look} look
 * @param {Shot} shot
 */
function commonUniforms(look, { view, projection, size, pixelScale, isScreen }) {
    /** @type {(direction: number[]) => number[]} */
    const inView = (direction) => unit(apply(view, [...direction, 0]).slice(0, 3));
    return {
        view_from_world: view,
        clip_from_view: projection,
        background: isScreen ? look.screenBackground : look.colors.background,
        half_pixel: size.map((side) => pixelScale / side),
        picture_size: size,
        line_width: 1.5 * pixelScale,
        point_size: 2 * pixelScale,
        perspective: Number(!isParallel(projection)),
        weight_function: look.weightFunction,
        depth_range: [0, 1],
        to_key_light: look.lightFollowsCamera ? unit(isScreen ? [0.8, 1.1, 1] : [0.3, 0.4, 1]) : inView([0.73, 0.64, 0.21]),
        key_light_color: [0.93, 0.98, 1],
        to_fill_light: inView([-0.76, -0.58, -0.19]),
        fill_light_color: scaled([0.804, 0.945, 1], look.lightFollowsCamera ? 0 : 0.08),
    };
}

/**
 * The nearest and farthest distance of all that is transparent; `null` if nothing is.
 * @type {(worlds: World[], shot: Shot) => number[] | null}
 */
function depthRange(worlds, { projection }) {
    const corners = worlds.flatMap(({ pieces, figures, uniforms }) => [
        ...pieces.filter((piece) => !piece.isSolid).flatMap(({ mesh, placed }) =>
            Array.from({ length: 8 }, (_, bits) => apply(placed, [...[0, 1, 2].map((axis) => ((bits >> axis) & 1 ? mesh.max : mesh.min)[axis]), 1])),
        ),
        ...figures.filter((figure) => figure[19] < 1).flatMap((figure) => [0, 4, 8, 12].map((at) => apply(uniforms.view_from_world, [...figure.subarray(at, at + 4)]))),
    ]);
    const distances = corners.map(([, , z, w]) => -z / w).filter(Number.isFinite).sort((a, b) => a - b);
    const near = Math.max(distances[0] ?? 0, isParallel(projection) ? -Infinity : 0);
    return corners.length ? [near, Math.max(distances.at(-1) ?? 1, near + 1e-4 * Math.abs(near) + 1e-12)] : null;
}

/**
 * The world's axes that the grid's plane does not carry, as endless lines.
 * @type {(look: import("./scene.js").Look, inPlane: number[]) => Float32Array[]}
 */
function loneAxes({ grid, colors }, inPlane) {
    const wanted = [0, 1, 2].filter((axis) => grid?.axes[axis] && !inPlane.includes(axis));
    return wanted.flatMap((axis) => [1, -1].map((sign) => {
        const figure = new Float32Array([0, 0, 0, 1, ...Array(12).fill(0), ...colors.gridAxes[axis], grid?.lineWidth ?? 1]);
        figure[4 + axis] = sign;
        return figure;
    }));
}
