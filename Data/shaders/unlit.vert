// Lines and frustum faces, already in clip space.

layout(location = 0) in vec4 clip_position;
layout(location = 1) in vec4 color;
layout(location = 2) in float view_distance;

out vec4 surface_color;
out float surface_distance;

void main() {
    gl_Position = clip_position;
    surface_color = color;
    surface_distance = view_distance;
}
