-- What the course's lessons share: ghosts, tolerant comparisons, and advice on the usual mistakes.

-- Matrices as a textbook writes them. Angles are degrees.

T, S = Mat4.translation, Mat4.scale
function Rx(degrees) return Mat4.rotation_x(math.rad(degrees)) end
function Ry(degrees) return Mat4.rotation_y(math.rad(degrees)) end
function Rz(degrees) return Mat4.rotation_z(math.rad(degrees)) end

function vec(x, y, z) return Vec3.new(x, y, z or 0) end
ORIGIN = vec(0, 0, 0)

-- The matrix with these axes, and with this origin if there is one.
function columns(x, y, z, origin)
  local function column(v, w) return Vec4.new(v.x, v.y, v.z, w) end
  return Mat4.new(column(x, 0), column(y, 0), column(z or vec(0, 0, 1), 0), column(origin or ORIGIN, 1))
end

-- Where the matrix takes a point.
function image(matrix, point) return (matrix * Vec4.new(point.x, point.y, point.z, 1)):xyz() end

local IDENTITY = Mat4.new(1)
-- A little more than what a cell with one decimal hides, so that a dragged number passes.
local SLACK = 0.06

local function product(factors)
  local result = IDENTITY
  for _, factor in ipairs(factors) do result = result * factor end
  return result
end

local function axes(matrix) return {matrix:x(), matrix:y(), matrix:z()} end

local function all_axes(a, b, agree)
  local first, second = axes(a), axes(b)
  return agree(first[1], second[1]) and agree(first[2], second[2]) and agree(first[3], second[3])
end

local function slack_for(axis) return SLACK * math.max(1, axis:length()) end
local function same_axis(a, b) return near(a, b, slack_for(b)) end
local function same_length(a, b) return near(a:length(), b:length(), slack_for(b)) end

-- The error of an angle or a scale grows with the distance from its centre.
local function position_slack(wanted)
  return SLACK + (all_axes(wanted, IDENTITY, near) and 0 or 0.04 * wanted:w():xyz():length())
end

function same(matrix, wanted)
  return matrix ~= nil and all_axes(matrix, wanted, same_axis) and near(matrix:w(), wanted:w(), position_slack(wanted))
end

function is_at(label, ...) return same(matrix_of(label), product({...})) end

-- Reading the graph

function any(keyword, holds)
  for _, candidate in ipairs(I3T.get_nodes_of_type(keyword)) do
    if holds(candidate) then return true end
  end
  return false
end

function output(label) return node(label) and node(label):get_output(1) end
function item(sequence, number) return node(sequence) and node(sequence):get_children()[number] end
function newest(keyword) return table.remove(I3T.get_nodes_of_type(keyword)) end
function source(label, pin) return node(label) and node(label):get_source(pin) end
function parameter(label, name) return node(label) and node(label):get_default_value(name) end
function holds_vector(label, x, y, z, w) return near(output(label), Vec4.new(x, y, z, w), SLACK) end
function holds_angle(label, degrees) return near(parameter(label, "angle"), math.rad(degrees), SLACK) end

function holds_vec3(label, x, y, z) return near(output(label), vec(x, y, z), SLACK) end

-- These three give a neutral value for a node that is gone, so that formulas and figures need not ask.
function vector_of(label) return output(label) or ORIGIN end
function number_of(label) return output(label) or 0 end
function pose_of(label) return matrix_of(label) or IDENTITY end

-- Whether some operator of this type gives the value.
function computes(keyword, value)
  return any(keyword, function(operator) return near(operator:get_output(1), value) end)
end

function hangs_on(label, ancestor)
  local parent = source(label, 1)
  return parent ~= nil and (parent == node(ancestor) or (parent:as_sequence() ~= nil and hangs_on(parent, ancestor)))
end

function rotation_in(sequence)
  for _, transform in ipairs(node(sequence) and node(sequence):get_children() or {}) do
    if transform:get_default_value("angle") then return transform end
  end
end

function is_loose(keyword)
  return any(keyword, function(transform) return not transform:is_in_sequence() end)
end

