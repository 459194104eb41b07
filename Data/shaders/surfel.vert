// One surfel: a point that holds the disc's ellipse, or with QUADS a square in the disc's own plane.

layout(location = 0) in vec4 position_and_radius;
// The normal, and 0 for one-sided, a half for two-sided or 1 for facing the eye.
layout(location = 1) in vec4 orientation;
#ifdef NO_TEXTURE
// A surfel carries what the maps hold at its place, so these leave the maps out.
const vec4 color = vec4(1.0), finish = vec4(1.0);
#else
layout(location = 2) in vec4 color;
layout(location = 3) in vec4 finish;
#endif

uniform mat4 clip_from_model, view_from_model;
// As in mesh.vert.
uniform vec4 normal_rows[3];
uniform vec4 tint_and_opacity;
uniform int tag;
// Homogeneous, in model space.
uniform vec4 eye;
// A factor on the radius, and how many radii the disc moves away from the eye.
uniform float size, push;
// -1 leaves out the discs that turn their backs, and 1 the others.
uniform float culled_side;
uniform float alpha_cutoff;
uniform vec2 half_picture;

#ifdef QUADS
out vec2 on_disc;
#else
flat out vec2 center_pixel;
// The inverse of the ellipse's lower triangular matrix.
flat out vec3 disc_from_pixel;
#endif
#ifdef LIT
flat out vec4 surface_color;
flat out float surface_distance;
#ifdef BALLS
flat out vec3 ball_position;
#endif
#else
flat out uint instance_tag;
#endif

// Added to the squared radii in pixels, so that no disc falls between the pixels' centres.
const float BLUR = 0.3;

void main() {
    vec3 position = position_and_radius.xyz;
    float radius = position_and_radius.w;
    vec3 to_eye = unit(eye.xyz - position * eye.w, vec3(0.0, 0.0, 1.0));
    vec3 normal = orientation.w > 0.75 ? to_eye : normalize(orientation.xyz * 2.0 - 1.0);
    if (orientation.w > 0.25 && dot(normal, to_eye) < 0.0) normal = -normal;
    bool is_left_out = dot(normal, to_eye) * culled_side > 0.0 || color.a < alpha_cutoff;

    vec3 right = normalize(cross(normal, abs(normal.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
    vec3 up = cross(normal, right) * radius * size;
    right *= radius * size;
    // Each lies a little apart from the others, so that those of a flat face do not flicker.
    float apart = 0.05 * fract(dot(position, vec3(7.31, 5.17, 3.79)) / radius);
    vec4 center = vec4(position - to_eye * radius * (push - apart), 1.0);

#ifdef QUADS
    on_disc = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    vec4 corner = center + vec4(right * on_disc.x + up * on_disc.y, 0.0);
    gl_Position = clip_from_model * corner;
    cut(view_from_model * corner);
    float covered = 1.0;
#else
    gl_Position = clip_from_model * center;
    cut(view_from_model * center);
    vec2 ndc = gl_Position.xy / gl_Position.w;
    vec4 clip_right = clip_from_model * vec4(right, 0.0), clip_up = clip_from_model * vec4(up, 0.0);
    vec2 a = (clip_right.xy - ndc * clip_right.w) / gl_Position.w * half_picture;
    vec2 b = (clip_up.xy - ndc * clip_up.w) / gl_Position.w * half_picture;
    vec2 squared_extent = a * a + b * b + BLUR;
    float slant = (a.x * a.y + b.x * b.y) / squared_extent.x;
    center_pixel = (ndc + 1.0) * half_picture;
    disc_from_pixel = vec3(inversesqrt(squared_extent.x), slant,
        inversesqrt(squared_extent.y - slant * slant * squared_extent.x));
    float covered = abs(a.x * b.y - a.y * b.x) * disc_from_pixel.x * disc_from_pixel.z;
    float reach = sqrt(max(squared_extent.x, squared_extent.y));
    gl_PointSize = 2.0 * reach;
    // A point is clipped by its centre, so one that reaches into the picture is moved inside.
    vec2 inside = clamp(ndc, -0.9999, 0.9999);
    if (all(lessThan(abs(ndc - inside) * half_picture, vec2(reach)))) gl_Position.xy = inside * gl_Position.w;
#endif
#ifdef FLATTENED
    gl_Position.z -= 4e-5 * gl_Position.w * clamp(dot(normal_rows[1], center), 0.0, 1.0);
#endif
    if (is_left_out) gl_Position = vec4(0.0, 0.0, 2.0, 1.0);

#ifdef LIT
    vec4 in_view = view_from_model * center;
    vec3 view_position = in_view.xyz / max(in_view.w, 1e-12);
    surface_distance = -view_position.z;
    surface_color.a = min(color.a, tint_and_opacity.a) * covered;
#ifdef BALLS
    surface_color.rgb = tint_and_opacity.rgb * color.rgb;
    ball_position = view_position;
#else
#ifdef FLATTENED
    vec3 turned = normal_rows[0].xyz;
#else
    vec3 turned = vec4(normal, -dot(normal, position)) * mat3x4(normal_rows[0], normal_rows[1], normal_rows[2]);
#endif
    vec3 to_viewer = towards_eye(view_position);
    turned = orientation.w > 0.75 ? to_viewer : unit(turned, to_viewer);
    float is_front = smoothstep(-0.2, 0.0, dot(turned, to_viewer));
    // A disc that only turns to the eye would always catch the highlight.
    float gloss = orientation.w > 0.75 ? 0.0 : finish.a;
    surface_color.rgb =
        shade(view_position, turned, to_viewer, is_front, tint_and_opacity.rgb, color.rgb, gloss, 1.0, finish.rgb);
#endif
#else
    instance_tag = uint(tag);
#endif
}
