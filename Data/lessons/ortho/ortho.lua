loadfile("../pipeline.lua", "t", _ENV)()

local BOX = {left = 1, right = 5, bottom = 0, top = 2, near = 2, far = 6}

-- A duck in the view volume, both carried by the sequence "P". The camera is the origin.
local function build_box(sides, ...)
  new_wanted(new_lens("Ortho", sides))
  local sequence, middle = new_product("P", 0, 0, ...), image_of(matrix_of("wanted"):inverse(), 0, -1, 0)
  new_scenery("Duck", "duck", T(middle))
  I3T.plug(sequence, 0, node("place of duck"), 0)
  frame_without_handles()
end

function build_steps(shift, factors)
  I3T.workspace.clear()
  local scale, translation = Transform.new("Scale"), Transform.new("Translation")
  scale:disable_synergies()
  scale:set_value(S(factors or vec3(1, 1, 1)))
  translation:set_value(T(shift or ORIGIN))
  build_box(BOX, scale, translation)
end

function build_formula()
  I3T.workspace.clear()
  build_box(BOX, labelled("ortho", new_lens("Ortho", BOX)))
  node("ortho"):show_formula(true)
end

function build_own_box()
  I3T.workspace.clear()
  build_box({left = 0, right = 4, bottom = -2, top = 2, near = 1, far = 5}, new_free("free", UNIT))
end

-- The NDC cube, and the view volume as far as "P" has taken it, with its near face filled.
function draw_box(is_centred)
  frame_box(is_centred and {-2, -1.3, -2} or {-2, -1.5, -6}, is_centred and {2, 1.5, 2} or {5, 2, 2}, {2, 1.5, 3})
  draw_cube(UNIT, "green", true)
  Stage.label({-1, 1, 1}, "NDC", {color = "green", side = "above"})
  local box = pose_of("P") * pose_of("wanted"):inverse()
  draw_cube(box, "orange")
  draw_slice(box, -1, "cyan", "near")
  return box
end
