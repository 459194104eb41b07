//! A safe view of a scene in assimp's memory. It uses russimp's raw bindings, since russimp's own types insist on UTF-8.

use std::ffi::CStr;

use glam::{Mat3, Mat4, Vec3};

use super::file_system::FileSystem;
use super::sys::{self, aiMaterial, aiMesh, aiNode, aiScene, aiString};
use crate::core::file::imports::decode_name;

/// An array of assimp's; a null pointer gives an empty one.
///
/// # Safety
/// `start` is null or points to `count` values that live for `'a`.
unsafe fn array<'a, T>(start: *const T, count: u32) -> &'a [T] {
    // SAFETY: promised by the caller.
    if start.is_null() { &[] } else { unsafe { std::slice::from_raw_parts(start, count as usize) } }
}

/// One object of an array of pointers.
///
/// # Safety
/// As for [`array`], and each pointer is null or valid for `'a`.
unsafe fn element<'a, T>(start: *const *mut T, count: u32, index: usize) -> Option<&'a T> {
    // SAFETY: promised by the caller.
    unsafe { array(start, count).get(index)?.as_ref() }
}

fn bytes_of(text: &aiString) -> &[u8] {
    bytemuck::cast_slice(&text.data[..(text.length as usize).min(text.data.len())])
}

fn matrix_of(m: sys::aiMatrix4x4) -> Mat4 {
    Mat4::from_cols_array(&[
        m.a1, m.b1, m.c1, m.d1, m.a2, m.b2, m.c2, m.d2, m.a3, m.b3, m.c3, m.d3, m.a4, m.b4, m.c4, m.d4,
    ])
}

pub struct AssimpScene(*const aiScene);

pub enum EmbeddedTexture<'a> {
    /// The bytes of an image file.
    Encoded(&'a [u8]),
    Bgra {
        width: u32,
        height: u32,
        pixels: &'a [u8],
    },
}

impl AssimpScene {
    pub fn read(files: &FileSystem, on_parsed: impl Fn()) -> Result<Self, String> {
        let mut callbacks = files.callbacks();
        // SAFETY: the name is terminated, and `files` outlives the call.
        let scene = Self::checked(unsafe { sys::aiImportFileEx(files.model_name.as_ptr(), 0, &mut callbacks) })?;
        on_parsed();
        // These steps fail on a mesh without faces, which is how a point cloud arrives.
        if (0..scene.raw().mNumMeshes).filter_map(|index| scene.mesh(index)).any(|mesh| mesh.0.mNumFaces == 0) {
            return Ok(scene);
        }
        let mut steps = sys::aiPostProcessSteps_aiProcess_Triangulate
            | sys::aiPostProcessSteps_aiProcess_GenSmoothNormals
            | sys::aiPostProcessSteps_aiProcess_GenUVCoords;
        // This step misplaces glTF's textures, so their transforms are ours to apply.
        if !files.has_extension(&["gltf", "glb"]) {
            steps |= sys::aiPostProcessSteps_aiProcess_TransformUVCoords;
        }
        // SAFETY: the scene is alive. The call takes it over, and frees it if it fails.
        Self::checked(unsafe { sys::aiApplyPostProcessing(std::mem::ManuallyDrop::new(scene).0, steps as _) })
    }

    fn checked(scene: *const aiScene) -> Result<Self, String> {
        if !scene.is_null() {
            return Ok(Self(scene));
        }
        // SAFETY: assimp always gives a terminated string.
        let cause = decode_name(unsafe { CStr::from_ptr(sys::aiGetErrorString()) }.to_bytes());
        let cause = match cause.trim() {
            "" => "it is damaged",
            "std::bad_alloc" | "bad allocation" => "it is damaged, or needs too much memory",
            cause => cause,
        };
        Err(format!("the file cannot be read as a model: {cause}"))
    }

    fn raw(&self) -> &aiScene {
        // SAFETY: not null, and alive until `drop`.
        unsafe { &*self.0 }
    }

