// Starts the viewer, and draws whenever something has changed.
// The export joins these files into one script and drops the import lines, so no two may declare the same name.

import { Transport, element, placeLabels } from "./controls.js";
import { Device } from "./device.js";
import { clamp } from "./maths.js";
import { Orbit, steer } from "./orbit.js";
import { draw } from "./renderer.js";
import { bytesAt, momentOf } from "./scene.js";

/** Edges are smoothed by drawing twice as large as the page, as long as that stays within this many pixels. */
const MOST_PIXELS = 6e6;

/** @param {number[]} background */
function colorPage([red, green, blue]) {
    const isLight = 0.3 * red + 0.59 * green + 0.11 * blue > 0.5;
    const { style } = document.documentElement;
    style.setProperty("--paper", `rgb(${255 * red} ${255 * green} ${255 * blue})`);
    style.setProperty("--ink", isLight ? "#1a1a1a" : "#f2f2f2");
    style.colorScheme = isLight ? "light" : "dark";
}

function readBytes() {
    const letters = atob(element("bytes", HTMLScriptElement).text);
    const bytes = new Uint8Array(letters.length);
    for (let index = 0; index < letters.length; index++) bytes[index] = letters.charCodeAt(index);
    return bytes;
}

/**
 * The part of the stage that the picture takes: all of it, or as much as has a camera's own shape.
 * @param {HTMLElement} stage
 * @param {import("./scene.js").Camera | undefined} camera
 */
function pictureSize({ clientWidth, clientHeight }, camera) {
    const aspect = camera && clamp(Math.abs(camera.projection[5] / camera.projection[0]) || 1, 0.1, 10);
    const size = aspect ? [Math.min(clientWidth, clientHeight * aspect), Math.min(clientHeight, clientWidth / aspect)] : [clientWidth, clientHeight];
    return size.map((side) => Math.max(Math.floor(side), 1));
}

async function start() {
    /** @type {import("./scene.js").Scene} */
    const scene = JSON.parse(element("scene", HTMLScriptElement).text);
    colorPage(scene.look.colors.background);
    const [stage, layer, notice] = ["stage", "labels", "notice"].map((id) => element(id, HTMLElement));
    const [canvas, chooser] = [element("picture", HTMLCanvasElement), element("camera", HTMLSelectElement)];
    const showLabels = element("show-labels", HTMLInputElement);
    const gl = canvas.getContext("webgl2", { alpha: false, antialias: false, depth: false, preserveDrawingBuffer: true });
    if (!gl) return;
    notice.hidden = true;
    const bytes = readBytes();
    /** @type {ImageBitmapOptions} */
    const asStored = { premultiplyAlpha: "none", colorSpaceConversion: "none" };
    const images = await Promise.all(scene.images.map((span) => createImageBitmap(new Blob([bytesAt(bytes, span)]), asStored)));
    let device = new Device(gl, scene, bytes, images);
    const orbit = new Orbit(scene.viewpoint);

    let isDue = false;
    const redraw = () => {
        if (!isDue) requestAnimationFrame(frame);
        isDue = true;
    };
    /** @param {number} time */
    const frame = (time) => {
        isDue = false;
        if (gl.isContextLost()) return;
        const moment = momentOf(scene, bytes, transport?.advance(time) ?? 0);
        const camera = moment.cameras.find(({ index }) => index === chooser.selectedIndex - 1);
        const onPage = pictureSize(stage, camera);
        const room = Math.min(Math.sqrt(MOST_PIXELS / (onPage[0] * onPage[1])), gl.getParameter(gl.MAX_TEXTURE_SIZE) / Math.max(...onPage));
        const pixelScale = Math.min(Math.max(devicePixelRatio, 2), room);
        const size = onPage.map((side) => Math.max(Math.floor(side * pixelScale), 1));
        if (canvas.width !== size[0] || canvas.height !== size[1]) [canvas.width, canvas.height] = size;
        for (const { style } of [canvas, layer]) [style.width, style.height] = onPage.map((side) => `${side}px`);
        const shot = { ...(camera ?? orbit.matrices(onPage, scene.reach)), size, pixelScale, focus: orbit.pose.radius, isScreen: !!camera };
        draw(device, moment, shot);
        placeLabels(layer, showLabels.checked ? moment.labels : [], shot);
        document.body.dataset.frames = String(Number(document.body.dataset.frames ?? 0) + 1);
    };
    const transport = scene.cycle && new Transport(scene.cycle, redraw);
    const leaveCamera = () => {
        chooser.selectedIndex = 0;
        redraw();
    };

    scene.cameras.forEach((name) => chooser.add(new Option(name)));
    chooser.hidden = !scene.cameras.length;
    element("label-switch", HTMLElement).hidden = !scene.things.some((thing) => thing.kind === "label");
    element("bar", HTMLElement).hidden = false;
    [chooser, showLabels].forEach((widget) => widget.addEventListener("change", redraw));
    element("reset", HTMLButtonElement).addEventListener("click", () => {
        orbit.reset();
        leaveCamera();
    });
    steer(canvas, orbit, leaveCamera);
    canvas.addEventListener("keydown", (event) => {
        if (event.key !== " " || !transport) return;
        event.preventDefault();
        transport.play(!transport.isPlaying);
    });
    canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
    canvas.addEventListener("webglcontextrestored", () => {
        device = new Device(gl, scene, bytes, images);
        redraw();
    });
    new ResizeObserver(redraw).observe(stage);
}

addEventListener("error", () => (element("notice", HTMLElement).hidden = false));
start().catch(reportError);
