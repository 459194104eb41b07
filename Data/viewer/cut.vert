// Stands in for shaders/cut.glsl, since WebGL has no clip distances. cut.frag drops what lies behind a mirror.

#ifdef MIRRORED
uniform vec4 mirror_plane;
out float before_mirror;
#endif

void cut(vec4 in_view) {
#ifdef MIRRORED
    before_mirror = dot(mirror_plane, in_view);
#endif
}