function keeps_synergies(keyword)
  return any(keyword, function(transform) return transform:has_synergies() end)
end

-- Advice

local ANGLES = {EulerX = "angle", EulerY = "angle", EulerZ = "angle", AxisAngle = "angle", Perspective = "fovy"}

-- The first of these nodes that is gone, as a text.
function missing(...)
  for _, label in ipairs({...}) do
    if not node(label) then
      return tr{
        en = "The node **%s** has been deleted or renamed. Bring it back with Ctrl+Z or *Reset step*.",
        cs = "Krabička **%s** je smazaná nebo přejmenovaná. Vraťte ji zkratkou Ctrl+Z nebo tlačítkem *Obnovit krok*.",
      }:format(label)
    end
  end
end

-- Nobody means a round number of radians that is more than a full turn.
function degrees_for_radians()
  for keyword, name in pairs(ANGLES) do
    for _, transform in ipairs(I3T.get_nodes_of_type(keyword)) do
      local angle = transform:get_default_value(name)
      if math.abs(angle) > 7 and angle % 5 == 0 then
        return tr{
          en = "The field took %g as radians. For degrees, type `%gdeg`.",
          cs = "Pole pochopilo %g jako radiány. Stupně se píší `%gdeg`.",
        }:format(angle, angle)
      end
    end
  end
end

local function fits_reordered(matrix, done, factors)
  for index, factor in ipairs(factors) do
    local rest = {table.unpack(factors)}
    table.remove(rest, index)
    if fits_reordered(matrix, done * factor, rest) then return true end
  end
  return #factors == 0 and same(matrix, done)
end

local function wrong_order(matrix, factors)
  return fits_reordered(matrix, IDENTITY, factors) and tr{
    en = "These are the right matrices in the wrong order. The rightmost acts on the model first.",
    cs = "Matice jsou správné, ale ve špatném pořadí. Na model působí jako první ta úplně vpravo.",
  }
end

local function inverted_factor(matrix, factors)
  for index, factor in ipairs(factors) do
    local changed = {table.unpack(factors)}
    changed[index] = factor:inverse()
    if same(matrix, product(changed)) then
      if all_axes(factor, IDENTITY, near) then
        return tr{
          en = "The translation goes the opposite way. Check its signs.",
          cs = "Translace vede na opačnou stranu. Zkontrolujte znaménka.",
        }
      elseif near(factor:inverse(), factor:transpose()) then
        return tr{
          en = "It turns the wrong way. A positive angle turns anticlockwise when the axis points at you.",
          cs = "Otáčíte na opačnou stranu. Kladný úhel točí proti směru hodinových ručiček, když osa míří k vám.",
        }
      end
    end
  end
end

