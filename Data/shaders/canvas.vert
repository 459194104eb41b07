// The interface's flat shapes, given in pixels from the window's top left corner. The target holds its top row first.
layout(location = 0) in vec2 position;
layout(location = 1) in vec2 source;
layout(location = 2) in vec4 color;

uniform vec2 window_size;

out vec2 fragment_source;
out vec4 fragment_color;

void main() {
    fragment_source = source;
    fragment_color = color;
    gl_Position = vec4(position / window_size * 2.0 - 1.0, 0.0, 1.0);
}
