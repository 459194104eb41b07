// Places the parts of models for a camera, and draws them as meshes or as discs.

import { apply, column, determinant, dot, invert, isParallel, product, scaled, translation } from "./maths.js";

/** @typedef {ReturnType<typeof piecesOf>[number]} Piece */
/** @typedef {import("./renderer.js").Pass} Pass */

/** As in src/viewport/passes/surfels.rs. */
const GAUSSIAN_REACH = 1.7;
const OPAQUE_PEAK = 3.2;

/**
 * @param {import("./scene.js").Scene} scene
 * @param {import("./scene.js").Model} model
 * @param {import("./renderer.js").Shot} shot
 */
export function piecesOf(scene, model, shot) {
    const mesh = scene.meshes[model.mesh];
    const placed = product(shot.view, model.matrix);
    // The rows of the inverse transpose are the columns of the inverse.
    const normalRows = invert(placed).slice(0, 12);
    const largest = Math.max(...normalRows.filter((_, index) => index % 4 < 3).map(Math.abs));
    const normals = scaled(normalRows, 1 / largest).map((value) => value || 0);
    const distance = isParallel(shot.projection) ? -placed[14] : Math.hypot(...column(placed, 3).slice(0, 3));
    return mesh.parts.concat(mesh.normals ?? []).flatMap((part) => {
        const material = scene.materials[part.material];
        const glass = model.glass ?? material.glass;
        const color = [...model.tint, (model.glass?.opacity ?? 1) * (material.glass?.opacity ?? 1)];
        const piece = { model, mesh, part, material, glass, isSolid: !glass, placed, normals, color, distance };
        // An opaque Gaussian has a solid middle, and a soft whole over that.
        return mesh.discs?.isGaussian && !glass ? [piece, { ...piece, isSolid: false }] : [piece];
    });
}

/**
 * The pass with what one model adds to it: its own switches, and the effects of the scene that reach it.
 * @type {(model: import("./scene.js").Model, pass: Pass) => Pass}
 */
function passFor(model, pass) {
    const defines = [...pass.defines, ...(model.isLit ? [] : ["NO_LIGHTING"]), ...(model.textureMatrix ? ["TEXTURE_MATRIX"] : [])];
    /** @type {Record<string, number[]>} */
    const added = { texture_matrix: model.textureMatrix ?? [] };
    for (const effect of model.isProp ? [] : pass.effects) {
        defines.push(effect.define);
        for (const [name, value] of Object.entries(effect.uniforms)) added[name] = [value].flat(2);
    }
    if (added.world_planes || added.light_positions) {
        const view = pass.uniforms.view_from_world;
        const back = invert(view);
        added.world_from_view = back;
        added.normal_to_world = [0, 4, 8, 1, 5, 9, 2, 6, 10].map((index) => view[index]);
        added.direction_to_world = [0, 1, 2, 4, 5, 6, 8, 9, 10].map((index) => back[index]);
        // A plane goes to view space by the inverse transpose.
        added.clip_planes = (added.world_planes ?? []).map((_, at, planes) => dot(column(planes, at >> 2), column(back, at % 4)));
    }
    return { ...pass, defines, uniforms: { ...added, ...pass.uniforms } };
}

/**
 * @param {import("./device.js").Device} device
 * @param {Piece} piece
 * @param {Pass} sharedPass
 */
export function drawPiece(device, piece, sharedPass) {
    const { gl } = device;
    const { model, mesh, part, material, glass, placed } = piece;
    const pass = passFor(model, sharedPass);
    if ("surfels" in part) return drawDiscs(device, piece, part, pass);
    const maps = Object.entries(material.maps);
    const switches = {
        UVS: maps.length,
        VERTEX_COLORS: part.attributes[3][1],
        CUT_OUT: material.hasHoles && !glass,
        POINTS: part.mode === gl.POINTS,
        TWO_SIDED: material.isTwoSided && part.mode === gl.TRIANGLES,
        WIREFRAME: mesh.drawing === "Wireframe",
        PLAIN_NORMALS: mesh.drawing === "PlainNormals",
    };
    const defines = [...Object.entries(switches).filter(([, isOn]) => isOn), ...maps].map(([name]) => name.toUpperCase());
    const textures = Object.fromEntries(maps.map(([name, image]) => [name, device.filtered(device.images[image], model.filter, material.wraps[name])]));
    const isNormals = part === mesh.normals;
    const line_length = 0.07 * Math.hypot(...mesh.max.map((value, axis) => value - mesh.min[axis]));
    const uniforms = { ...pass.uniforms, ...material.uniforms, ...textures, line_length };

    gl.frontFace(glass && determinant(product(uniforms.clip_from_view, placed)) > 0 ? gl.CW : gl.CCW);
    // Sorted, the back faces come first, which is the right order within a convex model.
    const isSorted = pass.defines.includes("SORTED") && part.mode === gl.TRIANGLES;
    const culls = isNormals ? [null] : glass?.cullBackFaces ? [gl.BACK] : isSorted ? [gl.FRONT, gl.BACK] : [null];
    // WebGL's lines are one real pixel wide, so they are drawn side by side.
    for (const shift of part.mode === gl.LINES ? [[-0.5, -0.5], [0.5, -0.5], [-0.5, 0.5], [0.5, 0.5]] : [[0, 0]]) {
        const shifted = translation([...shift.map((pixels, axis) => (2 * pixels) / uniforms.picture_size[axis]), 0]);
        const clip_from_view = product(shifted, uniforms.clip_from_view);
        device.use(isNormals ? "normals" : "mesh", [...defines, ...pass.defines], { ...uniforms, clip_from_view });
        for (const culled of culls) {
            if (culled) {
                gl.enable(gl.CULL_FACE);
                gl.cullFace(culled);
            }
            device.drawPart(part, [...placed, ...piece.normals, ...piece.color]);
            gl.disable(gl.CULL_FACE);
        }
    }
}

/** @type {(device: import("./device.js").Device, piece: Piece, part: import("./scene.js").Surfels, pass: Pass) => void} */
function drawDiscs(device, { mesh, material, glass, isSolid, placed, normals, color }, { surfels, isClosed }, pass) {
    const { size = 1, isGaussian, areBalls } = mesh.discs ?? {};
    const isCore = isGaussian && isSolid;
    // Surfels overlap, so each must let through more light than the surface that they make up.
    const overlap = areBalls ? 1 : Math.max((isGaussian ? 1.9 : Math.PI) * size * size, 1);
    const { clip_from_view, perspective } = pass.uniforms;
    const defines = ["QUADS", ...(areBalls ? ["BALLS"] : []), ...(isGaussian && !isCore ? ["GAUSSIAN"] : [])];
    device.use("surfel", [...defines, ...pass.defines], {
        ...pass.uniforms,
        ...material.uniforms,
        view_from_model: placed,
        clip_from_model: product(clip_from_view, placed),
        normal_rows: normals,
        tint_and_opacity: [...color.slice(0, 3), 1 - (1 - color[3]) ** (1 / overlap)],
        eye: apply(invert(placed), [0, 0, 1 - perspective, perspective]),
        size: size * (isGaussian ? GAUSSIAN_REACH : 1) * (isCore ? 0.5 : 1),
        push: isCore ? 1.5 * size : 0,
        peak: glass ? 1 : OPAQUE_PEAK,
        culled_side: (glass ? glass.cullBackFaces : isClosed && !pass.defines.includes("CLIP_PLANES")) ? -1 : 0,
        alpha_cutoff: glass ? 0 : material.uniforms.alpha_cutoff,
    });
    device.drawSurfels(surfels);
}
