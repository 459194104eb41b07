-- A point on its way through the camera, drawn as a dot.
setup(function()
  refill(projection_sequence(), new_transform("Perspective", {fovy = math.pi / 2, aspect = 1, near = 2, far = 10}))
  for _, label in ipairs({"crate", "place of crate"}) do
    if node(label) then I3T.delete_node(node(label)) end
  end
  local point = new_operator("Vector4ToVector4", "point", 470, 200, Vec4.new(2, 1, 0, 1))
  local clip = new_operator("MatrixMulVector", "clip", 660, 200)
  local divided = new_operator("VectorPerspectiveDivision", "NDC", 780, 200)
  clip:set_number_of_decimals(2)
  divided:set_number_of_decimals(2)
  if node("camera") then I3T.plug(node("camera"), 1, clip, 0) end
  I3T.plug(point, 0, clip, 1)
  I3T.plug(clip, 0, divided, 0)

  local dot = new_prop("Sphere", "dot", S(0.25))
  dot:show_axes(false)
  dot:set_tint(Vec3.new(1, 0.5, 0))
  local place = new_sequence("dot follows", 0, 800)
  local shortened = new_operator("VectorToVector3", "dot's position", 0, 1000)
  local move = new_operator("MakeTranslation", "dot's translation", 200, 1000)
  I3T.plug(point, 0, shortened, 0)
  I3T.plug(shortened, 0, move, 0)
  I3T.plug(move, 0, place, 1)
  I3T.plug(place, 0, node("place of dot"), 0)
  for _, helper in ipairs({place, shortened, move}) do helper:set_render(false) end
end)
