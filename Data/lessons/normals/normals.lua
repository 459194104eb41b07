loadfile("../pipeline.lua", "t", _ENV)()

local HALF = math.sqrt(0.5)
local SHEARING = from_rows({1, 1, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1})

-- A ball under the sequence "M", and the normal "n" at its upper right, which "turned" multiplies by a matrix.
function build_ball(transform)
  I3T.workspace.clear()
  local sequence = new_product("M", 0, 0, transform())
  new_model("Sphere", "ball", 250, 125, sequence):show_axes(false)
  local turned = new_operator("MatrixMulVector", "turned", 830, 60)
  I3T.plug(sequence, 1, turned, 0)
  I3T.plug(new_operator("Vector4ToVector4", "n", 700, 135, vec4(1, 1, 0, 0)), 0, turned, 1)
end

function stretch(factor)
  return function()
    local scale = Transform.new("Scale")
    scale:disable_synergies()
    scale:set_value(S(factor, 1, 1))
    return scale
  end
end

function build_operators()
  build_ball(function() return new_free("free", SHEARING * S(1.5, 1, 1)) end)
  node("free"):set_number_of_decimals(1)
  node("ball"):set_position(Vec2.new(250, 140))
  new_operator("Inversion", "inverse", 280, 0)
  new_operator("Transpose", "transpose", 510, 0)
  I3T.unplug_input(node("turned"), 0)
end

function tangent() return (pose_of("M") * vec4(1, -1, 0, 0)):xyz() end
function turned_normal() return output("turned") and output("turned"):xyz() or vec3(1, 1, 0) end
function is_perpendicular() return near(tangent():dot(turned_normal()), 0, 0.02) and turned_normal():length() > 0.01 end

-- The tangent and a normal at the point of the ball, with the angle between them.
function draw_normal(normal, label)
  frame_box({-2.2, -1.1, 0}, {4, 2.2, 0}, FROM_FRONT)
  local point, along = image_of(pose_of("M"), HALF, HALF, 0), tangent():normalized()
  Stage.line(point - along * 1.3, point, {color = "cyan", thin = true})
  Stage.arrow(point, point + along * 1.3, {color = "cyan", label = [[$\vec t$]]})
  if not normal then return point end
  local degrees = math.deg(math.acos(along:dot(normal:normalized())))
  local color = near(degrees, 90, 1) and "green" or "red"
  Stage.arrow(point, point + normal:normalized() * 1.3, {color = color, label = label or [[$\vec n$]]})
  Stage.angle(point, along, normal, {color = color, filled = true, radius = 0.45, label = ("%.0f°"):format(degrees)})
  return point
end

-- Two equal flattened balls, whose normals are turned by the model matrix and by the normal matrix.
function build_pair()
  I3T.workspace.clear()
  local sequence = new_product("M", 0, 0, stretch(1)())
  node("scale"):set_value(S(1.6, 0.4, 1.6))
  for index, way in ipairs({"modelMatrix", "normalMatrix"}) do
    local ball = Form.new("UV Sphere")
    ball:set_setting("rings", 10)
    ball:set_setting("sides", 16)
    ball:set_setting("drawAs", "normals")
    ball:set_setting("normalsBy", way)
    ball:show_axes(false)
    ball:set_render(false)
    local place = new_product("place of " .. way, 0, 600, new_free("matrix of " .. way, T(2.5 * index - 3.75, 0, 0)))
    place:set_render(false)
    I3T.plug(sequence, 0, place, 0)
    I3T.plug(place, 0, ball, 0)
  end
end

function draw_pair()
  frame_box({-5, -1.2, -1}, {5, 1.8, 1}, {0, 0.5, 3})
  Stage.label({-2, 1.2, 0}, [[$M \vec n$]], {color = "red"})
  Stage.label({2, 1.2, 0}, [[$(M^{-1})^\top \vec n$]], {color = "blue"})
end

function build_sheared_box()
  I3T.workspace.clear()
  new_model("Wooden Box", "box", 290, 0, new_product("M", 0, 0, new_free("free", SHEARING))):show_axes(false)
  new_operator("Vector3ToVector3", "normal", 470, 0, vec3(1, 0, 0))
end

function normal_points(x, y, z)
  return output("normal") and near(output("normal"):normalized(), vec3(x, y, z):normalized(), 0.02)
end

function draw_face_normal()
  frame_box({-2.5, -1.5, 0}, {3.5, 1.5, 0}, FROM_FRONT)
  Stage.line({0, -1, 1}, {2, 1, 1}, {color = "cyan"})
  if output("normal") then
    local foot = vec3(1, 0, 1)
    Stage.arrow(foot, foot + output("normal"):normalized() * 1.3, {color = "orange", label = [[$\vec n'$]]})
  end
end
