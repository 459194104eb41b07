-- More helpers for lessons: what checks can see beyond the scene, and the moves of which solutions are made.
local native, Lesson = ...
local error, ipairs, setmetatable, tostring, type = error, ipairs, setmetatable, tostring, type
local pack, unpack, node = table.pack, table.unpack, Lesson.node

-- For checks

Lesson.tracking, Lesson.inspector, Lesson.scene_view = native.tracking, native.inspector, CameraSettings.new

function Lesson.tracked(wanted, direction, t)
  local now, start = native.tracking(), node(wanted)
  return now ~= nil and start ~= nil and (now.node == start or now.node:exists() and now.node:get_parent() == start)
    and (direction == nil or now.direction == direction) and now.t >= (t or 1) - 0.03
end

function Lesson.trying(experiment)
  local results = native.on_copy(function() return pack(experiment()) end)
  return unpack(results, 1, results.n)
end

function Lesson.for_values(wanted, parameter, values, holds)
  local subject = node(wanted)
  return subject ~= nil and Lesson.trying(function()
    for _, value in ipairs(values) do
      if parameter then subject:set_default_value(parameter, value) else subject:set_value(value) end
      if not holds(value) then return false end
    end
    return true
  end)
end

-- For solutions

local moves = {orbit = native.orbit, track_to = native.track_to, stop_tracking = native.stop_tracking}
moves.inspect, moves.paste, moves.deg = native.inspect, native.paste, math.rad
Lesson.moves = moves

local function existing(wanted)
  return node(wanted) or error("there is no node " .. tostring(wanted), 0)
end

for _, name in ipairs({"set_cell", "unplug", "delete", "click", "unlock", "disable_synergies"}) do
  moves[name] = function(wanted, ...)
    local subject = existing(wanted)
    native[name](subject, ...)
    return subject
  end
end

function moves.set(wanted, first, ...)
  local subject = existing(wanted)
  if type(first) == "string" then
    native.set(subject, first, {...})
  elseif type(first) == "number" then
    local numbers = {first, ...}
    if subject:get_keyword() == "Scale" and subject:has_synergies() and #numbers == 3
      and (numbers[2] ~= first or numbers[3] ~= first) then
      native.disable_synergies(subject)
    end
    native.set(subject, nil, numbers)
  else
    for column, axis in ipairs({first:x(), first:y(), first:z(), first:w()}) do
      for row, number in ipairs({axis.x, axis.y, axis.z, axis.w}) do native.set_cell(subject, row, column, number) end
    end
  end
  return subject
end

function moves.wire(from, to, input, output)
  local target = existing(to)
  native.wire(existing(from), target, input, output)
  return target
end

function moves.put(transform, sequence, place)
  local subject = existing(transform)
  native.put(subject, existing(sequence), place)
  return subject
end

function moves.add(keyword, ...)
  local new, given = native.add(keyword), {...}
  if type(given[1]) == "number" or (given[1] and new:as_transform()) then return moves.set(new, ...) end
  for _, source in ipairs(given) do moves.wire(source, new) end
  return new
end

function moves.insert(sequence, place, keyword, ...)
  local new = moves.put(native.add(keyword), sequence, place)
  return ... and moves.set(new, ...) or new
end

function moves.track(wanted, direction, t)
  native.track(existing(wanted), direction)
  native.track_to(t or 1)
end

-- A solution sees the moves, and behind them all that the lesson's other code sees.
return function(environment)
  local function find(_, name)
    if moves[name] ~= nil then return moves[name] end
    return environment[name]
  end
  return setmetatable({}, {__index = find, __newindex = environment})
end
