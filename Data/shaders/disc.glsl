// Where a fragment lies on its surfel, whose rim is the unit circle.

#ifdef QUADS
in vec2 on_disc;

vec2 disc_point() {
    return on_disc;
}
#else
flat in vec2 center_pixel;
flat in vec3 disc_from_pixel;

vec2 disc_point() {
    vec2 offset = gl_FragCoord.xy - center_pixel;
    return vec2(offset.x, offset.y - disc_from_pixel.y * offset.x) * disc_from_pixel.xz;
}
#endif
