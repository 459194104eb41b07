local function frame_staging(name, matrix)
  return ('Stage.basis(%s, "$x_%s$", "$y_%s$", "$z_%s$")\n'):format(staged_matrix(matrix), name, name, name)
    .. marked_place(matrix:w():xyz(), "gray", "")
end

local function new_frame(axis, is_scaled)
  local factors = {moving(random_point(3)), quarter_turn(axis), is_scaled and scaling(2) or nil}
  return factors, product_of(factors)
end

local function make(level)
  local first, second = random_axes()
  local a, a_matrix = new_frame(first, level == 2)
  local inside = random_point(2)
  local world = apply(a_matrix, inside)
  local undoing, staging = inverse_of(a), frame_staging("A", a_matrix)
  local text = tr{en = "The frame $A$ is placed in the world by\n$$A = %s$$", cs = "Soustavu $A$ umisťuje do světa\n$$A = %s$$"}
    :format(product_tex(a))
  local question = tr{
    en = "A point has the world coordinates $%s$. What are they in $A$? Type x, y, z.",
    cs = "Bod má světové souřadnice $%s$. Jaké má v soustavě $A$? Napište x, y, z.",
  }
  local start, chain, formula = world, {table.unpack(undoing)}, "A^{-1}"
  if level == 3 then
    local b, b_matrix = new_frame(second, false)
    start, formula = apply(b_matrix:inverse(), world), [[A^{-1} \cdot B]]
    table.move(b, 1, #b, #chain + 1, chain)
    staging = staging .. frame_staging("B", b_matrix)
    text = text .. tr{en = "\nand the frame $B$ by\n$$B = %s$$", cs = "\na soustavu $B$\n$$B = %s$$"}:format(product_tex(b))
    question = tr{
      en = "A point has the coordinates $%s$ in $B$. What are they in $A$? Type x, y, z.",
      cs = "Bod má v soustavě $B$ souřadnice $%s$. Jaké má v soustavě $A$? Napište x, y, z.",
    }
  end
  local wrong = {
    {"inverse", apply(product_of(chain):inverse(), start)},
    {"inverse_order", apply(product_of(reversed(undoing)), world)},
    {"sign", apply(product_of(turned_back(undoing)), world)},
  }
  if near(inside, wrong[1][2]) then return nil end
  return {
    text = text,
    staging = staging .. ("Stage.point(%s, {color = 'cyan', label = '$p$'})"):format(place(world)),
    parts = {ask_point{question:format(tuple(start)), right = inside, wrong = wrong}},
    reveal = ('new_sequence("M", 0, 0) %s show_point("M", %s)'):format(insert_moves('"M"', chain), commas(start)),
    result_staging = ("Stage.point(given[1], {color = 'red', label = %q, matrix = %s})")
      :format(tr{en = "your answer", cs = "vaše odpověď"}, staged_matrix(a_matrix)),
    worked = tr{
      en = "A frame's matrix leads from its coordinates to the world's, so the way into $A$ is its inverse:\n$$%s = %s$$\nFrom $%s$:\n%s",
      cs = "Matice soustavy převádí z jejích souřadnic do světových, takže do $A$ vede její inverze:\n$$%s = %s$$\nZ $%s$:\n%s",
    }:format(formula, product_tex(chain), tuple(start), steps_of(chain, start)),
    tracked = "M",
  }
end

return {
  title = {en = "Change frames", cs = "Změňte soustavu"},
  description = {en = "The same point, in other coordinates.", cs = "Tentýž bod v jiných souřadnicích."},
  make = make,
}
