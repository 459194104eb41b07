// Draws a moment with the program's own shaders, in its passes: solid, transparent layer, compose.

import { gridAxes, gridUniforms } from "./grid.js";
import { apply, column, determinant, invert, isParallel, product, scaled, translation, unit } from "./maths.js";

/**
 * @typedef {object} Shot
 * @property {number[]} view
 * @property {number[]} projection
 * @property {number[]} size In real pixels.
 * @property {number} pixelScale Real pixels to a pixel of the page.
 * @property {number} focus The distance of the pivot.
 * @property {boolean} isScreen It shows only models, as a Screen node does.
 */
/** @typedef {ReturnType<typeof piecesOf>[number]} Piece */
/** @typedef {ReturnType<typeof commonUniforms>} Common */
/** @typedef {import("./device.js").Device} Device */

/**
 * @param {Device} device
 * @param {import("./scene.js").Moment} moment
 * @param {Shot} shot
 */
export function draw(device, moment, shot) {
    const { gl, scene } = device;
    const { look } = scene;
    const grid = look.grid && !shot.isScreen ? gridUniforms(look.grid, look.colors, shot) : null;
    const pieces = moment.models.filter((model) => !(model.isProp && shot.isScreen)).flatMap((model) => piecesOf(scene, model, shot));
    const figures = shot.isScreen ? [] : [...moment.figures, ...loneAxes(look, grid ? gridAxes(shot) : [])];
    const glass = pieces.filter((piece) => piece.glass).sort((a, b) => b.distance - a.distance);
    const faint = figures.filter((figure) => figure[19] < 1);
    const background = shot.isScreen ? look.screenBackground : look.colors.background;
    const common = { ...commonUniforms(look, shot), background, depth_range: depthRange(glass, faint, shot) };
    /** @type {(chosen: Float32Array[], defines: string[]) => void} */
    const drawFigures = (chosen, defines) => {
        gl.disable(gl.CULL_FACE);
        device.use("figure", defines, common);
        device.drawFigures(chosen);
    };

    const targets = device.targetsOfSize(shot.size);
    gl.viewport(0, 0, shot.size[0], shot.size[1]);
    gl.bindFramebuffer(gl.FRAMEBUFFER, targets.solid);
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    pieces.filter((piece) => !piece.glass).forEach((piece) => drawPiece(device, piece, [], common));
    drawFigures(figures.filter((figure) => figure[19] >= 1), []);

    const isWeighted = device.hasFloats && !look.isSorted;
    const blending = glass.length + faint.length ? [isWeighted ? "WEIGHTED" : "SORTED"] : [];
    if (blending.length) {
        gl.bindFramebuffer(gl.FRAMEBUFFER, targets.layer);
        gl.drawBuffers([gl.COLOR_ATTACHMENT0, isWeighted ? gl.COLOR_ATTACHMENT1 : gl.NONE]);
        gl.clear(gl.COLOR_BUFFER_BIT);
        gl.depthMask(false);
        gl.enable(gl.BLEND);
        if (isWeighted) {
            gl.clearBufferfv(gl.COLOR, 0, [0, 0, 0, 1]);
            gl.blendFuncSeparate(gl.ONE, gl.ONE, gl.ZERO, gl.ONE_MINUS_SRC_ALPHA);
        } else gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
        glass.forEach((piece) => drawPiece(device, piece, blending, common));
        drawFigures(faint, blending);
    }

    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.disable(gl.BLEND);
    gl.disable(gl.DEPTH_TEST);
    const defines = ["SAMPLES 1", "SOLID", ...blending, ...(grid ? ["GRID", "GRID_BETWEEN_SCALES"] : [])];
    device.use("compose", defines, { background, ...targets.textures, ...grid });
    gl.bindVertexArray(null);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
}

/**
 * The parts of a model, placed for a camera.
 * @param {import("./scene.js").Scene} scene
 * @param {import("./scene.js").Model} model
 * @param {Shot} shot
 */
function piecesOf(scene, model, shot) {
    const mesh = scene.meshes[model.mesh];
    const placed = product(shot.view, model.matrix);
    // The rows of the inverse transpose are the columns of the inverse.
    const normalRows = invert(placed).slice(0, 12);
    const largest = Math.max(...normalRows.filter((_, index) => index % 4 < 3).map(Math.abs));
    const normals = scaled(normalRows, 1 / largest).map((value) => value || 0);
    const distance = isParallel(shot.projection) ? -placed[14] : Math.hypot(...column(placed, 3).slice(0, 3));
    return mesh.parts.concat(mesh.normals ?? []).map((part) => {
        const material = scene.materials[part.material];
        const glass = model.glass ?? material.glass;
        const opacity = (model.glass?.opacity ?? 1) * (material.glass?.opacity ?? 1);
        const isMirrored = !!glass && determinant(product(shot.projection, placed)) > 0;
        return { model, mesh, part, material, glass, placed, distance, isMirrored, instance: [...placed, ...normals, ...model.tint, opacity] };
    });
}

