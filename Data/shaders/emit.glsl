// How a fragment leaves its shader: solid, blended in order (SORTED), or summed (WEIGHTED).
// WEIGHTED is the method of McGuire and Bavoil (2013), laid out for one blend function on both targets.

layout(location = 0) out vec4 out_color;

#ifdef WEIGHTED
layout(location = 1) out vec4 out_sums;

uniform int weight_function;
// Nearest and farthest distance of the transparent objects.
uniform vec2 depth_range;

float weight(vec4 color, float z) {
    float window_z = gl_FragCoord.z;
    float in_range = clamp((z - depth_range.x) / (depth_range.y - depth_range.x), 0.0, 1.0);
    if (weight_function == 0) return 256.0 * exp2(-5.0 * in_range);
    if (weight_function == 1) return 16.0;
    z = max(abs(z), 1e-6);
    float equation_9 = 0.03 / (1e-5 + pow(z / 200.0, 4.0));
    float nearness = max(1.0 - window_z, 1e-6);
    float chosen;
    if (weight_function == 2) chosen = 10.0 / (1e-5 + pow(z / 5.0, 2.0) + pow(z / 200.0, 6.0));
    else if (weight_function == 3) chosen = 10.0 / (1e-5 + pow(z / 10.0, 3.0) + pow(z / 200.0, 6.0));
    else if (weight_function == 4) chosen = equation_9;
    else if (weight_function == 5) chosen = 3e3 * pow(nearness, 3.0);
    else if (weight_function == 6) chosen = max(max(color.r, color.g), max(color.b, color.a)) * min(equation_9, 3e3);
    else if (weight_function == 7) chosen = pow(min(1.0, color.a * 10.0) + 0.01, 3.0) * 1e8 * pow(1.0 - 0.9 * window_z, 3.0);
    else if (weight_function == 8) chosen = 1e4 / (z * z * z);
    else chosen = 100.0 * (1.01 - in_range);
    return clamp(chosen, 1e-2, 3e3);
}
#endif

// `color` is not yet multiplied by its alpha; `distance` is measured along the view direction.
void emit(vec4 color, float distance) {
#if defined(WEIGHTED)
    // The division leaves half floats room for many layers.
    float share = color.a * weight(color, distance) / 16.0;
    out_color = vec4(color.rgb * share, color.a);
    out_sums = vec4(share, color.a, 0.0, 0.0);
#elif defined(SORTED)
    out_color = vec4(color.rgb * color.a, color.a);
#else
    out_color = vec4(color.rgb, 1.0);
#endif
}
