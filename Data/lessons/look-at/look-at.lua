loadfile("../pipeline.lua", "t", _ENV)()

local EYE, FORWARD = vec3(0, 3, 4), vec3(0, -0.6, -0.8)
local AXES = {
  s = {direction = vec3(1, 0, 0), color = "red"},
  u = {direction = vec3(0, 0.8, -0.6), color = "green"},
  f = {direction = FORWARD, color = "blue"},
}

function build_view(eye, center)
  I3T.workspace.clear()
  new_scenery("Duck", "duck", UNIT)
  local camera = new_filming(150, 100, new_perspective(40, 1.5, 1, 7), new_look_at(eye or EYE, center or ORIGIN))
  camera:show_frustum(false)
  camera:show_camera(false)
  frame_without_handles()
  node("perspective"):set_lod(2)
end

function build_cross_product()
  build_view()
  new_operator("Vector3ToVector3", "f", 700, 0, FORWARD)
  new_operator("Vector3ToVector3", "up", 700, 115, vec3(0, 1, 0))
  local cross = new_operator("Vector3CrossVector3", "cross", 820, 50)
  I3T.plug(cross, 0, new_operator("NormalizeVector3", "s", 930, 50), 0)
end

function build_formula()
  build_view()
  node("lookAt"):show_formula(true)
end

function build_own_view()
  build_view(vec3(5, 1, 0), vec3(0, 1, 0))
  refill(view_sequence(), new_free("V", UNIT))
  new_wanted(new_look_at(vec3(5, 1, 0), vec3(0, 1, 0)))
end

-- The eye, its line of sight, and those of its axes whose letters are given.
function draw_eye(letters)
  frame_box({-1, 0, -1}, {1.6, 4.8, 4.6}, {-1.7, 0.9, 3})
  Stage.line(EYE, ORIGIN, {dashed = true, thin = true})
  Stage.point(EYE, {color = "cyan", label = "eye", side = "below"})
  Stage.point(ORIGIN, {color = "orange", label = "center", side = "below"})
  for letter in letters:gmatch(".") do
    draw_from_eye(AXES[letter].direction, AXES[letter].color, "$\\vec " .. letter .. "$")
  end
end

function draw_from_eye(direction, color, label)
  if direction then Stage.arrow(EYE, EYE + direction * 1.6, {color = color, label = label}) end
end

function draw_up() draw_from_eye(vec3(0, 1, 0), "gray", "up") end