/** @type {(device: Device, piece: Piece, blending: string[], common: Common) => void} */
function drawPiece(device, { model, mesh, part, material, glass, isMirrored, instance }, blending, common) {
    const { gl } = device;
    const maps = Object.entries(material.maps);
    const switches = {
        LIT: true,
        UVS: maps.length,
        VERTEX_COLORS: part.attributes[3][1],
        CUT_OUT: material.hasHoles && !glass,
        POINTS: part.mode === gl.POINTS,
        WIREFRAME: mesh.drawing === "Wireframe",
        PLAIN_NORMALS: mesh.drawing === "PlainNormals",
        PHONG: device.scene.look.isPhong,
    };
    const defines = [...Object.entries(switches).filter(([, isOn]) => isOn), ...maps].map(([name]) => name.toUpperCase());
    const textures = Object.fromEntries(maps.map(([name, image]) => [name, device.filtered(device.images[image], model.filter)]));
    const isNormals = part === mesh.normals;
    const line_length = 0.07 * Math.hypot(...mesh.max.map((value, axis) => value - mesh.min[axis]));
    const uniforms = { ...common, ...material.uniforms, ...textures, line_length };
    gl.frontFace(isMirrored ? gl.CW : gl.CCW);
    // Sorted, the back faces come first, which is the right order within a convex model.
    const isSorted = blending.includes("SORTED") && part.mode === gl.TRIANGLES;
    const passes = isNormals ? [null] : glass?.cullBackFaces ? [gl.BACK] : isSorted ? [gl.FRONT, gl.BACK] : [null];
    // WebGL's lines are one real pixel wide, so they are drawn side by side.
    for (const shift of part.mode === gl.LINES ? [[0, 0], [1, 0], [0, 1]] : [[0, 0]]) {
        const shifted = translation([...shift.map((pixels, axis) => (2 * pixels) / common.picture_size[axis]), 0]);
        const clip_from_view = product(shifted, common.clip_from_view);
        device.use(isNormals ? "normals" : "mesh", [...defines, ...blending], { ...uniforms, clip_from_view });
        for (const culled of passes) {
            if (culled) {
                gl.enable(gl.CULL_FACE);
                gl.cullFace(culled);
            } else gl.disable(gl.CULL_FACE);
            device.drawPart(part, instance);
        }
    }
}

/**
 * @param {import("./scene.js").Look} look
 * @param {Shot} shot
 */
function commonUniforms(look, { view, projection, size, pixelScale }) {
    /** @type {(direction: number[]) => number[]} */
    const inView = (direction) => unit(apply(view, [...direction, 0]).slice(0, 3));
    return {
        view_from_world: view,
        clip_from_view: projection,
        half_pixel: size.map((side) => pixelScale / side),
        picture_size: size,
        line_width: 1.5 * pixelScale,
        point_size: 2 * pixelScale,
        perspective: Number(!isParallel(projection)),
        weight_function: look.weightFunction,
        to_key_light: look.lightFollowsCamera ? unit([0.3, 0.4, 1]) : inView([0.73, 0.64, 0.21]),
        key_light_color: [0.93, 0.98, 1],
        to_fill_light: inView([-0.76, -0.58, -0.19]),
        fill_light_color: scaled([0.804, 0.945, 1], look.lightFollowsCamera ? 0 : 0.08),
    };
}

/**
 * The nearest and farthest distance of all that is transparent.
 * @type {(pieces: Piece[], figures: Float32Array[], shot: Shot) => number[]}
 */
function depthRange(pieces, figures, { view, projection }) {
    const corners = [
        ...pieces.flatMap(({ mesh, placed }) =>
            Array.from({ length: 8 }, (_, bits) => apply(placed, [...[0, 1, 2].map((axis) => ((bits >> axis) & 1 ? mesh.max : mesh.min)[axis]), 1])),
        ),
        ...figures.flatMap((figure) => [0, 4, 8, 12].map((at) => apply(view, [...figure.subarray(at, at + 4)]))),
    ];
    const distances = corners.map(([, , z, w]) => -z / w).filter(Number.isFinite).sort((a, b) => a - b);
    const near = Math.max(distances[0] ?? 0, isParallel(projection) ? -Infinity : 0);
    return [near, Math.max(distances.at(-1) ?? 1, near + 1e-4 * Math.abs(near) + 1e-12)];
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
