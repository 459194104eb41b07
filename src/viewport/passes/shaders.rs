//! Shader programs, specialised by `#define`s and compiled on first use.

use std::{cell::RefCell, fmt::Write, ops::BitOr, rc::Rc};

use rustc_hash::FxHashMap;

use crate::viewport::gl::{Gl, Program};

macro_rules! sources {
    ($($file:literal),*) => {
        concat!($(include_str!(concat!("../../../Data/shaders/", $file))),*)
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shader {
    Mesh,
    Silhouette { samples: u32 },
    Normals,
    Surfel,
    SurfelSilhouette { samples: u32 },
    Blank,
    Unlit,
    Compose { samples: u32 },
    Outline { kernel: u32 },
}

impl Shader {
    /// The shader's own definition, and its vertex and fragment source.
    fn sources(self) -> (String, &'static str, &'static str) {
        match self {
            Self::Mesh => {
                ("LIT".into(), sources!("cut.glsl", "mesh.vert"), sources!("emit.glsl", "shade.glsl", "mesh.frag"))
            }
            Self::Silhouette { samples } => (
                format!("SAMPLES {samples}"),
                sources!("cut.glsl", "mesh.vert"),
                sources!("samples.glsl", "silhouette.frag"),
            ),
            Self::Normals => {
                ("UNLIT".into(), sources!("cut.glsl", "normals.vert"), sources!("emit.glsl", "unlit.frag"))
            }
            Self::Surfel => (
                "LIT".into(),
                sources!("cut.glsl", "shade.glsl", "surfel.vert"),
                sources!("emit.glsl", "shade.glsl", "disc.glsl", "surfel.frag"),
            ),
            Self::SurfelSilhouette { samples } => (
                format!("SAMPLES {samples}\n#define SURFELS"),
                sources!("cut.glsl", "shade.glsl", "surfel.vert"),
                sources!("samples.glsl", "disc.glsl", "silhouette.frag"),
            ),
            Self::Blank => ("BLANK".into(), sources!("cover.vert"), sources!("blank.frag")),
            Self::Unlit => ("UNLIT".into(), sources!("unlit.vert"), sources!("emit.glsl", "unlit.frag")),
            Self::Compose { samples } => (
                format!("SAMPLES {samples}"),
                sources!("cover.vert"),
                sources!("samples.glsl", "grid.glsl", "compose.frag"),
            ),
            Self::Outline { kernel } => (
                format!("KERNEL {kernel}\n#define SAMPLES 1"),
                sources!("cover.vert"),
                sources!("samples.glsl", "outline.frag"),
            ),
        }
    }
}

/// A set of the switches that the shader sources test for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Features(u64);

macro_rules! features {
    ($($name:ident = $bit:literal),*) => {
        impl Features {
            $(pub const $name: Self = Self(1 << $bit);)*
            const NAMES: &[(Self, &str)] = &[$((Self::$name, stringify!($name))),*];
        }
    };
}

features! {
    UVS = 0, BASE_COLOR_MAP = 1, NORMAL_MAP = 2, SPECULAR_MAP = 3, OCCLUSION_MAP = 4, EMISSIVE_MAP = 5,
    VERTEX_COLORS = 6, CUT_OUT = 7, FLATTENED = 8, POINTS = 9, PHONG = 10, WEIGHTED = 11, SORTED = 12, PICK = 13,
    SOLID = 14, GRID = 15, GRID_BETWEEN_SCALES = 16, FINISH = 17, SECOND_GRID = 18, CLIP_PLANES = 19,
    WIREFRAME = 20, PLAIN_NORMALS = 21, MIRRORED = 22, QUADS = 23, GAUSSIAN = 24, SMOOTH = 25, BALLS = 26,
    SCENE_LIGHTS = 27, NO_LIGHTING = 28, NO_TEXTURE = 29, TEXTURE_MATRIX = 30, TWO_SIDED = 31, TOP_ROW_FIRST = 32
}

impl Features {
    pub const NONE: Self = Self(0);

    pub fn has(self, feature: Self) -> bool {
        self.0 & feature.0 != 0
    }

    pub fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }
}

impl BitOr for Features {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// `None` marks a program that the driver refused.
type Programs = FxHashMap<(Shader, Features), Option<Rc<Program>>>;

pub struct Shaders {
    gl: Gl,
    programs: RefCell<Programs>,
    errors: RefCell<Vec<String>>,
}

impl Shaders {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), programs: RefCell::default(), errors: RefCell::default() }
    }

    /// `None`, with one error for [`Self::take_errors`], if the driver refuses the program.
    pub fn bind(&self, shader: Shader, features: Features) -> Option<Rc<Program>> {
        let mut programs = self.programs.borrow_mut();
        let program = programs.entry((shader, features)).or_insert_with(|| self.compile(shader, features)).clone()?;
        program.bind();
        Some(program)
    }

    pub fn take_errors(&self) -> Vec<String> {
        self.errors.take()
    }

    fn compile(&self, shader: Shader, features: Features) -> Option<Rc<Program>> {
        let (definition, vertex, fragment) = shader.sources();
        let mut header = format!("#version 330 core\n#define {definition}\n");
        for (_, name) in Features::NAMES.iter().filter(|(feature, _)| features.has(*feature)) {
            let _ = writeln!(header, "#define {name}");
        }
        Program::new(&self.gl, &format!("{header}{vertex}"), &format!("{header}{fragment}"))
            .inspect_err(|error| self.errors.borrow_mut().push(format!("{shader:?}: {error}")))
            .ok()
            .map(Rc::new)
    }
}
