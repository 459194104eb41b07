// GLM, as the importer runs it. This is read by the same parser as the student's code, and never compiled.
//
// A call with a capital letter is one of our operators or transforms, by its keyword; one with several outputs gives
// a list. A parameter's name chooses the default of an undefined name that is passed for it (see guesses.rs), and a
// parameter called x hands on what the call's result is wanted for. Functions of a float also take vectors.

mat4 translate(vec3 offset) { return MakeTranslation(offset); }
mat4 translate(mat4 m, vec3 offset) { return m * MakeTranslation(offset); }
mat4 translate(float dx, float dy, float dz) { return MakeTranslation(vec3(dx, dy, dz)); }
mat4 translate(mat4 m, float dx, float dy, float dz) { return m * MakeTranslation(vec3(dx, dy, dz)); }
mat4 rotate(float angle, vec3 axis) { return MakeAxisAngle(angle, axis); }
mat4 rotate(mat4 m, float angle, vec3 axis) { return m * MakeAxisAngle(angle, axis); }
mat4 axisAngleMatrix(vec3 axis, float angle) { return MakeAxisAngle(angle, axis); }
mat4 scale(vec3 factors) { return MakeScale(factors); }
mat4 scale(mat4 m, vec3 factors) { return m * MakeScale(factors); }
mat4 scale(float sx, float sy, float sz) { return MakeScale(vec3(sx, sy, sz)); }
mat4 scale(mat4 m, float sx, float sy, float sz) { return m * MakeScale(vec3(sx, sy, sz)); }

mat4 eulerAngleX(float angle) { return MakeEulerX(angle); }
mat4 eulerAngleY(float angle) { return MakeEulerY(angle); }
mat4 eulerAngleZ(float angle) { return MakeEulerZ(angle); }
mat4 eulerAngleXY(float a, float b) { return MakeEulerX(a) * MakeEulerY(b); }
mat4 eulerAngleYX(float a, float b) { return MakeEulerY(a) * MakeEulerX(b); }
mat4 eulerAngleXZ(float a, float b) { return MakeEulerX(a) * MakeEulerZ(b); }
mat4 eulerAngleZX(float a, float b) { return MakeEulerZ(a) * MakeEulerX(b); }
mat4 eulerAngleYZ(float a, float b) { return MakeEulerY(a) * MakeEulerZ(b); }
mat4 eulerAngleZY(float a, float b) { return MakeEulerZ(a) * MakeEulerY(b); }
mat4 eulerAngleXYZ(float a, float b, float c) { return MakeEulerX(a) * MakeEulerY(b) * MakeEulerZ(c); }
mat4 eulerAngleXZY(float a, float b, float c) { return MakeEulerX(a) * MakeEulerZ(b) * MakeEulerY(c); }
mat4 eulerAngleYXZ(float a, float b, float c) { return MakeEulerY(a) * MakeEulerX(b) * MakeEulerZ(c); }
mat4 eulerAngleYZX(float a, float b, float c) { return MakeEulerY(a) * MakeEulerZ(b) * MakeEulerX(c); }
mat4 eulerAngleZXY(float a, float b, float c) { return MakeEulerZ(a) * MakeEulerX(b) * MakeEulerY(c); }
mat4 eulerAngleZYX(float a, float b, float c) { return MakeEulerZ(a) * MakeEulerY(b) * MakeEulerX(c); }
mat4 eulerAngleZXZ(float a, float b, float c) { return MakeEulerZ(a) * MakeEulerX(b) * MakeEulerZ(c); }
mat4 eulerAngleZYZ(float a, float b, float c) { return MakeEulerZ(a) * MakeEulerY(b) * MakeEulerZ(c); }
mat4 yawPitchRoll(float a, float b, float c) { return eulerAngleYXZ(a, b, c); }
mat4 orientate4(vec3 a) { return eulerAngleYXZ(a.z, a.x, a.y); }

mat4 lookAt(vec3 eye, vec3 center, vec3 up) { return MakeLookAt(eye, center, up); }
mat4 perspective(float fovy, float aspect, float zNear, float zFar) {
    return MakePerspective(fovy, aspect, zNear, zFar);
}
mat4 perspectiveFov(float fovy, float width, float height, float zNear, float zFar) {
    return MakePerspective(fovy, width / height, zNear, zFar);
}
// With a far plane 2^25 times further than the near one, every cell is within rounding of its limit.
mat4 infinitePerspective(float fovy, float aspect, float zNear) {
    return MakePerspective(fovy, aspect, zNear, zNear * 33554432.0f);
}
mat4 ortho(float low, float high, float bottom, float top) { return MakeOrtho(low, high, bottom, top, -1.0f, 1.0f); }
mat4 ortho(float low, float high, float bottom, float top, float zNear, float zFar) {
    return MakeOrtho(low, high, bottom, top, zNear, zFar);
}
mat4 frustum(float low, float high, float bottom, float top, float zNear, float zFar) {
    return MakeFrustum(low, high, bottom, top, zNear, zFar);
}
vec3 project(vec3 point, mat4 m, mat4 projection, vec4 viewport) { return Project(point, m, projection, viewport); }
vec3 unProject(vec3 point, mat4 m, mat4 projection, vec4 viewport) { return UnProject(point, m, projection, viewport); }
mat4 pickMatrix(vec2 at, vec2 size, vec4 viewport) { return PickMatrix(at.x, at.y, size.x, size.y, viewport); }

