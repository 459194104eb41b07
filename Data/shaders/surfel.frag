// A surfel's disc: hard, GAUSSIAN, or shaded as one of the BALLS.

flat in vec4 surface_color;
flat in float surface_distance;
#ifdef BALLS
flat in vec3 ball_position;
#endif

// The height of the bell. Above 1 its middle is opaque.
uniform float peak;

void main() {
    vec2 point = disc_point();
    float square = dot(point, point);
    vec4 color = surface_color;
#if defined(SMOOTH) || defined(BALLS)
    // Points away from the middle in the picture; its length is the radius gained in a pixel, times the radius.
    vec2 outwards = vec2(dot(point, dFdx(point)), dot(point, dFdy(point)));
#endif
#ifdef BALLS
    vec3 normal = vec3(unit(vec3(outwards, 0.0), vec3(0.0)).xy * sqrt(square), sqrt(max(1.0 - square, 0.0)));
    color.rgb = shade(ball_position, normal, vec3(0.0, 0.0, 1.0), 1.0, color.rgb, vec3(1.0), 1.0, 1.0, vec3(1.0));
#endif
#ifdef GAUSSIAN
    // Lowered so that it ends at zero.
    color.a *= min(peak * (exp(-4.5 * square) - 0.0111), 1.0);
#endif
#ifdef SMOOTH
    float inside = clamp(0.25 + 0.5 * (1.0 - square) / max(length(outwards), 1e-6), 0.0, 1.0);
    color.a *= inside;
#endif
    if (square > 1.0) discard;
    emit(color, surface_distance);
#if defined(SMOOTH) && !defined(WEIGHTED) && !defined(SORTED)
    // It becomes the share of the samples that are covered.
    out_color.a = inside;
#endif
}
