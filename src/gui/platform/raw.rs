//! The parts of Dear ImGui that its Rust binding does not wrap. A `Ui` proves that a frame is under way.

use glam::Vec2;
use imgui::{Context, Key, Ui, sys};
use node_canvas::Rect;

/// The id in the layouts of I3T 2.1, which therefore apply as they are.
pub const DOCK_SPACE_ID: u32 = 0x09EF_459F;

/// ImGui's id of the main window, as against those that have left it.
pub const MAIN_VIEWPORT_ID: u32 = 0x1111_1111;

/// Fills the current window with the area that other windows dock into.
pub fn dock_space(_: &Ui, shows_tab_buttons: bool, hides_lone_tabs: bool, hides_all_tabs: bool) {
    let buttons = sys::ImGuiDockNodeFlags_NoWindowMenuButton;
    let hiding = sys::ImGuiDockNodeFlags_AutoHideTabBar as i32;
    let flags = if shows_tab_buttons { 0 } else { buttons } | if hides_lone_tabs { hiding } else { 0 };
    let flags = flags | if hides_all_tabs { sys::ImGuiDockNodeFlags_NoTabBar } else { 0 };
    // SAFETY: a frame is under way, and the window class may be null.
    unsafe { sys::igDockSpace(DOCK_SPACE_ID, sys::ImVec2::zero(), flags, std::ptr::null()) };
}

pub fn is_any_popup_open(_: &Ui) -> bool {
    // SAFETY: a frame is under way, and the id is ignored with these flags.
    unsafe { sys::igIsPopupOpen_Str(c"".as_ptr(), sys::ImGuiPopupFlags_AnyPopup as i32) }
}

pub fn is_dialog_open(_: &Ui) -> bool {
    // SAFETY: a frame is under way, and the pointer is not followed.
    unsafe { !sys::igGetTopMostPopupModal().is_null() }
}

/// Whether what lies behind a modal dialog is still getting darker.
pub fn is_dimming(_: &Ui) -> bool {
    // SAFETY: a frame is under way, so the context exists and is the current one.
    unsafe { (*sys::igGetCurrentContext()).DimBgRatio < 1.0 }
}

/// Closes menus and popups, but not modal dialogs.
pub fn close_menus(_: &Ui) {
    // SAFETY: a frame is under way.
    unsafe { sys::igClosePopupsExceptModals() }
}

/// An invisible widget that takes presses of every button, except on the widgets that are later drawn over it.
pub fn backdrop_button(ui: &Ui, id: &std::ffi::CStr, size: Vec2) {
    let flags = sys::ImGuiButtonFlags_MouseButtonMask_ as i32 | sys::ImGuiButtonFlags_AllowItemOverlap as i32;
    // SAFETY: a frame is under way, and the id is terminated.
    unsafe { sys::igInvisibleButton(id.as_ptr(), size.to_array().into(), flags) };
    ui.set_item_allow_overlap();
}

/// A submenu, with an icon in the column before its label. `body` runs while it is open.
pub fn menu(_: &Ui, label: &str, icon: Option<char>, is_enabled: bool, body: impl FnOnce()) {
    let (label, icon) = (terminated(label), terminated(&String::from_iter(icon)));
    // SAFETY: a frame is under way, and the strings outlive the call.
    if unsafe { sys::igBeginMenuEx(label.as_ptr(), icon.as_ptr(), is_enabled) } {
        body();
        // SAFETY: this ends the menu begun above.
        unsafe { sys::igEndMenu() };
    }
}

/// A menu item, with an icon in the column before its label. True if it was chosen.
pub fn menu_item(_: &Ui, label: &str, icon: Option<char>, shortcut: &str, is_checked: bool, is_enabled: bool) -> bool {
    let [label, icon, shortcut] = [label, &String::from_iter(icon), shortcut].map(terminated);
    // SAFETY: a frame is under way, and the strings outlive the call.
    unsafe { sys::igMenuItemEx(label.as_ptr(), icon.as_ptr(), shortcut.as_ptr(), is_checked, is_enabled) }
}