// The names under which our exported code defines what GLM lacks.
mat4 viewportMatrix(float a, float b, float width, float height, float n, float f) {
    return MakeViewport(a, b, width, height, n, f);
}
mat4 shearMatrix(float xy, float xz, float yx, float yz, float zx, float zy) { return Shear(xy, xz, yx, yz, zx, zy); }
mat4 reflectionMatrix(vec3 axis, vec3 point) { return Reflect(axis, point); }
mat4 normalMatrixOf(mat4 m) { return NormalMatrix(m); }
mat4 turnXTowards(vec3 axis) { return ShowVector3(axis); }

mat4 inverse(mat4 m) { return Inversion(m); }
mat3 inverse(mat3 m) { return Inversion(m); }
mat2 inverse(mat2 m) { return Inversion(m); }
mat4 affineInverse(mat4 m) { return Inversion(m); }
mat4 transpose(mat4 m) { return Transpose(m); }
mat3 transpose(mat3 m) { return Transpose(m); }
mat2 transpose(mat2 m) { return Transpose(m); }
mat4 inverseTranspose(mat4 m) { return Transpose(Inversion(m)); }
mat3 inverseTranspose(mat3 m) { return Transpose(Inversion(m)); }
float determinant(mat4 m) { return Determinant(m); }
float determinant(mat3 m) { return Determinant(m); }
mat4 extractMatrixRotation(mat4 m) { return mat4(mat3(m)); }
mat3 outerProduct(vec3 a, vec3 b) { return mat3(a * b.x, a * b.y, a * b.z); }
mat4 outerProduct(vec4 a, vec4 b) { return mat4(a * b.x, a * b.y, a * b.z, a * b.w); }
vec4 column(mat4 m, int i) { return m[i]; }
vec4 row(mat4 m, int i) { return transpose(m)[i]; }
mat4 column(mat4 m, int i, vec4 v) { m[i] = v; return m; }
mat4 row(mat4 m, int i, vec4 v) { return transpose(column(transpose(m), i, v)); }
mat4 make_mat4(auto numbers) { return mat4(numbers); }
mat4 make_mat4x4(auto numbers) { return mat4(numbers); }
mat3 make_mat3(auto numbers) { return mat3(numbers); }
vec3 make_vec3(auto numbers) { return vec3(numbers); }
bool decompose(mat4 m, vec3& s, quat& r, vec3& t, vec3& skew, vec4& bottomRow) {
    auto parts = MatrixToTRS(m);
    t = parts[0], r = parts[1], s = parts[2], bottomRow = vec4(0, 0, 0, 1);
    skew = vec3(parts[3][2][1], parts[3][2][0], parts[3][1][0]);
    return true;
}

// GLM takes the axis as it is, where our operator would normalise it.
quat angleAxis(float angle, vec3 axis) {
    if (abs(length(axis) - 1.0f) < 1e-5f) return AngleAxisToQuat(angle, unplugged, axis);
    return FloatVecToQuat(cos(angle * 0.5f), axis * sin(angle * 0.5f));
}
mat4 mat4_cast(quat q) { return QuatToMatrix(q); }
mat3 mat3_cast(quat q) { return QuatToMatrix(q); }
mat4 toMat4(quat q) { return QuatToMatrix(q); }
mat3 toMat3(quat q) { return QuatToMatrix(q); }
quat quat_cast(mat4 m) { return MatrixToQuat(m); }
quat quat_cast(mat3 m) { return MatrixToQuat(m); }
quat toQuat(mat4 m) { return MatrixToQuat(m); }
quat toQuat(mat3 m) { return MatrixToQuat(m); }
quat rotate(quat q, float angle, vec3 axis) { return q * AngleAxisToQuat(angle, unplugged, axis); }
vec3 rotate(quat q, vec3 v) { return q * v; }
quat rotation(vec3 up, vec3 front) { return VecVecToQuat(up, front); }
quat conjugate(quat q) { return ConjQuat(q); }
quat inverse(quat q) { return QuatInverse(q); }
quat slerp(quat a, quat b, float t) { return QuatSlerp(a, b, t); }
quat lerp(quat a, quat b, float t) { return QuatLerp(a, b, t); }
quat quatLookAt(vec3 front, vec3 up) {
    vec3 right = normalize(cross(up, -front));
    return MatrixToQuat(mat3(right, cross(-front, right), -front));
}
vec3 eulerAngles(quat q) { return vec3(QuatToEuler(q)); }
float pitch(quat q) { return QuatToEuler(q)[0]; }
float yaw(quat q) { return QuatToEuler(q)[1]; }
float roll(quat q) { return QuatToEuler(q)[2]; }
float angle(quat q) { return QuatToAngleAxis(q)[0]; }
vec3 axis(quat q) { return QuatToAngleAxis(q)[1]; }

