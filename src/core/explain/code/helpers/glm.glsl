mat4 translate(mat4 m, vec3 v) {
    return mat4(m[0], m[1], m[2], m * vec4(v, 1.0));
}

mat4 scale(mat4 m, vec3 v) {
    return mat4(m[0] * v.x, m[1] * v.y, m[2] * v.z, m[3]);
}

mat4 rotate(mat4 m, float angle, vec3 axis) {
    vec3 k = normalize(axis);
    mat3 crossK = mat3(0.0, k.z, -k.y, -k.z, 0.0, k.x, k.y, -k.x, 0.0);
    return m * mat4(mat3(cos(angle)) + (1.0 - cos(angle)) * outerProduct(k, k) + sin(angle) * crossK);
}

mat4 lookAt(vec3 eye, vec3 center, vec3 up) {
    vec3 z = normalize(eye - center);
    vec3 x = normalize(cross(up, z));
    return translate(mat4(transpose(mat3(x, cross(z, x), z))), -eye);
}

mat4 ortho(float l, float r, float b, float t, float n, float f) {
    vec3 size = vec3(r - l, t - b, n - f);
    return translate(scale(mat4(1.0), 2.0 / size), vec3(l + r, b + t, -n - f) * -0.5);
}

// Vulkan: depth runs from 0 to 1.
mat4 orthoRH_ZO(float l, float r, float b, float t, float n, float f) {
    mat4 m = ortho(l, r, b, t, n, f);
    m[2][2] = -1.0 / (f - n);
    m[3][2] = -n / (f - n);
    return m;
}

mat4 frustum(float l, float r, float b, float t, float n, float f) {
    return mat4(
        vec4(2.0 * n / (r - l), 0.0, 0.0, 0.0),
        vec4(0.0, 2.0 * n / (t - b), 0.0, 0.0),
        vec4((r + l) / (r - l), (t + b) / (t - b), -(f + n) / (f - n), -1.0),
        vec4(0.0, 0.0, -2.0 * f * n / (f - n), 0.0));
}

// Vulkan: depth runs from 0 to 1.
mat4 frustumRH_ZO(float l, float r, float b, float t, float n, float f) {
    mat4 m = frustum(l, r, b, t, n, f);
    m[2][2] = -f / (f - n);
    m[3][2] = -f * n / (f - n);
    return m;
}

mat4 perspective(float fovy, float aspect, float n, float f) {
    mat4 m = frustum(-1.0, 1.0, -1.0, 1.0, n, f);
    m[1][1] = 1.0 / tan(fovy / 2.0);
    m[0][0] = m[1][1] / aspect;
    return m;
}

// Vulkan: depth runs from 0 to 1.
mat4 perspectiveRH_ZO(float fovy, float aspect, float n, float f) {
    mat4 m = perspective(fovy, aspect, n, f);
    m[2][2] = -f / (f - n);
    m[3][2] = -f * n / (f - n);
    return m;
}

// A viewport is (x, y, width, height), and a window's depth runs from 0 to 1.
vec3 project(vec3 obj, mat4 model, mat4 proj, vec4 viewport) {
    vec4 clip = proj * (model * vec4(obj, 1.0));
    return (vec3(clip) / clip.w * 0.5 + 0.5) * vec3(viewport.z, viewport.w, 1.0) + vec3(viewport.x, viewport.y, 0.0);
}

vec3 unProject(vec3 win, mat4 model, mat4 proj, vec4 viewport) {
    vec3 unit = (win - vec3(viewport.x, viewport.y, 0.0)) / vec3(viewport.z, viewport.w, 1.0);
    vec4 obj = inverse(proj * model) * vec4(unit * 2.0 - 1.0, 1.0);
    return vec3(obj) / obj.w;
}

mat4 pickMatrix(vec2 center, vec2 delta, vec4 viewport) {
    if (!(delta.x > 0.0 && delta.y > 0.0)) return mat4(1.0);
    vec2 size = vec2(viewport.z, viewport.w);
    vec2 offset = (size - 2.0 * (center - vec2(viewport))) / delta;
    return scale(translate(mat4(1.0), vec3(offset, 0.0)), vec3(size / delta, 1.0));
}

