-- Two orientations, and a duck that waits for the one between them.
function is_blended(t)
  local from, to = output("from"), output("to")
  return t and from and to and source("rotation", 1) and is_at("duck", from:slerp(to, t):to_mat4())
    and count("QuatSlerp") + count("ScriptingNode") > 0
end

local TO = Quat.rotation(math.rad(160), Vec3.new(0, 2, 1):normalized())
setup(function()
  I3T.workspace.clear()
  new_operator("QuatToQuat", "from", 0, 0, Quat.identity())
  new_operator("QuatToQuat", "to", 0, 100, TO)
  new_operator("FloatToFloat", "t", 130, 200, 0.25):set_number_of_decimals(2)
  local rotation, sequence = new_operator("QuatToMatrix", "rotation", 490, 40), new_sequence("sequence", 710, 40)
  I3T.plug(rotation, 0, sequence, 1)
  new_model("Duck", "duck", 930, 40, sequence)
end)
on_enter(function() show_ghost("duck", TO:to_mat4()) end)
