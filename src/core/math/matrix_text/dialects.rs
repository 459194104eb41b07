//! Takes away what each program puts round its numbers, and notes what that tells of their order.

use super::Order;

/// A text of nothing but lists of numbers, and what is known about them.
pub struct PlainLists {
    pub text: String,
    /// What the lines or inner lists are, if the notation says so.
    pub order: Option<Order>,
    /// The better guess where it does not.
    pub likely_order: Order,
    /// Multiplies every number; MATLAB prints one above a matrix of large numbers.
    pub factor: f32,
    /// The text names a vector's type, and so means a column however it is written.
    pub is_vector: bool,
    /// The text names a quaternion's type. The numbers then begin with w.
    pub is_quaternion: bool,
}

pub fn to_plain_lists(text: &str) -> PlainLists {
    let text = text.replace(['\u{feff}', '\r'], "").replace(['\u{a0}', '\u{2009}', '|'], " ").replace(['−', '–'], "-");
    let lower_case = text.to_lowercase();
    let names = |words: &[&str]| words.iter().any(|word| lower_case.contains(word));
    let mut plain = PlainLists {
        text: String::new(),
        order: None,
        likely_order: Order::Rows,
        factor: 1.0,
        is_vector: names(&["vec"]),
        is_quaternion: names(&["quat"]),
    };

    // Code assigns to x and to [0] as well, but a debugger prints no semicolons.
    let may_be_from_debugger = !text.contains(';');
    if may_be_from_debugger && let Some(vectors) = named_components(&text) {
        plain.text = lists_of_components(vectors, plain.is_quaternion);
        plain.order = Some(Order::Columns);
        plain.is_vector = true;
    } else if may_be_from_debugger && let Some(numbers) = indexed_elements(&text) {
        plain.text = numbers.join(", ");
    } else if text.contains('\\') {
        plain.text = from_latex(&text);
        plain.order = Some(Order::Rows);
    } else {
        let text = without_comments(&text);
        let (declaration, value) = split_assignment(&text);
        let (factor, value) = split_common_factor(value);
        plain.factor = factor;
        plain.text = without_decoration(value);
        if names(&["mat2", "mat3", "mat4"]) {
            plain.order = Some(Order::Columns);
        } else if (declaration.contains('[') && !declaration.starts_with("Out[")) || declaration.starts_with('$') {
            // An array in C or in GDB, which OpenGL would read by columns.
            plain.likely_order = Order::Columns;
        } else if names(&["array", "matrix", "tensor"]) || (value.starts_with('[') && value.contains(';')) {
            plain.order = Some(Order::Rows);
        }
    }
    plain
}

/// The number at the start of the text, as a program prints it.
fn leading_number(text: &str) -> &str {
    let text = text.trim_start();
    let end = text.find(|letter: char| !letter.is_ascii_digit() && !"+-.eE".contains(letter)).unwrap_or(text.len());
    &text[..end]
}

/// The vectors of a debugger's `{x = 1, r = 1, s = 1}, {y = 0, …}`, each as the texts of its x, y, z and w.
fn named_components(text: &str) -> Option<Vec<[&str; 4]>> {
    let mut vectors: Vec<[&str; 4]> = Vec::new();
    let mut count = 0;
    for (index, letter) in text.char_indices() {
        let Some(axis) = "xyzw".find(letter) else { continue };
        let is_whole_word = !text[..index].ends_with(|letter: char| letter.is_alphanumeric() || letter == '_');
        let Some(value) = text[index + 1..].trim_start_matches(' ').strip_prefix(['=', ':', '\t']) else { continue };
        let number = leading_number(value);
        if !is_whole_word || number.parse::<f32>().is_err() {
            continue;
        }
        count += 1;
        match vectors.last_mut() {
            Some(vector) if vector[axis].is_empty() => vector[axis] = number,
            _ => {
                let mut vector = [""; 4];
                vector[axis] = number;
                vectors.push(vector);
            }
        }
    }
    if count >= 2 { Some(vectors) } else { None }
}

