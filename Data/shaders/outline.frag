// One direction of a box blur of the outline mask. The second (FINISH) turns coverage into the outline.

uniform sampler2D source, mask;
uniform vec2 texel, tap_step;
// Texture coordinates of the first and last pixel that hold this picture's data.
uniform vec4 valid_area;
uniform float cutoff;

out vec4 out_color;

void main() {
    vec2 center = PIXEL * texel;
    vec4 sum = vec4(0.0);
    for (int tap = -KERNEL; tap <= KERNEL; tap++) {
        sum += textureLod(source, clamp(center + float(tap) * tap_step, valid_area.xy, valid_area.zw), 0.0);
    }
    sum /= float(2 * KERNEL + 1);
#ifdef FINISH
    float alpha = smoothstep(0.0, cutoff, sum.a) * (1.0 - fetch(mask, 0).a);
    out_color = vec4(sum.rgb / max(sum.a, 1e-6), alpha);
#else
    out_color = sum;
#endif
}
