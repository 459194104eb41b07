// A path of fewer than two points has one segment, which stands still.
int splineSegments(Spline s) {
    return s.closed || s.count < 2 ? s.count : s.count - 1;
}

// The edge of the control polygon that leaves point i. An open path repeats its end edges.
glm::vec3 splineEdge(Spline s, int i) {
    if (s.closed) i = (i + s.count) % s.count;
    else if (i < 0 || s.count < 2) i = 0;
    else if (i > s.count - 2) i = s.count - 2;
    return s.points[(i + 1) % s.count] - s.points[i];
}

// The columns are the coefficients of 1, u, u^2 and u^3. The two kinds differ only in where their segments meet.
glm::mat4x3 splineSegment(Spline s, int i) {
    glm::vec3 before = splineEdge(s, i - 1), edge = splineEdge(s, i), after = splineEdge(s, i + 1);
    glm::vec3 leaving = (before + edge) / 2.0f, arriving = (edge + after) / 2.0f;
    float pull = s.isBSpline ? 1.0f / 6.0f : 0.0f;
    glm::vec3 start = s.points[i] + pull * (edge - before), chord = edge + pull * (after - 2.0f * edge + before);
    return glm::mat4x3(start, leaving, 3.0f * chord - 2.0f * leaving - arriving, leaving + arriving - 2.0f * chord);
}

glm::vec3 splineVelocity(glm::mat4x3 c, float u) {
    return c * glm::vec4(0.0f, 1.0f, 2.0f * u, 3.0f * u * u);
}

// Where the path stands still, it keeps the direction that it had.
glm::vec3 splineDirection(glm::mat4x3 c, float u, glm::vec3 last) {
    glm::vec3 v = splineVelocity(c, u);
    float size = glm::length(c[1]) + glm::length(c[2]) + glm::length(c[3]);
    return glm::length(v) > 1e-4f * size ? glm::normalize(v) : last;
}

// The length of a short stretch, by Simpson's rule.
float splineWay(glm::mat4x3 c, float a, float b) {
    float ends = glm::length(splineVelocity(c, a)) + glm::length(splineVelocity(c, b));
    return (b - a) * (ends + 4.0f * glm::length(splineVelocity(c, (a + b) / 2.0f))) / 6.0f;
}

// Turns by the smallest rotation, which for a vector across the path is a reflection.
SplineWalk splineTurn(SplineWalk w, glm::vec3 forward) {
    glm::vec3 between = w.forward + forward;
    if (glm::length(between) > 1e-3f) w.up = glm::reflect(w.up, glm::normalize(between));
    w.up = glm::normalize(w.up - glm::dot(w.up, forward) * forward);
    w.forward = forward;
    return w;
}

// Walks this many segments from the start, in 32 steps each, measuring the way and carrying "up" along.
SplineWalk splineWalk(Spline s, float along) {
    SplineWalk w;
    w.forward = glm::vec3(0.0f, 0.0f, -1.0f);
    for (int i = 32 * splineSegments(s) - 1; i >= 0; --i)
        w.forward = splineDirection(splineSegment(s, i / 32), float(i % 32) / 32.0f, w.forward);
    w.up = glm::abs(w.forward.y) > 0.9999f ? glm::vec3(0.0f, 0.0f, w.forward.y) : glm::vec3(0.0f, 1.0f, 0.0f);
    w.up = glm::normalize(w.up - glm::dot(w.up, w.forward) * w.forward);
    w.way = 0.0f;
    for (int i = 0; float(i) < 32.0f * along; ++i) {
        glm::mat4x3 c = splineSegment(s, i / 32);
        float a = float(i % 32) / 32.0f, b = glm::min(a + 1.0f / 32.0f, along - float(i / 32));
        w = splineTurn(w, splineDirection(c, b, w.forward));
        w.way += splineWay(c, a, b);
    }
    return w;
}

float splineLength(Spline s) {
    return splineWalk(s, float(splineSegments(s))).way;
}

// How many segments from the start this way leads.
float splineAlong(Spline s, float way) {
    for (int i = 0; i < 32 * splineSegments(s); ++i) {
        glm::mat4x3 c = splineSegment(s, i / 32);
        float a = float(i % 32) / 32.0f, low = a, high = a + 1.0f / 32.0f, whole = splineWay(c, a, high);
        if (way <= whole) {
            for (int halving = 0; halving < 20; ++halving) {
                float middle = (low + high) / 2.0f;
                if (splineWay(c, a, middle) < way) low = middle;
                else high = middle;
            }
            return float(i / 32) + low;
        }
        way -= whole;
    }
    return float(splineSegments(s));
}

// A frame that looks along the path with its -Z, and does not twist unless it is kept level.
glm::mat4 splineFrame(Spline s, float t) {
    if (s.closed) t = glm::fract(t);
    t = t > 0.0f ? glm::min(t, 1.0f) : 0.0f;
    int count = splineSegments(s);
    SplineWalk end = splineWalk(s, float(count));
    float along = s.constantSpeed && t < 1.0f ? splineAlong(s, t * end.way) : t * float(count);
    SplineWalk w = splineWalk(s, along);
    if (s.closed && end.way > 0.0f) {
        // After a lap, "up" misses its start by an angle. That is spread over the whole length.
        SplineWalk start = splineWalk(s, 0.0f);
        glm::vec3 up = splineTurn(end, start.forward).up;
        float gap = glm::atan(glm::dot(glm::cross(up, start.up), start.forward), glm::dot(up, start.up));
        float roll = (gap < -3.1405927f ? gap + 6.2831853f : gap) * w.way / end.way;
        w.up = glm::cos(roll) * w.up + glm::sin(roll) * glm::cross(w.forward, w.up);
    }
    glm::vec3 right = glm::cross(w.forward, glm::vec3(0.0f, 1.0f, 0.0f));
    if (s.level && glm::length(right) >= 1e-3f) w.up = glm::cross(glm::normalize(right), w.forward);
    int i = along < float(count) ? int(along) : count - 1;
    float u = along - float(i);
    glm::mat4 frame = glm::mat4(glm::mat3(glm::cross(w.forward, w.up), w.up, -w.forward));
    frame[3] = glm::vec4(splineSegment(s, i) * glm::vec4(1.0f, u, u * u, u * u * u), 1.0f);
    return frame;
}

// The frame's inverse, less any scale, shear or mirroring.
glm::mat4 viewAlong(glm::mat4 frame) {
    glm::vec3 back = glm::normalize(glm::vec3(frame[2]));
    glm::vec3 right = glm::normalize(glm::cross(glm::vec3(frame[1]), back));
    glm::mat3 turn = glm::transpose(glm::mat3(right, glm::cross(back, right), back));
    return glm::translate(glm::mat4(turn), -glm::vec3(frame[3]));
}
