// Dear ImGui's widgets in a window outside the main one. The vertex shader is canvas.vert.
in vec2 fragment_source;
in vec4 fragment_color;

uniform sampler2D image;

out vec4 result;

void main() {
    result = fragment_color * texture(image, fragment_source);
}
