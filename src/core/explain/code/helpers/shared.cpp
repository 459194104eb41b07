// From NDC to pixels, with depth from n to f.
glm::mat4 viewportMatrix(float x, float y, float width, float height, float n, float f) {
    glm::vec3 radius = glm::vec3(width, height, f - n) / 2.0f;
    return glm::scale(glm::translate(glm::mat4(1.0f), glm::vec3(x, y, n) + radius), radius);
}

// The same for Vulkan, whose NDC depth runs from 0 to 1.
glm::mat4 viewportMatrixZO(float x, float y, float width, float height, float n, float f) {
    glm::mat4 m = viewportMatrix(x, y, width, height, n, f);
    m[2][2] = f - n;
    m[3][2] = n;
    return m;
}

// The factor xy adds that multiple of y to x. The matrix is listed by columns.
glm::mat4 shearMatrix(float xy, float xz, float yx, float yz, float zx, float zy) {
    return glm::mat4(glm::mat3(1.0f, yx, zx, xy, 1.0f, zy, xz, yz, 1.0f));
}

// Mirrors in the plane through a point: I - 2 n n^T, and a move by twice the plane's distance from the origin.
glm::mat4 reflectionMatrix(glm::vec3 normal, glm::vec3 point) {
    glm::vec3 n = glm::normalize(normal);
    glm::mat4 m = glm::mat4(glm::mat3(1.0f) - 2.0f * glm::outerProduct(n, n));
    m[3] = glm::vec4(2.0f * glm::dot(n, point) * n, 1.0f);
    return m;
}

// A rotation that turns the X axis along v.
glm::mat4 turnXTowards(glm::vec3 v) {
    glm::vec3 k = glm::normalize(v);
    glm::vec3 axis = k.y == 0.0f && k.z == 0.0f ? glm::vec3(0.0f, 0.0f, 1.0f) : glm::vec3(0.0f, -k.z, k.y);
    return glm::rotate(glm::mat4(1.0f), glm::acos(glm::clamp(k.x, -1.0f, 1.0f)), axis);
}

// From 0 to 2 pi.
float rotationAngle(glm::quat q) {
    return glm::length(q) == 0.0f ? 0.0f : 2.0f * glm::atan(glm::length(glm::vec3(q.x, q.y, q.z)), q.w);
}

// No rotation has the axis +Z.
glm::vec3 rotationAxis(glm::quat q) {
    return glm::abs(q.w) >= glm::length(q) ? glm::vec3(0.0f, 0.0f, 1.0f) : glm::normalize(glm::vec3(q.x, q.y, q.z));
}

// The angles about X, Y and Z, turned in that order.
glm::vec3 toEuler(glm::quat q) {
    if (glm::length(q) == 0.0f) return glm::vec3(0.0f);
    q = glm::normalize(q);
    glm::vec2 x = glm::vec2(q.w * q.w - q.x * q.x - q.y * q.y + q.z * q.z, 2.0f * (q.y * q.z + q.w * q.x));
    glm::vec2 z = glm::vec2(q.w * q.w + q.x * q.x - q.y * q.y - q.z * q.z, 2.0f * (q.x * q.y + q.w * q.z));
    return glm::vec3(
        glm::max(glm::abs(x.x), glm::abs(x.y)) <= 1.1920929e-7f ? 2.0f * glm::atan(q.x, q.w) : glm::atan(x.y, x.x),
        glm::asin(glm::clamp(2.0f * (q.w * q.y - q.x * q.z), -1.0f, 1.0f)),
        glm::max(glm::abs(z.x), glm::abs(z.y)) <= 1.1920929e-7f ? 0.0f : glm::atan(z.y, z.x));
}

// Between equal rotations this is a whole turn about their own axis, or else about Y.
glm::quat longWaySlerp(glm::quat a, glm::quat b, float t) {
    if (glm::dot(a, b) > 0.0f) b = -b;
    glm::quat across = (a + b) + a * (-glm::dot(a, a + b) / glm::dot(a, a));
    if (glm::length(across) < 0.1f * glm::length(b)) {
        float turn = t * glm::atan(glm::length(across), glm::dot(a, b));
        glm::vec3 v = glm::vec3(a.x, a.y, a.z);
        glm::vec3 axis = glm::length(v) > 0.0f ? glm::normalize(v) : glm::vec3(0.0f, 1.0f, 0.0f);
        glm::quat towards = glm::quat(-glm::length(v), axis * a.w);
        if (glm::length(across) > 1e-5f) towards = across / glm::length(across);
        return a * glm::cos(turn) + towards * glm::sin(turn);
    }
    float angle = glm::acos(glm::dot(a, b));
    return (a * glm::sin((1.0f - t) * angle) + b * glm::sin(t * angle)) / glm::sin(angle);
}

