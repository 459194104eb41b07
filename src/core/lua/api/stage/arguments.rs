//! The arguments of the `Stage` functions: places, nodes, and a last table of options.

use glam::{Mat4, Vec3, Vec4};
use mlua::{Result, Table, Value};

use crate::core::lua::api::call::{Argument, Call};
use crate::core::lua::api::{Handle, Numbers, nodes};
use crate::core::node::value::Value as PinValue;
use crate::core::node::{Kind, NodeId};
use crate::core::teaching::staging::FigureStyle;
use crate::core::text::formula::{Formula, Ink};

const MAX_CAPTION_BYTES: usize = 500;
const STYLE_KEYS: [&str; 7] = ["color", "label", "side", "dashed", "thin", "filled", "matrix"];

pub struct Arguments<'a> {
    pub call: &'a Call<'a>,
    /// How many stand before the options.
    pub count: usize,
    options: Option<Table>,
}

impl<'a> Arguments<'a> {
    /// The last argument holds options if it is a table and no list. It may have these keys only.
    pub fn new(call: &'a Call<'a>, keys: &[&str]) -> Result<Self> {
        let last = call.get::<Table>(call.count().saturating_sub(1)).ok();
        let options = last.filter(|table| table.raw_len() == 0);
        for pair in options.iter().flat_map(Table::pairs::<String, Value>) {
            let (key, _) = pair?;
            if !keys.contains(&key.as_str()) {
                return Err(call.error(format_args!("no option {key}; there are {}", keys.join(", "))));
            }
        }
        Ok(Self { call, count: call.count() - usize::from(options.is_some()), options })
    }

    /// For a figure, which takes the options of style besides its own.
    pub fn of_figure(call: &'a Call<'a>, own_keys: &[&str]) -> Result<Self> {
        Self::new(call, &[&STYLE_KEYS, own_keys].concat())
    }

    pub fn option<T: Argument>(&self, key: &str) -> Result<Option<T>> {
        let value = self.options.as_ref().map_or(Ok(Value::Nil), |options| options.raw_get(key))?;
        Option::<T>::read(&value).ok_or_else(|| self.call.error(format_args!("{key} must be a {}", T::EXPECTED)))
    }

    pub fn caption(&self, text: &str) -> Result<Formula> {
        if text.len() > MAX_CAPTION_BYTES {
            return Err(self.call.error("the text is too long"));
        }
        Ok(Formula::caption(text))
    }

    pub fn style(&self) -> Result<FigureStyle> {
        let ink = self.option::<String>("color")?.map(|name| {
            Ink::named(&name).ok_or_else(|| self.call.error("color is red, green, blue, orange, purple, cyan or gray"))
        });
        let side = self.option::<String>("side")?.map(|name| {
            FigureStyle::side_named(&name).ok_or_else(|| self.call.error("side is above, below, left or right"))
        });
        Ok(FigureStyle {
            ink: ink.transpose()?,
            side: side.transpose()?,
            caption: self.option::<String>("label")?.map(|text| self.caption(&text)).transpose()?,
            is_dashed: self.option("dashed")?.unwrap_or(false),
            is_thin: self.option("thin")?.unwrap_or(false),
            is_filled: self.option("filled")?.unwrap_or(false),
        })
    }

    /// The node with this handle or label; `None` if it is not there, which a student may cause at any time.
    pub fn node(&self, value: &Value) -> Result<Option<NodeId>> {
        if value.is_nil() {
            return Ok(None);
        }
        if let Some(label) = String::read(value) {
            return Ok(self
                .call
                .document(|document| document.nodes().find(|(_, node)| node.title() == label).map(|(id, _)| id)));
        }
        let id = NodeId::read(value).ok_or_else(|| self.call.error("a node or its label expected"))?;
        Ok(self.call.document(|document| document.node(id).map(|_| id)))
    }

    /// A homogeneous point: a vector, a list of two to four numbers, the origin of a matrix, or a node that gives
    /// one of those. `None` for nil and for a node that is not there.
    pub fn place(&self, value: &Value) -> Result<Option<Vec4>> {
        let expected = || self.call.error("a vector, {x, y, z}, a matrix or a node expected");
        if let Some(list) = value.as_table() {
            let numbers = list.sequence_values::<f32>().take(5).collect::<Result<Vec<_>>>();
            return match numbers.map_err(|_| expected())?[..] {
                [x, y] => Ok(Some(Vec4::new(x, y, 0.0, 1.0))),
                [x, y, z] => Ok(Some(Vec4::new(x, y, z, 1.0))),
                [x, y, z, w] => Ok(Some(Vec4::new(x, y, z, w))),
                _ => Err(expected()),
            };
        }
        let of_value = |value: PinValue| match value {
            PinValue::Vec3(vector) => Some(vector.extend(1.0)),
            PinValue::Vec4(vector) => Some(vector),
            PinValue::Matrix(matrix) => Some(matrix.w_axis),
            _ => None,
        };
        if let Some(numbers) = Numbers::of(value) {
            return of_value(numbers.value()).map(Some).ok_or_else(expected);
        }
        let Some(id) = self.node(value)? else { return Ok(None) };
        // A node's own methods know what it gives.
        let methods: Table = self.call.lua.named_registry_value(nodes::METHOD_TABLE)?;
        let is_operator =
            self.call.document(|document| document.node(id).is_some_and(|it| matches!(it.kind, Kind::Operator(_))));
        let method: mlua::Function = methods.raw_get(if is_operator { "get_output" } else { "get_matrix" })?;
        let given: Value = method.call((Handle(id), 1))?;
        Ok(Numbers::of(&given).and_then(|numbers| of_value(numbers.value())))
    }

    /// The first `N` arguments as places; `None` if one is missing from the scene.
    pub fn places<const N: usize>(&self) -> Result<Option<[Vec4; N]>> {
        if self.count < N {
            return Err(self.call.error(format_args!("{N} vectors expected")));
        }
        Ok(self.places_up_to(N)?.and_then(|places| places.try_into().ok()))
    }

    pub fn places_up_to(&self, count: usize) -> Result<Option<Vec<Vec4>>> {
        (0..count).map(|index| self.place(&self.call.get(index)?)).collect()
    }

    /// As [`Self::places`], divided by w unless that is 0.
    pub fn vectors<const N: usize>(&self) -> Result<Option<[Vec3; N]>> {
        Ok(self.places()?.map(|places| places.map(cartesian)))
    }

    pub fn matrix(&self) -> Result<Mat4> {
        Ok(self.option("matrix")?.unwrap_or(Mat4::IDENTITY))
    }
}

pub fn cartesian(place: Vec4) -> Vec3 {
    if place.w == 0.0 { place.truncate() } else { place.truncate() / place.w }
}
