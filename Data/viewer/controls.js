// The parts of the page that are text and widgets. A scene's words only ever become text nodes.

import { apply, clamp, product } from "./maths.js";

const LABEL_HEIGHT = 20;
/** More than this would only hide the scene. */
const MOST_LABELS = 100;

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
export function element(id, type) {
    const found = document.getElementById(id);
    if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
    return found;
}

/** The Cycle's slider and its play button. */
export class Transport {
    /**
     * @param {import("./scene.js").Cycle} cycle
     * @param {() => void} onChange
     */
    constructor(cycle, onChange) {
        this.cycle = cycle;
        this.onChange = onChange;
        this.last = cycle.values.length - 1;
        /** In moments. Ping-pong goes on to twice the last, which is the way back. */
        this.position = cycle.start;
        this.isPlaying = false;
        /** @type {number | null} */
        this.lastTime = null;
        this.slider = element("slider", HTMLInputElement);
        this.button = element("play", HTMLButtonElement);
        element("cycle", HTMLElement).hidden = false;
        element("cycle-name", HTMLElement).textContent = cycle.name;
        this.slider.max = String(this.last);
        this.slider.addEventListener("input", () => {
            this.position = this.slider.valueAsNumber;
            this.play(false);
        });
        this.button.addEventListener("click", () => this.play(!this.isPlaying));
        this.play(cycle.isRunning && !matchMedia("(prefers-reduced-motion: reduce)").matches);
    }

    /** @param {boolean} isPlaying */
    play(isPlaying) {
        if (isPlaying && this.cycle.mode === "Once" && this.position >= this.last) this.position = 0;
        [this.isPlaying, this.lastTime] = [isPlaying, null];
        this.button.textContent = this.button.dataset[isPlaying ? "pause" : "play"] ?? "";
        this.onChange();
    }

    /**
     * Returns the moment to show.
     * @param {number} time In milliseconds.
     */
    advance(time) {
        const { mode, seconds, values } = this.cycle;
        if (this.isPlaying) {
            const elapsed = Math.min((time - (this.lastTime ?? time)) / 1000, 0.25);
            const position = this.position + (elapsed / seconds) * values.length;
            this.position = { Once: Math.min(position, this.last), Repeat: position % values.length, PingPong: position % (2 * this.last) }[mode] || 0;
            this.lastTime = time;
            if (mode === "Once" && position >= this.last) this.play(false);
            this.onChange();
        }
        const whole = Math.floor(this.position);
        const moment = clamp(whole > this.last ? 2 * this.last - whole : whole, 0, this.last);
        this.slider.valueAsNumber = moment;
        this.slider.ariaValueText = element("value", HTMLOutputElement).value = values[moment];
        return moment;
    }
}

/**
 * Puts each label under its model's origin, or lower if another is in the way.
 * @param {HTMLElement} layer
 * @param {import("./scene.js").Label[]} labels
 * @param {import("./renderer.js").Shot} shot
 */
export function placeLabels(layer, labels, { view, projection }) {
    const clip = product(projection, view);
    const seen = labels.map(({ text, at }) => ({ text, point: apply(clip, at) }))
        .filter(({ point: [x, y, z, w] }) => Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) < w)
        .slice(0, MOST_LABELS);
    while (layer.children.length > seen.length) layer.lastElementChild?.remove();
    const spans = seen.map(({ text }, index) => {
        const span = /** @type {HTMLElement} */ (layer.children[index] ?? layer.appendChild(document.createElement("span")));
        if (span.textContent !== text) span.textContent = text;
        return span;
    });
    const [widths, size] = [spans.map((span) => span.offsetWidth), [layer.clientWidth, layer.clientHeight]];
    /** @type {{left: number, right: number, top: number}[]} */
    const taken = [];
    seen.forEach(({ point: [x, y, , w] }, index) => {
        const left = ((1 + x / w) * size[0] - widths[index]) / 2;
        const box = { left, right: left + widths[index], top: ((1 - y / w) * size[1]) / 2 + 6 };
        for (const other of taken.sort((a, b) => a.top - b.top)) {
            if (other.left < box.right && box.left < other.right && Math.abs(other.top - box.top) < LABEL_HEIGHT) box.top = other.top + LABEL_HEIGHT;
        }
        taken.push(box);
        spans[index].style.transform = `translate(${Math.round(box.left)}px, ${Math.round(box.top)}px)`;
    });
}
