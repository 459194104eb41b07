// With PICTURE or COPY, `source` is a texture coordinate; otherwise it is a texel of the atlas, which holds coverage.
// A negative y marks a wire: x is the distance from its middle, and at -y it has faded out.
uniform sampler2D image;

in vec2 fragment_source;
in vec4 fragment_color;

out vec4 result;

void main() {
#if defined(COPY)
    result = texelFetch(image, ivec2(fragment_source * vec2(textureSize(image, 0))), 0);
#elif defined(PICTURE)
    result = fragment_color * texture(image, fragment_source);
#else
    float of_wire = clamp(-fragment_source.y - abs(fragment_source.x), 0.0, 1.0);
    float of_atlas = texelFetch(image, ivec2(abs(fragment_source)), 0).r;
    result = vec4(fragment_color.rgb, fragment_color.a * (fragment_source.y < -0.75 ? of_wire : of_atlas));
#endif
}