    pub fn root(&self) -> Option<Node<'_>> {
        // SAFETY: the scene owns its nodes.
        unsafe { self.raw().mRootNode.as_ref() }.map(Node)
    }

    /// Every node with its `model_from_node`, depth first.
    pub fn placed_nodes(&self) -> impl Iterator<Item = (Node<'_>, Mat4)> {
        let mut unvisited: Vec<_> = self.root().map(|root| (root, Mat4::IDENTITY)).into_iter().collect();
        std::iter::from_fn(move || {
            let (node, model_from_parent) = unvisited.pop()?;
            let model_from_node = model_from_parent * node.parent_from_node();
            unvisited.extend(node.children().rev().map(|child| (child, model_from_node)));
            Some((node, model_from_node))
        })
    }

    /// Takes the axes that an FBX file calls right, up and front to x, y and z. `None` if they are there already.
    ///
    /// assimp does this itself for Collada and 3DS, and its newer versions do it for FBX, in the root's matrix.
    pub fn upright_from_file(&self) -> Option<Mat4> {
        let axis = |name: &str| {
            let direction = Vec3::AXES.get(usize::try_from(self.setting(name)?).ok()?)?;
            Some(direction * self.setting(&format!("{name}Sign"))?.signum() as f32)
        };
        let turn = Mat3::from_cols(axis("CoordAxis")?, axis("UpAxis")?, axis("FrontAxis")?).transpose();
        let is_turned = self.root()?.parent_from_node() != Mat4::IDENTITY;
        (!is_turned && turn != Mat3::IDENTITY && turn.determinant() != 0.0).then(|| Mat4::from_mat3(turn))
    }

    /// A whole number of the scene's metadata.
    fn setting(&self, key: &str) -> Option<i32> {
        // SAFETY: the scene owns its metadata, which has as many values as keys, each of the type that it names.
        unsafe {
            let metadata = self.raw().mMetaData.as_ref()?;
            let keys = array(metadata.mKeys, metadata.mNumProperties);
            let index = keys.iter().position(|known| bytes_of(known) == key.as_bytes())?;
            let entry = array(metadata.mValues, metadata.mNumProperties).get(index)?;
            if entry.mType == sys::aiMetadataType_AI_INT32 { entry.mData.cast::<i32>().as_ref().copied() } else { None }
        }
    }

    pub fn mesh(&self, index: u32) -> Option<Mesh<'_>> {
        // SAFETY: the scene owns its meshes.
        unsafe { element(self.raw().mMeshes, self.raw().mNumMeshes, index as usize) }.map(Mesh)
    }

    pub fn material(&self, index: u32) -> Option<Properties<'_>> {
        // SAFETY: the scene owns its materials.
        unsafe { element(self.raw().mMaterials, self.raw().mNumMaterials, index as usize) }.map(Properties)
    }

    /// By `*index`, or by the name of the file that it once was.
    pub fn embedded_texture(&self, name: &[u8]) -> Option<EmbeddedTexture<'_>> {
        let base_name = |path: &[u8]| path.rsplit(|byte| b"/\\".contains(byte)).next().unwrap_or_default().to_vec();
        // SAFETY: the scene owns its textures.
        let texture = |index| unsafe { element(self.raw().mTextures, self.raw().mNumTextures, index) };
        let texture = match name.strip_prefix(b"*") {
            Some(number) => texture(str::from_utf8(number).ok()?.parse().ok()?)?,
            None => {
                (0..).map_while(texture).find(|texture| base_name(bytes_of(&texture.mFilename)) == base_name(name))?
            }
        };
        let (width, height) = (texture.mWidth, texture.mHeight);
        let length = if height == 0 { width } else { width.checked_mul(height)?.checked_mul(4)? };
        // SAFETY: without a height, the width counts bytes; otherwise there are four for each pixel.
        let pixels = unsafe { array(texture.pcData.cast::<u8>(), length) };
        Some(if height == 0 {
            EmbeddedTexture::Encoded(pixels)
        } else {
            EmbeddedTexture::Bgra { width, height, pixels }
        })
    }
}

impl Drop for AssimpScene {
    fn drop(&mut self) {
        // SAFETY: the scene is ours, and nothing borrows from it any more.
        unsafe { sys::aiReleaseImport(self.0) };
    }
}

#[derive(Clone, Copy)]
pub struct Node<'a>(&'a aiNode);

impl<'a> Node<'a> {
    pub fn name(self) -> String {
        decode_name(bytes_of(&self.0.mName))
    }

    pub fn parent_from_node(self) -> Mat4 {
        matrix_of(self.0.mTransformation)
    }

    pub fn mesh_indices(self) -> &'a [u32] {
        // SAFETY: the node owns the array.
        unsafe { array(self.0.mMeshes, self.0.mNumMeshes) }
    }

    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> {
        // SAFETY: the node owns its children.
        (0..self.0.mNumChildren as usize)
            .filter_map(move |index| unsafe { element(self.0.mChildren, self.0.mNumChildren, index) })
            .map(Node)
    }
}

#[derive(Clone, Copy)]
pub struct Mesh<'a>(&'a aiMesh);

pub struct Bone<'a> {
    /// That of the node which moves it.
    pub name: String,
    pub bone_from_mesh: Mat4,
    pub weights: &'a [sys::aiVertexWeight],
}

