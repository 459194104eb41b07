// Lines and frustum faces, already in clip space.

layout(location = 0) in vec4 clip_position;
layout(location = 1) in vec4 color;
// Along the view direction, and in front of the mirror that the vertex is seen in.
layout(location = 2) in vec2 distances;

out vec4 surface_color;
out float surface_distance;
#ifdef MIRRORED
out float gl_ClipDistance[7];
#endif

void main() {
    gl_Position = clip_position;
    surface_color = color;
    surface_distance = distances.x;
#ifdef MIRRORED
    for (int plane = 0; plane < 7; plane++) gl_ClipDistance[plane] = distances.y;
#endif
}
