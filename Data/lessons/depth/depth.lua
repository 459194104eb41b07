loadfile("../pipeline.lua", "t", _ENV)()

-- Three ducks, 4, 7 and 10 units from a camera that stands at z = 6. The screen shows its depth buffer.
function build_row(from, to)
  I3T.workspace.clear()
  for index = 1, 3 do new_scenery("Duck", "duck " .. index, T(1.1 * index - 1.9, -0.7, 5 - 3 * index)) end
  local _, screen = new_filming(240, 160, new_perspective(35, 1.5, from, to), new_look_at(vec3(0, 0, 6), ORIGIN))
  node("perspective"):set_number_of_decimals(2)
  node("lookAt"):set_lod(2)
  screen:set_buffer("Depth")
  frame_without_handles()
end

function depth_at(distance) return (image_of(projection(), 0, 0, -distance).z + 1) / 2 end

function frame_row() frame_box({0, -2.5, -6}, {0, 2.5, 6.5}, FROM_SIDE) end

-- Ten slices of the volume, each of which has a tenth of the buffer's values.
function draw_tenths()
  frame_row()
  for tenth = 0, 10 do
    local z = tenth / 5 - 1
    local style = {matrix = world_from_ndc(), color = tenth == 5 and "orange" or "cyan", thin = tenth ~= 5}
    Stage.line({0, -1, z}, {0, 1, z}, style)
  end
end

function label_depths()
  for _, distance in ipairs({4, 7, 10}) do
    Stage.label({0, -0.8, 6 - distance}, ("%.3f"):format(depth_at(distance)), {color = "orange", side = "below"})
  end
end

-- An orange poster this far in front of a blue wall, 6 units from the camera.
function build_poster(from, gap)
  I3T.workspace.clear()
  local upright = Ry(30) * Rx(90)
  local wall = new_scenery("Plane", "wall", upright * S(2.3, 1, 1.5))
  local poster = new_scenery("Plane", "poster", T(0, 0, gap) * upright * Ry(20))
  for model, color in pairs({[wall] = vec3(0.2, 0.4, 0.9), [poster] = vec3(1, 0.5, 0)}) do
    model:set_form("Sheet")
    model:set_setting("lit", false)
    model:set_tint(color)
    model:set_tint_strength(1)
  end
  new_filming(240, 160, new_perspective(35, 1.5, from, 100), new_look_at(vec3(0, 0, 6), ORIGIN))
  node("perspective"):set_number_of_decimals(4)
  node("lookAt"):set_lod(2)
  node("camera"):show_frustum(false)
  frame_without_handles()
end

-- How far apart two neighbouring values of a buffer with so many bits are, at this distance.
function depth_step(distance, bits) return distance ^ 2 / ((parameter("perspective", "near") or 1) * 2 ^ bits) end

function draw_poster()
  frame_box({-2, -2, -1}, {2, 2, 6.5}, {3, 1, 2.5})
  Stage.line({0, 0, 6}, ORIGIN, {dashed = true, thin = true, label = "$d = 6$"})
end
