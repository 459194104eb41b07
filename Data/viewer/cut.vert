// Stands in for shaders/cut.glsl, since WebGL has no clip distances. cut.frag drops what lies behind a plane.

#if defined(MIRRORED) || defined(CLIP_PLANES)
out vec4 cut_position;
#endif

void cut(vec4 in_view) {
#if defined(MIRRORED) || defined(CLIP_PLANES)
    cut_position = in_view;
#endif
}
