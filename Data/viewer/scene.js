// The scene as the page carries it, and what each moment of it holds.

/** @typedef {[offset: number, length: number]} Span A part of the page's bytes. */
/** @typedef {{opacity: number, cullBackFaces: boolean}} Glass */
/**
 * @typedef {object} Material
 * @property {Record<string, number | number[]>} uniforms
 * @property {Record<string, number>} maps Indices of images, by the shader's names.
 * @property {Record<string, number[]>} wraps The modes along u and v, by the same names.
 * @property {boolean} isTwoSided
 * @property {boolean} hasHoles
 * @property {Glass | null} glass
 */
/**
 * @typedef {object} Part
 * @property {number} mode
 * @property {Span} indices
 * @property {2 | 4} indexSize
 * @property {[Span, Span, Span, Span]} attributes Positions, normals, texture coordinates and colours.
 * @property {number} material
 */
/** @typedef {{surfels: Span, material: number, isClosed?: boolean}} Surfels */
/**
 * @typedef {object} Mesh
 * @property {(Part | Surfels)[]} parts
 * @property {{size: number, isGaussian: boolean, areBalls: boolean}} [discs] How its surfels look.
 * @property {Part | null} [normals] The quads that show them.
 * @property {"Shaded" | "Wireframe" | "Normals" | "PlainNormals"} [drawing]
 * @property {number[]} min
 * @property {number[]} max
 */
/**
 * @typedef {object} Model
 * @property {"model"} kind
 * @property {number} mesh
 * @property {number[]} matrix
 * @property {number[]} tint
 * @property {Glass | null} glass
 * @property {number[]} filter For shrinking and for enlarging.
 * @property {[plane: number[], reflectivity: number] | null} [mirror]
 * @property {boolean} [isProp] It is not seen through the scene's cameras, and no effect reaches it.
 * @property {boolean} isLit
 * @property {number[] | null} textureMatrix
 */
/**
 * @typedef {object} Effect The scene's lights, or its clip planes.
 * @property {"effect"} kind
 * @property {string} define What switches it on in the shaders.
 * @property {Record<string, number | number[] | number[][]>} uniforms
 */
/** @typedef {{kind: "figures", span: Span}} Figures */
/** @typedef {{kind: "label", text: string, at: number[]}} Label */
/** @typedef {{kind: "camera", index: number, view: number[], projection: number[]}} Camera */
/**
 * @typedef {object} Grid
 * @property {boolean} lines
 * @property {boolean[]} axes
 * @property {number} size
 * @property {number} lineWidth
 * @property {number[]} fineFade
 * @property {number[]} coarseFade
 */
/**
 * @typedef {object} Look
 * @property {{background: number[], grid: number[], gridAxes: number[][]}} colors
 * @property {number[]} screenBackground
 * @property {Grid | null} grid
 * @property {boolean} lightFollowsCamera
 * @property {boolean} isPhong
 * @property {boolean} isSorted
 * @property {number} weightFunction
 */
/**
 * @typedef {object} Viewpoint
 * @property {number[]} rotation
 * @property {number[]} pivot
 * @property {number} radius
 * @property {number} slope The tangent of half the field of view.
 * @property {boolean} spansLongerSide Or else the field of view is vertical.
 * @property {number} near
 * @property {number} far
 * @property {boolean} orthographic
 */
/**
 * @typedef {object} Cycle
 * @property {string} name
 * @property {string[]} values One for each moment.
 * @property {number} seconds From the first moment to the last.
 * @property {"Once" | "Repeat" | "PingPong"} mode
 * @property {number} start
 * @property {boolean} isRunning
 */
/**
 * @typedef {object} Scene
 * @property {Look} look
 * @property {Viewpoint} viewpoint
 * @property {number} reach How far from the origin things lie.
 * @property {Cycle | null} cycle
 * @property {string[]} cameras
 * @property {(Model | Effect | Figures | Label | Camera)[]} things
 * @property {number[]} always The things of every moment.
 * @property {number[][]} moments The other things of each.
 * @property {Mesh[]} meshes
 * @property {Material[]} materials
 * @property {Span[]} images
 * @property {Record<string, string>} shaders
 */
/** @typedef {ReturnType<typeof momentOf>} Moment */

/** Four corners, a colour and a width. */
export const FIGURE_FLOATS = 21;

/**
 * @param {Scene} scene
 * @param {Uint8Array} bytes
 * @param {number} index
 */
export function momentOf(scene, bytes, index) {
    const things = [...scene.always, ...scene.moments[index]].map((thing) => scene.things[thing]);
    /** @type {Float32Array[]} */
    const figures = [];
    for (const { span } of things.filter((thing) => thing.kind === "figures")) {
        for (let at = span[0]; at < span[0] + span[1]; at += 4 * FIGURE_FLOATS) {
            figures.push(new Float32Array(bytes.buffer, at, FIGURE_FLOATS));
        }
    }
    return {
        figures,
        models: things.filter((thing) => thing.kind === "model"),
        effects: things.filter((thing) => thing.kind === "effect"),
        labels: things.filter((thing) => thing.kind === "label"),
        cameras: things.filter((thing) => thing.kind === "camera"),
    };
}

/**
 * @param {Uint8Array<ArrayBuffer>} bytes
 * @param {Span} span
 */
export function bytesAt(bytes, [offset, length]) {
    return bytes.subarray(offset, offset + length);
}
