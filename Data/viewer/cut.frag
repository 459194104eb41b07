// It follows emit.glsl. See cut.vert.

#if defined(MIRRORED) || defined(CLIP_PLANES)
in vec4 cut_position;
// In view space.
uniform vec4 mirror_plane, clip_planes[6];

bool is_cut_away() {
    float least = 0.0;
#ifdef MIRRORED
    least = dot(mirror_plane, cut_position);
#endif
#ifdef CLIP_PLANES
    for (int plane = 0; plane < 6; plane++) least = min(least, dot(clip_planes[plane], cut_position));
#endif
    return least < 0.0;
}

#define emit(color, distance) if (is_cut_away()) discard; else emit(color, distance)
#endif