// q v q*, which is v rotated and scaled by the squared length of q.
glm::vec3 sandwich(glm::quat q, glm::vec3 v) {
    glm::vec3 u = glm::vec3(q.x, q.y, q.z);
    return (q.w * q.w - glm::dot(u, u)) * v + 2.0f * (glm::dot(u, v) * u + q.w * glm::cross(u, v));
}

// The inverse transpose of the upper 3x3. A singular matrix has none, and gets its cofactors.
glm::mat4 normalMatrixOf(glm::mat4 m) {
    glm::mat3 a = glm::mat3(m);
    if (glm::abs(glm::determinant(a)) <= 1e-6f * glm::length(a[0]) * glm::length(a[1]) * glm::length(a[2]))
        return glm::mat4(glm::mat3(glm::cross(a[1], a[2]), glm::cross(a[2], a[0]), glm::cross(a[0], a[1])));
    return glm::mat4(glm::transpose(glm::inverse(a)));
}

// R of m = T * R * shear * S, by Gram-Schmidt. An axis that m flattens is made up, and a mirror flips one.
glm::mat4 rotationOf(glm::mat4 m) {
    glm::mat3 r = glm::mat3(0.0f);
    for (int i = 0; i < 3; ++i) {
        glm::vec3 rest = glm::vec3(m[i]) - r * (glm::vec3(m[i]) * r);
        if (glm::length(rest) > 1e-5f * glm::length(glm::vec3(m[i]))) r[i] = glm::normalize(rest);
    }
    int flipped = r[0][0] <= glm::min(r[1][1], r[2][2]) ? 0 : r[1][1] <= r[2][2] ? 1 : 2;
    for (int i = 0; i < 3; ++i) {
        if (r[i] != glm::vec3(0.0f)) continue;
        glm::mat3 room = glm::mat3(1.0f) - r * glm::transpose(r);
        int widest = room[0][0] >= glm::max(room[1][1], room[2][2]) ? 0 : room[1][1] >= room[2][2] ? 1 : 2;
        r[i] = glm::normalize(room[room[i][i] > 0.1f ? i : widest]);
        flipped = i;
    }
    if (glm::determinant(r) < 0.0f) r[flipped] = -r[flipped];
    return glm::mat4(r);
}

// S of m = T * R * shear * S.
glm::vec3 scaleOf(glm::mat4 m) {
    glm::mat3 u = glm::mat3(glm::transpose(rotationOf(m))) * glm::mat3(m);
    glm::vec3 s = glm::vec3(0.0f);
    for (int i = 0; i < 3; ++i) s[i] = glm::abs(u[i][i]) > 1e-5f * glm::length(u[i]) ? u[i][i] : glm::length(u[i]);
    return s;
}

// The shear of m = T * R * shear * S.
glm::mat4 shearOf(glm::mat4 m) {
    glm::mat3 u = glm::mat3(glm::transpose(rotationOf(m))) * glm::mat3(m);
    glm::vec3 s = scaleOf(m);
    glm::mat4 h = glm::mat4(1.0f);
    for (int i = 0; i < 3; ++i)
        for (int j = 0; j <= i && s[i] != 0.0f; ++j) h[i][j] = u[i][j] / s[i];
    return h;
}

// The reflection in the plane that m makes of x = 0.
glm::mat4 mirrorReflection(glm::mat4 m) {
    glm::vec3 y = glm::vec3(m[1]), z = glm::vec3(m[2]), o = glm::vec3(m[3]);
    glm::vec3 n = glm::cross(y, z) * m[3].w + glm::cross(z, o) * m[1].w + glm::cross(o, y) * m[2].w;
    if (!(glm::length(n) > 0.0f)) return glm::mat4(1.0f);
    glm::vec4 plane = glm::vec4(n, -glm::dot(glm::cross(y, z), o)) / glm::length(n);
    return glm::mat4(1.0f) - 2.0f * glm::outerProduct(glm::vec4(glm::normalize(n), 0.0f), plane);
}
