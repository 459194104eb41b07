//! Scratch textures, shared by all pictures. A picture uses their bottom left corner.

use std::cell::OnceCell;

use glam::UVec2;

use crate::viewport::gl::{Filter, Format, Framebuffer, Gl, Texture};

/// Sizes are rounded up to a multiple of this, so that resizing a window seldom needs new textures.
const SIZE_STEP: u32 = 128;
/// Enough for large views, Screens, previews and picking to keep a set each.
const MAX_SETS: usize = 6;

/// A framebuffer with its textures.
pub struct Target<const COLORS: usize> {
    pub framebuffer: Framebuffer,
    pub colors: [Texture; COLORS],
    _own_depth: Option<Texture>,
}

/// Each member is made on first use.
pub struct Targets {
    gl: Gl,
    pub size: UVec2,
    pub samples: u32,
    /// Includes a stencil only for pictures with mirrors.
    depth_format: Format,
    solid: OnceCell<(Target<1>, Texture)>,
    layer: OnceCell<Target<2>>,
    mask: OnceCell<Target<1>>,
    blur: OnceCell<Target<1>>,
    ids: OnceCell<Target<1>>,
}

impl Targets {
    pub fn solid(&self) -> &Target<1> {
        &self.solid_with_depth().0
    }

    pub fn solid_depth(&self) -> &Texture {
        &self.solid_with_depth().1
    }

    fn solid_with_depth(&self) -> &(Target<1>, Texture) {
        self.solid.get_or_init(|| {
            let depth = Texture::multisampled(&self.gl, self.size, self.depth_format, self.samples);
            (self.multisampled([Format::Rgba8], &depth), depth)
        })
    }

    /// The transparent layer, which shares the solid depth. In weighted transparency its first texture holds the
    /// weighted colours, and in alpha the share of the background that still shows. The second holds the sums of
    /// weights and of alphas.
    pub fn layer(&self) -> &Target<2> {
        self.layer.get_or_init(|| self.multisampled([Format::Rgba16Float, Format::Rg16Float], self.solid_depth()))
    }

    /// Makes the multisampled targets that a picture needs, and says whether the driver could.
    pub fn can_hold(&self, has_transparency: bool) -> bool {
        self.solid().framebuffer.is_complete() && (!has_transparency || self.layer().framebuffer.is_complete())
    }

    pub fn mask(&self) -> &Target<1> {
        self.mask.get_or_init(|| self.plain(Format::Rgba8, Filter::Linear, true))
    }

    pub fn blur(&self) -> &Target<1> {
        self.blur.get_or_init(|| self.plain(Format::Rgba8, Filter::Linear, false))
    }

    pub fn ids(&self) -> &Target<1> {
        self.ids.get_or_init(|| self.plain(Format::R32Uint, Filter::Nearest, true))
    }

    fn multisampled<const COLORS: usize>(&self, formats: [Format; COLORS], depth: &Texture) -> Target<COLORS> {
        let colors = formats.map(|format| Texture::multisampled(&self.gl, self.size, format, self.samples));
        Target { framebuffer: Framebuffer::new(&self.gl, &colors.each_ref(), Some(depth)), colors, _own_depth: None }
    }

    fn plain(&self, format: Format, filter: Filter, has_depth: bool) -> Target<1> {
        let color = Texture::new(&self.gl, self.size, format, filter);
        let depth = has_depth.then(|| Texture::new(&self.gl, self.size, Format::Depth, Filter::Nearest));
        Target {
            framebuffer: Framebuffer::new(&self.gl, &[&color], depth.as_ref()),
            colors: [color],
            _own_depth: depth,
        }
    }
}

#[derive(Default)]
pub struct TargetPool {
    /// The most recently used comes last.
    sets: Vec<Targets>,
    allocations: u64,
}

impl TargetPool {
    pub fn allocations(&self) -> u64 {
        self.allocations
    }

    /// Frees all sets.
    pub fn clear(&mut self) {
        self.sets.clear();
    }

    /// A set of at least this size, and not wastefully larger.
    pub fn get(&mut self, gl: &Gl, size: UVec2, samples: u32, depth_format: Format) -> &Targets {
        let is_alike = |set: &Targets| set.samples == samples && set.depth_format == depth_format;
        let mut wanted = size.map(|side| side.next_multiple_of(SIZE_STEP).min(gl.max_texture_size()));
        let is_near = |a: UVec2, b: UVec2| a.max(b).element_product() <= 3 * a.min(b).element_product();
        let near = self.sets.iter().rposition(|set| is_alike(set) && is_near(set.size, wanted));
        let fitting =
            self.sets.iter().rposition(|set| is_alike(set) && set.size.cmpge(size).all() && is_near(set.size, wanted));
        if let Some(index) = fitting {
            self.sets[index..].rotate_left(1);
        } else {
            // A set that is a little too small is replaced by one that serves its pictures too.
            if let Some(index) = near {
                wanted = wanted.max(self.sets.remove(index).size);
            } else if self.sets.len() == MAX_SETS {
                self.sets.remove(0);
            }
            self.allocations += 1;
            self.sets.push(Targets {
                gl: gl.clone(),
                size: wanted,
                samples,
                depth_format,
                solid: OnceCell::new(),
                layer: OnceCell::new(),
                mask: OnceCell::new(),
                blur: OnceCell::new(),
                ids: OnceCell::new(),
            });
        }
        &self.sets[self.sets.len() - 1]
    }
}
