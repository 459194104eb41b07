//! Imported code gives the matrices that a compiler gives.

use std::fmt::Write;
use std::process::Command;

use fastrand::Rng;
use glam::Mat4;
use i3t::core::code_import;
use i3t::core::explain::code::{self, Language};

use super::{import, listed, models};
use crate::compiled::{run, scenes};
use crate::support::distance;

fn is_among(matrix: Mat4, others: &[Mat4]) -> bool {
    others.iter().any(|&other| if matrix.is_finite() { distance(other, matrix) < 5e-4 } else { !other.is_finite() })
}

#[test]
fn the_exported_cpp_of_every_scene_imports_back_to_the_same_models() {
    // Each spline is thousands of steps to interpret, so the scene of all splines is left to the examples that have one.
    for (name, document) in
        scenes().into_iter().filter(|(name, document)| name != "splines" && !models(document).is_empty())
    {
        let imported = import(&code::program(&document, Language::Cpp));
        let (ours, back) = (models(&document), models(&imported.document));
        for (list, others) in [(&ours, &back), (&back, &ours)] {
            for &matrix in list {
                assert!(is_among(matrix, others), "{name}: {matrix} is on one side only\n{}", listed(&imported));
            }
        }
    }
}

/// Writes random programs. `a`, `p` and `n` are a float, a vector and an integer that a program may leave undefined.
struct Author(Rng);

impl Author {
    fn pick(&mut self, templates: &[&str], depth: usize) -> String {
        // The first two templates of a list lead to no deeper expression of the same type.
        let template = templates[self.0.usize(..if depth == 0 { 2 } else { templates.len() })];
        let (mut text, depth) = (String::new(), depth.saturating_sub(1));
        let mut letters = template.chars();
        while let Some(letter) = letters.next() {
            text += &match (letter == '$').then(|| letters.next()).flatten() {
                None => letter.to_string(),
                Some('i') => self.0.i32(1..9).to_string(),
                Some('r') => format!("{:.2}f", 0.5 + self.0.f32()),
                Some('F') => self.pick(FLOATS, depth),
                Some('V') => self.pick(VECTORS, depth),
                Some('Q') => self.pick(QUATERNIONS, depth),
                Some('T') => self.pick(TRANSFORMS, depth),
                Some(_) => self.pick(STATEMENTS, depth),
            };
        }
        text
    }
}

