-- What the lessons from the camera onwards share, besides course.lua. Each has a file of its own that loads this one.
loadfile("../course.lua", "t", _ENV)()

vec3, vec4 = Vec3.new, Vec4.new
UNIT = Mat4.new(1)

-- Numbers

-- The matrix with these rows, each a list of four numbers.
function from_rows(...)
  local rows = {}
  for index, row in ipairs({...}) do rows[index] = vec4(table.unpack(row)) end
  return Mat4.new(table.unpack(rows)):transpose()
end

function row_of(matrix, row)
  local transposed = matrix:transpose()
  return ({transposed:x(), transposed:y(), transposed:z(), transposed:w()})[row]
end

-- Where a matrix takes a point, after the division by w.
function image_of(matrix, x, y, z)
  local point = matrix * vec4(x, y, z, 1)
  return point:xyz() / point.w
end

function has_row(label, row, ...) return node(label) ~= nil and near(row_of(matrix_of(label), row), vec4(...), 0.02) end

-- Whether a typed matrix equals that of the hidden node "wanted"; if not, also the first row that differs.
function is_as_wanted(label)
  local matrix, wanted = matrix_of(label), matrix_of("wanted")
  if not matrix or not wanted then return false, missing(label, "wanted") end
  for row = 1, 4 do
    if not near(row_of(matrix, row), row_of(wanted, row), 0.02) then
      local advice = tr{en = "Row %d is not right yet.", cs = "Řádek %d ještě není správně."}
      return false, not near(matrix, UNIT) and advice:format(row)
    end
  end
  return true
end

-- Building

function labelled(label, new)
  new:set_label(label)
  return new
end

-- A transform that shows its parameters. Without synergies, each side of a window can be set by itself.
function new_lens(keyword, parameters)
  local lens = Transform.new(keyword)
  if parameters.left then lens:disable_synergies() end
  for name, value in pairs(parameters) do lens:set_default_value(name, value) end
  lens:set_lod(1)
  return lens
end

function new_perspective(degrees, ratio, from, to)
  return new_lens("Perspective", {fovy = math.rad(degrees), aspect = ratio, near = from, far = to})
end

function new_look_at(eye, center) return new_transform("LookAt", {eye = eye, center = center}) end

function new_free(label, matrix)
  local free = labelled(label, new_matrix("Free", matrix))
  free:set_number_of_decimals(2)
  return free
end

-- A real node, out of sight, with which a matrix that the student has worked out is compared.
function new_wanted(transform) new_product("answer", 0, 900, labelled("wanted", transform)):set_render(false) end

function new_scenery(alias, label, matrix)
  local model = new_prop(alias, label, matrix)
  model:show_axes(false)
  return model
end

-- A screen of this size, and to its right a camera that is wired to it.
function new_filming(width, height, lens, ...)
  local screen, camera = Screen.new(), Camera.new()
  screen:set_screen_size(Vec2.new(width, height))
  screen:set_position(Vec2.new(0, 0))
  camera:set_position(Vec2.new(width + 115, 0))
  camera:show_axes(false)
  refill(camera:get_projection(), lens)
  refill(camera:get_view(), ...)
  I3T.plug(camera, 0, screen, 0)
  return camera, screen
end

-- The Scene View makes room for the handles of all transforms, and those of a projection reach its far plane.
function frame_without_handles() I3T.allow_manipulators(false) end

-- For `staging:`

FROM_SIDE, FROM_FRONT = {1, 0, 0}, {0, 0, 1}

-- Fills the Scene View with a box. From the side and from the front it is seen flat, like a diagram. In perspective
-- its corners, which are mostly empty, may be cut off.
function frame_box(low, high, from)
  local is_flat = from == FROM_SIDE or from == FROM_FRONT
  low, high = vec3(table.unpack(low)), vec3(table.unpack(high))
  local middle, half, arguments = (low + high) / 2, (high - low) / 2, {}
  for _, sign in ipairs({-1, 1}) do
    for _, way in ipairs({vec3(1, 0, 0), vec3(0, 1, 0), vec3(0, 0, 1)}) do
      table.insert(arguments, middle + half * way * sign)
    end
    for _, way in ipairs({vec3(1, 1, 1), vec3(1, 1, -1), vec3(1, -1, 1), vec3(-1, 1, 1)}) do
      table.insert(arguments, middle + half * way * sign * (is_flat and 1 or 0.7))
    end
  end
  table.insert(arguments, {from = from, orthographic = is_flat})
  Stage.frame_view(table.unpack(arguments))
end

-- The cube from −1 to 1, moved by a matrix. The inverse of a projection makes of it the view volume.
function draw_cube(matrix, color, is_thin)
  Stage.box({-1, -1, -1}, {1, 1, 1}, {matrix = matrix, color = color, thin = is_thin})
end

-- The cut through that cube at one depth.
function draw_slice(matrix, z, color, label)
  Stage.plane({0, 0, z}, {1, 0, 0}, {0, 1, 0}, {matrix = matrix, color = color})
  if label then Stage.label({0, 1, z}, label, {matrix = matrix, color = color, side = "above"}) end
end

function world_from_ndc() return (projection() * view()):inverse() end

function draw_near_and_far()
  draw_slice(world_from_ndc(), -1, "cyan", "near")
  draw_slice(world_from_ndc(), 1, "purple", "far")
end

function draw_camera_axes() Stage.basis(view():inverse(), "$x$", "$y$", "$z$", {length = 1.8}) end
