//! What a number field accepts: arithmetic, a few functions, and units of angle.
//!
//! The grammar is our own because no expression crate reads a decimal comma, `45°` or `2pi`.

use std::f64::consts::{E, PI, TAU};

use crate::core::text::message::{Message, phrase};
use crate::message;

const MAX_NESTING: usize = 64;

/// Other ways to write what the grammar knows, in lower case: signs of typeset maths, and names from C++, GLM and
/// Python. They are replaced in this order, so a name stands before any shorter one that it contains.
const SPELLINGS: [(&str, &str); 30] = [
    ("π", "pi"),
    ("−", "-"),
    ("–", "-"),
    ("×", "*"),
    ("·", "*"),
    ("glm::", ""),
    ("std::", ""),
    ("numbers::", ""),
    ("numpy.", ""),
    ("np.", ""),
    ("math.", ""),
    ("<float>()", ""),
    ("<double>()", ""),
    ("static_cast<float>", ""),
    ("(float)", ""),
    ("float(", "("),
    ("two_pi", "(2pi)"),
    ("half_pi", "(pi/2)"),
    ("quarter_pi", "(pi/4)"),
    ("m_pi_2", "(pi/2)"),
    ("m_pi_4", "(pi/4)"),
    ("m_pi", "pi"),
    ("m_sqrt2", "sqrt(2)"),
    ("m_sqrt1_2", "sqrt(1/2)"),
    ("m_e", "e"),
    ("sinf(", "sin("),
    ("cosf(", "cos("),
    ("tanf(", "tan("),
    ("sqrtf(", "sqrt("),
    ("fabs(", "abs("),
];

/// The unit of a field, which a typed `deg`, `°` or `rad` is converted to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AngleUnit {
    Radians,
    Degrees,
}

/// Evaluates text such as `pi/4`, `45°`, `sqrt(2)/2`, `0,5` or `glm::radians(45.0f)`. The result is finite. A comma or
/// a semicolon that was copied along with it from code is ignored.
///
/// Trigonometric functions use the field's unit. In a field of degrees, an expression with `pi` and no unit is taken
/// for radians, since nobody means 0.79° by `pi/4`.
pub fn evaluate(text: &str, unit: AngleUnit) -> Result<f32, Message> {
    let text = in_our_spelling(text);
    let names_its_unit = text.replace("radians(", "").contains("rad") || text.contains("degrees(");
    let means_radians = (text.contains("pi") || text.contains("tau")) && !names_its_unit;
    let (parse_unit, factor) = match unit {
        AngleUnit::Degrees if means_radians => (AngleUnit::Radians, 1.0_f64.to_degrees()),
        _ => (unit, 1.0),
    };
    let radians_per_unit = if parse_unit == AngleUnit::Degrees { 1.0_f64.to_radians() } else { 1.0 };
    let mut parser = Parser { rest: &text, radians_per_unit, depth: 0 };
    let result = (parser.sum()? * factor) as f32;
    match parser.rest.trim() {
        "" if result.is_finite() => Ok(result),
        "" => Err(phrase("The result is not a finite number").into()),
        rest => Err(message!("Cannot understand “{}”", rest)),
    }
}

/// Whether the text says that it is an angle, as `90°`, `pi/2` and `acos(0.5)` do, and `0.5` and `cos(30°)` do not.
pub(crate) fn is_angle(text: &str) -> bool {
    let mut text = in_our_spelling(text);
    for inverse in ["asin", "acos", "atan"] {
        text = text.replace(inverse, "rad");
    }
    let has_any = |words: &[&str]| words.iter().any(|word| text.contains(word));
    has_any(&["°", "deg", "rad", "pi", "tau"]) && !has_any(&["sin", "cos", "tan", "tg"])
}

fn in_our_spelling(text: &str) -> String {
    let mut text = text.trim_end().trim_end_matches([',', ';']).to_lowercase();
    for (spelling, ours) in SPELLINGS {
        if text.contains(spelling) {
            text = text.replace(spelling, ours);
        }
    }
    text
}

struct Parser<'a> {
    rest: &'a str,
    radians_per_unit: f64,
    depth: usize,
}

