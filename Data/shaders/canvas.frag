// With PICTURE, `source` is a texture coordinate; otherwise it is a texel of the atlas, which holds coverage.
uniform sampler2D image;

in vec2 fragment_source;
in vec4 fragment_color;

out vec4 result;

void main() {
#ifdef PICTURE
    result = fragment_color * texture(image, fragment_source);
#else
    result = vec4(fragment_color.rgb, fragment_color.a * texelFetch(image, ivec2(fragment_source), 0).r);
#endif
}
