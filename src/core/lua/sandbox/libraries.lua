-- Cuts the standard libraries down to what is safe. The time limit is checked only between Lua instructions,
-- so whatever could spin inside C is done here in Lua instead. Returns the function that compiles all scripts.
local search, describe_error, is_stopped = ...

local error, select, tostring, type, rawget = error, select, tostring, type, rawget
local raw_load, raw_pcall, raw_xpcall, raw_setmetatable = load, pcall, xpcall, setmetatable
local sub, raw_rep, to_integer, max_integer = string.sub, string.rep, math.tointeger, math.maxinteger
local raw_concat, raw_sort, raw_unpack = table.concat, table.sort, table.unpack
local raw_collect = collectgarbage

os = {clock = os.clock, date = os.date, difftime = os.difftime, time = os.time}
dofile, loadfile, warn, string.dump = nil, nil, nil, nil

local function refuse(position, name, reason)
  error("bad argument #" .. position .. " to '" .. name .. "' (" .. reason .. ")", 0)
end

local function text(value, position, name)
  if type(value) == "string" then return value end
  if type(value) == "number" then return tostring(value) end
  refuse(position, name, "string expected, got " .. type(value))
end

local function integer(value, position, name, default)
  if value == nil and default then return default end
  return value ~= nil and to_integer(value) or refuse(position, name, "integer expected, got " .. type(value))
end

local function need_table(value, position, name)
  if type(value) ~= "table" then refuse(position, name, "table expected, got " .. type(value)) end
end

-- Errors

local function outcome(ok, ...)
  if ok then return true, ... end
  return false, describe_error((...))
end

function pcall(...)
  return outcome(raw_pcall(...))
end

-- The time limit is not checked in a handler that runs on behalf of the time limit, so none may run then.
function xpcall(f, handler, ...)
  if type(handler) ~= "function" then refuse(2, "xpcall", "function expected") end
  return outcome(raw_xpcall(f, function(problem)
    if not is_stopped() then return handler(describe_error(problem)) end
  end, ...))
end

-- Nor is it checked in finalizers.
function setmetatable(object, metatable)
  if type(metatable) == "table" and rawget(metatable, "__gc") ~= nil then
    error("scripts cannot use __gc", 0)
  end
  return raw_setmetatable(object, metatable)
end

function collectgarbage(option)
  if option == nil or option == "collect" or option == "count" or option == "step" or option == "isrunning" then
    return raw_collect(option)
  end
  return 0
end

-- Loading. Only text is accepted, and it is fed in small pieces, since compiling can take quadratic time.

local function compile(source, name, _, ...)
  local reader, place = nil, 1
  if type(source) == "function" then reader, source = source, "" end
  source, name = text(source, 1, "load"), name or (reader and "=(load)") or source
  local chunk, problem = raw_load(function()
    if reader and place > #source then source, place = reader() or "", 1 end
    place = place + 256
    return sub(source, place - 256, place - 1)
  end, name, "t", ...)
  if chunk then return chunk end
  return nil, describe_error(problem)
end
load = compile

-- Strings

function string.rep(piece, count, separator)
  if piece == "" and (separator == nil or separator == "") then count = 0 end
  return raw_rep(piece, count, separator)
end

local function search_arguments(name, subject, pattern, init)
  subject, pattern, init = text(subject, 1, name), text(pattern, 2, name), integer(init, 3, name, 1)
  if init < 0 then init = #subject + init + 1 end
  return subject, pattern, init < 1 and 1 or init
end

local function captures(subject, first, last, ...)
  if not first then return nil end
  if select("#", ...) == 0 then return sub(subject, first, last) end
  return ...
end

local function or_nil(first, ...)
  return first, ...
end

function string.find(subject, pattern, init, plain)
  subject, pattern, init = search_arguments("find", subject, pattern, init)
  return or_nil(search(subject, pattern, init, plain and "plain" or "anchors"))
end

function string.match(subject, pattern, init)
  subject, pattern, init = search_arguments("match", subject, pattern, init)
  return captures(subject, search(subject, pattern, init, "anchors"))
end

