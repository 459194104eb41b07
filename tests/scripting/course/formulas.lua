-- Evaluates the matrices that the lessons typeset, and compares them with the nodes on random inputs.

-- TeX as a Lua expression. It knows only what those matrices use.
local function expression(tex)
  local count
  tex = tex:gsub("\\color{%a+}", ""):gsub("\\vec (%a) \\cdot \\vec (%a)", "%1:dot(%2)")
  tex = tex:gsub("(%a)_([xyz])", "%1.%2"):gsub("(%a)_0", "%1")
  tex = tex:gsub("\\frac(%b{})(%b{})", "(%1/%2)"):gsub("{", "("):gsub("}", ")")
  repeat tex, count = tex:gsub("(%w) (%a)", "%1*%2") until count == 0
  return (tex:gsub("(%d)(%a)", "%1*%2"))
end

-- The value of the first matrix in the text, from `after` on, with these values for its letters.
local function typeset_matrix(text, after, letters)
  local body = text:match("\\begin{bmatrix}(.-)\\end{bmatrix}", (assert(text:find(after, 1, true))))
  local rows = {}
  for row in (body .. "\\\\"):gmatch("(.-)\\\\") do
    rows[#rows + 1] = Vec4.new(assert(load("return " .. expression(row):gsub("&", ","), row, "t", letters))())
  end
  return Mat4.new(table.unpack(rows)):transpose()
end

local function between(low, high) return low + (high - low) * math.random() end
local function any_point() return Vec3.new(between(-5, 5), between(-5, 5), between(-5, 5)) end

local function volume()
  local l, b, n = between(-5, 5), between(-5, 5), between(0.1, 3)
  local r, t, f = l + between(1, 6), b + between(1, 6), n + between(1, 50)
  return {l = l, r = r, b = b, t = t, n = n, f = f}, {left = l, right = r, bottom = b, top = t, near = n, far = f}
end

-- For each type of node: the text that its matrix follows, and random letters with the same as parameters.
local FORMULAS = {
  Ortho = {"$S \\cdot T$", volume},
  Frustum = {"A + \\frac{B}{f}", volume},
  Viewport = {"$(x_0, y_0)$", function()
    local x, y, W, H = between(0, 500), between(0, 500), between(1, 900), between(1, 900)
    return {x = x, y = y, W = W, H = H}, {x = x, y = y, width = W, height = H}
  end},
  LookAt = {"R^\\top", function()
    local eye, center, up = any_point(), any_point(), any_point()
    local f = (center - eye):normalized()
    local s = f:cross(up):normalized()
    return {f = f, s = s, u = s:cross(f), e = eye}, {eye = eye, center = center, up = up}
  end},
}

function compare_formula(keyword, text, seed, count)
  math.randomseed(seed)
  local transform, after, random_input = Transform.new(keyword), table.unpack(FORMULAS[keyword])
  transform:disable_synergies()
  for _ = 1, count do
    local letters, parameters = random_input()
    for name, value in pairs(parameters) do transform:set_default_value(name, value) end
    local shown, real = typeset_matrix(text, after, letters), transform:get_mat4()
    if not Math.near(shown, real, 0.002) then error(("%s is shown as %s, but is %s"):format(keyword, shown, real)) end
  end
end
