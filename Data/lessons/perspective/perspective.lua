loadfile("../pipeline.lua", "t", _ENV)()

local PYRAMID = {left = -2, right = 2, bottom = -2, top = 2, near = 1, far = 3}
DIVIDING = {0, 0, -1, 0}

-- Two equal ducks in the view volume, all carried by the sequence "P". The camera is the origin.
local function build(wanted, shown)
  I3T.workspace.clear()
  new_wanted(wanted())
  local sequence, volume = new_product("P", 0, 0, shown()), matrix_of("wanted"):inverse()
  local from, to = image_of(volume, 0, 0, -1).z, image_of(volume, 0, 0, 1).z
  for label, side in pairs({["near duck"] = -1, ["far duck"] = 1}) do
    local size = 0.35 * (from - to)
    new_scenery("Duck", label, T(side * size, -size, (from + to) / 2 - side * 0.75 * size) * S(size))
    I3T.plug(sequence, 0, node("place of " .. label), 0)
  end
  frame_without_handles()
end

local function pyramid() return new_lens("Frustum", PYRAMID) end

-- A free matrix with this scale of x and y and these last two rows.
function build_rows(scale, third, fourth)
  local matrix = from_rows({scale, 0, 0, 0}, {0, scale, 0, 0}, third or {0, 0, 1, 0}, fourth or {0, 0, 0, 1})
  build(pyramid, function() return new_free("free", matrix) end)
end

function build_formula(lens)
  build(lens or pyramid, lens or pyramid)
  item("P", 1):show_formula(true)
end

function build_own_lens()
  build(function() return new_perspective(90, 2, 2, 6) end, function() return new_free("free", UNIT) end)
end

-- The view volume, faint, the NDC cube, and what "P" makes of the volume. `reach` is how far to each side is in view.
function draw_pyramid(reach, from)
  frame_box({-reach, -reach, -reach - 0.5}, {reach, reach, 1.2}, from or {2.4, 0.9, 2.2})
  local volume = pose_of("wanted"):inverse()
  Stage.box({-1, -1, -1}, {1, 1, 1}, {matrix = volume, color = "gray", thin = true, dashed = true})
  draw_cube(UNIT, "green", true)
  Stage.label({-1, 1, 1}, "NDC", {color = "green", side = "left"})
  draw_cube(pose_of("P") * volume, "orange")
  draw_slice(pose_of("P") * volume, -1, "cyan", "near")
end
