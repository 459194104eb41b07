-- A factor is one transformation, known in every form that a task needs: as a matrix, in words, in TeX, as the Lua
-- that makes it, and as a node with its numbers.

function moving(offset)
  return {
    type = "Translation", numbers = commas(offset), parameters = {translation = offset}, matrix = T(offset),
    code = "T" .. tuple(offset), tex = "T" .. tuple(offset),
    words = tr{en = "move by %s", cs = "posunout o %s"}:format(tuple(offset)),
    inverse = function() return moving(-offset) end,
  }
end

function turning(axis, degrees)
  local angle = number_text(degrees)
  return {
    type = "Euler" .. axis, numbers = "deg(" .. angle .. ")", parameters = {angle = math.rad(degrees)},
    matrix = Mat4.rotation(math.rad(degrees), AXES[axis]), axis = axis, degrees = degrees,
    code = ("R%s(%s)"):format(axis:lower(), angle), tex = ([[R_%s(%s^\circ)]]):format(axis:lower(), angle),
    words = tr{en = "turn by %s° about %s", cs = "otočit o %s° kolem %s"}:format(angle, axis),
    inverse = function() return turning(axis, -degrees) end,
  }
end

-- Takes a Vec3, or one number for all axes.
function scaling(by)
  local shown = type(by) == "number" and number_text(by) or commas(by)
  local factors = type(by) == "number" and Vec3.new(by, by, by) or by
  return {
    type = "Scale", numbers = commas(factors), parameters = {scale = factors}, matrix = S(factors),
    code = "S" .. tuple(factors), tex = "S(" .. shown .. ")",
    words = tr{en = "scale by (%s)", cs = "škálovat (%s)"}:format(shown),
    inverse = function() return scaling(Vec3.new(1 / factors.x, 1 / factors.y, 1 / factors.z)) end,
  }
end

function quarter_turn(axis) return turning(axis or random_axes(), pick{-90, 90}) end

-- Doubles one axis.
function stretching(axis) return scaling(Vec3.new(1, 1, 1) + AXES[axis]) end

function product_of(factors)
  local result = Mat4.new(1)
  for _, factor in ipairs(factors) do result = result * factor.matrix end
  return result
end

local function join_field(factors, field, separator)
  local texts = {}
  for index, factor in ipairs(factors) do texts[index] = factor[field] end
  return table.concat(texts, separator)
end

function product_code(factors) return join_field(factors, "code", " * ") end
function product_tex(factors) return join_field(factors, "tex", [[ \cdot ]]) end

-- A numbered list in the order in which the factors act. With a point, it also says where each one takes that.
function steps_of(factors, point)
  local lines = {}
  for index, factor in ipairs(reversed(factors)) do
    lines[index] = index .. ". " .. factor.words
    if point then
      point = apply(factor.matrix, point)
      lines[index] = lines[index] .. ([[: $\to %s$]]):format(tuple(point))
    end
  end
  return table.concat(lines, "\n")
end

function inverse_of(factors)
  local result = {}
  for index, factor in ipairs(reversed(factors)) do result[index] = factor.inverse() end
  return result
end

-- The factors with each rotation replaced by what `change` makes of it.
function with_turns(factors, change)
  local result = {}
  for index, factor in ipairs(factors) do result[index] = factor.degrees and change(factor) or factor end
  return result
end

function turned_back(factors) return with_turns(factors, function(turn) return turn.inverse() end) end

function in_radians(factors)
  return with_turns(factors, function(turn) return turning(turn.axis, math.deg(turn.degrees)) end)
end

-- What the usual misconceptions make of a product, each as a name and factors.
function usual_slips(factors)
  return {{"order", reversed(factors)}, {"sign", turned_back(factors)}, {"inverse", inverse_of(factors)}}
end

-- Building the scene

function new_factor(factor, label)
  local transform = Transform.new(factor.type)
  if factor.type == "Scale" then transform:disable_synergies() end
  for name, value in pairs(factor.parameters) do transform:set_default_value(name, value) end
  if label then transform:set_label(label) end
  return transform
end

function fill(sequence, factors)
  for index, factor in ipairs(factors) do sequence:push(new_factor(factor, factor.label), index - 1) end
  return sequence
end

-- A sequence with one Free matrix, for the student to type into.
function new_blank(sequence_label, label, x)
  local free = Transform.new("Free")
  free:set_label(label)
  free:set_number_of_decimals(2)
  new_sequence(sequence_label, x or 0, 0):push(free)
end

-- Wires the duck to a sequence, so that the result can be seen and tracked.
function show_duck(label, x)
  local sequence = node(label)
  local duck = node("duck") or new_model("Duck", "duck", 0, 0)
  duck:set_render(true)
  duck:set_position(sequence:get_position() + Vec2.new(x or 150 + 190 * math.max(1, #sequence:get_children()), 0))
  I3T.plug(sequence, 0, duck, 0)
end

-- Hangs a small ball on a sequence, at this point of its frame. Tracking the sequence then carries the point along.
function show_point(label, x, y, z)
  local spot = fill(new_sequence("spot", 0, 600), {moving(Vec3.new(x, y, z)), scaling(0.15)})
  I3T.plug(node(label), 0, spot, 0)
  spot:set_render(false)
  new_model("Sphere", "ball", 500, 600, spot):set_render(false)
end

-- The moves that put these factors at the left end of a sequence, which is given as Lua.
function insert_moves(sequence, factors)
  local moves = {}
  for index, factor in ipairs(factors) do
    moves[index] = ("insert(%s, %d, %q, %s)"):format(sequence, index, factor.type, factor.numbers)
  end
  return table.concat(moves, " ")
end

-- The Lua that builds the sequence M of these factors, with the duck on it.
function demonstration(factors)
  return ([[new_sequence("M", 0, 0) %s show_duck("M")]]):format(insert_moves('"M"', factors))
end

-- Staging that makes a place easy to read off the grid.
function marked_place(point, color, label)
  return ("Stage.line({0, 0, 0}, {%g, 0, 0}, {%g, 0, %g}, %s, {dashed = true, thin = true, color = %q})\n")
    :format(point.x, point.x, point.z, place(point), color)
    .. ("Stage.point(%s, {color = %q, label = [[%s]]})\n"):format(place(point), color, label)
end

-- A camera with an empty view, and the transformation in its projection, which is labelled `lens`.
function new_camera(lens_type, parameters)
  local camera, lens = Camera.new(), Transform.new(lens_type)
  camera:get_view():set_label("view")
  if lens_type ~= "Perspective" then lens:disable_synergies() end
  -- In a fixed order, since a table's own differs from run to run.
  for _, name in ipairs{"fovy", "aspect", "left", "right", "bottom", "top", "far", "near"} do
    if parameters[name] then lens:set_default_value(name, parameters[name]) end
  end
  lens:set_label("lens")
  lens:set_lod(1)
  camera:get_projection():push(lens)
  camera:show_frustum(true)
  return camera, lens
end

-- Brings the sequence of a prop into the Workspace, beside a camera, so that it can be tracked.
function reveal_prop(label)
  node("place of " .. label):set_render(true)
  node("place of " .. label):set_position(Vec2.new(1050, 0))
end
