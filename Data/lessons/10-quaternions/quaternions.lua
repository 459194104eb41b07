loadfile("../pipeline.lua", "t", _ENV)()

function frame_duck(from) frame_box({-1.7, -1.9, -1.7}, {1.7, 2.4, 1.7}, from or {-1, 1.4, 3}) end

-- The gimbal: each ring turns about its own axis, and is carried by the rings to its left in the product.
function draw_gimbal()
  frame_duck()
  local rings = {
    {label = "yaw", axis = vec3(0, 1, 0), radius = 2, color = "green", side = "above"},
    {label = "pitch", axis = vec3(0, 0, 1), radius = 1.8, color = "blue", side = "left"},
    {label = "roll", axis = vec3(1, 0, 0), radius = 1.6, color = "red", side = "right"},
  }
  local carrier = UNIT
  for _, ring in ipairs(rings) do
    carrier = carrier * pose_of(ring.label)
    Stage.ring(ORIGIN, ring.axis, ring.radius, {matrix = carrier, color = ring.color})
    local style = {matrix = carrier, color = ring.color, thin = true, label = ring.label, side = ring.side}
    Stage.arrow(ORIGIN, ring.axis * (ring.radius + 0.2), style)
  end
end

-- The axis of a turn, and the way that a point takes round it.
function draw_turn(axis, degrees, start)
  frame_duck(axis.x == 0 and {2, 1.3, 3})
  Stage.arrow(axis * -1.5, axis * 2.1, {color = "purple", label = [[$\vec a$]]})
  Stage.arc(ORIGIN, start, axis, degrees, {color = "orange", head = true, label = ("%g°"):format(degrees)})
end

function build_quaternion()
  I3T.workspace.clear()
  local quat = new_transform("Quat", {})
  quat:disable_synergies()
  quat:set_number_of_decimals(2)
  new_model("Duck", "duck", 240, 0, new_product("sequence", 0, 0, quat))
end

function is_unit(q) return q ~= nil and near(vec4(q.x, q.y, q.z, q.w):length(), 1, 0.02) end

-- Whether the duck has met its goal by a quaternion of unit length.
function reached_by_quaternion()
  if is_unit(parameter("quat", "quat")) then return reached("duck") end
  return false, missing("quat")
end

BLEND_AXIS = vec3(0, 2, 1):normalized()
BLEND_END = Quat.rotation(math.rad(160), BLEND_AXIS)

-- Two orientations, and a duck that waits for the one between them.
function build_blend()
  I3T.workspace.clear()
  new_operator("QuatToQuat", "from", 0, 0, Quat.identity())
  new_operator("QuatToQuat", "to", 0, 100, BLEND_END)
  new_operator("FloatToFloat", "t", 130, 200, 0.25):set_number_of_decimals(2)
  local rotation, sequence = new_operator("QuatToMatrix", "rotation", 490, 40), new_sequence("sequence", 710, 40)
  I3T.plug(rotation, 0, sequence, 1)
  new_model("Duck", "duck", 930, 40, sequence)
end

function is_blended(t)
  local from, to = output("from"), output("to")
  return t and from and to and source("rotation", 1) and is_at("duck", from:slerp(to, t):to_mat4())
    and count("QuatSlerp") + count("ScriptingNode") > 0
end
