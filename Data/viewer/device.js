// The WebGL objects: programs, buffers, textures and targets, each made on first use.

import { FIGURE_FLOATS, bytesAt } from "./scene.js";

/** @typedef {Record<string, number | number[] | WebGLTexture>} Uniforms */

/** A position and a radius, then the orientation, colour and finish in four bytes each. */
const SURFEL_BYTES = 28;

export class Device {
    /**
     * @param {WebGL2RenderingContext} gl
     * @param {import("./scene.js").Scene} scene
     * @param {Uint8Array<ArrayBuffer>} bytes
     * @param {ImageBitmap[]} images
     */
    constructor(gl, scene, bytes, images) {
        this.gl = gl;
        this.scene = scene;
        this.bytes = bytes;
        this.hasFloats = !!(gl.getExtension("EXT_color_buffer_float") ?? gl.getExtension("EXT_color_buffer_half_float"));
        /** @type {Map<string, ReturnType<Device["link"]>>} */
        this.programs = new Map();
        /** @type {Map<string, WebGLBuffer>} */
        this.buffers = new Map();
        this.images = images.map((image) => {
            const texture = this.filtered(gl.createTexture(), [gl.LINEAR, gl.LINEAR]);
            gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, image);
            gl.generateMipmap(gl.TEXTURE_2D);
            return texture;
        });
        this.targets = this.makeTargets([1, 1]);
        this.figureBuffer = gl.createBuffer();
        this.figureArray = gl.createVertexArray();
        gl.bindVertexArray(this.figureArray);
        gl.bindBuffer(gl.ARRAY_BUFFER, this.figureBuffer);
        [4, 4, 4, 4, 4, 1].forEach((floats, location) => {
            gl.enableVertexAttribArray(location);
            gl.vertexAttribPointer(location, floats, gl.FLOAT, false, 4 * FIGURE_FLOATS, 16 * location);
            gl.vertexAttribDivisor(location, 1);
        });
        this.meshArray = gl.createVertexArray();
        this.surfelArray = gl.createVertexArray();
    }

    /** @type {(texture: WebGLTexture, filters: number[], wraps?: number[]) => WebGLTexture} It is left bound. */
    filtered(texture, [shrinking, growing], [alongU, alongV] = [this.gl.REPEAT, this.gl.REPEAT]) {
        const { gl } = this;
        gl.bindTexture(gl.TEXTURE_2D, texture);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, shrinking);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, growing);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, alongU);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, alongV);
        return texture;
    }

    /** @param {number[]} size */
    makeTargets(size) {
        const { gl } = this;
        const layerFormat = this.hasFloats ? gl.RGBA16F : gl.RGBA8;
        const [solid_color, solid_depth, layer_color, layer_sums] = [gl.RGBA8, gl.DEPTH24_STENCIL8, layerFormat, layerFormat].map((format) => {
            const texture = this.filtered(gl.createTexture(), [gl.NEAREST, gl.NEAREST]);
            gl.texStorage2D(gl.TEXTURE_2D, 1, format, size[0], size[1]);
            return texture;
        });
        const [solid, layer] = [[solid_color], [layer_color, layer_sums]].map((colors) => {
            const framebuffer = gl.createFramebuffer();
            gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
            gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_STENCIL_ATTACHMENT, gl.TEXTURE_2D, solid_depth, 0);
            colors.forEach((color, index) => gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0 + index, gl.TEXTURE_2D, color, 0));
            return framebuffer;
        });
        return { size, solid, layer, textures: { solid_color, solid_depth, layer_color, layer_sums } };
    }

    /** @param {number[]} size */
    targetsOfSize(size) {
        if (String(size) !== String(this.targets.size)) {
            Object.values(this.targets.textures).forEach((texture) => this.gl.deleteTexture(texture));
            [this.targets.solid, this.targets.layer].forEach((framebuffer) => this.gl.deleteFramebuffer(framebuffer));
            this.targets = this.makeTargets(size);
        }
        return this.targets;
    }

    /**
     * @param {string} name
     * @param {string[]} defines
     */
    link(name, defines) {
        const { gl } = this;
        const program = gl.createProgram();
        const precisions = ["float", "int", "sampler2D"].map((type) => `precision highp ${type};`);
        const header = ["#version 300 es", ...precisions, ...defines.map((define) => `#define ${define}`), ""].join("\n");
        const logs = Object.entries({ vert: gl.VERTEX_SHADER, frag: gl.FRAGMENT_SHADER }).map(([stage, type]) => {
            const shader = /** @type {WebGLShader} */ (gl.createShader(type));
            gl.shaderSource(shader, header + this.scene.shaders[`${name}.${stage}`]);
            gl.compileShader(shader);
            gl.attachShader(program, shader);
            return gl.getShaderInfoLog(shader);
        });
        gl.linkProgram(program);
        if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error([name, ...logs, gl.getProgramInfoLog(program)].join("\n"));
        const uniforms = Array.from({ length: gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) }, (_, index) => {
            const { name, type } = /** @type {WebGLActiveInfo} */ (gl.getActiveUniform(program, index));
            return { name: name.replace("[0]", ""), type, location: gl.getUniformLocation(program, name) };
        });
        return { program, uniforms };
    }

    /**
     * @param {string} name
     * @param {string[]} defines
     * @param {Uniforms} values
     */
    use(name, defines, values) {
        const { gl } = this;
        const key = [name, ...defines].join();
        const linked = this.programs.get(key) ?? this.link(name, defines);
        this.programs.set(key, linked);
        gl.useProgram(linked.program);
        let textureUnit = 0;
        for (const { name, type, location } of linked.uniforms.filter(({ name }) => name in values)) {
            const numbers = /** @type {number[]} */ ([values[name]].flat());
            if (type === gl.SAMPLER_2D) {
                gl.activeTexture(gl.TEXTURE0 + textureUnit);
                gl.bindTexture(gl.TEXTURE_2D, values[name]);
                gl.uniform1i(location, textureUnit++);
            } else if (type === gl.FLOAT_MAT4) gl.uniformMatrix4fv(location, false, numbers);
            else if (type === gl.FLOAT_MAT3) gl.uniformMatrix3fv(location, false, numbers);
            else if (type === gl.FLOAT_VEC4) gl.uniform4fv(location, numbers);
            else if (type === gl.FLOAT_VEC3) gl.uniform3fv(location, numbers);
            else if (type === gl.FLOAT_VEC2) gl.uniform2fv(location, numbers);
            else if (type === gl.FLOAT) gl.uniform1fv(location, numbers);
            else gl.uniform1iv(location, numbers);
        }
    }

    /** @type {(target: number, span: import("./scene.js").Span) => void} */
    bindBytes(target, span) {
        const key = [target, ...span].join();
        const known = this.buffers.get(key);
        const buffer = known ?? this.gl.createBuffer();
        this.gl.bindBuffer(target, buffer);
        if (!known) this.gl.bufferData(target, bytesAt(this.bytes, span), this.gl.STATIC_DRAW);
        this.buffers.set(key, buffer);
    }

    /**
     * @param {import("./scene.js").Part} part
     * @param {number[]} instance What the mesh shader takes for each instance, from location 4 on.
     */
    drawPart(part, instance) {
        const { gl } = this;
        gl.bindVertexArray(this.meshArray);
        const layouts = [[3, gl.FLOAT, 0], [3, gl.SHORT, 8], [2, gl.FLOAT, 0], [4, gl.UNSIGNED_BYTE, 0]];
        layouts.forEach(([count, type, stride], location) => {
            if (!part.attributes[location][1]) return gl.disableVertexAttribArray(location);
            this.bindBytes(gl.ARRAY_BUFFER, part.attributes[location]);
            gl.enableVertexAttribArray(location);
            gl.vertexAttribPointer(location, count, type, type !== gl.FLOAT, stride, 0);
        });
        for (let at = 0; at < instance.length; at += 4) gl.vertexAttrib4fv(4 + at / 4, instance.slice(at, at + 4));
        this.bindBytes(gl.ELEMENT_ARRAY_BUFFER, part.indices);
        gl.drawElements(part.mode, part.indices[1] / part.indexSize, part.indexSize === 2 ? gl.UNSIGNED_SHORT : gl.UNSIGNED_INT, 0);
    }

    /** @param {import("./scene.js").Span} span */
    drawSurfels(span) {
        const { gl } = this;
        gl.bindVertexArray(this.surfelArray);
        this.bindBytes(gl.ARRAY_BUFFER, span);
        [0, 16, 20, 24].forEach((offset, location) => {
            gl.enableVertexAttribArray(location);
            gl.vertexAttribPointer(location, 4, offset ? gl.UNSIGNED_BYTE : gl.FLOAT, offset > 0, SURFEL_BYTES, offset);
            gl.vertexAttribDivisor(location, 1);
        });
        gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, span[1] / SURFEL_BYTES);
    }

    /** @type {Device["use"]} Runs a program on every pixel. */
    cover(name, defines, values) {
        this.use(name, defines, values);
        this.gl.bindVertexArray(null);
        this.gl.drawArrays(this.gl.TRIANGLES, 0, 3);
    }

    /** @param {Float32Array[]} figures */
    drawFigures(figures) {
        const { gl } = this;
        const numbers = new Float32Array(figures.length * FIGURE_FLOATS);
        figures.forEach((figure, index) => numbers.set(figure, index * FIGURE_FLOATS));
        gl.bindVertexArray(this.figureArray);
        gl.bindBuffer(gl.ARRAY_BUFFER, this.figureBuffer);
        gl.bufferData(gl.ARRAY_BUFFER, numbers, gl.STREAM_DRAW);
        gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, figures.length);
    }
}
