// Clip planes in view space: the draw list's six, and that of a mirror.

#if defined(MIRRORED)
out float gl_ClipDistance[7];
#elif defined(CLIP_PLANES)
out float gl_ClipDistance[6];
#endif
uniform vec4 clip_planes[6];
uniform vec4 mirror_plane;

void cut(vec4 in_view) {
#if defined(CLIP_PLANES)
    for (int plane = 0; plane < 6; plane++) gl_ClipDistance[plane] = dot(clip_planes[plane], in_view);
#elif defined(MIRRORED)
    for (int plane = 0; plane < 6; plane++) gl_ClipDistance[plane] = 1.0;
#endif
#ifdef MIRRORED
    gl_ClipDistance[6] = dot(mirror_plane, in_view);
#endif
}