fn lists_of_components(vectors: Vec<[&str; 4]>, puts_w_first: bool) -> String {
    let mut lists = Vec::new();
    for mut vector in vectors {
        if puts_w_first {
            vector.rotate_right(1);
        }
        lists.push(format!("[{}]", vector.join(",")));
    }
    lists.join(",")
}

/// The numbers of an array that a debugger shows as `[0] = 1, [1] = 0, …`, or as a table with these indices.
fn indexed_elements(text: &str) -> Option<Vec<&str>> {
    let mut numbers = Vec::new();
    let mut rest = text;
    while let Some((_, after)) = rest.split_once(&format!("[{}]", numbers.len())) {
        let value = after.trim_start_matches(' ').strip_prefix(['=', ':', '\t'])?;
        numbers.push(leading_number(value));
        rest = value;
    }
    if numbers.len() >= 2 { Some(numbers) } else { None }
}

fn without_comments(text: &str) -> String {
    let mut lines = Vec::new();
    for line in text.lines() {
        let line = line.split("//").next().unwrap_or(line);
        lines.push(line.split(['#', '%']).next().unwrap_or(line));
    }
    lines.join("\n")
}

/// Splits `M = …`, `float m[16] = …`, `Out[3]= …` or `view: …` into the name and the trimmed value.
fn split_assignment(text: &str) -> (&str, &str) {
    let text = text.trim();
    let first_line = text.lines().next().unwrap_or_default();
    let before_any_list = first_line.split(['{', '\t']).next().unwrap_or_default();
    let sign = before_any_list.find('=').or(before_any_list.replace("::", "__").find(':'));
    match sign {
        Some(sign) if !text[..sign].ends_with("dtype") => (&text[..sign], text[sign + 1..].trim()),
        _ => ("", text),
    }
}

/// Splits off the `1.0e+03 *` that MATLAB prints on a line of its own.
fn split_common_factor(text: &str) -> (f32, &str) {
    if let Some((first_line, rest)) = text.split_once('\n')
        && let Some(factor) = first_line.trim().strip_suffix('*')
        && let Ok(factor) = factor.trim().parse::<f32>()
        && factor.is_finite()
    {
        return (factor, rest);
    }
    (1.0, text)
}

/// Rewrites Blender's `<Matrix 4x4 (…)>`, numpy's `dtype=float32` and Wolfram's `Sqrt[2]` and `1.*^-3`.
fn without_decoration(text: &str) -> String {
    let mut text = text.replace("*^", "e").replace('`', "").replace("MatrixForm", "");
    if text.starts_with('<')
        && let Some(start) = text.find('(')
    {
        text = text[start..].trim_end_matches('>').to_owned();
    }
    if let Some(start) = text.find("dtype=") {
        let end = text[start..].find(')').map_or(text.len(), |length| start + length);
        text.replace_range(start..end, "");
    }
    // In Wolfram a square bracket always belongs to a function, and a list has braces.
    if text.starts_with('{') {
        text = text.replace('[', "(").replace(']', ")");
    }
    text
}

/// Rewrites a matrix environment as MATLAB's `[a, b; c, d]`.
fn from_latex(text: &str) -> String {
    let mut body = text;
    if let Some((_, after)) = body.split_once("\\begin{") {
        let (environment, after) = after.split_once('}').unwrap_or_default();
        // An array's first argument aligns its columns.
        body = if environment == "array" { after.split_once('}').unwrap_or_default().1 } else { after };
        body = body.split("\\end{").next().unwrap_or(body);
    }
    let mut plain = body.replace('\n', " ").replace("\\\\", ";").replace("{,}", ".").replace('&', ",");
    for command in ["\\left", "\\right", "\\hline", "\\phantom{-}", "\\,", "\\!", "\\ ", "$", "~"] {
        plain = plain.replace(command, "");
    }
    plain = plain.replace("^\\circ", "°").replace("^{\\circ}", "°").replace("\\cdot", "*");
    for command in ["\\dfrac", "\\tfrac", "\\frac"] {
        plain = plain.replace(command, "");
    }
    // Two groups that touch are what is left of a fraction.
    plain = plain.replace("}{", "}/{").replace('{', "(").replace('}', ")").replace('\\', "");
    // A space never separates cells here.
    format!("[{}]", plain.replace([' ', '\t'], ""))
}
