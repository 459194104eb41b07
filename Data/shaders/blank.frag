// Empties a pixel of the solid target, which clearing cannot do through a stencil.

out vec4 out_color;

void main() {
    out_color = vec4(0.0);
    gl_FragDepth = 1.0;
}
