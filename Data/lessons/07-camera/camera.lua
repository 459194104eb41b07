loadfile("../pipeline.lua", "t", _ENV)()

function frame_yard() frame_box({-1, 0, -1}, {6, 5, 7}, {3, 1.6, 2.6}) end

function build_yard()
  I3T.workspace.clear()
  new_scenery("Duck", "duck", T(4, 0, 0))
  new_scenery("Wooden Box", "crate", S(0.7))
  local translation = new_transform("Translation", {translation = vec3(0, -1, -6)})
  new_filming(240, 160, new_perspective(40, 1.5, 1, 9), new_transform("EulerY", {}), translation)
end
