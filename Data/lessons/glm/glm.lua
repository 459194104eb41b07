loadfile("../pipeline.lua", "t", _ENV)()

-- A duck on the sequence "m", which holds what the function gives.
function build_duck(contents_of_m, x)
  I3T.workspace.clear()
  new_model("Duck", "duck", x or 480, 0, new_product("m", 0, 0, contents_of_m()))
end

function rotation_by(degrees)
  local rotation = new_transform("EulerY", {angle = math.rad(degrees)})
  rotation:set_lod(0)
  return rotation
end

function build_matrix(matrix) build_duck(function() return new_free("free", matrix) end, 300) end

function draw_frame()
  frame_box({-1, 0, -3.5}, {4.5, 2.2, 1.5}, {1.2, 1.5, 3})
  Stage.basis(pose_of("m"), {length = 1.5})
  Stage.line(ORIGIN, pose_of("m"), {color = "orange", dashed = true, thin = true})
end

-- Names each column by the places that it has in memory.
function draw_columns()
  frame_box({-0.5, 0, -2}, {4.5, 3.5, 1}, {1.2, 1.2, 3})
  Stage.basis(pose_of("m"), "m[0]", "m[1]", "m[2]", {length = 1.8})
  Stage.arrow(ORIGIN, pose_of("m"), {color = "orange"})
  Stage.label(pose_of("m"), "m[3]", {color = "orange", side = "below"})
end
