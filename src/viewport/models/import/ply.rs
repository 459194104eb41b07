//! Works round what assimp gets wrong in PLY files, point clouds above all.

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read, Seek, SeekFrom},
    path::Path,
};

/// A longer header is left as it is.
const MAX_HEADER_BYTES: u64 = 1 << 16;

/// A PLY file whose first bytes are served mended.
pub struct MendedPly {
    file: BufReader<File>,
    start: Vec<u8>,
}

impl MendedPly {
    pub fn new(mut file: BufReader<File>) -> io::Result<Self> {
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

impl Read for MendedPly {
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

impl Seek for MendedPly {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        self.file.seek(target)
    }
}

/// Whether the file has no room for the vertices that it announces. assimp would make up the rest.
pub fn is_cut_short(path: &Path) -> io::Result<bool> {
    let mut file = BufReader::new(File::open(path)?);
    let header = Header::read(&mut file)?;
    Ok(if header.is_binary {
        let needed = header.vertices.saturating_mul(header.vertex_bytes).saturating_add(header.bytes.len() as u64);
        file.get_ref().metadata()?.len() < needed
    } else {
        (file.split(b'\n').map_while(Result::ok).count() as u64) < header.vertices
    })
}

#[derive(Default)]
struct Header {
    /// With the colours that photogrammetry tools call `diffuse_red` and so on renamed in place.
    bytes: Vec<u8>,
    is_binary: bool,
    vertices: u64,
    /// The fewest bytes that one vertex takes in binary form.
    vertex_bytes: u64,
}

impl Header {
    /// Leaves the file at its data. An empty header stands for one that has no end.
    fn read(file: &mut impl BufRead) -> io::Result<Self> {
        let (mut header, mut is_in_vertex) = (Self::default(), false);
        for line in file.take(MAX_HEADER_BYTES).split(b'\n') {
            let mut line = line?;
            let text = String::from_utf8_lossy(&line).into_owned();
            let words: Vec<&str> = text.split_ascii_whitespace().collect();
            match words[..] {
                ["format", format, ..] => header.is_binary = format.starts_with("binary"),
                ["element", name, count] => {
                    is_in_vertex = name == "vertex";
                    header.vertices = if is_in_vertex { count.parse().unwrap_or(0) } else { header.vertices };
                }
                ["property", kind, name] if is_in_vertex => {
                    header.vertex_bytes += size_of_type(kind);
                    if let Some(color) = name.strip_prefix("diffuse_")
                        && text.is_ascii()
                    {
                        line = text.replace(name, &format!("{color:>0$}", name.len())).into_bytes();
                    }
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
}

fn size_of_type(name: &str) -> u64 {
    match name {
        "double" | "float64" => 8,
        "float" | "float32" | "int" | "int32" | "uint" | "uint32" => 4,
        "short" | "int16" | "ushort" | "uint16" => 2,
        _ => 1,
    }
}
