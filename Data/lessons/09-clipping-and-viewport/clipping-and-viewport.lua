loadfile("../pipeline.lua", "t", _ENV)()

function frame_volume() frame_box({-2, -2.5, -5}, {2, 2.5, 5.5}, {3, 0.9, 0.8}) end

-- A point on its way through the camera, with a ball that shows it on the screen.
function build_point()
  I3T.workspace.clear()
  new_scenery("Duck", "duck", T(0, -1, -3) * S(1.5))
  local camera = new_filming(140, 140, new_perspective(90, 1, 2, 10), new_look_at(vec3(0, 0, 5), ORIGIN))
  node("lookAt"):set_lod(2)
  local point = new_operator("Vector4ToVector4", "point", 640, 90, vec4(2, 1, 0, 1))
  local clip = new_operator("MatrixMulVector", "clip", 750, 50)
  local divided = new_operator("VectorPerspectiveDivision", "NDC", 860, 50)
  clip:set_number_of_decimals(2)
  divided:set_number_of_decimals(2)
  I3T.plug(camera, 1, clip, 0)
  I3T.plug(point, 0, clip, 1)
  I3T.plug(clip, 0, divided, 0)

  local dot = new_scenery("Sphere", "dot", S(0.25))
  dot:set_tint(vec3(1, 0.5, 0))
  dot:set_tint_strength(1)
  dot:set_setting("lit", false)
  local place = new_sequence("dot follows", 0, 800)
  local shortened = new_operator("VectorToVector3", "dot's position", 0, 1000)
  local move = new_operator("MakeTranslation", "dot's translation", 200, 1000)
  I3T.plug(point, 0, shortened, 0)
  I3T.plug(shortened, 0, move, 0)
  I3T.plug(move, 0, place, 1)
  I3T.plug(place, 0, node("place of dot"), 0)
  for _, helper in ipairs({place, shortened, move}) do helper:set_render(false) end
  frame_without_handles()
end

-- The point in the view volume, and behind the camera the same point in the NDC cube.
function draw_point_and_cube()
  frame_box({-3, -4, -5}, {5, 4, 13.5}, {3, 1, 0.9})
  Stage.point(output("point"), {color = "orange", label = "point", side = "below"})
  local cube = T(0, 0, 10.5) * S(2.4, 2.4, -2.4)
  draw_cube(cube, "green")
  draw_slice(cube, -1, "cyan", "$z = -1$")
  Stage.label({0, 1, 1}, "$z = 1$", {matrix = cube, color = "purple", side = "above"})
  Stage.point(ndc(), {matrix = cube, color = "orange", label = "NDC", side = "below"})
  draw_slice(world_from_ndc(), -1, "cyan")
  return cube
end

-- A window of 240 by 120 pixels, and a camera whose viewport fills it.
function build_window(ratio)
  I3T.workspace.clear()
  new_scenery("Duck", "duck", T(0, -1, 0) * S(1.5))
  local camera = new_filming(240, 120, new_perspective(40, ratio, 2, 6.2), new_look_at(vec3(0, 0, 5), ORIGIN))
  node("lookAt"):set_lod(2)
  camera:show_viewport(true)
  refill(camera:get_viewport(), labelled("rectangle", new_transform("Viewport", {width = 240, height = 120})))
  frame_without_handles()
end

function viewport_is(x, y, width, height)
  local matrix = matrix_of("rectangle")
  return matrix ~= nil and near(image_of(matrix, -1, -1, -1), vec3(x, y, 0), 1.5)
    and near(image_of(matrix, 1, 1, -1), vec3(x + width, y + height, 0), 1.5)
end

-- The window beside the view volume, at 40 pixels to a unit, and the way of the far face into its viewport.
function draw_window()
  frame_box({-4.5, -2.2, -1}, {13, 2.2, 3}, {0.1, 0.35, 3})
  local window = T(6, -1.5, 0) * S(1 / 40, 1 / 40, 0)
  local rectangle = window * pose_of("rectangle")
  Stage.polygon({0, 0}, {240, 0}, {240, 120}, {0, 120}, {matrix = window, color = "gray"})
  Stage.point({0, 0}, {matrix = window, label = "(0, 0)", side = "below"})
  Stage.point({240, 120}, {matrix = window, label = "(240, 120)", side = "above"})
  draw_slice(world_from_ndc(), 1, "orange", "NDC")
  draw_slice(rectangle, 1, "orange")
  Stage.label(ORIGIN, "viewport", {matrix = rectangle, color = "orange"})
  for _, y in ipairs({-1, 1}) do
    Stage.line(image_of(world_from_ndc(), 1, y, 1), image_of(rectangle, -1, y, 1), {dashed = true, thin = true})
  end
end