local function what_differs(matrix, wanted)
  if not all_axes(matrix, wanted, same_length) then
    return tr{en = "The size differs from the ghost's.", cs = "Velikost se od předlohy liší."}
  elseif matrix:determinant() * wanted:determinant() < 0 then
    return tr{
      en = "The model and the ghost are mirror images. No rotation can mend that; a negative scale can.",
      cs = "Model je zrcadlovým obrazem předlohy. To nespraví žádná rotace, jen škálování záporným koeficientem.",
    }
  elseif not all_axes(matrix, wanted, same_axis) then
    return tr{
      en = "The size fits, but the axes point elsewhere than the ghost's.",
      cs = "Velikost sedí, ale osy míří jinam než u předlohy.",
    }
  end
  local offset, names = matrix:w() - wanted:w(), {}
  for _, name in ipairs({"x", "y", "z"}) do
    if math.abs(offset[name]) > position_slack(wanted) then names[#names + 1] = name:upper() end
  end
  return #names > 0 and tr{en = "Only the position is still off, in %s.", cs = "Zbývá už jen poloha: nesedí v %s."}
    :format(table.concat(names, ", "))
end

local function loose_matrix()
  for _, candidate in ipairs(I3T.get_all_nodes()) do
    if candidate:as_transform() then
      return tr{
        en = "A matrix does nothing until it lies in a sequence. Drag it there by its title.",
        cs = "Dokud matice neleží v sekvenci, nic nedělá. Přetáhněte ji tam za záhlaví.",
      }
    end
  end
end

-- Building

local function placed(new, label, x, y)
  new:set_label(label)
  new:set_position(Vec2.new(x, y))
  return new
end

-- With parameters, the transform shows them instead of its matrix.
function new_transform(keyword, parameters)
  local transform = Transform.new(keyword)
  for name, value in pairs(parameters or {}) do transform:set_default_value(name, value) end
  if parameters then transform:set_lod(1) end
  return transform
end

function new_sequence(label, x, y) return placed(Sequence.new(), label, x, y) end

function new_operator(keyword, label, x, y, value)
  local operator = placed(Operator.new(keyword), label, x, y)
  if value then operator:set_value(value) end
  return operator
end

function new_model(alias, label, x, y, parent)
  local model = placed(Model.new(), label, x, y)
  model:set_model(alias)
  if parent then I3T.plug(parent, 0, model, 0) end
  return model
end

-- A model that stands in the Scene View and has no node to see in the Workspace.
function new_prop(alias, label, matrix)
  local sequence, free = new_sequence("place of " .. label, 0, 600), Transform.new("Free")
  free:set_label("matrix of " .. label)
  free:set_value(matrix)
  sequence:push(free)
  local model = new_model(alias, label, 240, 600, sequence)
  sequence:set_render(false)
  model:set_render(false)
  return model
end

function new_vector(label, x, y, value) return new_operator("Vector3ToVector3", label, x, y, value) end
function new_number(label, x, y, value) return new_operator("FloatToFloat", label, x, y, value) end

-- An operator with these nodes on its inputs. Of a sequence it takes the sequence's own product.
function new_result(keyword, label, x, y, ...)
  local operator = new_operator(keyword, label, x, y)
  for index, from in ipairs({...}) do I3T.plug(from, from:as_sequence() and 1 or 0, operator, index - 1) end
  return operator
end

-- A transform that shows its cells, which hold this matrix.
function new_matrix(keyword, matrix)
  local transform = Transform.new(keyword)
  transform:set_value(matrix)
  return transform
end

function with_formula(transform)
  transform:show_formula(true)
  return transform
end

function new_product(label, x, y, ...)
  local sequence = new_sequence(label, x, y)
  refill(sequence, ...)
  return sequence
end

-- The step starts with only the nodes that `build` adds.
function start_anew(build)
  setup(function()
    I3T.workspace.clear()
    build()
  end)
end

-- Replaces what a sequence holds.
function refill(sequence, ...)
  sequence = node(sequence)
  if not sequence then return end
  for _, old in ipairs(sequence:get_children()) do I3T.delete_node(old) end
  for index, transform in ipairs({...}) do sequence:push(transform, index - 1) end
end

-- For a lesson's last task: numbers can only be typed, so they must be worked out and not found by dragging.
function typing_only()
  on_enter(function()
    I3T.allow_cell_dragging(false)
    I3T.allow_manipulators(false)
  end)
end

function allow_dragging()
  on_enter(function()
    I3T.allow_cell_dragging(true)
    I3T.allow_manipulators(true)
  end)
end

-- Pointing and labels, for `staging:`

-- Whether the step's nth task or question is the one to do now.
function is_due(number) return (number == 1 or Stage.done(number - 1)) and not Stage.done(number) end

-- The first node of a type that can be seen in the Workspace, and so belongs to no prop.
function first_shown(keyword)
  for _, candidate in ipairs(I3T.get_nodes_of_type(keyword)) do
    local parent = candidate:as_transform() and candidate:get_parent()
    if candidate:get_render() and (not parent or parent:get_render()) then return candidate end
  end
end

-- Leads to an item of the Add menu, from the menu bar or from a right click.
function point_at_add(path)
  Stage.point_at_menu("Workspace/Add/" .. path)
  Stage.point_at_menu("Workspace/popup/" .. path)
end

-- Leads from a node's title to an item of its menu.
function point_at_popup(wanted, path)
  Stage.point_at(wanted, {part = "title"})
  Stage.point_at_menu("Workspace/popup/" .. path)
end

-- Looks head-on at the plane z = 0, with this rectangle in view. The Scene View draws X, but not Y.
function face_plane(left, bottom, right, top)
  Stage.line({0, -12}, {0, 12}, {color = "green", thin = true})
  Stage.frame_view({left, bottom, 0}, {right, top, 0}, {from = {0, 0, 1}, orthographic = true})
end

-- The same, on squared paper.
function show_plane(left, bottom, right, top)
  Stage.grid(ORIGIN, {1, 0, 0}, {0, 1, 0}, 12, {color = "gray", thin = true})
  face_plane(left, bottom, right, top)
end

-- Looks from the front, a little from the right and from above, at these places, or else at everything.
function show_space(...)
  local places = {...}
  places[#places + 1] = {from = {2, 2, 5}, orthographic = false}
  Stage.frame_view(table.unpack(places))
end

-- A house on the unit square. Its chimney shows a mirror image for what it is.
function draw_house(matrix, color, is_dashed)
  local options = {matrix = matrix, color = color, dashed = is_dashed}
  Stage.polygon({0, 0}, {1, 0}, {1, 1}, {0.85, 1.15}, {0.85, 1.5}, {0.7, 1.5}, {0.7, 1.3}, {0.5, 1.5}, {0, 1}, options)
end

-- The first two columns of a matrix, as arrows from its origin.
function draw_plane_basis(matrix, x_label, y_label)
  Stage.arrow(ORIGIN, {1, 0}, {matrix = matrix, color = "red", label = x_label})
  Stage.arrow(ORIGIN, {0, 1}, {matrix = matrix, color = "green", label = y_label})
end

function draw_parallelogram(u, v, color) Stage.polygon(ORIGIN, u, u + v, v, {color = color, filled = true, thin = true}) end

-- The 3×3 matrix that is left without the row and the column of Z, for `Stage.live`.
function plane_matrix_text(matrix)
  local function cell(number) return ("%g"):format(math.floor(number * 100 + 0.5) / 100) end
  local rows = {}
  for index, row in ipairs({"x", "y", "w"}) do
    local x, y, origin = cell(matrix:x()[row]), cell(matrix:y()[row]), cell(matrix:w()[row])
    rows[index] = ([[\color{red}{%s} & \color{green}{%s} & \color{orange}{%s}]]):format(x, y, origin)
  end
  return [[$\begin{bmatrix}]] .. table.concat(rows, [[ \\ ]]) .. [[\end{bmatrix}$]]
end

-- What a matrix of the plane does to the space (x, y, w), drawn with w upwards, so that the floor is the layer w = 0.
function draw_layers(matrix)
  local upright = columns(vec(1, 0, 0), vec(0, 0, -1), vec(0, 1, 0))
  local origin = matrix:w()
  local sheared = upright * columns(matrix:x():xyz(), matrix:y():xyz(), vec(origin.x, origin.y, 1))
  Stage.plane({0.5, 0.75, 1}, {3, 0, 0}, {0, 1.25, 0}, {matrix = upright, color = "cyan", filled = true, thin = true})
  Stage.label({-2.5, -0.5, 1}, "$w = 1$", {matrix = upright, color = "cyan", side = "left"})
  Stage.label({-2.5, -0.5, 0}, "$w = 0$", {matrix = upright, side = "left"})
  Stage.arrow(ORIGIN, {0, 0, 1.8}, {matrix = upright, label = "$w$", thin = true})
  Stage.box(ORIGIN, {1, 1, 1}, {matrix = sheared, color = "purple"})
  draw_house(upright * T(0, 0, 1), "gray", true)
  draw_house(sheared * T(0, 0, 1), "orange")
  Stage.frame_view({-3, 0, 0.5}, {3.5, 1, -2}, {3.5, 0, 0.5}, {0, 1.9, 0}, {from = {0.8, 2.6, 5}, orthographic = false})
end

-- An arrow to a sequence's origin from that of its parent.
function draw_link(sequence, color)
  if node(sequence) then
    Stage.arrow(source(sequence, 1) or ORIGIN, pose_of(sequence), {color = color, label = sequence, side = "below"})
  end
end

function label_dots()
  Stage.label(output("v"), "$v$", {side = "left"})
  if source("M · v", 1) and source("M · v", 2) then
    Stage.label(output("M · v"), [[$M \cdot v$]], {color = "orange", side = "right"})
    Stage.arrow(output("v"), output("M · v"), {color = "orange", dashed = true, thin = true})
  end
end

function label_look_at()
  local look_at = first_shown("LookAt")
  if not look_at then return end
  local eye, center = parameter(look_at, "eye"), parameter(look_at, "center")
  Stage.line(eye, center, {dashed = true, thin = true})
  Stage.point(eye, {color = "cyan", label = "eye", side = "below"})
  Stage.point(center, {color = "orange", label = "center", side = "below"})
  Stage.arrow(eye, eye + parameter(look_at, "up"):normalized() * 2, {color = "green", label = "up"})
end

-- Ghosts

local goals = {}

function show_ghost(label, matrix)
  local name = "ghost of " .. label
  if node(name) and node("matrix of " .. name) then
    node("matrix of " .. name):set_value(matrix)
  elseif node(label) then
    local ghost = new_prop(node(label):get_model(), name, matrix)
    ghost:set_opaque(false)
    ghost:set_opacity(0.45)
  end
end

-- For a step whose answer a ghost would give away.
function remove_ghost(label)
  on_enter(function()
    for _, name in ipairs({"ghost of " .. label, "place of ghost of " .. label}) do
      if node(name) then I3T.delete_node(node(name)) end
    end
  end)
end

-- In this step the model should get the product of these matrices, in any way. A ghost shows where that is.
function goal(label, ...)
  local factors = {...}
  on_enter(function()
    goals[label] = {factors = factors, start = matrix_of(label)}
    show_ghost(label, product(factors))
  end)
end

function has_moved(label) return node(label) ~= nil and not near(matrix_of(label), goals[label].start) end

-- Whether the model has met its goal; if not, also what seems to be wrong.
function reached(label)
  local matrix, factors = matrix_of(label), goals[label].factors
  if not matrix then return false, missing(label) end
  if same(matrix, product(factors)) then return true end
  if not has_moved(label) then return false, loose_matrix() end
  return false, degrees_for_radians() or wrong_order(matrix, factors) or inverted_factor(matrix, factors)
    or what_differs(matrix, product(factors))
end

-- The camera, judged by its matrices, so that it does not matter which nodes made them

local function camera_part(getter)
  local camera = I3T.get_nodes_of_type("Camera")[1]
  return camera and camera[getter](camera)
end

function view_sequence() return camera_part("get_view") end
function projection_sequence() return camera_part("get_projection") end
function view() return view_sequence() and view_sequence():get_mat4(2) or IDENTITY end
function projection() return projection_sequence() and projection_sequence():get_mat4(2) or IDENTITY end

function eye_is_at(x, y, z) return near(view():inverse():w(), Vec4.new(x, y, z, 1), 2 * SLACK) end
function top_points(x, y, z) return near(view():inverse():y(), Vec4.new(x, y, z, 0), 2 * SLACK) end

function looks_at(x, y, z)
  return near((view() * Vec4.new(x, y, z, 1)):xyz():normalized(), Vec3.new(0, 0, -1), 0.02)
end

function ndc() return output("NDC") or Vec4.new(0, 0, 1, 1) end
function is_perspective() return near(projection():z().w, -1) and near(projection():w().w, 0) end
function fovy_degrees() return math.deg(2 * math.atan(1 / projection():y().y)) end
function aspect() return projection():y().y / projection():x().x end

local function corner(x, y, z)
  local point = projection():inverse() * Vec4.new(x, y, z, 1)
  return point:xyz() / point.w
end

function near_distance() return -corner(0, 0, -1).z end
function far_distance() return -corner(0, 0, 1).z end

-- The sides of the view volume, in its near plane.
function window_is(left, right, bottom, top)
  local low, high = corner(-1, -1, -1), corner(1, 1, -1)
  return near(Vec4.new(low.x, high.x, low.y, high.y), Vec4.new(left, right, bottom, top), SLACK)
end
