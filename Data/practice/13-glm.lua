-- A program is a list of lines. Each has its right text, and the faults that it may get: for each a kind, the
-- faulty text, and the factors that the program then multiplies.

local KINDS = {"degrees", "sign", "order", "axis", "transposed", "inverse", "number"}

local function kind_names()
  return tr{
    en = {"Degrees where radians belong", "A wrong sign", "A wrong order of factors", "A wrong axis", "A needless transpose",
      "A needless inverse", "A wrong amount"},
    cs = {"Stupně tam, kam patří radiány", "Špatné znaménko", "Špatné pořadí činitelů", "Špatná osa", "Transpozice navíc",
      "Inverze navíc", "Špatná velikost"},
  }
end

local function replaced(factors, index, factor)
  local result = {table.unpack(factors)}
  result[index] = factor
  return result
end

local function lines_of_factor(factors, index, name)
  local factor = factors[index]
  local function fault(kind, text, changed) return {kind = kind, text = text, factors = replaced(factors, index, changed)} end
  if factor.type == "Scale" then
    local function text(by) return ("mat4 %s = scale(I, vec3(%d));"):format(name, by) end
    local by = factor.parameters.scale.x
    return {{text(by), fault("number", text(by + 1), scaling(by + 1))}}
  elseif factor.type == "Translation" then
    local offset, variable = factor.parameters.translation, name:lower()
    local call, flipped = ("translate(I, %s)"):format(variable), Vec3.new(offset.x, offset.y, -offset.z)
    local function vector(value) return ("vec3 %s%s;"):format(variable, tuple(value)) end
    return {
      {vector(offset), fault("sign", vector(flipped), moving(flipped))},
      {("mat4 %s = %s;"):format(name, call), fault("inverse", ("mat4 %s = inverse(%s);"):format(name, call), factor.inverse())},
    }
  end
  local number, other = name:sub(2), ({X = "Y", Y = "Z", Z = "X"})[factor.axis]
  local function axis(which) return ("vec3 u%s%s;"):format(number, tuple(AXES[which])) end
  local function angle(text) return ("float a%s = %s;"):format(number, text) end
  local call = ("rotate(I, a%s, u%s)"):format(number, number)
  return {
    {axis(factor.axis), fault("axis", axis(other), turning(other, factor.degrees))},
    {angle(("radians(%d.0f)"):format(factor.degrees)), tempts = "sign",
      fault("degrees", angle(("%d.0f"):format(factor.degrees)), in_radians{factor}[1]),
      fault("sign", angle(("radians(%d.0f)"):format(-factor.degrees)), factor.inverse())},
    {("mat4 %s = %s;"):format(name, call), fault("transposed", ("mat4 %s = transpose(%s);"):format(name, call), factor.inverse())},
  }
end

local function make(level)
  local first, second = random_axes()
  local factors, names = {moving(random_point(3)), quarter_turn(first), scaling(2)}, {"T", "R", "S"}
  if level == 2 then
    factors, names = {factors[1], factors[2], quarter_turn(second)}, {"T", "R2", "R1"}
  elseif level == 3 then
    factors, names = {factors[1], factors[2], moving(random_point(2)), quarter_turn(second)}, {"T2", "R2", "T1", "R1"}
  end
  local lines = {}
  for index = #factors, 1, -1 do
    for _, line in ipairs(lines_of_factor(factors, index, names[index])) do table.insert(lines, line) end
  end
  local function product_line(order) return ("mat4 M = %s;"):format(table.concat(order, " * ")) end
  table.insert(lines, {product_line(names), {kind = "order", text = product_line(reversed(names)), factors = reversed(factors)}, tempts = "order"})

  local faulty = between(1, #lines)
  local fault = lines[faulty][between(2, #lines[faulty])]
  if near(product_of(fault.factors), product_of(factors), 0.3) then return nil end
  new_prop("Duck", "faulty", product_of(fault.factors))
  show_ghost("faulty", product_of(factors))

  local listing, tempting, kind = {}, {}, nil
  for index, line in ipairs(lines) do
    listing[index] = ("%2d %s"):format(index, index == faulty and fault.text or line[1])
    if line.tempts then table.insert(tempting, {line.tempts, index}) end
  end
  for index, name in ipairs(KINDS) do
    if name == fault.kind then kind = index end
  end
  return {
    text = tr{
      en = "$M$ should do this to the duck, but misses the ghost:\n%s\n```\n%s\n```\n`I` is `mat4(1.0f)`.",
      cs = "$M$ má s kachnou udělat toto, ale předlohu míjí:\n%s\n```\n%s\n```\n`I` je `mat4(1.0f)`.",
    }:format(steps_of(factors), table.concat(listing, "\n")),
    parts = {
      ask{tr{en = "The number of the wrong line:", cs = "Číslo chybného řádku:"}, right = faulty, wrong = tempting, weight = 2},
      choose{tr{en = "What is wrong with it?", cs = "Co je na něm špatně?"}, options = kind_names(), right = kind},
    },
    reveal = demonstration(factors),
    worked = tr{
      en = "Line %d reads\n`%s`\nand should be\n`%s`\n\nThe program then gives\n$$M = %s$$\nPaste your own GLM code into the Workspace to see it as nodes.",
      cs = "Řádek %d zní\n`%s`\na má být\n`%s`\n\nProgram pak dává\n$$M = %s$$\nVlastní kód v GLM uvidíte jako krabičky, když ho vložíte do Workspace.",
    }:format(faulty, fault.text, lines[faulty][1], product_tex(factors)),
    tracked = "M",
  }
end

return {
  title = {en = "Find the wrong line", cs = "Najděte chybný řádek"},
  description = {en = "One line of this GLM code has a bug.", cs = "Jeden řádek tohoto kódu v GLM má chybu."},
  make = make,
}