// Unlike pow, this is defined for a negative base.
float power(float base, float exponent) {
    if (exponent == 0.0) return 1.0;
    if (base >= 0.0 || mod(exponent, 1.0) != 0.0) return pow(base, exponent);
    return pow(-base, exponent) * (1.0 - 2.0 * mod(exponent, 2.0));
}

// A quaternion is kept in a vec4 as (x, y, z, w).
vec4 quat(float w, float x, float y, float z) {
    return vec4(x, y, z, w);
}

vec4 quat(float w, vec3 v) {
    return vec4(v, w);
}

// The shortest rotation between two unit vectors.
vec4 quat(vec3 a, vec3 b) {
    float w = 1.0 + dot(a, b);
    if (w < 1e-6) return normalize(abs(a.x) > abs(a.z) ? vec4(-a.y, a.x, 0.0, 0.0) : vec4(0.0, -a.z, a.y, 0.0));
    return normalize(vec4(cross(a, b), w));
}

// Turns about X, then Y, then Z.
vec4 quat(vec3 angles) {
    vec3 c = cos(angles / 2.0);
    vec3 s = sin(angles / 2.0);
    return vec4(s.x * c.y * c.z - c.x * s.y * s.z, c.x * s.y * c.z + s.x * c.y * s.z,
                c.x * c.y * s.z - s.x * s.y * c.z, c.x * c.y * c.z + s.x * s.y * s.z);
}

vec4 angleAxis(float angle, vec3 unitAxis) {
    return vec4(unitAxis * sin(angle / 2.0), cos(angle / 2.0));
}

vec4 conjugate(vec4 q) {
    return vec4(-vec3(q), q.w);
}

vec4 inverseQuat(vec4 q) {
    return conjugate(q) / dot(q, q);
}

vec4 normalizeQuat(vec4 q) {
    return length(q) <= 0.0 ? vec4(0.0, 0.0, 0.0, 1.0) : normalize(q);
}

vec4 multiplyQuat(vec4 a, vec4 b) {
    return vec4(a.w * vec3(b) + b.w * vec3(a) + cross(vec3(a), vec3(b)), a.w * b.w - dot(vec3(a), vec3(b)));
}

vec4 slerp(vec4 a, vec4 b, float t) {
    if (dot(a, b) < 0.0) b = -b;
    if (dot(a, b) > 1.0 - 1.2e-7) return mix(a, b, t);
    float angle = acos(dot(a, b));
    return (a * sin((1.0 - t) * angle) + b * sin(t * angle)) / sin(angle);
}

mat4 mat4_cast(vec4 q) {
    mat3 crossV = mat3(0.0, q.z, -q.y, -q.z, 0.0, q.x, q.y, -q.x, 0.0);
    return mat4(mat3(1.0) + 2.0 * (q.w * crossV + crossV * crossV));
}

// Each candidate is the quaternion times four times one of its components; the largest is the most accurate.
vec4 quat_cast(mat4 m) {
    vec3 twist = vec3(m[1][2] - m[2][1], m[2][0] - m[0][2], m[0][1] - m[1][0]);
    float trace = m[0][0] + m[1][1] + m[2][2];
    vec4 best = vec4(twist, 1.0 + trace);
    float largest = trace;
    vec3 sizes = vec3(m[0][0] - m[1][1] - m[2][2], m[1][1] - m[0][0] - m[2][2], m[2][2] - m[0][0] - m[1][1]);
    for (int i = 0; i < 3; ++i) {
        vec4 candidate = vec4(m[i][0] + m[0][i], m[i][1] + m[1][i], m[i][2] + m[2][i], twist[i]);
        candidate[i] = sizes[i] + 1.0;
        if (sizes[i] > largest) {
            best = candidate;
            largest = sizes[i];
        }
    }
    return best / (2.0 * sqrt(largest + 1.0));
}
