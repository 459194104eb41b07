// The camera that turns about a pivot, and the mouse, fingers and keys that move it.

import { apply, clamp, invert, product, scaled, translation, turn } from "./maths.js";

const DEGREES_PER_PIXEL = 0.35;
const PIXELS_PER_KEY = 20;
/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, number | undefined>} */
const ZOOMS = { "+": 0.85, "=": 0.85, PageUp: 0.85, "-": 1 / 0.85, PageDown: 1 / 0.85 };

export class Orbit {
    /** @param {import("./scene.js").Viewpoint} home */
    constructor(home) {
        this.home = home;
        this.pose = { ...home };
    }

    reset() {
        this.pose = { ...this.home };
    }

    /** @type {(x: number, y: number) => void} In pixels, y down. */
    rotate(x, y) {
        const { rotation } = this.pose;
        const sideways = rotation[5] < 0 ? -x : x;
        this.pose.rotation = product(turn([1, 0, 0], y * DEGREES_PER_PIXEL), rotation, turn([0, 1, 0], sideways * DEGREES_PER_PIXEL));
    }

    /** @type {(x: number, y: number, size: number[]) => void} */
    pan(x, y, size) {
        const perPixel = (2 * this.pose.radius * this.slopes(size)[1]) / size[1];
        const shift = apply(invert(this.pose.rotation), [-x * perPixel, y * perPixel, 0, 0]);
        this.pose.pivot = this.pose.pivot.map((value, axis) => value + shift[axis]);
    }

    /** @param {number} factor */
    zoom(factor) {
        this.pose.radius = clamp(this.pose.radius * factor, 1e-5, 1e9);
    }

    /** @param {number[]} size */
    slopes(size) {
        return scaled(size, this.pose.slope / (this.pose.spansLongerSide ? Math.max(...size) : size[1]));
    }

    /**
     * The clipping planes follow the radius, and take in all that lies within `reach` of the origin.
     * @param {number[]} size
     * @param {number} reach
     */
    matrices(size, reach) {
        const { rotation, pivot, radius, orthographic } = this.pose;
        const view = product(translation([0, 0, -radius]), rotation, translation(scaled(pivot, -1)));
        const [x, y] = this.slopes(size);
        const zoom = radius / clamp(radius, 4, 40);
        const near = Math.min(this.pose.near * zoom, radius / 2);
        const farthest = radius + Math.hypot(...pivot) + reach;
        const far = Math.min(Math.max(this.pose.far * Math.max(zoom, 1), 2 * radius, 1.05 * farthest), near * 1e6);
        const projection = orthographic
            ? [1 / (x * radius), 0, 0, 0, 0, 1 / (y * radius), 0, 0, 0, 0, -1 / far, 0, 0, 0, 0, 1]
            : [1 / x, 0, 0, 0, 0, 1 / y, 0, 0, 0, 0, (far + near) / (near - far), -1, 0, 0, (2 * far * near) / (near - far), 0];
        return { view, projection };
    }
}

/**
 * @param {HTMLElement} surface
 * @param {Orbit} orbit
 * @param {() => void} onMove
 */
export function steer(surface, orbit, onMove) {
    /** @type {Map<number, number[]>} */
    const pointers = new Map();
    /** @type {(x: number, y: number, pans: boolean) => void} */
    const drag = (x, y, pans) => (pans ? orbit.pan(x, y, [surface.clientWidth, surface.clientHeight]) : orbit.rotate(x, y));

    surface.addEventListener("contextmenu", (event) => event.preventDefault());
    surface.addEventListener("pointerdown", (event) => {
        surface.setPointerCapture(event.pointerId);
        pointers.set(event.pointerId, [event.clientX, event.clientY]);
    });
    for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
        surface.addEventListener(type, (event) => pointers.delete(event.pointerId));
    }
    surface.addEventListener("pointermove", (event) => {
        const [last, now] = [pointers.get(event.pointerId), [event.clientX, event.clientY]];
        if (!last) return;
        const other = [...pointers.values()].find((position) => position !== last);
        if (other) {
            const [before, after] = [last, now].map(([x, y]) => Math.max(Math.hypot(x - other[0], y - other[1]), 1));
            orbit.zoom(before / after);
        }
        drag((now[0] - last[0]) / pointers.size, (now[1] - last[1]) / pointers.size, !!other || event.shiftKey || event.buttons > 1);
        pointers.set(event.pointerId, now);
        onMove();
    });
    surface.addEventListener("wheel", (event) => {
        event.preventDefault();
        // A pinch on a touchpad arrives as small steps with Ctrl.
        const pixels = event.deltaY * (event.deltaMode ? 33 : event.ctrlKey ? 6 : 1);
        orbit.zoom(Math.exp(clamp(pixels, -200, 200) / 700));
        onMove();
    }, { passive: false });
    surface.addEventListener("keydown", (event) => {
        const [arrow, zoom] = [ARROWS[event.key], ZOOMS[event.key]];
        if (event.ctrlKey || event.metaKey || event.altKey) return;
        if (arrow) drag(arrow[0] * PIXELS_PER_KEY, arrow[1] * PIXELS_PER_KEY, event.shiftKey);
        else if (zoom) orbit.zoom(zoom);
        else if (event.key === "Home") orbit.reset();
        else return;
        event.preventDefault();
        onMove();
    });
}
