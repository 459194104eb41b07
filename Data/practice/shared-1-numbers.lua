-- Random numbers that are the same for a seed on every system and in every release, and numbers as text.

local state = 0

function seed_random(seed) state = seed end

-- SplitMix64. Lua's own generator may change with its version, and homework is marked by making it again.
local function random_bits()
  state = state + 0x9e3779b97f4a7c15
  local bits = (state ~ (state >> 30)) * 0xbf58476d1ce4e5b9
  bits = (bits ~ (bits >> 27)) * 0x94d049bb133111eb
  return (bits ~ (bits >> 31)) >> 1
end

function between(least, most) return least + random_bits() % (most - least + 1) end
function pick(list) return list[between(1, #list)] end
function signed(least, most) return pick{-1, 1} * between(least, most) end

function shuffled(list)
  local result = {table.unpack(list)}
  for index = #result, 2, -1 do
    local other = between(1, index)
    result[index], result[other] = result[other], result[index]
  end
  return result
end

function reversed(list)
  local result = {}
  for index, value in ipairs(list) do result[#list + 1 - index] = value end
  return result
end

-- Whole coordinates, none of them 0, so that every slip changes the result.
function random_point(most) return Vec3.new(signed(1, most), signed(1, most), signed(1, most)) end

AXES = {X = Vec3.new(1, 0, 0), Y = Vec3.new(0, 1, 0), Z = Vec3.new(0, 0, 1)}
function random_axes() return table.unpack(shuffled{"X", "Y", "Z"}) end

function apply(matrix, point, w) return (matrix * Vec4.new(point.x, point.y, point.z, w or 1)):xyz() end

-- A number, a Vec3 or a list, as a list.
function numbers_of(value)
  if type(value) == "number" then return {value} end
  if type(value) == "table" then return value end
  return {value.x, value.y, value.z}
end

function number_text(number) return ("%g"):format(math.floor(number * 10000 + 0.5) / 10000) end

local function joined(value, separator)
  local texts = {}
  for index, number in ipairs(numbers_of(value)) do texts[index] = number_text(number) end
  return table.concat(texts, separator)
end

-- `1, 2, 3` for arguments, `(1, 2, 3)` for the student, and `{1, 2, 3}` for staging.
function commas(value) return joined(value, ", ") end
function tuple(value) return "(" .. commas(value) .. ")" end
function place(value) return "{" .. commas(value) .. "}" end

local function rows_text(matrix, between_cells, between_rows)
  local transposed, rows = matrix:transpose(), {}
  for index, row in ipairs{transposed:x(), transposed:y(), transposed:z(), transposed:w()} do
    rows[index] = joined({row.x, row.y, row.z, row.w}, between_cells)
  end
  return table.concat(rows, between_rows)
end

function matrix_tex(matrix) return [[\begin{bmatrix}]] .. rows_text(matrix, " & ", [[ \\ ]]) .. [[\end{bmatrix}]] end

-- The Lua that gives this matrix, for checks and moves.
function matrix_code(matrix) return "by_rows(" .. rows_text(matrix, ", ", ", ") .. ")" end

-- The same for staging, which has none of these helpers.
function staged_matrix(matrix) return "Mat4.new(Vec4.new(" .. rows_text(matrix, ", ", "), Vec4.new(") .. ")):transpose()" end

function by_rows(...)
  local cells, rows = {...}, {}
  for row = 1, 4 do rows[row] = Vec4.new(table.unpack(cells, 4 * row - 3, 4 * row)) end
  return Mat4.new(table.unpack(rows)):transpose()
end
