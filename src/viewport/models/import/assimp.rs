//! A safe view of a scene in assimp's memory. It uses russimp's raw bindings, since russimp's own types insist on UTF-8.

use std::ffi::CStr;

use glam::{Mat4, Vec3};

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
        let steps = sys::aiPostProcessSteps_aiProcess_Triangulate
            | sys::aiPostProcessSteps_aiProcess_GenSmoothNormals
            | sys::aiPostProcessSteps_aiProcess_GenUVCoords
            | sys::aiPostProcessSteps_aiProcess_TransformUVCoords;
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
    pub fn parent_from_node(self) -> Mat4 {
        let m = self.0.mTransformation;
        Mat4::from_cols_array(&[
            m.a1, m.b1, m.c1, m.d1, m.a2, m.b2, m.c2, m.d2, m.a3, m.b3, m.c3, m.d3, m.a4, m.b4, m.c4, m.d4,
        ])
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

    /// With v = 0 at the image's bottom.
    pub fn uvs(self) -> &'a [Vec3] {
        self.vectors(self.0.mTextureCoords[0])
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

    /// `None` if it is missing or empty.
    pub fn text(self, key: &CStr, texture_kind: u32) -> Option<Vec<u8>> {
        let mut text = aiString { length: 0, data: [0; _] };
        // SAFETY: assimp writes one string.
        let status = unsafe { sys::aiGetMaterialString(self.0, key.as_ptr(), texture_kind, 0, &mut text) };
        (status == 0 && text.length > 0).then(|| bytes_of(&text).to_vec())
    }
}
