//! Textures, for sampling and for drawing into.

use glam::UVec2;
use image::RgbaImage;
use rustc_hash::FxHashMap;

use super::Gl;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Format {
    R8,
    /// One byte, which is read as an opaque grey.
    Grey,
    /// One byte, which is read as the alpha of white.
    Coverage,
    Rg8,
    Rgba8,
    /// As `Rgba8`, but stored blue first as windows are, where the driver takes the hint. Mesa's software renderer then
    /// copies it to a window twenty times as fast. A shader must read it with `textureLod`; see `canvas.frag`.
    LikeWindow,
    Rg16Float,
    Rgba16Float,
    R32Uint,
    Depth,
    DepthStencil,
}

impl Format {
    pub(crate) fn pixel_bytes(self) -> usize {
        self.layout().3
    }

    /// Internal format, channels, channel type and bytes per pixel.
    fn layout(self) -> (u32, u32, u32, usize) {
        match self {
            Self::R8 | Self::Grey | Self::Coverage => (gl::R8, gl::RED, gl::UNSIGNED_BYTE, 1),
            Self::Rg8 => (gl::RG8, gl::RG, gl::UNSIGNED_BYTE, 2),
            Self::Rgba8 => (gl::RGBA8, gl::RGBA, gl::UNSIGNED_BYTE, 4),
            // Mesa takes the hint only with an internal format that names no size.
            Self::LikeWindow => (gl::RGBA, gl::RGBA, gl::UNSIGNED_BYTE, 4),
            Self::Rg16Float => (gl::RG16F, gl::RG, gl::HALF_FLOAT, 4),
            Self::Rgba16Float => (gl::RGBA16F, gl::RGBA, gl::HALF_FLOAT, 8),
            Self::R32Uint => (gl::R32UI, gl::RED_INTEGER, gl::UNSIGNED_INT, 4),
            Self::Depth => (gl::DEPTH_COMPONENT24, gl::DEPTH_COMPONENT, gl::UNSIGNED_INT, 4),
            Self::DepthStencil => (gl::DEPTH24_STENCIL8, gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8, 4),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Filter {
    Nearest,
    Linear,
    /// Needs [`Texture::generate_mipmaps`].
    Trilinear,
}

impl Filter {
    /// For shrinking and for enlarging. WebGL and glTF use the same numbers.
    pub(crate) fn modes(self) -> [u32; 2] {
        match self {
            Self::Nearest => [gl::NEAREST, gl::NEAREST],
            Self::Linear => [gl::LINEAR, gl::LINEAR],
            Self::Trilinear => [gl::LINEAR_MIPMAP_LINEAR, gl::LINEAR],
        }
    }
}

/// What a texture shows beyond its edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub enum Wrap {
    #[default]
    Repeat,
    Clamp,
    Mirror,
}

impl Wrap {
    pub(crate) const ALL: [Self; 3] = [Self::Repeat, Self::Clamp, Self::Mirror];

    /// WebGL and glTF use the same numbers.
    pub(crate) fn mode(self) -> u32 {
        match self {
            Self::Repeat => gl::REPEAT,
            Self::Clamp => gl::CLAMP_TO_EDGE,
            Self::Mirror => gl::MIRRORED_REPEAT,
        }
    }

    /// The place from 0 to 1 that a coordinate shows.
    pub(crate) fn apply(self, coordinate: f32) -> f32 {
        match self {
            Self::Repeat => coordinate.rem_euclid(1.0),
            Self::Clamp => coordinate.clamp(0.0, 1.0),
            Self::Mirror => 1.0 - (coordinate.rem_euclid(2.0) - 1.0).abs(),
        }
    }
}

pub struct Texture {
    id: u32,
    pub(super) target: u32,
    size: UVec2,
    format: Format,
    gl: Gl,
}

impl Texture {
    /// Undefined content, clamped at the edges. The size is kept between 1 and the driver's limit.
    pub fn new(gl: &Gl, size: UVec2, format: Format, filter: Filter) -> Self {
        let mut texture = Self::unallocated(gl, gl::TEXTURE_2D, size, format);
        texture.resize(size);
        texture.set_filter(filter);
        texture.set_wrap([Wrap::Clamp; 2]);
        match format {
            Format::Grey => texture.set_swizzle([gl::RED, gl::RED, gl::RED, gl::ONE]),
            Format::Coverage => texture.set_swizzle([gl::ONE, gl::ONE, gl::ONE, gl::RED]),
            _ => {}
        }
        texture
    }

    /// A target to be read with `texelFetch`: a `sampler2DMS`, or with one sample a `sampler2D`.
    pub(crate) fn multisampled(gl: &Gl, size: UVec2, format: Format, samples: u32) -> Self {
        if samples <= 1 {
            return Self::new(gl, size, format, Filter::Nearest);
        }
        let texture = Self::unallocated(gl, gl::TEXTURE_2D_MULTISAMPLE, size, format);
        let size = texture.size.as_ivec2();
        texture.bind(0);
        // SAFETY: takes plain values.
        unsafe {
            gl::TexImage2DMultisample(texture.target, samples as i32, format.layout().0, size.x, size.y, gl::TRUE)
        };
        texture
    }

    fn unallocated(gl: &Gl, target: u32, size: UVec2, format: Format) -> Self {
        let mut id = 0;
        // SAFETY: writes one name.
        unsafe { gl::GenTextures(1, &mut id) };
        Self { id, target, size: allowed_size(gl, size), format, gl: gl.clone() }
    }

    /// The OpenGL name, which is ImGui's texture id.
    pub fn id(&self) -> u32 {
        self.id
    }

    pub fn size(&self) -> UVec2 {
        self.size
    }

    pub fn format(&self) -> Format {
        self.format
    }

    /// Discards the content and keeps the id. Not for multisampled textures.
    pub fn resize(&mut self, size: UVec2) {
        self.size = allowed_size(&self.gl, size);
        let size = self.size.as_ivec2();
        let (internal, channels, kind, _) = self.format.layout();
        let channels = if self.format == Format::LikeWindow { gl::BGRA } else { channels };
        self.mark_changed();
        self.bind(0);
        // SAFETY: a null pointer only allocates.
        unsafe { gl::TexImage2D(self.target, 0, internal as i32, size.x, size.y, 0, channels, kind, std::ptr::null()) };
    }

    /// Replaces a rectangle with tightly packed rows; the first row is at v = 0.
    ///
    /// # Panics
    /// If `pixels` does not hold exactly that rectangle.
    pub(crate) fn upload(&self, origin: UVec2, size: UVec2, pixels: &[u8]) {
        let (_, channels, kind, pixel_bytes) = self.format.layout();
        assert_eq!(pixels.len(), size.x as usize * size.y as usize * pixel_bytes);
        self.mark_changed();
        let origin = origin.as_ivec2();
        let size = size.as_ivec2();
        self.bind(0);
        // SAFETY: with this packing the driver reads the number of bytes checked above.
        unsafe {
            gl::PixelStorei(gl::UNPACK_ALIGNMENT, 1);
            gl::PixelStorei(gl::UNPACK_ROW_LENGTH, 0);
            gl::TexSubImage2D(
                self.target,
                0,
                origin.x,
                origin.y,
                size.x,
                size.y,
                channels,
                kind,
                pixels.as_ptr().cast(),
            );
        }
    }

    pub(crate) fn generate_mipmaps(&self) {
        self.bind(0);
        // SAFETY: takes a plain value.
        unsafe { gl::GenerateMipmap(self.target) };
    }

    /// The largest mipmap with no more than `max_texels`, with v = 0 at its top. The mipmaps must have been generated.
    pub(crate) fn read_mipmap(&self, max_texels: usize) -> RgbaImage {
        let size_at = |level: u32| (self.size >> level).max(UVec2::ONE);
        let last = self.size.max_element().ilog2();
        let level = (0..last).find(|&level| size_at(level).element_product() as usize <= max_texels).unwrap_or(last);
        let mut image = RgbaImage::new(size_at(level).x, size_at(level).y);
        self.bind(0);
        // SAFETY: the image has that level's size, and rows of four-byte pixels need no padding.
        unsafe { gl::GetTexImage(self.target, level as i32, gl::RGBA, gl::UNSIGNED_BYTE, image.as_mut_ptr().cast()) };
        // Only shaders see the red channel in the other two.
        if self.format == Format::Grey {
            for pixel in image.pixels_mut() {
                pixel.0 = [pixel[0], pixel[0], pixel[0], u8::MAX];
            }
        }
        image
    }

    pub(crate) fn set_filter(&self, filter: Filter) {
        let [shrinking, enlarging] = filter.modes();
        self.set_parameters([(gl::TEXTURE_MIN_FILTER, shrinking), (gl::TEXTURE_MAG_FILTER, enlarging)]);
    }

    pub(crate) fn set_wrap(&self, [along_u, along_v]: [Wrap; 2]) {
        self.set_parameters([(gl::TEXTURE_WRAP_S, along_u.mode()), (gl::TEXTURE_WRAP_T, along_v.mode())]);
    }

    /// What shaders read as red, green, blue and alpha.
    fn set_swizzle(&self, [red, green, blue, alpha]: [u32; 4]) {
        self.set_parameters([(gl::TEXTURE_SWIZZLE_R, red), (gl::TEXTURE_SWIZZLE_G, green)]);
        self.set_parameters([(gl::TEXTURE_SWIZZLE_B, blue), (gl::TEXTURE_SWIZZLE_A, alpha)]);
    }

    fn set_parameters(&self, parameters: [(u32, u32); 2]) {
        self.mark_changed();
        self.bind(0);
        for (name, value) in parameters {
            // SAFETY: takes plain values.
            unsafe { gl::TexParameteri(self.target, name, value as i32) };
        }
    }

    /// Gives it a new [`Gl::texture_revision`]. Its own methods do so; whoever draws into it must, if the interface
    /// shows it.
    pub(crate) fn mark_changed(&self) {
        let mut revisions = self.gl.texture_revisions.borrow_mut();
        revisions.latest += 1;
        let latest = revisions.latest;
        revisions.by_id.insert(self.id, latest);
    }

    /// Leaves unit 0 active, as [`Gl::bind_texture_id`] expects.
    pub fn bind(&self, unit: u32) {
        // SAFETY: the name is ours.
        unsafe {
            gl::ActiveTexture(gl::TEXTURE0 + unit);
            gl::BindTexture(self.target, self.id);
            gl::ActiveTexture(gl::TEXTURE0);
        }
    }
}

#[derive(Default)]
pub(super) struct Revisions {
    by_id: FxHashMap<u32, u64>,
    latest: u64,
}

impl Gl {
    /// A number that changes when the texture with this [`Texture::id`] does. No two textures ever have the same one,
    /// although the driver gives the id of a deleted texture to a new one.
    pub(crate) fn texture_revision(&self, id: u32) -> u64 {
        self.texture_revisions.borrow().by_id.get(&id).copied().unwrap_or(0)
    }

    /// Binds the texture with this [`Texture::id`] to unit 0, for drawing that is done later than it is recorded.
    pub(crate) fn bind_texture_id(&self, id: u32) {
        // SAFETY: a context is current, and an id that is no longer in use is only an OpenGL error.
        unsafe { gl::BindTexture(gl::TEXTURE_2D, id) }
    }
}

impl Drop for Texture {
    fn drop(&mut self) {
        self.gl.texture_revisions.borrow_mut().by_id.remove(&self.id);
        // SAFETY: the name is ours.
        unsafe { gl::DeleteTextures(1, &self.id) };
    }
}

fn allowed_size(gl: &Gl, size: UVec2) -> UVec2 {
    size.clamp(UVec2::ONE, UVec2::splat(gl.max_texture_size))
}