/// The vertices as they are at a weight of 1. Either array may be empty.
pub struct MorphTarget<'a> {
    pub positions: &'a [Vec3],
    pub normals: &'a [Vec3],
    pub weight: f32,
}

impl<'a> Mesh<'a> {
    pub fn name(self) -> String {
        decode_name(bytes_of(&self.0.mName))
    }

    pub fn material_index(self) -> u32 {
        self.0.mMaterialIndex
    }

    pub fn positions(self) -> &'a [Vec3] {
        self.vectors(self.0.mVertices)
    }

    /// Empty or one per position, like the two below.
    pub fn normals(self) -> &'a [Vec3] {
        self.vectors(self.0.mNormals)
    }

    /// With v = 0 at the image's bottom. The first set stands in for one that is missing.
    pub fn uvs(self, set: usize) -> &'a [Vec3] {
        let sets = &self.0.mTextureCoords;
        self.vectors(*sets.get(set).filter(|start| !start.is_null()).unwrap_or(&sets[0]))
    }

    pub fn bones(self) -> impl Iterator<Item = Bone<'a>> {
        // SAFETY: the mesh owns its bones, and each bone its weights.
        (0..self.0.mNumBones as usize).filter_map(move |index| unsafe {
            let bone = element(self.0.mBones, self.0.mNumBones, index)?;
            Some(Bone {
                name: decode_name(bytes_of(&bone.mName)),
                bone_from_mesh: matrix_of(bone.mOffsetMatrix),
                weights: array(bone.mWeights, bone.mNumWeights),
            })
        })
    }

    pub fn morph_targets(self) -> impl Iterator<Item = MorphTarget<'a>> {
        // SAFETY: the mesh owns its targets, and each target one vector of three floats for each vertex, or none.
        (0..self.0.mNumAnimMeshes as usize).filter_map(move |index| unsafe {
            let target = element(self.0.mAnimMeshes, self.0.mNumAnimMeshes, index)?;
            Some(MorphTarget {
                positions: array(target.mVertices.cast(), target.mNumVertices),
                normals: array(target.mNormals.cast(), target.mNumVertices),
                weight: target.mWeight,
            })
        })
    }

    pub fn colors(self) -> &'a [[f32; 4]] {
        // SAFETY: the mesh owns one colour of four floats for each vertex, or none.
        unsafe { array(self.0.mColors[0].cast(), self.0.mNumVertices) }
    }

    pub fn faces(self) -> impl Iterator<Item = &'a [u32]> {
        // SAFETY: the mesh owns its faces, and each face its indices.
        unsafe { array(self.0.mFaces, self.0.mNumFaces).iter().map(|face| array(face.mIndices, face.mNumIndices)) }
    }

    fn vectors(self, start: *mut sys::aiVector3D) -> &'a [Vec3] {
        // SAFETY: the mesh owns one vector of three floats for each vertex, or none.
        unsafe { array(start.cast(), self.0.mNumVertices) }
    }
}

/// A material's properties, each named by a key and a kind of texture, which is 0 for the material's own.
#[derive(Clone, Copy)]
pub struct Properties<'a>(&'a aiMaterial);

impl Properties<'_> {
    /// `None` unless there are `N` finite numbers.
    pub fn numbers<const N: usize>(self, key: &CStr, texture_kind: u32) -> Option<[f32; N]> {
        let (mut numbers, mut count) = ([0.0; N], N as u32);
        // SAFETY: assimp writes at most `count` floats.
        let status = unsafe {
            sys::aiGetMaterialFloatArray(self.0, key.as_ptr(), texture_kind, 0, numbers.as_mut_ptr(), &mut count)
        };
        (status == 0 && count as usize == N && numbers.iter().all(|number| number.is_finite())).then_some(numbers)
    }

    /// Also reads a switch, as 0 or 1.
    pub fn integer(self, key: &CStr, texture_kind: u32) -> Option<i32> {
        let (mut number, mut count) = (0, 1);
        // SAFETY: assimp writes at most `count` integers.
        let status =
            unsafe { sys::aiGetMaterialIntegerArray(self.0, key.as_ptr(), texture_kind, 0, &mut number, &mut count) };
        (status == 0).then_some(number)
    }

    /// `None` if it is missing or empty.
    pub fn text(self, key: &CStr, texture_kind: u32) -> Option<Vec<u8>> {
        let mut text = aiString { length: 0, data: [0; _] };
        // SAFETY: assimp writes one string.
        let status = unsafe { sys::aiGetMaterialString(self.0, key.as_ptr(), texture_kind, 0, &mut text) };
        (status == 0 && text.length > 0).then(|| bytes_of(&text).to_vec())
    }
}
