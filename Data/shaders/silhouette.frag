// Writes an instance's tag for picking (PICK), or its outline colour for the mask.

flat in uint instance_tag;

#ifdef CUT_OUT
in vec2 surface_uv;
uniform sampler2D base_color_map;
uniform float alpha_cutoff;
#endif

#ifdef PICK
out uint out_tag;
#else
out vec4 out_color;
// For each kind of outline, its colour in the open and then where hidden.
uniform vec4 outline_colors[10];
uniform Target solid_depth;
#endif

void main() {
#ifdef PICK
    out_tag = instance_tag;
#else
#define DEPTH(index) fetch(solid_depth, index).r
    // The samples lie off the pixel's centre, which the slope allows for.
    bool is_hidden = EACH_SAMPLE(DEPTH, max) < gl_FragCoord.z - 1.5 * fwidth(gl_FragCoord.z) - 1e-6;
    out_color = outline_colors[2u * instance_tag + uint(is_hidden)];
#endif
#ifdef SURFELS
    if (length(disc_point()) > 1.0) discard;
#endif
#ifdef CUT_OUT
    if (texture(base_color_map, surface_uv).a < alpha_cutoff) discard;
#endif
}
