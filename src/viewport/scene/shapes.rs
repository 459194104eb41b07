//! Turns a model's form into the recipe of a mesh, and its style into a way of drawing.

use glam::{Mat4, Vec2, Vec3};

use crate::core::document::Document;
use crate::core::node::properties::Settings;
use crate::core::node::value::Value;
use crate::core::node::{Model, NodeId};
use crate::viewport::Drawing;
use crate::viewport::gl::Filter;
use crate::viewport::models::generated::{Exact, Geometry, Limb, Pattern, Recipe, Shape, Skin, Wave, WaveKind};

/// `None` unless the model is a shape or a Blend.
pub fn shape_recipe(document: &Document, id: NodeId, model: &Model) -> Option<Recipe> {
    let keyword = model.form?.keyword;
    let settings = document.wired_settings(id, &model.parameters);
    if keyword == "Blend" {
        let matrix = |input| Exact(document.input(id.pin(input)).and_then(Value::get).unwrap_or(Mat4::IDENTITY));
        return Some(Recipe::Limb(Limb {
            matrices: [matrix(1), matrix(2)],
            length: Exact(settings.number("length")),
            radius: Exact(settings.number("radius")),
            zone: Exact(settings.number("zone")),
            sides: settings.count("sides"),
            rings: settings.count("rings"),
            shows_weights: settings.flag("weights"),
            skin: skin(&settings),
        }));
    }
    let geometry = geometry(keyword, &settings)?;
    Some(Recipe::Shape(Shape {
        geometry,
        skin: skin(&settings),
        wave: wave(&settings),
        is_faceted: settings.flag("flat"),
    }))
}

fn geometry(keyword: &str, settings: &Settings) -> Option<Geometry> {
    let number = |key| Exact(settings.number(key));
    let count = |key| settings.count(key);
    let cone = |top_radius_key| Geometry::Cone {
        radii: Exact([settings.number("radius"), settings.number(top_radius_key)]),
        height: number("height"),
        sides: count("sides"),
        rings: count("rings"),
        has_caps: settings.flag("caps"),
    };
    Some(match keyword {
        "Cylinder" => cone("radius"),
        "Cone" => cone("topRadius"),
        "Torus" => Geometry::Torus {
            radius: number("radius"),
            tube_radius: number("tubeRadius"),
            sides: count("sides"),
            rings: count("rings"),
        },
        "Disc" => Geometry::Disc {
            radius: number("radius"),
            hole_radius: number("holeRadius"),
            sides: count("sides"),
            rings: count("rings"),
        },
        "UV Sphere" => Geometry::Sphere { radius: number("radius"), sides: count("sides"), rings: count("rings") },
        "Sheet" => Geometry::Sheet {
            size: Exact(Vec2::new(*number("width"), *number("depth"))),
            divisions: count("divisions"),
        },
        "Box" => Geometry::Box {
            size: Exact(Vec3::new(*number("width"), *number("height"), *number("depth"))),
            divisions: count("divisions"),
        },
        "3D Text" => {
            Geometry::Text { text: settings.text("text").to_owned(), height: number("height"), depth: number("depth") }
        }
        // The other forms are drawn by `effects`. A test fails for a form that neither draws.
        _ => return None,
    })
}

fn skin(settings: &Settings) -> Skin {
    let pattern = match settings.text("texture") {
        "checker" => Pattern::Checker,
        "noise" => Pattern::Noise,
        _ => return Skin::PLAIN,
    };
    let texels = settings.text("texels").split_once('x').and_then(|(side, _)| side.parse().ok());
    Skin { pattern: Some(pattern), tile: Exact(settings.number("tile")), texels: texels.unwrap_or(Skin::PLAIN.texels) }
}

fn wave(settings: &Settings) -> Option<Wave> {
    let kind = match settings.text("wave") {
        "alongX" => WaveKind::AlongX,
        "alongY" => WaveKind::AlongY,
        "ripple" => WaveKind::Ripple,
        "perlin" => WaveKind::Perlin,
        _ => return None,
    };
    let [amplitude, length, phase] = ["amplitude", "wavelength", "phase"].map(|key| Exact(settings.number(key)));
    Some(Wave { kind, amplitude, length, phase })
}

pub fn drawing(style: &Settings) -> Drawing {
    match style.text("drawAs") {
        "wireframe" => Drawing::Wireframe,
        "normals" if style.text("normalsBy") == "modelMatrix" => Drawing::PlainNormals,
        "normals" => Drawing::Normals,
        _ => Drawing::Shaded,
    }
}

pub fn filter(style: &Settings) -> Filter {
    match style.text("filtering") {
        "nearest" => Filter::Nearest,
        "bilinear" => Filter::Linear,
        _ => Filter::Trilinear,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::node::catalog::NodeType;
    use crate::core::node::properties::{Domain, SettingValue};
    use crate::core::node::{forms, sequence_pins};

    fn recipe(document: &Document, id: NodeId) -> Option<Recipe> {
        shape_recipe(document, id, document.node(id)?.model()?)
    }

    #[test]
    fn every_setting_of_every_shape_reaches_a_mesh_with_unit_normals() {
        let mut document = Document::default();
        let ids: Vec<_> =
            forms::all().map(|form| (form, document.add_node(&NodeType::Form(form), Vec2::ZERO))).collect();
        let shapes: Vec<_> = ids.into_iter().filter(|(_, id)| recipe(&document, *id).is_some()).collect();
        assert_eq!(shapes.len(), 9);
        for (form, id) in shapes {
            for setting in form.settings {
                let values = match setting.domain {
                    Domain::Number { default, min, .. } if default == min => vec![SettingValue::Number(0.5)],
                    Domain::Number { min, .. } => vec![SettingValue::Number(min)],
                    Domain::Flag { default } => vec![SettingValue::Flag(!default)],
                    Domain::Choice(options) => options[1..].iter().map(|it| SettingValue::Text(it.0.into())).collect(),
                    Domain::Text { .. } => vec![SettingValue::Text("Ř\nЖ".into())],
                    Domain::Color { default } => vec![SettingValue::Color(Vec3::ONE - default)],
                };
                for value in values {
                    let before = recipe(&document, id);
                    document.set_setting(id, setting.key, value).unwrap();
                    assert_ne!(recipe(&document, id), before, "{} {}", form.keyword, setting.key);
                }
            }
            let parts = recipe(&document, id).unwrap().build().parts;
            assert!(parts[0].normals.iter().all(|normal| normal.is_normalized()), "{}", form.keyword);
        }
    }

    #[test]
    fn a_blend_takes_its_second_matrix_from_the_wire() {
        let mut document = Document::default();
        let blend = document.add_node(&NodeType::Form(forms::by_keyword("Blend").unwrap()), Vec2::ZERO);
        let script = "local s, t = Sequence.new(), Transform.new('Translation')
            t:set_default_value('translation', Vec3.new(0, 1, 0)); s:push(t)";
        let script = format!("{script}; assert(I3T.plug(s, {}, {blend}, 2))", sequence_pins::WORLD);
        crate::core::lua::Scripting::default().run_script(&mut document, &script, "test").unwrap();
        let Some(Recipe::Limb(limb)) = recipe(&document, blend) else { panic!() };
        assert_eq!(limb.matrices, [Exact(Mat4::IDENTITY), Exact(Mat4::from_translation(Vec3::Y))]);
    }
}
