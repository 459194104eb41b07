//! An FBX file, for the tests of the importer and of the interface.

/// A file with Z up, whose triangle rises along it. `properties` are those of its node.
pub fn z_up_fbx(properties: &str) -> String {
    let axes = [("UpAxis", 2, 1), ("FrontAxis", 1, -1), ("CoordAxis", 0, 1)].map(|(name, axis, sign)| {
        format!(
            "P: \"{name}\", \"int\", \"Integer\", \"\",{axis}\nP: \"{name}Sign\", \"int\", \"Integer\", \"\",{sign}\n"
        )
    });
    format!(
        "; FBX 7.4.0 project file\nFBXHeaderExtension: {{\nFBXVersion: 7400\n}}\n\
        GlobalSettings: {{\nVersion: 1000\nProperties70: {{\n{}}}\n}}\nObjects: {{\n\
        Geometry: 1, \"Geometry::t\", \"Mesh\" {{\nVertices: *9 {{\na: 0,0,0,1,0,0,0,0,3\n}}\n\
        PolygonVertexIndex: *3 {{\na: 0,1,-3\n}}\n}}\n\
        Model: 2, \"Model::sail\", \"Mesh\" {{\nVersion: 232\nProperties70: {{\n{properties}\n}}\n}}\n}}\n\
        Connections: {{\nC: \"OO\",2,0\nC: \"OO\",1,2\n}}\n",
        axes.concat()
    )
}
