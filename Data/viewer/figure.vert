// One line or face for each instance, as a strip of four vertices. A line has a width in pixels, and only two corners.

layout(location = 0) in mat4 corners;
layout(location = 4) in vec4 color;
layout(location = 5) in float width;

uniform mat4 view_from_world, clip_from_view;
// Half a pixel of the page, in NDC.
uniform vec2 half_pixel;

out vec4 surface_color;
out float surface_distance;

void main() {
    mat4 in_view = view_from_world * corners;
    vec4 corner = gl_VertexID == 0 ? in_view[0] : gl_VertexID == 1 ? in_view[1] : gl_VertexID == 2 ? in_view[3] : in_view[2];
    vec2 aside = vec2(0.0);
    if (width > 0.0) {
        // Cut at the near plane, so that both ends have a place in the picture.
        vec2 ahead = vec2(dot((clip_from_view * in_view[0]).zw, vec2(1.0)), dot((clip_from_view * in_view[1]).zw, vec2(1.0)));
        vec4 crossing = mix(in_view[0], in_view[1], ahead.x / (ahead.x - ahead.y));
        vec4 from = ahead.x < 0.0 ? crossing : in_view[0], to = ahead.y < 0.0 ? crossing : in_view[1];
        vec4 start = clip_from_view * from, end = clip_from_view * to;
        vec2 along = (end.xy * start.w - start.xy * end.w) / half_pixel;
        if (max(ahead.x, ahead.y) > 0.0 && dot(along, along) > 0.0) {
            aside = normalize(vec2(-along.y, along.x)) * half_pixel * width * (gl_VertexID % 2 == 0 ? 1.0 : -1.0);
        }
        corner = gl_VertexID < 2 ? from : to;
    }
    gl_Position = clip_from_view * corner;
    cut(corner);
    gl_Position.xy += aside * gl_Position.w;
    surface_color = color;
    surface_distance = -corner.z / max(corner.w, 1e-6);
}
