//! The textures of generated models. Each is painted once, and repeats without a seam.

use std::sync::{Arc, OnceLock};

use glam::Vec3;
use image::{Rgba, RgbaImage};
use noise::{
    Vector2,
    core::perlin::perlin_2d,
    permutationtable::{NoiseHasher, PermutationTable},
};

use super::{Exact, surface::Surface};
use crate::viewport::models::data::{Material, ModelData, Part};

/// The number of squares along one side of the checker.
const SQUARES: u32 = 8;
/// How many texture sizes there are: the powers of two from [`SQUARES`] texels up.
const SIZE_COUNT: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pattern {
    Checker,
    Noise,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Skin {
    pub pattern: Option<Pattern>,
    /// The length that one copy of the texture covers.
    pub tile: Exact<f32>,
    /// Along one side of the texture; rounded down to a power of two from 8 to 512.
    pub texels: u32,
}

impl Skin {
    pub const PLAIN: Self = Self { pattern: None, tile: Exact(2.0), texels: 256 };

    pub(super) fn cover(&self, name: &str, surface: Surface) -> ModelData {
        let material = Material {
            base_color_map: self.pattern.map(|pattern| pattern.image(self.texels)),
            specular: Vec3::splat(0.35),
            ambient: Vec3::splat(0.14),
            ..Material::plain(Vec3::ONE, 40.0)
        };
        ModelData { parts: vec![Part { name: name.to_owned(), material, ..surface.part }] }
    }
}

impl Pattern {
    fn image(self, texels: u32) -> Arc<RgbaImage> {
        static IMAGES: [[OnceLock<Arc<RgbaImage>>; SIZE_COUNT]; 2] =
            [const { [const { OnceLock::new() }; SIZE_COUNT] }; 2];
        let level = ((texels / SQUARES).max(1).ilog2() as usize).min(SIZE_COUNT - 1);
        Arc::clone(IMAGES[self as usize][level].get_or_init(|| Arc::new(self.paint(SQUARES << level))))
    }

    fn paint(self, size: u32) -> RgbaImage {
        let table = PermutationTable::new(1);
        // Finer octaves would fall between the texels.
        let periods = [4, 8, 16, 32].into_iter().filter(|&period| 2 * period <= size);
        RgbaImage::from_fn(size, size, |x, y| {
            let grey = match self {
                Self::Checker => [1.0, 0.2][((x * SQUARES / size + y * SQUARES / size) % 2) as usize],
                Self::Noise => {
                    let octave = |period: u32| {
                        let [x, y] = [x, y].map(|texel| (f64::from(texel) + 0.5) * f64::from(period) / f64::from(size));
                        perlin_2d(Vector2::new(x, y), &Repeating(&table, period as isize)) * 4.0 / f64::from(period)
                    };
                    0.5 + 0.5 * periods.clone().map(octave).sum::<f64>()
                }
            };
            let grey = (grey * 255.0).round() as u8;
            Rgba([grey, grey, grey, u8::MAX])
        })
    }
}

/// Gradients that repeat after this many cells.
struct Repeating<'a>(&'a PermutationTable, isize);

impl NoiseHasher for Repeating<'_> {
    fn hash(&self, cell: &[isize]) -> usize {
        self.0.hash(&[cell[0] % self.1, cell[1] % self.1])
    }
}
