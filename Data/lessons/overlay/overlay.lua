loadfile("../pipeline.lua", "t", _ENV)()

PIXELS = {left = 0, right = 240, bottom = 0, top = 160, near = -1, far = 1}
PIXELS_DOWN = {left = 0, right = 240, bottom = 160, top = 0, near = -1, far = 1}

-- A duck, and an orange bar that is drawn with the sequence "overlay" in place of the camera. A Screen draws all
-- models in one pass, so the bar hangs on the inverse of the camera's matrix, which cancels that.
function build_overlay(sides, duck_z)
  I3T.workspace.clear()
  new_scenery("Duck", "duck", T(0, duck_z and -0.7 or -1, duck_z or 0))
  local camera = new_filming(240, 160, new_perspective(40, 1.5, 2, 9), new_look_at(vec3(0, 0, 6), ORIGIN))
  camera:fill_frustum(false)
  node("perspective"):set_lod(2)
  node("lookAt"):set_lod(2)
  local inverse, cancel = new_operator("Inversion", "inverse", 0, 800), new_sequence("without the camera", 200, 800)
  local ortho = new_lens("Ortho", sides)
  local overlay = new_product("overlay", 715, 0, ortho)
  local size = new_transform("Scale", {})
  size:disable_synergies()
  size:set_default_value("scale", vec3(40, 10, 1))
  local place = new_product("bar", 880, 0, new_transform("Translation", {translation = vec3(50, 20, 0)}), size)
  local bar = new_scenery("Cube", "rectangle", S(1, 1, 0.001))
  bar:set_setting("textured", false)
  bar:set_setting("lit", false)
  bar:set_tint(vec3(1, 0.5, 0))
  bar:set_tint_strength(1)
  I3T.plug(camera, 1, inverse, 0)
  I3T.plug(inverse, 0, cancel, 1)
  I3T.plug(cancel, 0, overlay, 0)
  I3T.plug(overlay, 0, place, 0)
  I3T.plug(place, 0, node("place of rectangle"), 0)
  inverse:set_render(false)
  cancel:set_render(false)
  frame_without_handles()
end

local function bar_in_ndc(x, y) return image_of(projection() * view() * pose_of("bar"), x, y, 0) end

function bar_depth() return bar_in_ndc(0, 0).z end

-- Whether the bar covers these pixels of the screen, counted from its top left corner.
function bar_covers(left, top, right, bottom)
  local a, b = bar_in_ndc(-1, -1), bar_in_ndc(1, 1)
  local found = vec4(math.min(a.x, b.x) + 1, 1 - math.max(a.y, b.y), math.max(a.x, b.x) + 1, 1 - math.min(a.y, b.y))
  return near(found * vec4(120, 80, 120, 80), vec4(left, top, right, bottom), 1.5)
end

-- The overlay as a pane of glass in the view volume, with the axes of its pixels.
function draw_pane()
  frame_box({-2, -1.3, -0.5}, {2, 1.5, 5}, {1.6, 0.7, 3})
  draw_slice(world_from_ndc(), bar_depth(), "cyan")
  local pixels = world_from_ndc() * pose_of("ortho")
  Stage.arrow(ORIGIN, {110, 0, 0}, {matrix = pixels, color = "red", label = "$x$"})
  Stage.arrow(ORIGIN, {0, 80, 0}, {matrix = pixels, color = "green", label = "$y$"})
end
