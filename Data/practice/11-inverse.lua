local NOTHING, ROTATION, SCALE, SHEAR, MIRROR, SIMILARITY = 1, 2, 3, 4, 5, 6

local function kind_names()
  return tr{
    en = {"Nothing: it only translates", "A rotation", "A scale along the axes", "A shear", "A mirror, perhaps with a rotation",
      "A rotation with a uniform scale"},
    cs = {"Nic: jen posouvá", "Rotace", "Škálování podél os", "Zkosení", "Zrcadlení, případně s rotací",
      "Rotace s uniformním škálováním"},
  }
end

local function reasons()
  return tr{
    en = {"The 3×3 block is the identity.",
      "The columns are perpendicular, of length 1, and the determinant is +1. The block's inverse is its transpose.",
      "Only the diagonal is filled, with positive numbers. The block's inverse has their reciprocals.",
      "One axis leans along another. The block's inverse leans it back, with the opposite sign.",
      "The columns are perpendicular and of length 1, but the determinant is −1. The block's inverse is its transpose.",
      "The columns are perpendicular and of one length s. The block's inverse is its transpose divided by s²."},
    cs = {"Blok 3×3 je jednotkový.",
      "Sloupce jsou kolmé, mají délku 1 a determinant je +1. Inverzí bloku je jeho transpozice.",
      "Vyplněná je jen diagonála, a to kladnými čísly. Inverze bloku má jejich převrácené hodnoty.",
      "Jedna osa se kloní podél jiné. Inverze bloku ji kloní zpět, s opačným znaménkem.",
      "Sloupce jsou kolmé a mají délku 1, ale determinant je −1. Inverzí bloku je jeho transpozice.",
      "Sloupce jsou kolmé a mají stejnou délku s. Inverzí bloku je jeho transpozice dělená s²."},
  }
end

local function block_of(kind)
  local first, second, third = random_axes()
  if kind == ROTATION then return quarter_turn(first).matrix end
  if kind == SCALE then return S(AXES[first] * pick{2, 4} + AXES[second] * 0.5 + AXES[third]) end
  if kind == MIRROR then return quarter_turn(first).matrix * S(Vec3.new(1, 1, 1) - AXES[first] * 2) end
  if kind == SIMILARITY then return quarter_turn(first).matrix * S(pick{0.5, 2}) end
  if kind == NOTHING then return Mat4.new(1) end
  local columns = {}
  for index, name in ipairs{"X", "Y", "Z"} do
    local column = name == first and AXES[name] + AXES[second] * signed(1, 2) or AXES[name]
    columns[index] = Vec4.new(column.x, column.y, column.z, 0)
  end
  return Mat4.new(columns[1], columns[2], columns[3], Vec4.new(0, 0, 0, 1))
end

local function make(level)
  local kind = pick(({{NOTHING, ROTATION, SCALE, SHEAR}, {ROTATION, SCALE, SHEAR}, {MIRROR, SIMILARITY}})[level])
  local offset = (level > 1 or kind == NOTHING) and random_point(3) or Vec3.new()
  local block = block_of(kind)
  local matrix = T(offset) * block
  local right = matrix:inverse()

  new_blank("M", "inverse")
  local given = Transform.new("Free")
  given:set_label("A")
  given:set_value(matrix)
  node("M"):push(given, 1)
  local candidates = {{"inverse_order", T(-offset) * block:inverse()}, {"transpose_inverse", matrix:transpose()}}
  for _, candidate in ipairs(candidates) do candidate.moves = ('set("inverse", %s)'):format(matrix_code(candidate[2])) end
  local subject = 'matrix_of("inverse")'
  local task = {
    text = ("$$A = %s$$\n"):format(matrix_tex(matrix)) .. tr{
      en = "task: Type $A^{-1}$ into the node **inverse**. Double-click a cell to type.",
      cs = "task: Napište $A^{-1}$ do krabičky **inverse**. Do prvku se píše po dvojkliku.",
    },
    staging = [[Stage.box({0, 0, 0}, {1, 1, 1}, {color = "gray", dashed = true})
Stage.box({0, 0, 0}, {1, 1, 1}, {color = "orange", matrix = matrix_of("A")})]],
    parts = {
      choose{tr{en = "What does $A$ do, apart from any translation?", cs = "Co dělá $A$ kromě případné translace?"},
        options = kind_names(), right = kind, wrong = {kind == MIRROR and {"mirror", ROTATION} or nil}},
      judge{tr{en = "The inverse", cs = "Inverze"}, weight = 3, check = ("same(%s, %s)"):format(subject, matrix_code(right)),
        wrong = wrong_matrices(subject, right, candidates)},
    },
    solution = ('set("inverse", %s)'):format(matrix_code(right)),
    reveal = 'show_duck("M", 600)',
    worked = reasons()[kind] .. tr{
      en = "\n\nWith the block $B$ and the last column $t$, the inverse has the block $B^{-1}$ and the last column $-B^{-1} t$:\n$$A^{-1} = %s$$\nThe duck goes through $A$ and then $A^{-1}$, and ends where it began.",
      cs = "\n\nPro blok $B$ a poslední sloupec $t$ má inverze blok $B^{-1}$ a poslední sloupec $-B^{-1} t$:\n$$A^{-1} = %s$$\nKachna projde maticí $A$ a potom $A^{-1}$ a skončí tam, kde začala.",
    }:format(matrix_tex(right)),
    tracked = "M",
  }
  compare_matrices(task, subject, right)
  return task
end

return {
  title = {en = "Kind and inverse", cs = "Druh a inverze"},
  description = {en = "Name what a matrix does, and undo it.", cs = "Pojmenujte, co matice dělá, a vraťte to."},
  make = make,
}
