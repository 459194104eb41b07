//! The Plane page: a transform as a 3×3 matrix of 2D, and the plane w = 1 in the space (x, y, w).

use glam::{Mat4, Vec2, Vec3};
use node_canvas::Rect;

use super::grid::{reserve, write_formulas};
use crate::core::explain::inspect::{MatrixFormula, PlaneTransform, Subject};
use crate::core::node::transform::Transform;
use crate::core::teaching::staging::Figure;
use crate::core::text::formula::{Formula, LiveValues};
use crate::core::text::message::phrase;
use crate::gui::state::Inspection;
use crate::gui::theme::Color;
use crate::gui::widgets::{FigurePainter, Gui, Projection};

/// At UI scale 1.
const PICTURE_MARGIN: f32 = 22.0;
const LEAST_PICTURE_HEIGHT: f32 = 130.0;
const RADIANS_PER_PIXEL: f32 = 0.01;
/// The w axis is drawn longer than the others, which keeps the two layers apart.
const W_STRETCH: f32 = 2.0;
/// The flat picture's share of the height that the texts leave.
const FLAT_SHARE: f32 = 0.42;

pub struct PlanePage {
    /// About the w axis, and away from looking down it, in radians.
    turn: Vec2,
    is_in_scene_view: bool,
}

impl Default for PlanePage {
    fn default() -> Self {
        Self { turn: Vec2::new(-0.45, -1.15), is_in_scene_view: false }
    }
}

impl PlanePage {
    /// `transform` is the node's own, if it is one.
    pub fn draw(&mut self, gui: &Gui, subject: &Subject, transform: Option<&Transform>, inspection: &mut Inspection) {
        let plane = PlaneTransform::of(&subject.matrix);
        let (formula, numbers) = (transform.and_then(PlaneTransform::formula), plane.numbers());
        match transform.zip(formula) {
            Some((transform, formula)) => {
                write_formulas(gui, &[formula, Formula::parse(&format!("{{}} = {}", numbers.source))]);
                for definition in &MatrixFormula::of(transform).definitions {
                    write_formulas(gui, std::slice::from_ref(definition));
                }
            }
            None => write_formulas(gui, &[numbers]),
        }
        if !plane.is_exact {
            let warning = gui.tr("This matrix takes points out of the XY plane. What is shown is their shadow on it.");
            gui.wrapped(Color::WarningText, warning);
        }
        let explanation = if !plane.is_affine() {
            phrase("The last row is not (0, 0, 1), so points leave the plane w = 1. Dividing by w brings them back.")
        } else if plane.matrix.z_axis.truncate().abs().max_element() > 1e-5 {
            phrase("The layer w = 0 stays and the layer w = 1 slides: a translation of the plane is a shear of space.")
        } else {
            phrase("The point (x, y) is (x, y, 1) in space. Without a translation, the w axis stays upright.")
        };
        gui.wrapped(Color::Text, gui.tr(explanation));
        gui.checkbox("Draw in the Scene View", &mut self.is_in_scene_view);
        gui.item_help(phrase("There the Z axis stands for w"));
        if self.is_in_scene_view {
            inspection.figures = plane.figures_in_space();
        }

        let room = Vec2::from(gui.ui.content_region_avail()) - Vec2::Y * 8.0 * gui.scale;
        let size = |share: f32| {
            Vec2::new(room.x, (share * room.y).min(room.x)).max(Vec2::splat(LEAST_PICTURE_HEIGHT * gui.scale)).floor()
        };
        gui.ui.invisible_button("space", size(1.0 - FLAT_SHARE).to_array());
        gui.name_item("space");
        let area = Rect { min: gui.ui.item_rect_min().into(), max: gui.ui.item_rect_max().into() };
        if gui.ui.is_item_active() {
            self.turn += Vec2::from(gui.ui.io().mouse_delta) * RADIANS_PER_PIXEL / gui.scale;
            self.turn.y = self.turn.y.clamp(-std::f32::consts::FRAC_PI_2, 0.0);
        }
        let view = Mat4::from_rotation_x(self.turn.y)
            * Mat4::from_rotation_z(self.turn.x)
            * Mat4::from_scale(Vec3::new(1.0, 1.0, W_STRETCH));
        picture(gui, area, phrase("In space; drag to turn"), view, &plane.extent(), &plane.figures_in_space());

        let (area, corners) = (reserve(gui, size(FLAT_SHARE)), plane.bounds().map(|corner| corner.extend(1.0)));
        picture(gui, area, phrase("In the plane"), Mat4::IDENTITY, &corners, &plane.flat_figures());
    }
}

/// Draws figures in a parallel projection that just holds the points of `extent`.
fn picture(gui: &Gui, area: Rect, english_title: &str, view: Mat4, extent: &[Vec3], figures: &[Figure]) {
    let seen = extent.iter().map(|&point| Rect::at(view.transform_point3(point).truncate(), Vec2::ZERO));
    let Some(content) = Rect::around(seen) else { return };
    let pixels_per_unit = ((area.size() - 2.0 * PICTURE_MARGIN * gui.scale) / content.size()).min_element();
    let clip_from_view = Mat4::from_scale((2.0 * pixels_per_unit / area.size()).extend(1.0))
        * Mat4::from_translation(-content.center().extend(0.0));
    let projection = Projection { clip_from_world: (clip_from_view * view).as_dmat4(), size: area.size() };
    let paper = gui.theme[Color::ViewBackground].with_w(1.0);
    gui.fill(area.min, area.max, paper, 3.0 * gui.scale);
    FigurePainter { gui, projection, corner: area.min, paper, values: &LiveValues::new() }.paint(figures);
    let _font = gui.ui.push_font(gui.fonts.small);
    gui.write(area.min + 5.0 * gui.scale, Color::DisabledText, gui.tr(english_title));
}
