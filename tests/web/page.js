// Uses an exported page as a reader would, and keeps its pictures for tests/viewport/exports/page.rs to compare.
// Usage: node page.js FOLDER LABEL WIDTH HEIGHT, where the folder holds effects.html, lights.html, and a.html with LABEL on some nodes.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { launch, open, picture } from "./browser.js";

const [folder, label, ...size] = process.argv.slice(2);
const browser = await launch();
try {
    const { page, problems } = await open(browser, join(folder, "a.html"), size.map(Number));
    const first = await picture(page);
    writeFileSync(join(folder, "first.png"), first);

    for (const selector of ["#labels span", "#cycle-name", "#camera option"]) {
        assert((await page.locator(selector).allTextContents()).includes(label), selector);
    }
    assert.equal(await page.locator("b").count(), 0);

    const touch = await page.context().newCDPSession(page);
    /** @param {number[][]} steps The x of each finger, at each step. */
    const swipe = async (...steps) => {
        for (const [index, fingers] of [...steps, []].entries()) {
            const type = index === 0 ? "touchStart" : fingers.length ? "touchMove" : "touchEnd";
            await touch.send("Input.dispatchTouchEvent", { type, touchPoints: fingers.map((x, id) => ({ x, y: 60, id })) });
        }
    };
    const gestures = {
        drag: async () => {
            await page.mouse.move(100, 60);
            await page.mouse.down();
            await page.mouse.move(160, 80);
            await page.mouse.up();
        },
        wheel: () => page.mouse.wheel(0, -200),
        arrow: () => page.keyboard.press("ArrowLeft"),
        plus: () => page.keyboard.press("+"),
        swipe: () => swipe([100], [160]),
        pinch: () => swipe([100, 140], [60, 180]),
    };
    for (const [name, gesture] of Object.entries(gestures)) {
        const frames = await page.evaluate(() => document.body.dataset.frames);
        await gesture();
        await page.waitForFunction((frames) => document.body.dataset.frames !== frames, frames);
        assert(!first.equals(await picture(page)), `${name} moves the view`);
        await page.keyboard.press("Home");
        assert(first.equals(await picture(page)), `Home undoes ${name}`);
    }

    await page.locator("#slider").press("End");
    writeFileSync(join(folder, "last.png"), await picture(page));
    await page.selectOption("#camera", { index: 1 });
    writeFileSync(join(folder, "camera.png"), await picture(page));

    await page.locator("#slider").press("Home");
    await page.click("#play");
    await page.waitForFunction(() => (document.querySelector("input")?.valueAsNumber ?? 0) > 0);
    await page.click("#play");
    await picture(page);
    const frames = await page.evaluate(() => document.body.dataset.frames);
    await picture(page);
    assert.equal(await page.evaluate(() => document.body.dataset.frames), frames, "a paused page draws nothing");
    assert.deepEqual(problems, []);

    for (const name of ["effects", "lights"]) {
        const other = await open(browser, join(folder, `${name}.html`), size.map(Number));
        writeFileSync(join(folder, `${name}.png`), await picture(other.page));
        assert.deepEqual(other.problems, []);
    }
} finally {
    await browser.close();
}
