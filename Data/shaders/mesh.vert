// Instanced meshes, for shading (LIT), picking and the outline mask.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 color;
layout(location = 4) in mat4 view_from_model;
// Takes a tangent plane to its normal in view space, which holds for projective matrices too.
// For a FLATTENED model, the first row is its one normal, and the second gives a vertex's former height.
layout(location = 8) in mat3x4 normal_rows;
layout(location = 11) in vec4 tint_and_opacity;
layout(location = 12) in uint tag;

uniform mat4 clip_from_view;
uniform float point_size;

#ifdef UVS
out vec2 surface_uv;
#endif
#ifdef TEXTURE_MATRIX
uniform mat3 texture_matrix;
#endif
#ifdef LIT
out vec3 view_position;
out vec3 view_normal;
out vec4 surface_color;
#else
flat out uint instance_tag;
#endif

void main() {
    vec4 in_view = view_from_model * vec4(position, 1.0);
    gl_Position = clip_from_view * in_view;
#ifdef FLATTENED
    gl_Position.z -= 4e-5 * gl_Position.w * clamp(dot(normal_rows[1], vec4(position, 1.0)), 0.0, 1.0);
#endif
    cut(in_view);
#ifdef POINTS
    gl_PointSize = point_size;
#endif
#if defined(UVS) && defined(TEXTURE_MATRIX)
    surface_uv = (texture_matrix * vec3(uv, 1.0)).xy;
#elif defined(UVS)
    surface_uv = uv;
#endif
#ifdef LIT
    view_position = in_view.xyz / max(in_view.w, 1e-12);
#if defined(PLAIN_NORMALS)
    vec3 turned = mat3(view_from_model) * normal;
#elif defined(FLATTENED)
    vec3 turned = normal_rows[0].xyz;
#else
    vec3 turned = vec4(normal, -dot(normal, position)) * normal_rows;
#endif
    view_normal = turned * inversesqrt(max(dot(turned, turned), 1e-30));
    surface_color = tint_and_opacity;
#ifdef VERTEX_COLORS
    surface_color *= color;
#endif
#else
    instance_tag = tag;
#endif
}
