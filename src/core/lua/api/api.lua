-- The parts of the API that call back into scripts or are plain tables. `native` holds what they build on.
local native, selves = ...
local error, ipairs, load, pairs, select, setmetatable = error, ipairs, load, pairs, select, setmetatable
local tostring, type, concat, globals, I3T = tostring, type, table.concat, _G, I3T

-- Console

-- As in I3T 2.1: a tab after every value, and nothing after the first nil.
function print(...)
  local values, pieces = {...}, {}
  if select("#", ...) <= 1 and values[1] == nil then pieces[1] = "nil" end
  for index, value in ipairs(values) do pieces[index] = tostring(value) .. "\t" end
  native.say(concat(pieces))
end

function _AppendToBuffer(text)
  native.say(text)
end

function help()
  native.say("This is Lua 5.4. Try Sequence.new(), I3T.print_workspace() or Mat4.rotation_z(math.pi / 2); see docs/lua.md.")
end

local function show_results(...)
  local values, count = {...}, select("#", ...)
  if count == 0 or (count == 1 and values[1] == nil) then return end
  for index = 1, count do values[index] = tostring(values[index]) end
  native.say_result(concat(values, "\t"))
end

-- Scripts and files

local ScriptError = {__tostring = function(self) return self.message end}

local function try_script(text, name)
  local problem = native.try_script(text, name)
  return problem and setmetatable(problem, ScriptError)
end

function I3T.load_script(text)
  return try_script(text, "script")
end

function I3T.load_script_from(path)
  local text = native.read_file(path)
  if not text then return setmetatable({message = "failed to open file"}, ScriptError) end
  return try_script(text, path)
end

function loadfile(path, _, ...)
  local text = native.read_file(path)
  if not text then return nil, "cannot open " .. path end
  return load(text, "=" .. path, "t", ...)
end

function dofile(path)
  local chunk, problem = loadfile(path)
  return (chunk or error(problem, 0))()
end

package = {loaded = {math = math, os = os, string = string, table = table, utf8 = utf8}}

function require(name)
  if package.loaded[name] == nil then package.loaded[name] = dofile(name:gsub("%.", "/") .. ".lua") or true end
  return package.loaded[name]
end

-- Nodes

I3T.workspace.__scripts = selves

function I3T.find_node_in(list, from, to, is_wanted)
  if from == 0 then from = 1 end
  if from < 1 or to > #list then return nil end
  for index = from, to do
    if is_wanted(list[index]) == true then return list[index] end
  end
  return nil
end

function I3T.find_node(from, to, is_wanted)
  return I3T.find_node_in(I3T.get_all_nodes(), from, to, is_wanted)
end

-- The Scene View's camera. One table is handed out, and keeps a script's changes until the camera itself moves.

local settings, last_read = {}, {}
I3T.viewport = {}
CameraSettings = {new = native.get_camera}

function I3T.viewport.get_settings()
  local camera = native.get_camera()
  for key, value in pairs(native.get_camera()) do
    if value ~= last_read[key] then settings[key] = value end
  end
  last_read = camera
  return settings
end

function I3T.viewport.set_settings(new)
  native.set_camera(new)
  last_read = {}
  I3T.viewport.get_settings()
end

function I3T.viewport.update_settings()
  I3T.viewport.set_settings(I3T.viewport.get_settings())
end

-- Tutorial

local function step(number)
  return setmetatable({}, {
    __index = function(_, key)
      if key == "completed" then return native.is_completed(number) end
      if key == "content" then return native.elements(number) end
    end,
    __newindex = function(_, key, value)
      if key ~= "completed" then error("only completed can be set on a step", 0) end
      native.set_completed(number, value)
    end,
  })
end

local tutorial = setmetatable({
  get_current_step = function() return step(native.step_number()) end,
  get_step_number = function() return native.step_number() end,
  set_step = function(_, number) native.set_step(number) end,
  push_element = function(_, element) return native.push_element(element) end,
  push_element_at = function(_, element, number) return native.push_element(element, number) end,
  pop_element = function(_, number) return native.pop_element(number) end,
}, {
  __index = function(_, key)
    if key == "header" then return native.header() end
    if key ~= "steps" then return nil end
    local steps = {}
    for number = 1, native.step_count() or 0 do steps[number] = step(number) end
    return steps
  end,
})

function I3T.get_tutorial()
  return native.step_count() and tutorial
end

function I3T.set_tutorial(chosen)
  if chosen ~= tutorial then error("set_tutorial: a tutorial expected", 0) end
  native.set_step(1)
end

-- Helpers for lessons. Each takes a node or its label, and gives nil or false where there is no such node.

local Lesson = {check = native.check, feedback = native.feedback, on_enter = native.on_enter, near = Math.near}
globals.Lesson = Lesson

function Lesson.node(wanted)
  if type(wanted) == "string" then return I3T.get_node_by_label(wanted) end
  return wanted and wanted:exists() and wanted or nil
end

function Lesson.matrix_of(wanted)
  local node = Lesson.node(wanted)
  return node and node:get_matrix()
end

function Lesson.count(keyword)
  return #I3T.get_nodes_of_type(keyword)
end

function Lesson.selected(wanted)
  local node = Lesson.node(wanted)
  return node ~= nil and node:is_selected()
end

function Lesson.wired(from, to)
  from, to = Lesson.node(from), Lesson.node(to)
  for _, wire in ipairs(I3T.get_wires()) do
    if wire.from == from and wire.to == to then return true end
  end
  return false
end

function Lesson.contents(wanted)
  local node, keywords = Lesson.node(wanted), {}
  for index, child in ipairs(node and node:get_children() or {}) do keywords[index] = child:get_keyword() end
  return concat(keywords, " ")
end

function Lesson.answered()
  for _, element in ipairs(native.elements(native.step_number())) do
    if element.completed == false and not element:as_task() then return false end
  end
  return true
end

function Lesson.setup(prepare)
  if not native.is_set_up() then prepare() end
end

function Lesson.tr(texts)
  return texts[native.language()] or texts.en or texts.cs
end

-- In a lesson's scripts the helpers need no prefix.
local function new_lesson_environment()
  local environment = {}
  for name, helper in pairs(Lesson) do environment[name] = helper end
  return setmetatable(environment, {__index = globals, __newindex = globals})
end

return function(chunk) show_results(chunk()) end, new_lesson_environment