vec3 normalize(vec3 axis) { return NormalizeVector3(axis); }
vec2 normalize(vec2 axis) { return vec2(NormalizeVector3(axis)); }
vec4 normalize(vec4 v) { return NormalizeVector(v); }
quat normalize(quat q) { return NormalizeQuat(q); }
float length(vec3 axis) { return Vector3Length(axis); }
float length(vec2 axis) { return Vector3Length(axis); }
float length(vec4 v) { return sqrt(dot(v, v)); }
float length(quat q) { return QuatLength(q); }
float length2(vec3 v) { return dot(v, v); }
float distance(vec3 a, vec3 b) { return length(b - a); }
float distance(vec2 a, vec2 b) { return length(b - a); }
float dot(vec3 a, vec3 b) { return Vector3DotVector3(a, b); }
float dot(vec2 a, vec2 b) { return Vector3DotVector3(a, b); }
float dot(vec4 a, vec4 b) { return VectorDotVector(a, b); }
float dot(quat a, quat b) { return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w; }
vec3 cross(vec3 front, vec3 up) { return Vector3CrossVector3(front, up); }
quat cross(quat a, quat b) { return a * b; }
vec3 reflect(vec3 v, vec3 axis) { return v - 2.0f * dot(axis, v) * axis; }
float angle(vec3 a, vec3 b) { return acos(clamp(dot(a, b), -1.0f, 1.0f)); }
vec3 rotate(vec3 v, float angle, vec3 axis) { return mat3(MakeAxisAngle(angle, axis)) * v; }
vec4 rotate(vec4 v, float angle, vec3 axis) { return MakeAxisAngle(angle, axis) * v; }
vec3 rotateX(vec3 v, float angle) { return mat3(MakeEulerX(angle)) * v; }
vec3 rotateY(vec3 v, float angle) { return mat3(MakeEulerY(angle)) * v; }
vec3 rotateZ(vec3 v, float angle) { return mat3(MakeEulerZ(angle)) * v; }

float mix(float a, float b, float t) { return MixFloat(a, b, t); }
vec3 mix(vec3 a, vec3 b, float t) { return MixVector3(a, b, t); }
vec4 mix(vec4 a, vec4 b, float t) { return MixVector(a, b, t); }
// Unlike slerp, this does not choose the short way.
quat mix(quat a, quat b, float t) { return dot(a, b) < 0.0f ? QuatLongWaySlerp(a, b, t) : QuatSlerp(a, b, t); }
float lerp(float a, float b, float t) { return MixFloat(a, b, t); }
float clamp(float x, float low, float high) { return ClampFloat(x, low, high); }
float smoothstep(float low, float high, float x) {
    float t = clamp((x - low) / (high - low), 0.0f, 1.0f);
    return t * t * (3.0f - 2.0f * t);
}
float min(float x, float high) { return ClampFloat(x, -FLT_MAX, high); }
float max(float x, float low) { return ClampFloat(x, low, FLT_MAX); }
int min(int a, int b) { return a < b ? a : b; }
int max(int a, int b) { return a < b ? b : a; }
float fmin(float x, float high) { return min(x, high); }
float fmax(float x, float low) { return max(x, low); }
float sign(float x) { return Signum(x); }
float abs(float x) { return x * Signum(x); }
int abs(int x) { return x * Signum(x); }
float fabs(float x) { return abs(x); }
float pow(float x, float power) { return FloatPowFloat(x, power); }
float sqrt(float x) { return FloatPowFloat(x, 0.5f); }
float inversesqrt(float x) { return FloatPowFloat(x, -0.5f); }
float hypot(float a, float b) { return length(vec2(a, b)); }
float exp(float a) { return FloatPowFloat(M_E, a); }
float sin(float angle) { return FloatSinCos(angle)[0]; }
float cos(float angle) { return FloatSinCos(angle)[1]; }
float tan(float x) { return sin(x) / cos(x); }
float asin(float a) { return ASinACos(a)[0]; }
float acos(float a) { return ASinACos(a)[1]; }
float radians(float degrees) { return degrees * (M_PI / 180.0f); }
float degrees(float angle) { return angle * (180.0f / M_PI); }

float pi() { return M_PI; }
float two_pi() { return 2.0f * M_PI; }
float half_pi() { return M_PI_2; }
float quarter_pi() { return M_PI_4; }
float three_over_two_pi() { return 1.5f * M_PI; }
float root_two() { return M_SQRT2; }
float one_over_root_two() { return M_SQRT1_2; }
float epsilon() { return FLT_EPSILON; }
