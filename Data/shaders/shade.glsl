// Phong and Blinn-Phong shading in view space, with an exponential tone curve.

uniform vec3 diffuse, ambient, specular, emissive;
uniform float shininess;
uniform vec3 to_key_light, key_light_color, to_fill_light, fill_light_color;
// 1 for perspective; 0 for a parallel projection, whose eye is infinitely far along +Z.
uniform float perspective;

vec3 unit(vec3 direction, vec3 fallback) {
    float square = dot(direction, direction);
    return square > 1e-30 ? direction * inversesqrt(square) : fallback;
}

vec3 towards_eye(vec3 view_position) {
    return unit(-view_position * perspective, vec3(0.0, 0.0, 1.0));
}

// The share of a light's colour in its highlight. `is_front` fades that of a surface which turns away.
float highlight(vec3 normal, vec3 to_light, vec3 to_eye, float is_front) {
#ifdef PHONG
    return pow(max(dot(reflect(-to_light, normal), to_eye), 1e-6), shininess);
#else
    float grazing = 1.0 - max(dot(normal, to_light), 0.0);
    float shadowed = grazing * grazing;
    float peak = pow(max(dot(normal, unit(to_light + to_eye, normal)), 1e-6), shininess);
    return peak * ((1.0 - shadowed * shadowed * shadowed) * is_front);
#endif
}

// What reaches a point: light that the material's ambient, diffuse and specular colour each multiply.
struct Incoming {
    vec3 ambient, diffuse, specular;
};

#ifdef SCENE_LIGHTS
// The lights are in the world; src/viewport/light.rs says what each holds.
uniform int light_count;
uniform vec4 light_positions[8], light_colors[8], light_cones[8];
uniform vec3 ambient_light;
uniform mat4 world_from_view;
// These take a normal and a direction back to the world. They differ only for a view that scales.
uniform mat3 normal_to_world, direction_to_world;

Incoming incoming(vec3 view_position, vec3 normal, vec3 to_eye, float is_front) {
    vec4 position = world_from_view * vec4(view_position, 1.0);
    position /= position.w;
    normal = unit(normal_to_world * normal, normal);
    to_eye = unit(direction_to_world * to_eye, to_eye);
    // Many materials have no ambient colour, so ambient light shows the diffuse one.
    Incoming sum = Incoming(vec3(0.0), ambient_light, vec3(0.0));
    for (int index = 0; index < light_count; index++) {
        // With w = 0 the point drops out, and the light comes from one direction everywhere.
        vec3 offset = light_positions[index].xyz - position.xyz * light_positions[index].w;
        vec3 to_light = unit(offset, normal);
        float in_cone = smoothstep(0.0, 1.0, dot(light_cones[index], vec4(-to_light, 1.0)));
        vec3 color = light_colors[index].rgb * in_cone / (1.0 + light_colors[index].a * dot(offset, offset));
        float incidence = max(dot(normal, to_light), 0.0);
        sum.diffuse += color * incidence;
        if (incidence > 0.0) sum.specular += color * highlight(normal, to_light, to_eye, is_front);
    }
    return sum;
}
#else
Incoming incoming(vec3 view_position, vec3 normal, vec3 to_eye, float is_front) {
    vec3 direct = key_light_color * max(dot(normal, to_key_light), 0.0)
        + fill_light_color * max(dot(normal, to_fill_light), 0.0);
    return Incoming(key_light_color + fill_light_color, direct,
        key_light_color * highlight(normal, to_key_light, to_eye, is_front));
}
#endif

// `base` and those after it are factors from maps.
vec3 shade(vec3 view_position, vec3 normal, vec3 to_eye, float is_front, vec3 tint, vec3 base, float gloss,
    float occlusion, vec3 glow) {
#ifdef NO_LIGHTING
    return clamp(tint * (base * diffuse + emissive * glow), 0.0, 1.0);
#else
    Incoming lit_by = incoming(view_position, normal, to_eye, is_front);
    vec3 light = base * (ambient * lit_by.ambient + diffuse * (lit_by.diffuse * occlusion));
    light = tint * (light + specular * lit_by.specular * gloss + emissive * glow);
    return pow(max(1.0 - exp(-1.6 * light), 1e-6), vec3(1.0 / 1.1));
#endif
}
