// With PICTURE, `source` is a texture coordinate; otherwise it is a texel of the atlas, which holds coverage.
// A negative y marks a wire: x is the distance from its middle, and at -y it has faded out.
uniform sampler2D image;

in vec2 fragment_source;
in vec4 fragment_color;

out vec4 result;

void main() {
#ifdef PICTURE
    // With `texture`, Mesa 22's software renderer takes a short cut for blue-first textures that multiplies by the wrong input.
    result = fragment_color * textureLod(image, fragment_source, 0.0);
#else
    float of_wire = clamp(-fragment_source.y - abs(fragment_source.x), 0.0, 1.0);
    float of_atlas = texelFetch(image, ivec2(abs(fragment_source)), 0).r;
    result = vec4(fragment_color.rgb, fragment_color.a * (fragment_source.y < -0.75 ? of_wire : of_atlas));
#endif
}
