//! Node handles, their constructors, and the methods that all nodes have.

use glam::{Mat4, Vec2};
use mlua::{Lua, MetaMethod, Result, Table, UserData, UserDataMethods, Value};

use super::call::{Argument, Call, Natives, any, register_function};
use crate::core::document::Document;
use crate::core::file::SECTIONS;
use crate::core::lua::host::host;
use crate::core::node::catalog::NodeType;
use crate::core::node::model::DEFAULT_ALIAS;
use crate::core::node::transform::TransformKind;
use crate::core::node::{Detail, Kind, Node, NodeId, Unknown};
use crate::core::node::{operators, scene_objects};

/// The registry's name for the table of all node methods.
pub const METHOD_TABLE: &str = "node methods";
/// By their numbers in `get_lod` and `set_lod`.
pub const DETAILS: [Detail; 4] = [Detail::Expanded, Detail::Parameters, Detail::Collapsed, Detail::Light];

/// A node in Lua. It holds only the id, so it keeps nothing alive, and one type serves all kinds.
pub struct Handle(pub NodeId);

impl UserData for Handle {
    fn add_methods<M: UserDataMethods<Self>>(methods: &mut M) {
        methods.add_meta_function(MetaMethod::Index, |lua, (_, key): (Value, Value)| {
            lua.named_registry_value::<Table>(METHOD_TABLE)?.raw_get::<Value>(key)
        });
        methods.add_meta_function(MetaMethod::Eq, |_, (a, b): (Value, Value)| Ok(NodeId::read(&a) == NodeId::read(&b)));
        methods.add_meta_method(MetaMethod::ToString, |lua, Self(id), ()| {
            Ok(format!("{}: #{id}", host(lua).document.node(*id).map_or("deleted node", |node| node.kind.keyword())))
        });
    }
}

fn add_kind(call: &Call, kind: Kind) -> Result<Value> {
    call.limited(|host| host.spend_nodes(if matches!(kind, Kind::Camera(_)) { 4 } else { 1 }))?;
    let wished_ids = std::mem::take(&mut host(call.lua).wished_ids);
    let id = call.document(|document| document.add_node_as(kind, Vec2::ZERO, &wished_ids));
    call.say(format!("ID: {id}"))?;
    call.give(Handle(id))
}

fn add(call: &Call, node_type: NodeType) -> Result<Value> {
    add_kind(call, node_type.fresh_kind())
}

fn add_by_keyword(call: &Call, group: &str, find: fn(&str) -> Option<NodeType>) -> Result<Value> {
    let keyword: String = call.get(0)?;
    find(&keyword).map_or_else(|| call.say(format!("Unknown {group} \"{keyword}\".")), |found| add(call, found))
}

fn add_unknown(call: &Call) -> Result<Value> {
    let wanted: String = call.get(0)?;
    let section =
        SECTIONS.into_iter().find(|section| *section == wanted).ok_or_else(|| call.error("no such section"))?;
    let count = |index| call.get::<i64>(index).map(|count| count.clamp(0, Kind::MAX_PINS as i64) as usize);
    let (keyword, matrix) = (call.kept_text(1, 0)?, call.get::<Mat4>(4)?);
    call.limited(|host| host.spend_bytes(Kind::MAX_PINS * 32))?;
    add_kind(call, Kind::Unknown(Unknown { section, keyword, input_count: count(2)?, output_count: count(3)?, matrix }))
}

pub const CONSTRUCTORS: &[(&str, Natives)] = &[
    (
        "Operator",
        &[("new", |call| add_by_keyword(call, "operator", |name| operators::by_keyword(name).map(NodeType::Operator)))],
    ),
    (
        "Transform",
        &[("new", |call| {
            add_by_keyword(call, "transform", |name| TransformKind::by_keyword(name).map(NodeType::Transform))
        })],
    ),
    ("Sequence", &[("new", |call| add(call, NodeType::Sequence))]),
    ("Camera", &[("new", |call| add(call, NodeType::Camera))]),
    ("Screen", &[("new", |call| add(call, NodeType::Screen))]),
    ("Model", &[("new", |call| add(call, NodeType::Model(DEFAULT_ALIAS.to_owned())))]),
    ("Form", &[("new", |call| add(call, NodeType::Form(super::settings::form_argument(call, 0)?)))]),
    ("Cycle", &[("new", |call| add(call, NodeType::Cycle))]),
    ("Spline", &[("new", |call| add(call, NodeType::Spline))]),
    ("ScriptingNode", &[("new", |call| add(call, NodeType::Script))]),
    ("Note", &[("new", |call| add(call, NodeType::Note))]),
    ("Frame", &[("new", |call| add(call, NodeType::Frame))]),
    ("UnknownNode", &[("new", add_unknown)]),
];