fn terminated(text: &str) -> std::ffi::CString {
    std::ffi::CString::new(text.replace('\0', " ")).unwrap_or_default()
}

/// Whether the key was pressed. If so, no widget that is drawn later in this frame sees the press.
pub fn take_key(ui: &Ui, key: Key) -> bool {
    let is_pressed = ui.is_key_pressed(key);
    if is_pressed {
        // SAFETY: a frame is under way and the key is a named one. The owner 0 is no widget's id.
        unsafe { sys::igSetKeyOwner(key as sys::ImGuiKey, 0, sys::ImGuiInputFlags_LockThisFrame as i32) };
    }
    is_pressed
}

/// Whether the window, or an area inside it, has the keyboard. `id` is what follows `###` in its label.
pub fn has_keyboard(_: &Ui, id: &str) -> bool {
    let label = terminated(&format!("###{id}"));
    // SAFETY: a frame is under way, the string outlives the call, and neither window is null when they are compared.
    unsafe {
        let focused = (*sys::igGetCurrentContext()).NavWindow;
        let window = sys::igFindWindowByName(label.as_ptr());
        !focused.is_null() && !window.is_null() && sys::igIsWindowChildOf(focused, window, false, false)
    }
}

/// Menu items drawn by `body` leave their menu open when they are clicked.
pub fn keeping_menus_open(_: &Ui, body: impl FnOnce()) {
    // SAFETY: a frame is under way.
    unsafe { sys::igPushItemFlag(sys::ImGuiItemFlags_SelectableDontClosePopup as i32, true) };
    body();
    // SAFETY: this pops the flag pushed above.
    unsafe { sys::igPopItemFlag() };
}

pub fn focus_current_window(_: &Ui) {
    // SAFETY: a frame is under way, so there is a current window.
    unsafe { sys::igSetWindowFocus_Nil() }
}

/// The system's window that the current window is in; the main one if no window has been begun.
fn current_viewport(_: &Ui) -> sys::ImGuiViewport {
    // SAFETY: a frame is under way, so both viewports exist. The first window on the stack is ImGui's own.
    unsafe {
        let is_in_window = (*sys::igGetCurrentContext()).CurrentWindowStack.Size > 1;
        *if is_in_window { sys::igGetWindowViewport() } else { sys::igGetMainViewport() }
    }
}

/// The area of the system's window that the current window is in. Only the main one starts at (0, 0).
pub fn screen(ui: &Ui) -> Rect {
    let viewport = current_viewport(ui);
    Rect::new(viewport.Pos.x, viewport.Pos.y, viewport.Size.x, viewport.Size.y)
}

/// Real pixels to a unit in the current window.
pub fn pixel_density(ui: &Ui) -> f32 {
    let viewport = current_viewport(ui);
    let has_its_own = viewport.ID != MAIN_VIEWPORT_ID && viewport.DpiScale > 0.0;
    if has_its_own { viewport.DpiScale } else { ui.io().display_framebuffer_scale[0] }
}

/// Whether the window is outside the main one, or may be when it first appears. `id` is what follows `###` in its label.
pub fn may_be_outside(ui: &Ui, id: &str) -> bool {
    let label = terminated(&format!("###{id}"));
    // SAFETY: a frame is under way, the string outlives the call, and the window is read at once, if there is one.
    let viewport = unsafe { sys::igFindWindowByName(label.as_ptr()).as_ref().map(|window| window.ViewportId) };
    ui.io().config_flags.contains(imgui::ConfigFlags::VIEWPORTS_ENABLE) && viewport != Some(MAIN_VIEWPORT_ID)
}

