//! Matrices and vectors as other programs print them.

use glam::{Mat4, Quat};
use i3t::core::math::matrix_text::{Notation, Numbers, Order, read, write};

/// No two of its rows or columns are alike, so any mix-up shows.
fn sample() -> Mat4 {
    Mat4::from_cols_array(&[2.0, 0.0, 0.0, 0.0, 0.0, 0.0, -1.0, 0.0, 0.0, 0.25, 0.0, 0.0, -3.0, 1.5, 8.0, 1.0])
}

fn matrix_and_assumption(text: &str) -> (Mat4, Option<Order>) {
    match read(text) {
        Ok(Numbers::Matrix { matrix, assumed, .. }) => (matrix, assumed),
        other => panic!("{text} gave {other:?}"),
    }
}

#[test]
fn notations_that_fix_the_order_are_read_without_a_doubt() {
    for text in [
        "array([[ 2.  ,  0.  ,  0.  , -3.  ],\n [ 0., 0., 0.25, 1.5 ],\n [ 0., -1., 0., 8. ],\n [0., 0., 0., 1.]], dtype=float32)",
        "m = np.array([[2, 0, 0, -3], [0, 0, 1/4, 1.5], [0, -1, 0, 8], [0, 0, 0, 1]])  # model",
        "T = [2 0 0 -3; 0 0 .25 1.5; 0 -1 0 8; 0 0 0 1];",
        "[2,0,0,-3;0,0,0.25,1.5;0,-1,0,8]",
        "$M = \\left[\\begin{array}{ccc|c} 2 & 0 & 0 & -3 \\\\ 0 & 0 & \\frac{1}{4} & 1{,}5 \\\\\n 0 & \\cos 180^\\circ & 0 & \\sqrt{64} \\\\ \\hline 0 & 0 & 0 & 1 \\\\ \\end{array}\\right]$",
        "Matrix(((2.0, 0.0, 0.0, -3.0),\n (0.0, 0.0, 0.25, 1.5),\n (0.0, -1.0, 0.0, 8.0),\n (0.0, 0.0, 0.0, 1.0)))",
        "<Matrix 4x4 (2.0000,  0.0000, 0.0000, -3.0000)\n (0.0000, 0.0000, 0.2500, 1.5000)\n (0.0000, -1.0000, 0.0000, 8.0000)\n (0.0000, 0.0000, 0.0000, 1.0000)>",
        "model: dmat4x4((2.000000, 0.000000, 0.000000, 0.000000), (0, 0, -1, 0), (0, 0.25, 0, 0), (-3, 1.5, 8, 1))",
        "const glm::mat4 m = glm::mat4(\n 2.f, 0, 0, 0, // x\n 0, 0, -1.0f, 0,\n 0, 0.25f, 0, 0,\n -3, 1.5f, 8, 1);",
        "$1 = {value = {{{x = 2, r = 2, s = 2}, {y = 0, g = 0, t = 0}, {z = 0, b = 0, p = 0}, {w = 0, a = 0, q = 0}}, \
         {{x = 0, r = 0}, {y = 0, g = 0}, {z = -1, b = -1}, {w = 0}}, {{x = 0}, {y = 0.25}, {z = 0}, {w = 0}}, \
         {{x = -3}, {y = 1.5}, {z = 8}, {w = 1}}}}",
        "+\t\t[0]\t{x=2.00000000 y=0.00000000 z=0.00000000 w=0.0}\tglm::vec<4,float,0>\r\n+\t\t[1]\t{x=0 y=0 z=-1 w=0}\tglm::vec<4,float,0>\r\n\
         +\t\t[2]\t{x=0 y=2.5e-01 z=0 w=0}\r\n+\t\t[3]\t{x=-3 y=1.5 z=8 w=1}\r\n",
    ] {
        let (matrix, assumed) = matrix_and_assumption(text);
        assert!(matrix.abs_diff_eq(sample(), 1e-6) && assumed.is_none(), "{text} gave {matrix} {assumed:?}");
    }
}

