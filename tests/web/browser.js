// Opens exported pages in Chromium, without any network.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

/** The browser is the one that `CHROMIUM` names, or the first on the path. */
export function launch() {
    const folders = (process.env.PATH ?? "").split(delimiter);
    const places = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((folder) => join(folder, name)));
    const executablePath = process.env.CHROMIUM ?? places.find((place) => existsSync(place));
    assert(executablePath, "Chromium is not installed; tests/run installs it");
    const quiet = ["--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
    return chromium.launch({ executablePath, args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", ...quiet] });
}

/**
 * Returns once the page has drawn, with its stage at this size. `problems` gathers errors and requests.
 * @param {import("playwright-core").Browser} browser
 * @param {string} file
 * @param {number[]} size
 */
export async function open(browser, file, [width, height]) {
    const page = await browser.newPage({ viewport: { width, height: height + 200 }, hasTouch: true, offline: true });
    const address = pathToFileURL(file).href;
    /** @type {string[]} */
    const problems = [];
    page.on("request", (request) => request.url() !== address && problems.push(`a request for ${request.url()}`));
    page.on("pageerror", (error) => problems.push(String(error)));
    page.on("console", (message) => (message.type() === "error" || /INVALID_/.test(message.text())) && problems.push(message.text()));
    await page.goto(address);
    await page.addStyleTag({ content: `#stage { flex: none; height: ${height}px; }` });
    await page.waitForFunction((height) => {
        const [picture, notice] = ["picture", "notice"].map((id) => document.getElementById(id));
        return picture?.style.height === `${height}px` || !notice?.hidden;
    }, height);
    assert.deepEqual(problems, []);
    return { page, problems };
}

/**
 * The canvas as a PNG, once all that was asked for is drawn.
 * @param {Page} page
 */
export async function picture(page) {
    const address = await page.evaluate(async () => {
        await new Promise(requestAnimationFrame);
        return document.querySelector("canvas")?.toDataURL() ?? "";
    });
    return Buffer.from(address.split(",")[1], "base64");
}