/// The list that is drawn over all else in the system's window at this point.
pub fn foreground_at(ui: &Ui, point: Vec2) -> imgui::DrawListMut<'_> {
    // SAFETY: a frame is under way, so there is a current window, and it has its own viewport back before anything else
    // reads it. The binding takes the list from that viewport.
    unsafe {
        let window = sys::igGetCurrentWindowRead();
        let (own, found) =
            ((*window).Viewport, sys::igFindHoveredViewportFromPlatformWindowStack(point.to_array().into()));
        if !found.is_null() {
            (*window).Viewport = found;
        }
        let list = ui.get_foreground_draw_list();
        (*window).Viewport = own;
        list
    }
}

/// `pivot` says which point of the next window or popup lies at `position`; (0.5, 0.5) is its centre. It is shown in the
/// same [`screen`] as the current window.
pub fn place_next_window(ui: &Ui, position: Vec2, pivot: Vec2) {
    // SAFETY: a frame is under way.
    unsafe {
        sys::igSetNextWindowViewport(current_viewport(ui).ID);
        sys::igSetNextWindowPos(position.to_array().into(), sys::ImGuiCond_Always as i32, pivot.to_array().into())
    }
}

/// Docks the current window along the right edge of all others, from the next frame on, unless it is docked already.
/// A window that fills the left edge, as a lesson's text does, keeps its width.
pub fn dock_at_right(ui: &Ui, width: f32) {
    // SAFETY: a frame is under way, so there are a context and a current window. A node that is split has both its
    // children. The nodes outlive the request, which ImGui serves at the start of the next frame.
    unsafe {
        let mut target = sys::igDockBuilderGetNode(DOCK_SPACE_ID);
        if target.is_null() || sys::igIsWindowDocked() {
            return;
        }
        let mut room = ui.io().display_size[0];
        if let (Some(left), Some(right)) = ((*target).ChildNodes[0].as_ref(), (*target).ChildNodes[1].as_ref())
            && (*target).SplitAxis == sys::ImGuiAxis_X
            && left.IsVisible()
            && right.IsVisible()
            && right.Size.x >= 2.0 * width
        {
            room = right.Size.x;
            target = (*target).ChildNodes[1];
        }
        let share_of_others = (1.0 - width / room.max(1.0)).max(0.5);
        let (context, window, side) = (sys::igGetCurrentContext(), sys::igGetCurrentWindow(), sys::ImGuiDir_Right);
        sys::igDockContextQueueDock(context, std::ptr::null_mut(), target, window, side, share_of_others, true);
    }
}

/// `None` if the layout has no such node.
pub fn dock_size(_: &Ui, dock: u32) -> Option<Vec2> {
    // SAFETY: a frame is under way, and the node is read at once, if there is one.
    unsafe { sys::igDockBuilderGetNode(dock).as_ref().map(|node| Vec2::new(node.Size.x, node.Size.y)) }
}

/// From the next frame on. The two halves of a split share their parent in the ratio of their sizes.
pub fn set_dock_size(_: &Ui, dock: u32, size: Vec2) {
    // SAFETY: a frame is under way, the size is positive, and a node that is not there is ignored.
    unsafe { sys::igDockBuilderSetNodeSize(dock, size.max(Vec2::ONE).to_array().into()) }
}

/// How many vertices the current window has drawn in this frame.
pub fn vertex_count(_: &Ui) -> usize {
    // SAFETY: a frame is under way, so there is a current window with a draw list.
    unsafe { (*sys::igGetWindowDrawList()).VtxBuffer.Size as usize }
}

/// What `body` draws in the current window is cut to this box. Unlike the binding's own way, it leaves the draw list
/// free for `body` to borrow.
pub fn clipped(_: &Ui, min: Vec2, max: Vec2, body: impl FnOnce()) {
    // SAFETY: a frame is under way, so there is a current window.
    unsafe { sys::igPushClipRect(min.to_array().into(), max.to_array().into(), true) };
    body();
    // SAFETY: this pops the box pushed above.
    unsafe { sys::igPopClipRect() };
}

