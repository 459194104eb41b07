//! Works round what assimp gets wrong in PLY files, point clouds above all.

mod colors;

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read, Seek, SeekFrom},
    path::Path,
};

/// A longer header is left as it is.
const MAX_HEADER_BYTES: u64 = 1 << 16;

/// A PLY file whose first bytes are served mended.
pub struct MendedPly<F> {
    file: F,
    start: Vec<u8>,
}

impl<F: BufRead + Seek> MendedPly<F> {
    pub fn new(mut file: F) -> io::Result<Self> {
        let header = Header::read(&mut file)?;
        let mut start = header.bytes;
        // assimp takes line ends at the start of binary data for part of the header. The next value of that byte is the
        // least possible change of a number.
        let first = file.fill_buf()?.first().copied();
        start.extend(first.filter(|byte| header.is_binary && b"\r\n".contains(byte)).map(|byte| byte + 1));
        file.rewind()?;
        Ok(Self { file, start })
    }
}

impl<F: Read + Seek> Read for MendedPly<F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let position = usize::try_from(self.file.stream_position()?).unwrap_or(usize::MAX);
        let count = self.file.read(buffer)?;
        let mended = self.start.get(position..).unwrap_or_default();
        for (byte, mended) in buffer[..count].iter_mut().zip(mended) {
            *byte = *mended;
        }
        Ok(count)
    }
}

impl<F: Seek> Seek for MendedPly<F> {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        self.file.seek(target)
    }
}

/// Returns another file for assimp to read, if this one has colours that it would miss.
pub fn inspect(path: &Path, warnings: &mut Vec<String>) -> io::Result<Option<Vec<u8>>> {
    let mut file = BufReader::new(File::open(path)?);
    let header = Header::read(&mut file)?;
    let Some(vertex) = header.element("vertex") else { return Ok(None) };
    if vertex.column("packed_position").is_some() {
        return Err(io::Error::other("compressed Gaussian splats are not supported"));
    }
    if vertex.column("f_dc_0").is_some() {
        warnings.push("Gaussian splats are drawn as discs of their mean colour; their shapes are not supported".into());
    }
    if is_cut_short(&header, vertex, &mut file)? {
        warnings.push("the file ends before its last vertex".into());
    }
    file.seek(SeekFrom::Start(header.bytes.len() as u64))?;
    Ok(colors::with_vertex_colors(&header, &mut file).unwrap_or_else(|_| {
        warnings.push("the colours are left out, since the file is damaged".into());
        None
    }))
}

/// Whether the file has no room for the vertices that it announces. assimp would make up the rest.
fn is_cut_short(header: &Header, vertex: &Element, file: &mut BufReader<File>) -> io::Result<bool> {
    Ok(if header.is_binary {
        let vertex_bytes: u64 = vertex.properties.iter().map(|property| property.kind.size() as u64).sum();
        let needed = vertex.count.saturating_mul(vertex_bytes).saturating_add(header.bytes.len() as u64);
        file.get_ref().metadata()?.len() < needed
    } else {
        (file.split(b'\n').map_while(Result::ok).count() as u64) < vertex.count
    })
}

#[derive(Default)]
struct Header {
    /// With the colours that photogrammetry tools call `diffuse_red` and so on renamed in place.
    bytes: Vec<u8>,
    is_binary: bool,
    is_big_endian: bool,
    elements: Vec<Element>,
}

/// A table, such as that of the vertices.
struct Element {
    name: String,
    count: u64,
    properties: Vec<Property>,
}

struct Property {
    name: String,
    /// For a list, that of its length.
    kind: Scalar,
    /// Only a list has one.
    item_kind: Option<Scalar>,
}

impl Header {
    /// Leaves the file at its data. An empty header stands for one that has no end.
    fn read(file: &mut impl BufRead) -> io::Result<Self> {
        let mut header = Self::default();
        for line in file.take(MAX_HEADER_BYTES).split(b'\n') {
            let mut line = line?;
            let text = String::from_utf8_lossy(&line).into_owned();
            let words: Vec<&str> = text.split_ascii_whitespace().collect();
            match (&words[..], header.elements.last_mut()) {
                (&["format", format, ..], _) => {
                    header.is_binary = format.starts_with("binary");
                    header.is_big_endian = format == "binary_big_endian";
                }
                (&["element", name, count], _) => {
                    let count = count.parse().unwrap_or(0);
                    header.elements.push(Element { name: name.to_owned(), count, properties: Vec::new() });
                }
                (&["property", "list", kind, item_kind, name], Some(element)) => {
                    let (kind, item_kind) = (Scalar::named(kind), Some(Scalar::named(item_kind)));
                    element.properties.push(Property { name: name.to_owned(), kind, item_kind });
                }
                (&["property", kind, name], Some(element)) => {
                    let usual_name = name.trim_start_matches("diffuse_").to_owned();
                    if element.name == "vertex" && text.is_ascii() {
                        line = text.replace(name, &format!("{usual_name:>0$}", name.len())).into_bytes();
                    }
                    element.properties.push(Property { name: usual_name, kind: Scalar::named(kind), item_kind: None });
                }
                _ => {}
            }
            header.bytes.extend(line.into_iter().chain([b'\n']));
            if words == ["end_header"] {
                return Ok(header);
            }
        }
        Ok(Self::default())
    }

    fn element(&self, name: &str) -> Option<&Element> {
        self.elements.iter().find(|element| element.name == name)
    }
}

impl Element {
    fn column(&self, name: &str) -> Option<usize> {
        self.properties.iter().position(|property| property.name == name)
    }

    fn columns(&self, [first, second, third]: [&str; 3]) -> Option<[usize; 3]> {
        Some([self.column(first)?, self.column(second)?, self.column(third)?])
    }
}

/// A type of number. Integers have their size in bytes.
#[derive(Clone, Copy)]
enum Scalar {
    Signed(usize),
    Unsigned(usize),
    Float,
    Double,
}

impl Scalar {
    fn named(name: &str) -> Self {
        match name {
            "double" | "float64" => Self::Double,
            "float" | "float32" => Self::Float,
            "int" | "int32" => Self::Signed(4),
            "short" | "int16" => Self::Signed(2),
            "char" | "int8" => Self::Signed(1),
            "uint" | "uint32" => Self::Unsigned(4),
            "ushort" | "uint16" => Self::Unsigned(2),
            _ => Self::Unsigned(1),
        }
    }

    fn size(self) -> usize {
        match self {
            Self::Signed(size) | Self::Unsigned(size) => size,
            Self::Float => 4,
            Self::Double => 8,
        }
    }

    /// The value of a colour channel at its brightest.
    fn full_color(self) -> f32 {
        match self {
            Self::Float | Self::Double => 1.0,
            Self::Unsigned(2) => 65535.0,
            Self::Signed(_) | Self::Unsigned(_) => 255.0,
        }
    }

    fn read(self, file: &mut impl Read, is_big_endian: bool) -> io::Result<f64> {
        let mut bytes = [0; 8];
        file.read_exact(&mut bytes[..self.size()])?;
        if is_big_endian {
            bytes[..self.size()].reverse();
        }
        let (bits, unused_bits) = (u64::from_le_bytes(bytes), 64 - 8 * self.size());
        Ok(match self {
            Self::Signed(_) => ((bits << unused_bits).cast_signed() >> unused_bits) as f64,
            Self::Unsigned(_) => bits as f64,
            Self::Float => f32::from_bits(bits as u32).into(),
            Self::Double => f64::from_bits(bits),
        })
    }
}
