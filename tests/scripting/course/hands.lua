-- What a student's hands do, in short words. A node is a handle or a label.
node = Lesson.node

function set(target, name, value)
  if value then node(target):set_default_value(name, value) else node(target):set_value(name) end
end

function turn(target, degrees) set(target, "angle", math.rad(degrees)) end
function wire(from, output, to, input) assert(I3T.plug(node(from), output, node(to), input)) end

function put(sequence, slot, matrix)
  local free = Transform.new("Free")
  free:set_value(matrix)
  node(sequence):push(free, slot)
end

function fill(sequence, ...)
  refill(sequence)
  for number, matrix in ipairs({...}) do put(sequence, number - 1, matrix) end
end

-- A new operator with these nodes on its inputs.
function through(keyword, ...)
  local operator = Operator.new(keyword)
  for number, from in ipairs({...}) do wire(from, 0, operator, number - 1) end
  return operator
end

function look(key, value)
  I3T.viewport.get_settings()[key] = value
  I3T.viewport.update_settings()
end

function viewport(x, width)
  set("rectangle", "x", x)
  set("rectangle", "width", width)
end
