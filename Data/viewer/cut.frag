// It follows emit.glsl. See cut.vert.

#ifdef MIRRORED
in float before_mirror;
#define emit(color, distance) if (before_mirror < 0.0) discard; else emit(color, distance)
#endif