function string.gmatch(subject, pattern, init)
  subject, pattern, init = search_arguments("gmatch", subject, pattern, init)
  local last_end
  local function advance(first, last, ...)
    if first then init, last_end = last + 1, last end
    return captures(subject, first, last, ...)
  end
  return function() return advance(search(subject, pattern, init, "free", last_end)) end
end

local function expand(template, whole, ...)
  local found, result, place = {...}, "", 1
  while true do
    local mark = search(template, "%", place, "plain")
    if not mark then return result .. sub(template, place) end
    local key = sub(template, mark + 1, mark + 1)
    local piece = key == "%" and key or key == "0" and whole or found[to_integer(key)]
    if not piece then error("invalid use of '%" .. key .. "' in replacement string", 0) end
    result, place = result .. sub(template, place, mark - 1) .. piece, mark + 2
  end
end

function string.gsub(subject, pattern, replacement, most)
  subject, pattern = search_arguments("gsub", subject, pattern)
  most = integer(most, 4, "gsub", max_integer)
  if sub(pattern, 1, 1) == "^" and most > 1 then most = 1 end
  local kind = type(replacement)
  if kind ~= "table" and kind ~= "function" then replacement = text(replacement, 3, "gsub") end
  local pieces, count, last_end = {}, 0, nil
  local function replace(first, last, ...)
    if not first then return false end
    local whole, new = sub(subject, first, last), nil
    if kind == "table" then
      new = replacement[captures(subject, first, last, ...)]
    elseif kind == "function" then
      new = replacement(captures(subject, first, last, ...))
    else
      new = expand(replacement, whole, captures(subject, first, last, ...))
    end
    if new and type(new) ~= "string" and type(new) ~= "number" then
      error("invalid replacement value (a " .. type(new) .. ")", 0)
    end
    count = count + 1
    pieces[count], last_end = sub(subject, (last_end or 0) + 1, first - 1) .. (new or whole), last
    return true
  end
  while count < most and replace(search(subject, pattern, (last_end or 0) + 1, "anchors", last_end)) do end
  return raw_concat(pieces) .. sub(subject, (last_end or 0) + 1), count
end

-- Tables. A length can be any number, so every loop over one is in Lua.

local function move(source, first, last, to, target)
  target = target or source
  need_table(source, 1, "move")
  need_table(target, 5, "move")
  first, last, to = integer(first, 2, "move"), integer(last, 3, "move"), integer(to, 4, "move")
  if last < first then return target end
  if to > first and target == source then
    for index = last, first, -1 do target[to + index - first] = source[index] end
  else
    for index = first, last do target[to + index - first] = source[index] end
  end
  return target
end
table.move = move

function table.insert(list, ...)
  need_table(list, 1, "insert")
  local count, length = select("#", ...), #list
  if count == 1 then
    list[length + 1] = ...
    return
  end
  if count ~= 2 then error("wrong number of arguments to 'insert'", 0) end
  local place, value = ...
  place = integer(place, 2, "insert")
  if place < 1 or place > length + 1 then refuse(2, "insert", "position out of bounds") end
  move(list, place, length, place + 1)
  list[place] = value
end

function table.remove(list, place)
  need_table(list, 1, "remove")
  local length = #list
  place = integer(place, 2, "remove", length)
  if place ~= length and (place < 1 or place > length + 1) then refuse(2, "remove", "position out of bounds") end
  local value = list[place]
  move(list, place + 1, length, place)
  list[place < length and length or place] = nil
  return value
end

function table.concat(list, separator, first, last)
  need_table(list, 1, "concat")
  first, last = integer(first, 3, "concat", 1), integer(last, 4, "concat", #list)
  local copy = {}
  for index = first, last do
    copy[index] = list[index]
    if copy[index] == nil then break end
  end
  return raw_concat(copy, separator, first, last)
end

function table.sort(list, is_before)
  raw_sort(list, is_before and function(a, b) return is_before(a, b) end or function(a, b) return a < b end)
end

function table.unpack(list, first, last)
  first, last = integer(first, 2, "unpack", 1), integer(last, 3, "unpack", last or #list)
  local copy = {}
  for index = first, last do copy[index] = list[index] end
  return raw_unpack(copy, first, last)
end

return compile
