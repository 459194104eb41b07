//! The state machine: hover, press, drag, release.

use std::mem::discriminant;

use glam::{DVec2, Vec2};

use crate::drag::Drag;
use crate::paint::Painter;
use crate::part::{Layout, Part, Touch};
use crate::space::Space;
use crate::{Disabled, Handle, Item, Point, Settings, Shape, Value, View, kinds};

/// The pointer and keys in one frame. With the default input the manipulators are drawn but nothing is grabbed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Input {
    pub pointer: Vec2,
    /// Whether the pointer is over the picture and free to grab a handle. A drag that has begun goes on without it.
    pub hovered: bool,
    /// Whether the mouse button is down. Set it even while the pointer is outside the picture.
    pub button_held: bool,
    /// Rounds the edited value to the snapping steps. Usually Ctrl.
    pub snap: bool,
    /// Slows the drag down. Usually Shift.
    pub fine: bool,
    /// Ends the drag and restores the value. Usually Esc.
    pub cancel: bool,
}

/// A drag is one `Began`, any number of `Changed`, and one `Finished` or `Cancelled`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Began,
    Changed,
    Finished,
    /// By [`Input::cancel`], or because the item is gone.
    Cancelled,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Event {
    pub id: u64,
    pub handle: Handle,
    pub phase: Phase,
    /// What the item should now hold, in every phase; `start` again when cancelled.
    pub value: Value,
    /// What it held at the press.
    pub start: Value,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Response {
    pub event: Option<Event>,
    /// The item and handle under the pointer, or being dragged.
    pub hovered: Option<(u64, Handle)>,
    /// The pointer is on a handle or its press belongs to one, up to the frame of the release. It must not also pick.
    pub takes_pointer: bool,
    /// The items that have no handles, each with the reason. `shapes` already includes a message for each.
    pub disabled: Vec<(u64, Disabled)>,
    /// In drawing order. They already show the event's value.
    pub shapes: Vec<Shape>,
}

/// All the manipulators of one picture. Keep it from frame to frame.
#[derive(Clone, Debug, Default)]
pub struct Manipulators {
    drag: Option<Drag>,
    button_was_held: bool,
    owns_press: bool,
    /// The dot that was last pressed.
    focus: Option<(u64, Point)>,
}

/// An item with its handles in place.
struct Placed {
    item: Item,
    space: Space,
    layout: Result<Layout, Disabled>,
}

impl Manipulators {
    /// Call once per frame with everything that should show a manipulator, and store the event's value in its item.
    pub fn update(&mut self, view: &View, items: &[Item], settings: &Settings, input: &Input) -> Response {
        let settings = &settings.sanitised();
        // Toolkits report a pointer that has left the window as a huge number.
        let pointer = Some(input.pointer.as_dvec2()).filter(|pointer| pointer.abs().cmplt(DVec2::splat(1e6)).all());
        let is_press = input.button_held && !self.button_was_held;
        self.button_was_held = input.button_held;

        let mut event = self.continue_drag(items, settings, input, pointer);
        let edited = self.drag.as_ref().map(|drag| (drag.id, drag.latest.value)).or(event.map(|it| (it.id, it.value)));
        let placed = self.place(view, items, settings, edited);

        let can_grab = input.hovered && (is_press || !input.button_held);
        let free_pointer = if can_grab { pointer } else { None };
        let touched = free_pointer.and_then(|pointer| touched(&placed, pointer));
        if let (true, Some((owner, part, touch)), Some(pointer)) = (is_press, touched, pointer) {
            self.drag = Drag::begin(&owner.space, &owner.item, part, touch.point, pointer);
            self.owns_press = true;
            event = self.drag.as_ref().map(|drag| event_of(drag, Phase::Began));
            if let (Value::Free(_), Handle::Dot(point)) = (owner.item.value, part.handle) {
                self.focus = Some((owner.item.id, point));
            }
        }

        let dragged = self.drag.as_ref().map(|drag| (drag.id, drag.part.handle));
        let hovered = dragged.or(touched.map(|(owner, part, _)| (owner.item.id, part.handle)));
        let mut response =
            Response { event, hovered, takes_pointer: self.owns_press || hovered.is_some(), ..Response::default() };
        self.owns_press &= input.button_held;
        self.paint(&placed, settings, &mut response);
        response
    }

    pub fn is_dragging(&self) -> bool {
        self.drag.is_some()
    }

    /// A pixel at which a press would take the handle, for tests and tutorials. `None` if the item has no such handle
    /// now, or it is outside the picture or wholly covered by others.
    pub fn handle_position(
        &self,
        view: &View,
        items: &[Item],
        settings: &Settings,
        id: u64,
        handle: Handle,
    ) -> Option<Vec2> {
        let placed = self.place(view, items, &settings.sanitised(), None);
        let owner = placed.iter().find(|placed| placed.item.id == id)?;
        position_of(&placed, owner, owner.layout.as_ref().ok()?.parts.iter().find(|part| part.handle == handle)?)
    }

    /// [`Self::handle_position`] for every handle that has one.
    pub fn handle_positions(&self, view: &View, items: &[Item], settings: &Settings) -> Vec<(u64, Handle, Vec2)> {
        let placed = self.place(view, items, &settings.sanitised(), None);
        let located =
            |(owner, part): (&Placed, &Part)| Some((owner.item.id, part.handle, position_of(&placed, owner, part)?));
        parts_of(&placed).filter_map(located).collect()
    }

    /// The pixels at which the handles can be taken, also those beside the picture or under another handle.
    pub fn handle_reach(&self, view: &View, items: &[Item], settings: &Settings) -> Vec<Vec2> {
        let placed = self.place(view, items, &settings.sanitised(), None);
        let mut pixels = Vec::new();
        for (owner, part) in parts_of(&placed) {
            let targets = part.figure.targets();
            pixels.extend(targets.iter().filter_map(|&point| Some(owner.space.pixel(point)?.as_vec2())));
        }
        pixels
    }

    fn continue_drag(
        &mut self,
        items: &[Item],
        settings: &Settings,
        input: &Input,
        pointer: Option<DVec2>,
    ) -> Option<Event> {
        let mut drag = self.drag.take()?;
        let exists =
            items.iter().any(|item| item.id == drag.id && discriminant(&item.value) == discriminant(&drag.start));
        if input.cancel || !exists {
            return Some(Event { value: drag.start, ..event_of(&drag, Phase::Cancelled) });
        }
        let before = drag.latest.value;
        if let Some(pointer) = pointer {
            drag.follow(pointer, input, settings);
        }
        if !input.button_held {
            return Some(event_of(&drag, Phase::Finished));
        }
        let event = (drag.latest.value != before).then(|| event_of(&drag, Phase::Changed));
        self.drag = Some(drag);
        event
    }

    fn place(&self, view: &View, items: &[Item], settings: &Settings, edited: Option<(u64, Value)>) -> Vec<Placed> {
        let place = |item: &Item| {
            let value = edited.filter(|(id, _)| *id == item.id).map_or(item.value, |(_, value)| value);
            let focus = self.focus.filter(|(id, _)| *id == item.id).map_or(Point::Origin, |(_, point)| point);
            let item = Item { value, ..*item };
            let space = Space::new(view, item.world_from_parent, settings);
            Placed { item, space, layout: kinds::layout(&space, &item, focus, settings) }
        };
        items.iter().map(place).collect()
    }

    fn paint(&self, placed: &[Placed], settings: &Settings, response: &mut Response) {
        let hovered = response.hovered;
        let handle_of = |placed: &Placed| hovered.filter(|(id, _)| *id == placed.item.id).map(|(_, handle)| handle);
        let mut in_order: Vec<_> = placed.iter().collect();
        in_order.sort_by_key(|placed| handle_of(placed).is_some());
        let mut reasons_shown = Vec::new();
        for placed in in_order {
            let mut painter = Painter { space: &placed.space, colors: &settings.colors, shapes: &mut response.shapes };
            match (&placed.layout, self.drag.as_ref().filter(|drag| drag.id == placed.item.id)) {
                (Ok(layout), Some(drag)) => painter.dragged(layout, drag),
                (Ok(layout), None) => painter.at_rest(layout, handle_of(placed)),
                (&Err(reason), _) => {
                    if !reasons_shown.contains(&reason) {
                        painter.disabled(reason, reasons_shown.len());
                        reasons_shown.push(reason);
                    }
                    response.disabled.push((placed.item.id, reason));
                }
            }
        }
    }
}

fn event_of(drag: &Drag, phase: Phase) -> Event {
    Event { id: drag.id, handle: drag.part.handle, phase, value: drag.latest.value, start: drag.start }
}

fn parts_of(placed: &[Placed]) -> impl Iterator<Item = (&Placed, &Part)> {
    placed.iter().flat_map(|owner| owner.layout.iter().flat_map(|it| &it.parts).map(move |part| (owner, part)))
}

fn position_of(placed: &[Placed], owner: &Placed, part: &Part) -> Option<Vec2> {
    let space = &owner.space;
    let id = owner.item.id;
    let handle = part.handle;
    let takes_it = |pixel: Vec2| {
        let pixel = pixel.as_dvec2();
        pixel.min(space.picture_size - pixel).min_element() >= 0.0
            && touched(placed, pixel).is_some_and(|(owner, part, _)| (owner.item.id, part.handle) == (id, handle))
    };
    // A toolkit may round the pointer to a whole pixel, so a place with some room round it is better.
    let has_room =
        |pixel: &Vec2| [Vec2::X, Vec2::Y, Vec2::NEG_X, Vec2::NEG_Y].iter().all(|step| takes_it(pixel + 1.5 * step));
    let targets = part.figure.targets();
    let mut pixels = targets.iter().filter_map(|&point| Some(space.pixel(point)?.as_vec2())).filter(|&it| takes_it(it));
    pixels.clone().find(has_room).or_else(|| pixels.next())
}

/// The one handle, of all items, that a press here would take.
fn touched(placed: &[Placed], pointer: DVec2) -> Option<(&Placed, &Part, Touch)> {
    parts_of(placed)
        .filter_map(|(owner, part)| Some((owner, part, part.figure.touch(&owner.space, pointer)?)))
        .min_by(|a, b| a.2.rank.total_cmp(&b.2.rank))
}
