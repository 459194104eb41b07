loadfile("../pipeline.lua", "t", _ENV)()

local EYE = vec3(0, 2, 4)

-- A level camera with a window of 200 by 100 pixels, and a duck on the ground.
function build_ground()
  I3T.workspace.clear()
  local camera = new_filming(200, 100, new_perspective(90, 2, 1, 5), new_look_at(EYE, vec3(0, 2, 0)))
  camera:show_frustum(false)
  camera:show_camera(false)
  node("lookAt"):set_lod(2)
  node("perspective"):set_lod(2)
  new_scenery("Duck", "duck", T(4, 0, 0) * S(0.8))
  frame_without_handles()
end

-- The nodes that take the click back to the world; `is_inverted` adds the wire that the first task asks for.
function build_way_back(is_inverted)
  build_ground()
  local click = new_operator("Vector4ToVector4", "NDC", 810, 125, vec4(0.5, -0.5, -1, 1))
  local inverse, back = new_operator("Inversion", "inverse", 710, 0), new_operator("MatrixMulVector", "back", 935, 60)
  local world = new_operator("VectorPerspectiveDivision", "world", 1040, 60)
  I3T.plug(click, 0, back, 1)
  I3T.plug(back, 0, world, 0)
  if is_inverted then
    I3T.plug(node("camera"), 1, inverse, 0)
    I3T.plug(inverse, 0, back, 0)
  end
end

function build_unproject()
  build_ground()
  local unproject = new_operator("UnProject", "unProject", 900, 50)
  I3T.plug(new_vector("win", 720, 0, vec3(150, 25, 0)), 0, unproject, 0)
  I3T.plug(view_sequence(), 1, unproject, 1)
  I3T.plug(projection_sequence(), 1, unproject, 2)
  I3T.plug(new_operator("Vector4ToVector4", "vp", 720, 135, vec4(0, 0, 200, 100)), 0, unproject, 3)
end

function build_placing()
  build_ground()
  I3T.delete_node(node("duck"))
  new_model("Duck", "duck", 940, 0, new_product("place", 700, 0, Transform.new("Translation"))):show_axes(false)
end

-- The clicked point in the near plane, and with `has_ray` all that lies under it.
function draw_click(x, y, has_ray)
  frame_box({x > 0 and -2 or -5.5, -0.5, -1}, {x > 0 and 5.5 or 2, 3, 4.5}, {3 * x, 1.5, 3})
  draw_slice(world_from_ndc(), -1, "cyan")
  Stage.point(EYE, {color = "cyan", label = "eye", side = "above"})
  local first, last = image_of(world_from_ndc(), x, y, -1), image_of(world_from_ndc(), x, y, 1)
  Stage.point(first, {color = "orange", label = "$A$", side = "left"})
  if has_ray then
    Stage.line(EYE, first, {dashed = true, thin = true})
    Stage.line(first, last, {color = "orange"})
    Stage.point(last, {color = "orange", label = "$B$", side = "right"})
  end
end