type Parsed = Result<f64, Message>;

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Parsed {
        let mut total = self.product()?;
        loop {
            if self.eat("+") {
                total += self.product()?;
            } else if self.eat("-") {
                total -= self.product()?;
            } else {
                return Ok(total);
            }
        }
    }

    /// A name or a bracket right after a value multiplies it, as in `3pi/2`.
    fn product(&mut self) -> Parsed {
        let mut total = self.signed()?;
        loop {
            if self.eat("/") {
                total /= self.signed()?;
            } else if self.eat("*")
                || self.rest.starts_with(|letter: char| letter.is_alphabetic() || "(√".contains(letter))
            {
                total *= self.signed()?;
            } else {
                return Ok(total);
            }
        }
    }

    fn signed(&mut self) -> Parsed {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(phrase("The expression is nested too deeply").into());
        }
        let value = if self.eat("-") {
            -self.signed()?
        } else if self.eat("+") {
            self.signed()?
        } else if self.eat("√") {
            self.signed()?.sqrt()
        } else {
            let base = self.atom()? * self.unit();
            if self.eat("^") || self.eat("**") { base.powf(self.signed()?) } else { base }
        };
        self.depth -= 1;
        Ok(value)
    }

    fn unit(&mut self) -> f64 {
        if ["°", "degrees", "deg"].into_iter().any(|unit| self.eat(unit)) {
            1.0_f64.to_radians() / self.radians_per_unit
        } else if ["radians", "rad"].into_iter().any(|unit| self.eat(unit)) {
            1.0 / self.radians_per_unit
        } else {
            1.0
        }
    }

    fn atom(&mut self) -> Parsed {
        if self.eat("(") {
            let value = self.sum()?;
            return if self.eat(")") { Ok(value) } else { Err(phrase("A closing bracket is missing").into()) };
        }
        match self.take_while(char::is_alphabetic) {
            "" => self.number(),
            "pi" => Ok(PI),
            "tau" => Ok(TAU),
            "e" => Ok(E),
            name => self.call(name),
        }
    }

    fn call(&mut self, name: &str) -> Parsed {
        let unit = self.radians_per_unit;
        let (function, argument_unit, result_unit): (fn(f64) -> f64, _, _) = match name {
            "sin" => (f64::sin, unit, 1.0),
            "cos" => (f64::cos, unit, 1.0),
            "tan" | "tg" => (f64::tan, unit, 1.0),
            "asin" => (f64::asin, 1.0, unit),
            "acos" => (f64::acos, 1.0, unit),
            "atan" => (f64::atan, 1.0, unit),
            "radians" => (f64::to_radians, 1.0, unit),
            "degrees" => (f64::to_degrees, 1.0, 1.0),
            "sqrt" => (f64::sqrt, 1.0, 1.0),
            "abs" => (f64::abs, 1.0, 1.0),
            "exp" => (f64::exp, 1.0, 1.0),
            "ln" => (f64::ln, 1.0, 1.0),
            _ => return Err(message!("Cannot understand “{}”", name)),
        };
        let argument = if self.rest.trim_start().starts_with('(') { self.atom()? } else { self.signed()? };
        Ok(function(argument * argument_unit) / result_unit)
    }

    fn number(&mut self) -> Parsed {
        let mut digits = self.take_while(|letter| letter.is_ascii_digit() || ".,".contains(letter)).replace(',', ".");
        if digits.is_empty() {
            return Err(if self.rest.is_empty() {
                phrase("A number is missing").into()
            } else {
                message!("Cannot understand “{}”", self.rest)
            });
        }
        for mark in ["e-", "e+", "e"] {
            if let Some(exponent) =
                self.rest.strip_prefix(mark).filter(|rest| rest.starts_with(|letter: char| letter.is_ascii_digit()))
            {
                self.rest = exponent;
                digits = format!("{digits}{mark}{}", self.take_while(|letter| letter.is_ascii_digit()));
                break;
            }
        }
        // The suffix of a float in C++ and GLSL.
        self.rest = self.rest.strip_prefix('f').unwrap_or(self.rest);
        digits.parse().map_err(|_| message!("Cannot understand “{}”", digits))
    }

    /// Skips spaces, and then `token` if it comes next.
    fn eat(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.find(|letter| !wanted(letter)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }
}

#[cfg(test)]
mod tests {
    use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_4, PI};

    use super::AngleUnit::{Degrees, Radians};
    use super::evaluate;

    #[test]
    fn fields_take_expressions_and_units() {
        for (text, unit, expected) in [
            ("pi/4", Radians, FRAC_PI_4),
            ("45°", Radians, FRAC_PI_4),
            (" 45 DEG ", Radians, FRAC_PI_4),
            ("sqrt(2)/2", Radians, FRAC_1_SQRT_2),
            ("√2/2", Radians, FRAC_1_SQRT_2),
            ("cos(45°)", Radians, FRAC_1_SQRT_2),
            ("0,5", Radians, 0.5),
            ("−.5f", Radians, -0.5),
            ("3π/2", Radians, 1.5 * PI),
            ("1e-3", Radians, 0.001),
            ("-2^2 + 2*(1+2)", Radians, 2.0),
            ("2^-1", Radians, 0.5),
            ("45", Degrees, 45.0),
            ("45°", Degrees, 45.0),
            ("pi/4", Degrees, 45.0),
            ("(pi/4) rad", Degrees, 45.0),
            ("atan(1)", Degrees, 45.0),
            ("glm::radians(45.0f)", Radians, FRAC_PI_4),
            ("glm::radians(45.0f)", Degrees, 45.0),
            ("glm::radians(45.0f) + glm::pi<float>()", Degrees, 225.0),
            ("glm::degrees(M_PI_4)", Degrees, 45.0),
            ("(float)M_PI/2;", Radians, PI / 2.0),
            ("M_PI/2", Degrees, 90.0),
            ("-glm::half_pi<float>()", Radians, -PI / 2.0),
            ("cosf(glm::radians(60.f))", Degrees, 0.5),
            ("np.sqrt(2)/2", Radians, FRAC_1_SQRT_2),
            ("0.707f,", Radians, 0.707),
        ] {
            let result = evaluate(text, unit).unwrap();
            assert!((result - expected).abs() < 1e-5, "{text} gave {result}");
        }
    }

    #[test]
    fn nonsense_is_refused_with_a_reason() {
        let deep = "(".repeat(100_000);
        for text in ["", "abc", "1/0", "1,2,3", "1 2", "(1", "1)", "2+", "sqrt(-1)", "1e99", "nan", &deep] {
            assert!(evaluate(text, Radians).is_err(), "{text}");
        }
    }

    #[test]
    fn random_text_never_panics() {
        let pieces = ["1", "0,", ".", "e", "-", "+", "*", "/", "^", "(", ")", "pi", "°", "sin", "√", "ř", " ", "rad"];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let text: String = (0..random.usize(1..9)).map(|_| pieces[random.usize(..pieces.len())]).collect();
            assert!(evaluate(&text, Degrees).map_or(true, f32::is_finite), "{text}");
        }
    }
}
