-- The parts of which a family makes its task, what their checks use, and the two functions that the program calls.

local language = "en"

function tr(texts) return texts[language] or texts.en or texts.cs end

local function mistake(name, answer, condition)
  local words = tr(MISCONCEPTIONS[name] or error("there is no misconception " .. tostring(name), 0))
  return {name = name, title = words[1], advice = words[2], answer = answer, condition = condition}
end

-- Questions

local function answer_text(value) return type(value) == "number" and number_text(value) or tuple(value) end

local function are_close(first, second)
  for index, number in ipairs(first) do
    if math.abs(number - second[index]) > 0.02 then return false end
  end
  return true
end

-- Adds the value to the list unless one like it is there. A wrong answer that equals the right one, or an earlier
-- wrong one, tells nothing.
local function is_new(seen, value, are_alike)
  for _, other in ipairs(seen) do
    if are_alike(value, other) then return false end
  end
  seen[#seen + 1] = value
  return true
end

function ask(spec)
  local part = {kind = "input", question = spec[1], weight = spec.weight or 1, accepted = {}, mistakes = {}}
  local seen = {}
  for index, value in ipairs{spec.right, table.unpack(spec.also or {})} do
    part.accepted[index], seen[index] = answer_text(value), numbers_of(value)
  end
  for _, wrong in ipairs(spec.wrong or {}) do
    if is_new(seen, numbers_of(wrong[2]), are_close) then
      table.insert(part.mistakes, mistake(wrong[1], answer_text(wrong[2])))
    end
  end
  return part
end

-- A point may be answered with or without its w.
function ask_point(spec)
  spec.also = {{spec.right.x, spec.right.y, spec.right.z, spec.w or 1}}
  return ask(spec)
end

function choose(spec)
  local part = {kind = "choice", question = spec[1], weight = spec.weight or 1, mistakes = {}}
  part.right = spec.options[spec.right] or error("a choice needs the number of its right option", 0)
  part.options = spec.ordered and spec.options or shuffled(spec.options)
  for _, wrong in ipairs(spec.wrong or {}) do
    if wrong[2] ~= spec.right then table.insert(part.mistakes, mistake(wrong[1], spec.options[wrong[2]])) end
  end
  return part
end

-- Parts about the scene

function judge(spec)
  local part = {kind = "scene", question = spec[1], weight = spec.weight or 1, check = spec.check, mistakes = {}}
  for index, wrong in ipairs(spec.wrong or {}) do part.mistakes[index] = mistake(wrong[1], wrong.moves, wrong[2]) end
  return part
end

local function are_same(first, second) return same(first, second) or same(second, first) end

-- Keeps those of the wrong matrices, each a name, a matrix and its moves, that can be told from the right one and
-- from each other, and gives each its condition. `subject` is the Lua for the student's matrix.
function wrong_matrices(subject, right, candidates)
  local seen, wrong = {right}, {}
  for _, candidate in ipairs(candidates) do
    if is_new(seen, candidate[2], are_same) then
      local condition = ("same(%s, %s)"):format(subject, candidate.code or matrix_code(candidate[2]))
      wrong[#wrong + 1] = {candidate[1], condition, moves = candidate.moves}
    end
  end
  return wrong
end

-- Two parts for a matrix: its upper left 3×3, and the whole of it, which counts double. `also` is Lua to be met too.
function matrix_parts(subject, right_code, wrong, also)
  also = also and " and " .. also or ""
  return {
    judge{tr{en = "The axes: their directions and lengths", cs = "Osy: jejich směry a délky"},
      check = ("same_axes(%s, %s)%s"):format(subject, right_code, also)},
    judge{tr{en = "The whole matrix, with the position", cs = "Celá matice včetně polohy"}, weight = 2,
      check = ("same(%s, %s)%s"):format(subject, right_code, also), wrong = wrong},
  }
end

-- Gives the task its text and staging for the student's matrix beside the right one.
function compare_matrices(task, subject, right)
  task.comparison = ([[$$\text{%s } \live{yours} \quad \text{%s } %s$$]])
    :format(tr{en = "yours", cs = "vaše"}, tr{en = "right", cs = "správná"}, matrix_tex(right))
  task.result_staging = (task.result_staging or "") .. ('\nStage.live("yours", %s)'):format(subject)
end

-- Completes a task in which the student puts `spec.factors` into a sequence, before any that are `spec.given` there.
-- `subject`, `sequence` and `chain` are Lua for the matrix that is judged, the sequence, and the node whose
-- transformations must be of the `kinds`; by default they are the duck's.
function building_task(task, spec)
  local subject, sequence = spec.subject or 'matrix_of("duck")', spec.sequence or '"M"'
  local given = spec.given or {}
  local function code_of(factors) return product_code(factors) .. (#given > 0 and " * " .. product_code(given) or "") end
  local start, candidates = product_of(given), {}
  for index, slip in ipairs(spec.slips) do
    candidates[index] = {slip[1], product_of(slip[2]) * start, code = code_of(slip[2]), moves = insert_moves(sequence, slip[2])}
  end
  local right, right_code = product_of(spec.factors) * start, code_of(spec.factors)
  local wrong = wrong_matrices(subject, right, candidates)
  local typed = ('insert(%s, 1, "Free", %s)'):format(sequence, product_code(spec.factors))
  table.insert(wrong, 1, {"kinds", ("same(%s, %s)"):format(subject, right_code), moves = typed})
  task.parts = matrix_parts(subject, right_code, wrong, ("made_of(%s, %q)"):format(spec.chain or '"duck"', spec.kinds))
  task.solution = insert_moves(sequence, spec.factors)
  compare_matrices(task, spec.shown or subject, right)
  return task
end

-- Staging for the right answer to a part that asks for a point, and the student's if that is another.
function answer_points(part_number, point, label)
  return marked_place(point, "green", ("$%s = %s$"):format(label, tuple(point)))
    .. ("Stage.point(given[%d], {color = 'red', label = %q, side = 'below'})\n")
      :format(part_number, tr{en = "your answer", cs = "vaše odpověď"})
end

-- For checks

function same_axes(matrix, wanted)
  local function axes_of(whole) return Mat4.new(whole:x(), whole:y(), whole:z(), Vec4.new(0, 0, 0, 1)) end
  return matrix ~= nil and same(axes_of(matrix), axes_of(wanted))
end

-- Whether two rows of the matrices are the same; they are named "x", "y", "z" and "w".
function rows_agree(matrix, wanted, first, second)
  matrix, wanted = matrix:transpose(), wanted:transpose()
  return near(matrix[first](matrix), wanted[first](wanted), 0.004) and near(matrix[second](matrix), wanted[second](wanted), 0.004)
end

-- A sequence's own product, without its parents.
function own_matrix(sequence) return node(sequence) and node(sequence):as_sequence() and node(sequence):get_mat4(2) end

-- Whether all that places a model or a sequence is sequences of sound transformations whose types are among `kinds`.
function made_of(wanted, kinds)
  local current = node(wanted)
  if current and current:as_model() then current = current:get_source(1) end
  while current do
    if not current:as_sequence() or current:is_input_plugged(2) then return false end
    for _, transform in ipairs(current:get_children()) do
      if not (transform:is_valid() and kinds:find(transform:get_keyword(), 1, true)) then return false end
    end
    current = not current:get_parent() and current:get_source(1)
  end
  return true
end

-- Whether a sequence multiplies these matrices in some order, and no others.
function holds_just(sequence, matrices)
  if not own_matrix(sequence) or node(sequence):is_input_plugged(1) or node(sequence):is_input_plugged(2) then return false end
  for _, transform in ipairs(node(sequence):get_children()) do
    local found
    for index, matrix in ipairs(matrices) do
      if near(transform:get_mat4(), matrix) then found = index end
    end
    if not found then return false end
    table.remove(matrices, found)
  end
  return #matrices == 0
end

-- For the program

local function words_of(value) return type(value) == "table" and tr(value) or value end

function describe_family(family, wanted_language)
  language = wanted_language
  if type(family) ~= "table" or type(family.make) ~= "function" or not family.title then
    error("a family's file returns a table with a title and a function make", 0)
  end
  return {title = words_of(family.title), description = words_of(family.description)}
end

local MAX_DRAWS = 100

function generate_task(family, wanted_language, level, seed)
  language = wanted_language
  -- So that one seed does not give like numbers at every level.
  seed_random(seed ~ (level << 56))
  math.randomseed(seed)
  local camera = CameraSettings.new()
  camera.fov, camera.orbit_camera_radius = 45, 7
  camera.orbit_camera_rotation_x, camera.orbit_camera_rotation_y = -62, 24
  I3T.viewport.set_settings(camera)
  -- Findings would take a half-built answer for a fault, and give the rest away.
  I3T.allow_findings(false)
  for _ = 1, MAX_DRAWS do
    local task = family.make(level)
    if task then
      if not (task.parts and task.parts[1]) then error("a task needs at least one part", 0) end
      for _, part in ipairs(task.parts) do
        if not (part.weight > 0) then error("a part needs a weight above 0", 0) end
      end
      return task
    end
    I3T.workspace.clear()
  end
  error("make gave no task in " .. MAX_DRAWS .. " draws", 0)
end
