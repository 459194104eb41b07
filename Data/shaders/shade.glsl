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

// `is_front` fades the highlight of a surface that turns away. `base` and those after it are factors from maps.
vec3 shade(vec3 normal, vec3 to_eye, float is_front, vec3 tint, vec3 base, float gloss, float occlusion, vec3 glow) {
    float incidence = max(dot(normal, to_key_light), 0.0);
#ifdef PHONG
    float highlight = pow(max(dot(reflect(-to_key_light, normal), to_eye), 1e-6), shininess);
#else
    float shadowed = (1.0 - incidence) * (1.0 - incidence);
    float highlight = pow(max(dot(normal, unit(to_key_light + to_eye, normal)), 1e-6), shininess);
    highlight *= (1.0 - shadowed * shadowed * shadowed) * is_front;
#endif
    vec3 direct = key_light_color * incidence + fill_light_color * max(dot(normal, to_fill_light), 0.0);
    vec3 light = base * (ambient * (key_light_color + fill_light_color) + diffuse * (direct * occlusion));
    light = tint * (light + specular * key_light_color * (highlight * gloss) + emissive * glow);
    return pow(max(1.0 - exp(-1.6 * light), 1e-6), vec3(1.0 / 1.1));
}
