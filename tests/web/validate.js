// Prints what the Khronos validator says of GLB files, and fails on any error. Usage: node validate.js FILE...

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** @typedef {{severity: number, code: string, message: string, pointer?: string}} Issue */
/** @type {{validateBytes(bytes: Uint8Array): Promise<{issues: {numErrors: number, messages: Issue[]}}>}} */
const validator = createRequire(import.meta.url)("gltf-validator");

for (const file of process.argv.slice(2)) {
    const { issues } = await validator.validateBytes(new Uint8Array(readFileSync(file)));
    for (const { severity, code, message, pointer } of issues.messages.filter(({ severity }) => severity < 2)) {
        console.log(`${file}: ${severity ? "warning" : "error"} ${code} at ${pointer}: ${message}`);
    }
    if (issues.numErrors) process.exitCode = 1;
}
