// A vertex's normal as a line of even width. The inputs are those of mesh.vert.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
// How far along the line, and to which side of it.
layout(location = 2) in vec2 corner;
layout(location = 4) in mat4 view_from_model;
layout(location = 8) in mat3x4 normal_rows;
layout(location = 11) in vec4 tint_and_opacity;

uniform mat4 clip_from_view;
uniform float line_length, line_width;
uniform vec2 picture_size;

out vec4 surface_color;
out float surface_distance;

const vec3 UPRIGHT = vec3(0.1, 0.6, 1.0);
const vec3 LEANING = vec3(1.0, 0.15, 0.1);

vec3 unit(vec3 direction) {
    return direction * inversesqrt(max(dot(direction, direction), 1e-30));
}

void main() {
#ifdef FLATTENED
    vec3 upright = unit(normal_rows[0].xyz);
#else
    vec3 upright = unit(vec4(normal, -dot(normal, position)) * normal_rows);
#endif
#ifdef PLAIN_NORMALS
    vec3 shown = unit(mat3(view_from_model) * normal);
#else
    vec3 shown = upright;
#endif
    vec4 foot = view_from_model * vec4(position, 1.0);
    float scale = (length(view_from_model[0].xyz) + length(view_from_model[1].xyz) + length(view_from_model[2].xyz)) / 3.0;
    vec4 tip = foot + vec4(shown * line_length * scale, 0.0);

    vec4 from = clip_from_view * foot, to = clip_from_view * tip;
    vec2 along = unit(vec3((to.xy * from.w - from.xy * to.w) * picture_size, 0.0)).xy;
    gl_Position = mix(from, to, corner.x);
    gl_Position.xy += vec2(-along.y, along.x) * corner.y * line_width / picture_size * gl_Position.w;
    cut(foot);
    // Fully red from 20 degrees off the surface's true normal.
    float lean = min(distance(shown, upright) / 0.347, 1.0);
    surface_color = vec4(mix(UPRIGHT, LEANING, lean), tint_and_opacity.a);
    surface_distance = -foot.z / max(foot.w, 1e-12);
}
