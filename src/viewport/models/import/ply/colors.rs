//! Turns the colours that assimp does not read, those of faces and of Gaussian splats, into colours of vertices.

use std::io::{self, BufRead};

use super::{Element, Header, Scalar};

/// The first spherical harmonic, by which a splat's `f_dc` gives the colour that it has from all sides.
const CONSTANT_HARMONIC: f32 = 0.282_094_8;
/// A fainter splat is left out, since a disc would show it solid.
const MIN_SPLAT_OPACITY: f32 = 0.1;
const KEPT_PROPERTIES: [&str; 12] = ["x", "y", "z", "nx", "ny", "nz", "s", "t", "u", "v", "texture_u", "texture_v"];

/// A new PLY file with coloured vertices. `None` if the colours need no help. `file` is at its data.
pub fn with_vertex_colors(header: &Header, file: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let Some(vertex) = header.element("vertex").filter(|vertex| vertex.column("red").is_none()) else {
        return Ok(None);
    };
    let harmonics = vertex.columns(["f_dc_0", "f_dc_1", "f_dc_2"]);
    let face = header.element("face").filter(|face| face.column("texcoord").is_none());
    let face_colors = face.and_then(|face| face.columns(["red", "green", "blue"]));
    if harmonics.is_none() && face_colors.is_none() {
        return Ok(None);
    }

    let kept: Vec<usize> = KEPT_PROPERTIES.iter().filter_map(|name| vertex.column(name)).collect();
    let opacity = vertex.column("opacity");
    let (mut output, mut vertices, mut row) = (Output::default(), Vec::new(), Row::default());
    for element in header.elements.iter().filter(|element| !element.properties.is_empty()) {
        for _ in 0..element.count {
            row.read(header, element, file)?;
            if std::ptr::eq(element, vertex) {
                let numbers: Vec<f32> = kept.iter().map(|&column| row.numbers[column]).collect();
                let Some(harmonics) = harmonics else {
                    vertices.push(numbers);
                    continue;
                };
                // The file holds the logit of the opacity.
                if opacity.is_none_or(|column| 1.0 / (1.0 + (-row.numbers[column]).exp()) >= MIN_SPLAT_OPACITY) {
                    output.add_vertex(&numbers, harmonics.map(|column| 0.5 + CONSTANT_HARMONIC * row.numbers[column]));
                }
            } else if let (Some(face), Some(columns), None) = (face, face_colors, harmonics)
                && std::ptr::eq(element, face)
            {
                let color = columns.map(|column| row.numbers[column] / element.properties[column].kind.full_color());
                let corners: Option<Vec<_>> = row.corners.iter().map(|&index| vertices.get(index)).collect();
                output.add_face(&corners.ok_or(io::ErrorKind::InvalidData)?, color);
            }
        }
    }
    let names: Vec<&str> = kept.iter().map(|&column| vertex.properties[column].name.as_str()).collect();
    Ok(Some(output.finish(&names)))
}

/// One vertex or face.
#[derive(Default)]
struct Row {
    /// One for each property; for a list, its length.
    numbers: Vec<f32>,
    corners: Vec<usize>,
}

impl Row {
    fn read(&mut self, header: &Header, element: &Element, file: &mut impl BufRead) -> io::Result<()> {
        let mut line = String::new();
        while !header.is_binary && line.trim().is_empty() && file.read_line(&mut line)? > 0 {}
        let mut words = line.split_ascii_whitespace();
        let mut next = |kind: Scalar| -> io::Result<f64> {
            if header.is_binary {
                return kind.read(file, header.is_big_endian);
            }
            words.next().and_then(|word| word.parse().ok()).ok_or(io::ErrorKind::InvalidData.into())
        };
        self.numbers.clear();
        self.corners.clear();
        for property in &element.properties {
            let number = next(property.kind)?;
            self.numbers.push(number as f32);
            let Some(item_kind) = property.item_kind else { continue };
            for _ in 0..number as u64 {
                let item = next(item_kind)?;
                if property.name.starts_with("vertex_ind") {
                    self.corners.push(item as usize);
                }
            }
        }
        Ok(())
    }
}

/// The data of a binary PLY file.
#[derive(Default)]
struct Output {
    vertices: Vec<u8>,
    vertex_count: u32,
    faces: Vec<u8>,
    face_count: u32,
}

impl Output {
    fn add_vertex(&mut self, numbers: &[f32], color: [f32; 3]) {
        self.vertices.extend(numbers.iter().flat_map(|number| number.to_le_bytes()));
        self.vertices.extend(color.map(|channel| (channel * 255.0).round() as u8));
        self.vertex_count += 1;
    }

    /// The face gets vertices of its own, so that its colour stays off its neighbours.
    fn add_face(&mut self, corners: &[&Vec<f32>], color: [f32; 3]) {
        self.faces.extend((corners.len() as u32).to_le_bytes());
        for corner in corners {
            self.faces.extend(self.vertex_count.to_le_bytes());
            self.add_vertex(corner, color);
        }
        self.face_count += 1;
    }

    fn finish(self, property_names: &[&str]) -> Vec<u8> {
        let mut header = format!("ply\nformat binary_little_endian 1.0\nelement vertex {}\n", self.vertex_count);
        for name in property_names {
            header += &format!("property float {name}\n");
        }
        header += "property uchar red\nproperty uchar green\nproperty uchar blue\n";
        if self.face_count > 0 {
            header += &format!("element face {}\nproperty list uint uint vertex_indices\n", self.face_count);
        }
        [header.as_bytes(), b"end_header\n", &self.vertices, &self.faces].concat()
    }
}
