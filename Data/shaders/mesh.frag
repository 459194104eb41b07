// A mesh's surface, with its maps.

in vec3 view_position;
in vec3 view_normal;
in vec4 surface_color;
#ifdef UVS
in vec2 surface_uv;
#endif

uniform float normal_scale, alpha_cutoff;
uniform sampler2D base_color_map, normal_map, specular_map, occlusion_map, emissive_map;
#ifdef WIREFRAME
uniform vec4 background;
#endif

#ifdef NORMAL_MAP
// The tangent frame comes from derivatives, so meshes need no tangents and mirroring needs no care.
vec3 bend(vec3 normal) {
    vec3 along_x = dFdx(view_position), along_y = dFdy(view_position);
    vec2 uv_x = dFdx(surface_uv), uv_y = dFdy(surface_uv);
    float winding = sign(uv_x.x * uv_y.y - uv_x.y * uv_y.x);
    vec3 right = winding * (along_x * uv_y.y - along_y * uv_x.y);
    vec3 up = winding * (along_x * uv_y.x - along_y * uv_x.x);
    right = unit(right - normal * dot(normal, right), vec3(0.0));
    up = unit(up - normal * dot(normal, up), vec3(0.0));
    // The map holds only x and y of a unit vector.
    vec2 slant = texture(normal_map, surface_uv).xy * 2.0 - 1.0;
    vec3 bump = mix(vec3(0.0, 0.0, 1.0), vec3(slant, sqrt(max(1.0 - dot(slant, slant), 0.0))), normal_scale);
    return unit(mat3(right, up, normal) * bump, normal);
}
#endif

void main() {
    vec4 base = vec4(1.0);
#ifdef BASE_COLOR_MAP
    base = texture(base_color_map, surface_uv);
#endif
    vec3 to_eye = towards_eye(view_position);
    vec3 normal = unit(view_normal, to_eye);
#ifdef TWO_SIDED
    // The face's own normal tells which side is seen, also under a mirroring matrix. At the outline of a smooth
    // surface the two normals may disagree, so both must say that this is the back.
    vec3 face = cross(dFdx(view_position), dFdy(view_position));
    if (sign(dot(face, to_eye)) * dot(face, normal) < 0.0 && dot(normal, to_eye) < 0.0) normal = -normal;
#endif
    float is_front = smoothstep(-0.2, 0.0, dot(normal, to_eye));
#ifdef NORMAL_MAP
    normal = bend(normal);
#endif

    float gloss = 1.0, occlusion = 1.0;
    vec3 glow = vec3(1.0);
#ifdef SPECULAR_MAP
    gloss = texture(specular_map, surface_uv).g;
#endif
#ifdef OCCLUSION_MAP
    occlusion = texture(occlusion_map, surface_uv).r;
#endif
#ifdef EMISSIVE_MAP
    glow = texture(emissive_map, surface_uv).rgb;
#endif

#ifdef CUT_OUT
    if (base.a < alpha_cutoff) discard;
#endif
    vec3 shown = shade(view_position, normal, to_eye, is_front, surface_color.rgb, base.rgb, gloss, occlusion, glow);
#ifdef WIREFRAME
    // Unlit, in a shade that stands out from the background. The far side fades into it.
    bool is_on_light = dot(background.rgb, vec3(0.3, 0.6, 0.1)) > 0.5;
    vec3 own = clamp(base.rgb * diffuse * surface_color.rgb, 0.0, 1.0);
    shown = mix(background.rgb, is_on_light ? 0.35 * own : 0.2 + 0.75 * own, mix(0.35, 1.0, is_front));
#endif
    emit(vec4(shown, min(base.a, surface_color.a)), -view_position.z);
}
