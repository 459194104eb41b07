-- Arrows along the way of the point.
local function way(factors, point)
  local lines = {}
  for index, factor in ipairs(reversed(factors)) do
    local next_point = apply(factor.matrix, point)
    lines[index] = ("Stage.arrow(%s, %s, {color = 'orange', thin = true})"):format(place(point), place(next_point))
    point = next_point
  end
  return table.concat(lines, "\n") .. "\n"
end

local function make(level)
  local first, second = random_axes()
  local factors = {moving(random_point(3)), quarter_turn(first)}
  if level > 1 then table.insert(factors, stretching(second)) end
  if level > 2 then table.insert(factors, quarter_turn(second)) end
  factors = shuffled(factors)
  local matrix, point = product_of(factors), random_point(3)
  local right, wrong = apply(matrix, point), {}
  for index, slip in ipairs(usual_slips(factors)) do wrong[index] = {slip[1], apply(product_of(slip[2]), point)} end
  if near(right, wrong[1][2]) then return nil end

  fill(new_sequence("M", 0, 0), factors)
  local parts = {ask_point{
    tr{en = "Where does the point $p = %s$ go? Type x, y, z.", cs = "Kam přejde bod $p = %s$? Napište x, y, z."}:format(tuple(point)),
    right = right, wrong = wrong, weight = 2,
  }}
  local worked = tr{en = "The matrix next to the point acts first. From $%s$:\n%s", cs = "Jako první působí matice nejblíž bodu. Z $%s$:\n%s"}
    :format(tuple(point), steps_of(factors, point))
  if level > 1 then
    local direction = random_point(2)
    local turned = apply(matrix, direction, 0)
    parts[2] = ask_point{
      tr{en = "And the direction $d = %s$?", cs = "A kam směr $d = %s$?"}:format(tuple(direction)), right = turned, w = 0,
      wrong = {{"direction", apply(matrix, direction)}, {"sign", apply(product_of(turned_back(factors)), direction, 0)}},
    }
    worked = worked .. tr{
      en = "\n\nA direction has $w = 0$ and skips the translation, so $d' = %s$.",
      cs = "\n\nSměr má $w = 0$ a translace se ho netýká, takže $d' = %s$.",
    }:format(tuple(turned))
  end
  return {
    text = tr{en = "Work it out on paper, with\n$$M = %s$$", cs = "Počítejte na papíře s maticí\n$$M = %s$$"}:format(product_tex(factors)),
    staging = marked_place(point, "cyan", "$p$"),
    parts = parts,
    reveal = ('show_point("M", %s)'):format(commas(point)),
    result_staging = way(factors, point) .. answer_points(1, right, "p'"),
    worked = worked,
    tracked = "M",
  }
end

return {
  title = {en = "Predict a point", cs = "Předpovězte bod"},
  description = {en = "Where does a product of matrices take it?", cs = "Kam ho přenese součin matic?"},
  make = make,
}
