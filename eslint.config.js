import js from "@eslint/js";

export default [
    { ignores: ["target/"] },
    js.configs.recommended,
    // TypeScript knows the globals of browsers and of Node, and reports undefined names itself.
    { rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
];