#[test]
fn an_ambiguous_text_says_which_order_was_assumed() {
    let indexed: Vec<String> =
        sample().to_cols_array().iter().enumerate().map(|(index, number)| format!("[{index}] = {number}")).collect();
    for (text, order) in [
        ("\u{feff}2\t0\t0\t-3\r\n0\t0\t0,25\t1,5\r\n0\t−1\t0\t8\r\n0\t0\t0\t1\r\n", Order::Rows),
        ("2;0;0;-3\n0;0;0,25;1,5\n0;-1;0;8\n0;0;0;1", Order::Rows),
        ("2,0,0,-3\n0,0,0.25,1.5\n0,-1,0,8\n0,0,0,1", Order::Rows),
        (
            "[[ 2.    0.    0.   -3.  ]\n [ 0.    0.    0.25  1.5 ]\n [ 0.   -1.    0.    8.  ]\n [ 0. 0. 0. 1.]]",
            Order::Rows,
        ),
        ("ans =\n\n   1.0e+01 *\n\n  0.2 0 0 -0.3\n  0 0 0.025 0.15\n  0 -0.1 0 0.8\n  0 0 0 0.1\n", Order::Rows),
        ("Out[4]= {{Sqrt[4], 0, 0, -3}, {0, 0, 2.5*^-1, 3/2}, {0, -1, 0, 8}, {0, 0, 0, 1}}", Order::Rows),
        ("| 2 0 0 -3 |\n| 0 0 0.25 1.5 |\n| 0 -1 0 8 |\n| 0 0 0 1 |", Order::Rows),
        ("2 0 0 -3 0 0 0.25 1.5 0 -1 0 8 0 0 0 1", Order::Rows),
        ("2 0 0 0 0 0 -1 0 0 0.25 0 0 -3 1.5 8 1", Order::Columns),
        ("$2 = {2, 0, 0, 0, 0, 0, -1, 0, 0, 0.25, 0,\n  0, -3, 1.5, 8, 1}", Order::Columns),
        ("float m[16] = {\n 2, 0, 0, 0,\n 0, 0, -1, 0,\n 0, .25f, 0, 0,\n -3, 1.5f, 8, 1,\n};", Order::Columns),
        (&format!("(float[16]) m = ({})", indexed.join(", ")), Order::Columns),
    ] {
        let (matrix, assumed) = matrix_and_assumption(text);
        assert!(matrix.abs_diff_eq(sample(), 1e-6) && assumed == Some(order), "{text} gave {matrix} {assumed:?}");
    }
    assert!(read("1 0 0\n0 1 0\n0 0 1").unwrap().assumption().is_none(), "a symmetric matrix leaves no doubt");
}

#[test]
fn vectors_keep_their_signs_and_decimal_commas() {
    for (text, numbers, lies_as) in [
        ("1\t0\t0\t5", &[1.0, 0.0, 0.0, 5.0][..], Order::Rows),
        ("1 -2 -3", &[1.0, -2.0, -3.0], Order::Rows),
        ("(1 - 2, 2 * 3, -1)", &[-1.0, 6.0, -1.0], Order::Rows),
        ("0,5\n1,5\n2,5\n", &[0.5, 1.5, 2.5], Order::Columns),
        ("(0,5; 1; 2)", &[0.5, 1.0, 2.0], Order::Columns),
        ("glm::vec3(1.0f, -2.0f, 3.0f);", &[1.0, -2.0, 3.0], Order::Columns),
        ("<Vector (1.0000, 2.0000, 3.0000)>", &[1.0, 2.0, 3.0], Order::Columns),
        ("{x=1.5 y=2 z=-3}", &[1.5, 2.0, -3.0], Order::Columns),
    ] {
        assert_eq!(read(text).ok(), Some(Numbers::Vector { numbers: numbers.to_vec(), lies_as }), "{text}");
    }
    for text in ["quat(4, {1, 2, 3})", "Quaternion((4, 1, 2, 3))", "<Quaternion (w=4.0, x=1.0, y=2.0, z=3.0)>"] {
        assert_eq!(read(text).ok(), Some(Numbers::Quaternion(Quat::from_xyzw(1.0, 2.0, 3.0, 4.0))), "{text}");
    }
}

#[test]
fn what_is_no_matrix_is_refused() {
    let deep = "[".repeat(5000) + &"]".repeat(5000);
    for text in [
        "",
        "5",
        "hello world",
        "1 2 3 4 5",
        "1\t\t0\t5",
        "1 0 0\n0 1\n0 0 1",
        "1 nan 3",
        "glm::mat4 m = glm::mat4(1.0f);",
        "m = glm::translate(m, glm::vec3(1, 2, 3));",
        "float x = 1; float y = 2;\nm = glm::translate(m, glm::vec3(x, y, 0));",
        "glClearColor(0.1f, 0.2f, 0.3f, 1.0f);",
        &deep,
    ] {
        assert!(read(text).is_err(), "{text} gave {:?}", read(text));
    }
}

#[test]
fn every_notation_that_we_write_is_read_back_exactly() {
    let mut random = fastrand::Rng::with_seed(17);
    for round in 0..60 {
        let count = [3, 4, 16][round % 3];
        let mut number = || (random.f32() - 0.5) * [0.0, 1e-6, 1.0, 1e7][random.usize(..4)];
        let numbers: Vec<f32> = (0..count).map(|_| number()).collect();
        for notation in Notation::ALL {
            let text = write(&numbers, notation);
            let found = match read(&text) {
                Ok(Numbers::Matrix { matrix, .. }) => matrix.to_cols_array().to_vec(),
                Ok(Numbers::Vector { numbers, .. }) => numbers,
                other => panic!("{text} gave {other:?}"),
            };
            assert_eq!(found, numbers, "{text}");
        }
    }
}

#[test]
fn random_text_never_panics() {
    let pieces = [
        "1", "-2", ",", ";", " ", "\t", "\n", "[", "]", "(", ")", "{", "}", "x=", "y = ", "[0]", "[1]", "=", ":",
        "\\\\", "&", "\\begin{", "array", "<", "dtype=", "mat4", "quat", "ř", "*", "$",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..10_000 {
        let text: String = (0..random.usize(1..14)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        if let Ok(Numbers::Vector { numbers, .. }) = read(&text) {
            assert!((2..=4).contains(&numbers.len()), "{text}");
        }
    }
}