/// Gives each kind of scene object a global class with its constructor.
pub fn register_scene_objects(lua: &Lua) -> Result<()> {
    for &kind in scene_objects::ALL {
        let class = lua.create_table()?;
        register_function(lua, &class, "new", Box::new(move |call| add(call, NodeType::SceneObject(kind))))?;
        lua.globals().raw_set(kind.keyword, class)?;
    }
    Ok(())
}

fn cast(call: &Call, fits: fn(&Node) -> bool) -> Result<Value> {
    if call.read(|node| Some(fits(node)))? { call.get(0) } else { Ok(Value::Nil) }
}

fn keyword(call: &Call) -> Result<Value> {
    call.give(call.read(|node| Some(node.kind.keyword().to_owned()))?)
}

pub const METHODS: Natives = &[
    ("get_id", |call| call.give(call.get::<NodeId>(0)?.0)),
    ("exists", |call| call.give(call.id().is_ok())),
    ("get_keyword", keyword),
    ("type", keyword),
    ("get_position", |call| call.give_numbers(call.read(|node| Some(node.position))?)),
    ("set_position", |call| call.set(any, Document::place_node)),
    ("get_label", |call| call.give(call.read(|node| Some(node.title().to_owned()))?)),
    ("set_label", |call| {
        let (id, label) = (call.id()?, call.kept_text(1, call.read(|node| Some(node.title().len()))?)?);
        call.edit(|document| document.set_label(id, label))
    }),
    ("get_render", |call| call.give(call.read(|node| Some(!node.hidden))?)),
    ("set_render", |call| call.set(any, |document, id, is_drawn: bool| document.set_hidden(&[id], !is_drawn))),
    ("get_number_of_decimals", |call| call.give(call.read(|node| Some(node.decimals))?)),
    ("set_number_of_decimals", |call| {
        call.set(any, |document, id, decimals: i64| document.set_decimals(id, decimals.clamp(0, 255) as u8))
    }),
    ("get_lod", |call| call.give(call.read(|node| DETAILS.iter().position(|&detail| detail == node.detail))?)),
    ("set_lod", |call| {
        call.set(any, |document, id, level: i64| {
            DETAILS.get(level as usize).map(|&detail| document.set_detail(id, detail))
        })?;
        call.get(1)
    }),
    ("get_parent", |call| call.give(call.read(|node| Some(node.parent.map(Handle)))?)),
    ("get_children", |call| call.give_nodes(call.read(|node| Some(node.children().to_vec()))?)),
    ("is_selected", |call| {
        call.id().and_then(|id| call.give(call.document(|document| document.selection().contains(&id))))
    }),
    ("store", |call| call.act(any, Document::store)),
    ("restore", |call| call.act(any, Document::restore)),
    ("set_extra_keys", |call| {
        let (id, json) = (call.id()?, call.get::<String>(1)?);
        call.limited(|host| host.spend_bytes(json.len().saturating_mul(32)))?;
        let keys = serde_json::from_str(&json).map_err(|error| call.error(error))?;
        call.edit(|document| document.set_unknown_keys(id, Some(std::sync::Arc::new(keys))))
    }),
    ("set_code_origin", |call| {
        let (id, json) = (call.id()?, call.get::<String>(1)?);
        call.limited(|host| host.spend_bytes(json.len().saturating_mul(4)))?;
        let origin = serde_json::from_str(&json).map_err(|error| call.error(error))?;
        call.edit(|document| document.set_code_origin(id, Some(std::sync::Arc::new(origin))))
    }),
    ("as_operator", |call| cast(call, |node| node.transform().is_none())),
    ("as_transform", |call| cast(call, |node| node.transform().is_some())),
    ("as_sequence", |call| cast(call, |node| node.sequence().is_some())),
    ("as_camera", |call| cast(call, |node| node.camera().is_some())),
    ("as_cycle", |call| cast(call, |node| node.cycle().is_some())),
    ("as_spline", |call| cast(call, |node| node.spline().is_some())),
    ("as_screen", |call| cast(call, |node| node.screen().is_some())),
    ("as_model", |call| cast(call, |node| node.model().is_some())),
];
