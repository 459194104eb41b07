// Reads this pixel of a scratch target, multisampled or not.

// PIXEL is this fragment's place in the scratch targets, which hold their bottom row first.
#ifdef TOP_ROW_FIRST
uniform float picture_height;
#define PIXEL vec2(gl_FragCoord.x, picture_height - gl_FragCoord.y)
#else
#define PIXEL gl_FragCoord.xy
#endif

#if SAMPLES > 1
#define Target sampler2DMS
#define fetch(target, index) texelFetch(target, ivec2(PIXEL), index)
#else
#define Target sampler2D
#define fetch(target, index) texelFetch(target, ivec2(PIXEL), 0)
#endif

#if SAMPLES == 8
#define EACH_SAMPLE(f, join) join(join(join(f(0), f(1)), join(f(2), f(3))), join(join(f(4), f(5)), join(f(6), f(7))))
#elif SAMPLES == 4
#define EACH_SAMPLE(f, join) join(join(f(0), f(1)), join(f(2), f(3)))
#elif SAMPLES == 2
#define EACH_SAMPLE(f, join) join(f(0), f(1))
#else
#define EACH_SAMPLE(f, join) f(0)
#endif

#define ADD(a, b) (a + b)
#define MEAN(f) (EACH_SAMPLE(f, ADD) / float(SAMPLES))
