loadfile("../pipeline.lua", "t", _ENV)()

function frame_pond(from) frame_box({-3, -1.5, -4}, {3, 4, 6.5}, from or {3, 1.5, 1.2}) end

-- The ways on which the ducks' heads reach the near plane.
function draw_projectors()
  for _, label in ipairs({"near duck", "middle duck", "far duck"}) do
    local head = pose_of(label) * vec4(0, 1, 0, 1)
    local seen = image_of(projection() * view(), head.x, head.y, head.z)
    local on_window = image_of(world_from_ndc(), seen.x, seen.y, -1)
    Stage.line(head, on_window, {color = "orange", thin = true})
    Stage.point(on_window, {color = "orange"})
  end
  draw_slice(world_from_ndc(), -1, "cyan")
end

function draw_fovy()
  local eye = view():inverse():w():xyz()
  local low, high = image_of(world_from_ndc(), 0, -1, 1), image_of(world_from_ndc(), 0, 1, 1)
  Stage.line(low, eye, high, {color = "orange", thin = true})
  Stage.angle(eye, low - eye, high - eye, {color = "orange", filled = true, radius = 2.2, label = "fovy"})
end

function build_wall()
  I3T.workspace.clear()
  new_scenery("Wooden Box", "wall", T(0, 0, -0.05) * S(3, 2, 0.05))
  new_filming(210, 140, new_perspective(90, 1, 1, 5), new_look_at(vec3(0, 0, 4), ORIGIN))
end

function fills_screen() return near(image_of(projection() * view(), 3, 2, 0) * vec3(1, 1, 0), vec3(1, 1, 0), 0.02) end
