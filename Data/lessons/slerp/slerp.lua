loadfile("../pipeline.lua", "t", _ENV)()

X_AXIS, Y_AXIS, Z_AXIS = vec3(1, 0, 0), vec3(0, 1, 0), vec3(0, 0, 1)

function turn_about(axis, degrees) return Quat.rotation(math.rad(degrees), axis) end

local function new_quaternion(keyword, label, x, y, value)
  local operator = new_operator(keyword, label, x, y, value)
  operator:set_number_of_decimals(2)
  return operator
end

-- A duck that is turned by the quaternion of this node.
local function new_turned_duck(quaternion)
  local rotation, sequence = new_operator("QuatToMatrix", "rotation", 490, 20), new_sequence("sequence", 700, 20)
  I3T.plug(quaternion, 0, rotation, 0)
  I3T.plug(rotation, 0, sequence, 1)
  new_model("Duck", "duck", 910, 20, sequence)
end

-- The quaternions "a" and "b", and an operator of this type that turns the duck.
function build_pair(keyword, label, a, b, is_unwired)
  I3T.workspace.clear()
  local first, second = new_quaternion("QuatToQuat", "a", 0, 0, a), new_quaternion("QuatToQuat", "b", 0, 85, b)
  local operator = new_quaternion(keyword, label, 245, 30)
  if not is_unwired then
    I3T.plug(first, 0, operator, 0)
    I3T.plug(second, 0, operator, 1)
  end
  new_turned_duck(operator)
  return operator
end

-- A blend from no turn to one about Y.
function build_blend(keyword, label, degrees)
  local blend = build_pair(keyword, label, Quat.identity(), turn_about(Y_AXIS, degrees))
  I3T.plug(new_quaternion("FloatToFloat", "t", 100, 170, 0), 0, blend, 2)
end

function build_single(value)
  I3T.workspace.clear()
  new_turned_duck(new_quaternion("QuatToQuat", "q", 245, 30, value))
end

function frame_duck(from) frame_box({-1.8, -1.2, -1.8}, {1.8, 2.7, 1.8}, from or {2, 1.3, 3}) end

-- An axis with a curl that shows a turn about it.
function draw_curl(axis, degrees, color, label)
  local across = axis:cross(vec3(1, 1, 1)):normalized() * 0.4
  Stage.line(ORIGIN, axis * 2.1, {color = color, thin = true})
  Stage.arc(axis * 1.8, across, axis, degrees, {color = color, head = true})
  Stage.label(axis * 2.4, label, {color = color})
end

-- Where the beak points at nine even values of t, if `blend` gives the quaternion for each.
function draw_fan(blend, radius, color)
  frame_duck({0.3, 3, 1.6})
  for eighth = 0, 8 do
    local tip = blend(eighth / 8):to_mat4() * vec4(radius, 0, 0, 1)
    Stage.line(ORIGIN, tip, {color = color, thin = true})
    Stage.point(tip, {color = color})
  end
end

function slerp_to(degrees) return function(t) return Quat.identity():slerp(turn_about(Y_AXIS, degrees), t) end end

function lerp_to(degrees)
  local last = turn_about(Y_AXIS, degrees)
  return function(t) return Quat.new(0, last.y * t, 0, 1 - t + last.w * t) end
end
