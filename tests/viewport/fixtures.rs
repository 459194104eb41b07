//! Model files, written by the tests.

use std::path::PathBuf;

use image::DynamicImage;
use serde_json::{Value, json};

pub const TRIANGLE_OBJ: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n";

/// A temporary folder with Czech letters and a space in its name.
pub struct Folder(pub tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::Builder::new().prefix("žluťoučký kůň").tempdir().unwrap())
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, content).unwrap();
        path
    }

    /// A triangle whose material has this texture.
    pub fn textured_obj(&self, name: &str, texture: &str) -> PathBuf {
        self.write(&format!("{name}.mtl"), format!("newmtl paint\nKd 1 1 1\nmap_Kd {texture}\n"));
        self.write(&format!("{name}.obj"), format!("mtllib {name}.mtl\nusemtl paint\n{TRIANGLE_OBJ}"))
    }
}

pub fn png(image: impl Into<DynamicImage>) -> Vec<u8> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, image::ImageFormat::Png).unwrap();
    bytes.into_inner()
}

/// A glTF triangle under a mirroring node and a parent at x = 10, and its buffer, which ends with `image`.
pub fn gltf(material: Value, image: &[u8]) -> (Value, Vec<u8>) {
    let numbers: [f32; 15] = [0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.25];
    let buffer = [bytemuck::cast_slice(&numbers), image].concat();
    let document = json!({
        "asset": {"version": "2.0"},
        "scene": 0,
        "scenes": [{"nodes": [0]}],
        "nodes": [{"translation": [10, 0, 0], "children": [1]}, {"scale": [-2, 2, 2], "mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}],
        "materials": [material],
        "textures": [{"source": 0}],
        "images": [{"bufferView": 1, "mimeType": "image/png"}],
        "accessors": [
            {"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0, 0, 0], "max": [1, 1, 0]},
            {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC2"},
        ],
        "bufferViews": [{"buffer": 0, "byteLength": 60}, {"buffer": 0, "byteOffset": 60, "byteLength": image.len()}],
        "buffers": [{"byteLength": buffer.len()}],
    });
    (document, buffer)
}

pub fn glb((document, buffer): (Value, Vec<u8>)) -> Vec<u8> {
    let chunk = |kind: &[u8; 4], mut content: Vec<u8>, padding: u8| {
        content.resize(content.len().next_multiple_of(4), padding);
        [&(content.len() as u32).to_le_bytes()[..], kind, &content].concat()
    };
    let body = [chunk(b"JSON", document.to_string().into(), b' '), chunk(b"BIN\0", buffer, 0)].concat();
    [&b"glTF"[..], &2u32.to_le_bytes(), &(12 + body.len() as u32).to_le_bytes(), &body].concat()
}

/// Each holds the triangle (0, 0, 0), (1, 0, 0), (0, 1, 0) without usable normals.
pub fn triangles_in_other_formats() -> [(&'static str, Vec<u8>); 5] {
    let stl = "solid t\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid t\n";
    let ply = "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n\
        element face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n";
    let collada = r##"<?xml version="1.0"?><COLLADA version="1.4.1"><library_geometries><geometry id="g"><mesh>
        <source id="p"><float_array id="a" count="9">0 0 0 1 0 0 0 1 0</float_array><technique_common>
        <accessor source="#a" count="3" stride="3"><param name="X" type="float"/><param name="Y" type="float"/>
        <param name="Z" type="float"/></accessor></technique_common></source>
        <vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
        <triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles>
        </mesh></geometry></library_geometries><library_visual_scenes><visual_scene id="s"><node id="n">
        <instance_geometry url="#g"/></node></visual_scene></library_visual_scenes>
        <scene><instance_visual_scene url="#s"/></scene></COLLADA>"##;
    let fbx = "; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\n}\nObjects: {\n\
        Geometry: 1, \"Geometry::t\", \"Mesh\" {\nVertices: *9 {\na: 0,0,0,1,0,0,0,1,0\n}\n\
        PolygonVertexIndex: *3 {\na: 0,1,-3\n}\n}\nModel: 2, \"Model::t\", \"Mesh\" {\nVersion: 232\n}\n}\n\
        Connections: {\nC: \"OO\",2,0\nC: \"OO\",1,2\n}\n";

    let chunk = |id: u16, content: &[&[u8]]| {
        let content = content.concat();
        [&id.to_le_bytes()[..], &(6 + content.len() as u32).to_le_bytes(), &content].concat()
    };
    // 3DS has Z up.
    let vertices = chunk(0x4110, &[&[3, 0], bytemuck::cast_slice(&[0f32, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0])]);
    let faces = chunk(0x4120, &[bytemuck::cast_slice(&[1u16, 0, 1, 2, 0])]);
    let studio = chunk(0x4d4d, &[&chunk(0x3d3d, &[&chunk(0x4000, &[b"t\0", &chunk(0x4100, &[&vertices, &faces])])])]);
    [("t.STL", stl.into()), ("t.ply", ply.into()), ("t.dae", collada.into()), ("t.fbx", fbx.into()), ("t.3ds", studio)]
}

/// Appends bytes to a glTF's buffer, and returns the index of the accessor that `accessor` becomes.
pub fn add_accessor((document, buffer): &mut (Value, Vec<u8>), bytes: &[u8], mut accessor: Value) -> usize {
    buffer.resize(buffer.len().next_multiple_of(4), 0);
    let views = document["bufferViews"].as_array_mut().unwrap();
    accessor["bufferView"] = views.len().into();
    views.push(json!({"buffer": 0, "byteOffset": buffer.len(), "byteLength": bytes.len()}));
    buffer.extend(bytes);
    document["buffers"][0]["byteLength"] = buffer.len().into();
    let accessors = document["accessors"].as_array_mut().unwrap();
    accessors.push(accessor);
    accessors.len() - 1
}

pub fn add_floats<const N: usize>(file: &mut (Value, Vec<u8>), elements: &[[f32; N]]) -> usize {
    let kind = if N == 16 { "MAT4".to_owned() } else { format!("VEC{N}") };
    let accessor = json!({"componentType": 5126, "count": elements.len(), "type": kind});
    add_accessor(file, bytemuck::cast_slice(elements.as_flattened()), accessor)
}