#[rustfmt::skip]
const FLOATS: &[&str] = &[
    "$r", "a", "-$r", "($F + $F)", "($F - $F)", "$F * $r", "$F / $r", "float($i / $i % 3)", "(float)$i / 8", "HALF($F)",
    "static_cast<float>(n / $i)", "glm::radians($i * 15.0f)", "sinf($F)", "std::cos($F)", "glm::pi<float>() / $i",
    "glm::length($V)", "glm::dot($V, p) / 9", "($V).y", "glm::clamp($F, -0.5f, 0.5f)", "glm::mix($F, $F, 0.25f)",
    "std::max($F, $r)", "std::abs($F)", "std::sqrt($r)", "atan2f($F, 2.0f)", "(n > $i ? $F : $F)", "table[$i % 3]",
    "glm::smoothstep(0.0f, 2.0f, $F)", "std::tan($r / 2)", "(SUM * 0.25f)",
];
#[rustfmt::skip]
const VECTORS: &[&str] = &[
    "glm::vec3($r, -$r, $r)", "p", "glm::vec3($F, $F, $F)", "glm::vec3($F)", "($V + $V)", "($V - $V)", "-glm::vec3($V)",
    "$V * $r", "$r * $V", "($V * $V)", "$V / $r", "glm::cross($V, p)", "glm::normalize(p + $r)", "($Q * ($V))",
    "glm::vec3($T * glm::vec4($V, 1.0f))", "glm::vec3(m[3]) / 4.0f", "glm::vec3(glm::vec2($F, $F), $F)", "glm::sin($V)",
    "(glm::mat3($T) * ($V))", "glm::mix($V, $V, 0.3f)", "glm::rotateY($V, $F)", "glm::eulerAngles(glm::quat(p / 3.0f))",
];
#[rustfmt::skip]
const QUATERNIONS: &[&str] = &[
    "glm::angleAxis($F, glm::vec3(0, 1, 0))", "glm::quat(0.5f, 0.5f, -0.5f, 0.5f)", "($Q * $Q)", "glm::quat($V)",
    "glm::angleAxis($F, glm::normalize(p))", "glm::normalize(glm::quat($r, $F, $F, $F))", "glm::conjugate($Q)",
    "glm::inverse($Q)", "glm::slerp($Q, $Q, 0.3f)", "glm::quat_cast(glm::eulerAngleXY($F, $F))", "glm::rotate($Q, $F, p)",
    "glm::angleAxis($r / 4, p)", "glm::quatLookAt(glm::normalize(p), glm::vec3(0, 1, 0))",
];
#[rustfmt::skip]
const TRANSFORMS: &[&str] = &[
    "glm::translate(glm::mat4(1.0f), $V)", "glm::rotate($F, glm::vec3(0, 0, 1))", "glm::rotate($T, $F, p)", "($T * $T)",
    "glm::scale($T, glm::vec3($r, $r, -$r))", "glm::mat4_cast($Q)", "glm::inverse($T)", "glm::mat4(glm::mat3($T))",
    "glm::mat4(glm::transpose(glm::inverse(glm::mat3($T))))", "glm::yawPitchRoll($F, $F, $F)", "place($V, $F)",
    "glm::lookAt(p + $r, glm::vec3(0), glm::vec3(0, 1, 0))", "glm::lookAtLH(p, glm::vec3(-$r), glm::vec3(0, 1, 0))",
    "glm::mat4(1, 0, 0, 0, $r, 1, 0, 0, 0, 0, $r, 0, $F, $F, $F, 1)", "glm::eulerAngleZYX($F, $F, $F)",
];
#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    "m = glm::translate(m, $V);", "m = glm::rotate(m, $F, {1, 2, $r});", "m *= $T;", "m = $T * m; /* left */",
    "{ auto t = $T;\n  m = m *\n t; }", "for (int i = 0; i < 2; ++i) { m = glm::rotate(m, i * $r, p); $S }",
    "stack.push(m); $S m = m * glm::translate(glm::vec3(stack.top()[3]) / 8.0f); stack.pop();", "m[3].x += $F;",
    "stack.push(m); $S m = stack.top(); stack.pop();", "if (n % $i == 1) { $S } else { $S }", "m[3] = glm::vec4($V, 1);",
    "{ glm::vec3 v = $V; v.z = $F; v *= $r; shift(m, v); }", "glm::scale(m, p);",
];
const LAST: &[&str] = &[
    "",
    "m = glm::perspective($r, $r, 0.5f, 20.0f) * m;",
    "m = glm::ortho(-a, a, -$r, $r) * m;",
    "m = glm::frustum(-a, $r, -$r, $r, 1.0f, 9.0f) * m;",
    "m = glm::perspectiveLH_ZO(a, $r, 0.5f, 20.0f) * m;",
    "m = glm::orthoZO(-$r, $r, -$r, $r, 1.0f, 9.0f) * m;",
    "m = glm::infinitePerspective(a, $r, 0.5f) * glm::transpose(m);",
];
const SHARED: &str = "
#define HALF(x) ((x) / 2)
#define SUM 1 + 2
const float table[] = {0.25f, -1, 0.75f};
glm::mat4 place(const glm::vec3& at, float turn) { return glm::rotate(glm::translate(at), turn, glm::vec3(1, 0, 0)); }
void shift(glm::mat4& matrix, glm::vec3 by) { matrix = glm::translate(matrix, by); }
";
const DEFINED: &str = "const float a = 0.7f; const glm::vec3 p(1.0f, 0.5f, -2.0f); const int n = 7;\n";
const UNDEFINED: &str = "extern float a; extern glm::vec3 p; extern int n;\n";
const HEAD: &str = r#"
#define GLM_ENABLE_EXPERIMENTAL
#include <algorithm>
#include <cstdio>
#include <stack>
#include <glm/gtx/euler_angles.hpp>
#include <glm/gtx/quaternion.hpp>
#include <glm/gtx/rotate_vector.hpp>
void print(int, const glm::mat4& m) {
    for (int i = 0; i < 16; ++i) std::printf("%.9g ", m[i / 4][i % 4]);
    std::puts("");
}
"#;

/// Each program is imported twice: with all values known, and with three names given as by `--set`, which makes
/// operators of what is otherwise worked out at once.
#[test]
fn random_programs_give_the_matrices_of_the_real_glm() {
    let mut author = Author(Rng::with_seed(17));
    let mut body = |_| {
        let statements: Vec<_> = (0..4).map(|_| author.pick(STATEMENTS, 3)).collect();
        let (statements, last) = (statements.join("\n"), author.pick(LAST, 1));
        format!("{{\nglm::mat4 m(1.0f); std::stack<glm::mat4> stack;\n{statements}\n{last}\nprint(1, m);\n}}\n")
    };
    let bodies: Vec<_> = (0..120).map(&mut body).collect();
    let mut all = format!("{HEAD}{SHARED}{DEFINED}");
    for (index, body) in bodies.iter().enumerate() {
        write!(all, "void program{index}() {body}").unwrap();
    }
    let calls: String = (0..bodies.len()).map(|index| format!("program{index}();")).collect();
    let folder = tempfile::tempdir().unwrap();
    let (source, binary) = (folder.path().join("all.cpp"), folder.path().join("all"));
    std::fs::write(&source, format!("{all}int main() {{ {calls} }}\n")).unwrap();
    run(Command::new("g++").arg("-std=c++11").arg(&source).arg("-o").arg(&binary));
    let printed = run(&mut Command::new(&binary));
    assert_eq!(printed.lines().count(), bodies.len());

    let values = [("a", vec![0.7]), ("p", vec![1.0, 0.5, -2.0]), ("n", vec![7.0])].map(|(n, v)| (n.to_owned(), v));
    for (body, line) in bodies.iter().zip(printed.lines()) {
        let expected = Mat4::from_cols_slice(&line.split_whitespace().map(|x| x.parse().unwrap()).collect::<Vec<_>>());
        for names in [DEFINED, UNDEFINED] {
            let imported = code_import::import(&format!("{SHARED}{names}int main() {body}"), &values).unwrap();
            let found = models(&imported.document);
            assert!(is_among(expected, &found), "{names}{body}{}{expected}\n{found:?}", listed(&imported));
        }
    }
}