/// Notes in the current window's list that the drawing of this number is painted at this point. ImGui has only
/// callbacks for that, so the number travels as the argument of one that does nothing.
pub fn mark_insert(_: &Ui, number: usize) {
    unsafe extern "C" fn nothing(_: *const sys::ImDrawList, _: *const sys::ImDrawCmd) {}
    let argument = std::ptr::without_provenance_mut(number);
    // SAFETY: a frame is under way, so there is a current window. The argument is never followed.
    unsafe { sys::ImDrawList_AddCallback(sys::igGetWindowDrawList(), Some(nothing), argument) };
}

/// The number given to [`mark_insert`], and the left, top, right and bottom of the window's clip at that time.
pub(super) fn read_insert_mark(command: &sys::ImDrawCmd) -> (usize, [f32; 4]) {
    (command.UserCallbackData.addr(), command.ClipRect.into())
}

/// ImGui spreads quick input over several frames; this says whether some is still waiting.
pub fn has_queued_input(_: &Context) -> bool {
    // SAFETY: the context exists and is the current one.
    unsafe { (*sys::igGetCurrentContext()).InputEventsQueue.Size > 0 }
}

/// Whether a slider or another of ImGui's own number widgets has been turned into a text field.
pub fn is_typing_into_slider(_: &Context) -> bool {
    // SAFETY: the context exists and is the current one.
    let context = unsafe { &*sys::igGetCurrentContext() };
    context.ActiveId != 0 && context.ActiveId == context.TempInputId
}

/// How many menus and dialogs are open. It can be asked between frames.
pub fn open_popups(_: &Context) -> i32 {
    // SAFETY: the context exists and is the current one.
    unsafe { (*sys::igGetCurrentContext()).OpenPopupStack.Size }
}

/// `id` is what follows `###` in its label.
pub fn focus_window(_: &Ui, id: &str) {
    let label = std::ffi::CString::new(format!("###{id}")).unwrap_or_default();
    // SAFETY: a frame is under way, and the string outlives the call.
    unsafe { sys::igSetWindowFocus_Str(label.as_ptr()) }
}

pub fn focus_next_window(_: &Ui) {
    // SAFETY: a frame is under way.
    unsafe { sys::igSetNextWindowFocus() }
}

pub fn scroll_next_window_to_top(_: &Ui) {
    // SAFETY: a frame is under way.
    unsafe { sys::igSetNextWindowScroll(sys::ImVec2::zero()) }
}

/// In the current font. ImGui's own measure rounds up, which adds up over the pieces of a line.
pub fn exact_text_width(ui: &Ui, text: &str) -> f32 {
    let (mut size, range) = (sys::ImVec2::zero(), text.as_bytes().as_ptr_range());
    // SAFETY: a frame is under way, so there is a font; only the given range is read, and the last pointer may be null.
    unsafe {
        let (font, height) = (sys::igGetFont(), ui.current_font_size());
        sys::ImFont_CalcTextSizeA(
            &mut size,
            font,
            height,
            f32::MAX,
            0.0,
            range.start.cast(),
            range.end.cast(),
            std::ptr::null_mut(),
        );
    }
    size.x
}

/// The letters typed in this frame. The binding's own accessor makes a slice from a null pointer when there are none.
pub fn typed_letters(ui: &Ui) -> String {
    // SAFETY: a frame is under way, so the context's `ImGuiIO` exists.
    let is_empty = unsafe { (*sys::igGetIO()).InputQueueCharacters.Size == 0 };
    if is_empty {
        String::new()
    } else {
        ui.io().input_queue_characters().filter(|letter| !letter.is_control()).collect()
    }
}

/// Moves the current window back on screen if it has grown past an edge; ImGui places a popup only when it opens.
pub fn keep_current_window_on_screen(ui: &Ui) {
    let (position, size) = (Vec2::from(ui.window_pos()), Vec2::from(ui.window_size()));
    let inside = position.min(screen(ui).max - size).max(screen(ui).min);
    if inside != position && !ui.is_window_appearing() {
        // SAFETY: a frame is under way, so there is a current window.
        unsafe { sys::igSetWindowPos_Vec2(inside.to_array().into(), sys::ImGuiCond_Always as i32) }
    }
}
