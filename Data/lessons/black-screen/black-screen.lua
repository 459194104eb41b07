loadfile("../pipeline.lua", "t", _ENV)()

-- The programs, each with the fault of one step.
CODE = {
  far = [[
mat4 P = perspective(radians(45.f),
    4.f / 3.f, 0.1f, 10.f);
mat4 V = lookAt(vec3(0, 0, 6),
    vec3(0, 0, 0), vec3(0, 1, 0));
mat4 M = translate(mat4(1), vec3(0, 0, -9));]],
  behind = [[
mat4 P = perspective(radians(45.f),
    4.f / 3.f, 0.1f, 20.f);
mat4 V = translate(mat4(1), vec3(0, 0, 6));
mat4 M = translate(mat4(1), vec3(0, 0, 0));]],
  above = [[
mat4 P = perspective(radians(45.f),
    4.f / 3.f, 0.1f, 20.f);
mat4 V = lookAt(vec3(0, 6, 0),
    vec3(0, 0, 0), vec3(0, 1, 0));
mat4 M = translate(mat4(1), vec3(0, 0, 0));]],
  integers = [[
mat4 P = perspective(radians(45.f),
    float(600 / 800), 0.1f, 20.f);
mat4 V = lookAt(vec3(0, 2, 6),
    vec3(0, 0, 0), vec3(0, 1, 0));
mat4 M = translate(mat4(1), vec3(0, 0, 0));]],
  right = [[
mat4 P = perspective(radians(45.f),
    4.f / 3.f, 0.1f, 20.f);
mat4 V = lookAt(vec3(0, 2, 6),
    vec3(0, 0, 0), vec3(0, 1, 0));
mat4 M = translate(mat4(1), vec3(0, 0, 0));]],
  two = [[
mat4 P = perspective(radians(45.f),
    4.f / 3.f, 0.f, 20.f);
mat4 V = lookAt(vec3(0, 2, 6),
    vec3(0, 2, 6), vec3(0, 1, 0));
mat4 M = translate(mat4(1), vec3(3, 0, 0));]],
}

-- The graph that pasting this code gives, in one row. i3t's own findings would give the answer away.
function build_program(code, has_findings)
  I3T.workspace.clear()
  I3T.allow_findings(has_findings or false)
  Lesson.moves.paste(code)
  frame_without_handles()
  for _, part in ipairs(I3T.get_all_nodes()) do
    if part:as_sequence() then part:set_position(Vec2.new(860, 80)) end
    if part:as_model() then part:set_position(Vec2.new(1090, 80)) end
  end
end

function cube_in_clip_space() return projection() * view() * pose_of(first_shown("Model")) * vec4(0, 0, 0, 1) end

-- At z = w a fragment fails the depth test against a cleared buffer, so that counts as outside.
function is_cube_seen()
  local clip = cube_in_clip_space()
  return first_shown("Model") ~= nil and count("Camera") > 0
    and math.abs(clip.x) < clip.w and math.abs(clip.y) < clip.w and math.abs(clip.z) < clip.w * 0.9999
end

-- The centre of the cube, which is the vertex that the lesson follows, and the camera's axes.
function draw_witness(far_z)
  frame_box({-2, -1, far_z or -3}, {4, 3, 7}, {3, 1.2, 1})
  Stage.live("clip", cube_in_clip_space())
  if first_shown("Model") then
    Stage.point(first_shown("Model"), {color = is_cube_seen() and "green" or "red", label = [[$\vec v$]]})
    draw_camera_axes()
  end
end
