-- The motion is shown by the corners of a shape and not by a ghost, whose matrix would be the answer.
local NAMES = {"O", "A", "B", "C"}
local CORNERS = {Vec3.new(0, 0, 0), Vec3.new(2, 0, 0), Vec3.new(0, 2, 0), Vec3.new(0, 0, 2)}
local COLORS = {"gray", "red", "green", "blue"}

local function shape(corners, prime, options)
  local lines = {("Stage.polygon(%s, %s, %s, {%s})"):format(place(corners[2]), place(corners[3]), place(corners[4]), options)}
  for index, corner in ipairs(corners) do
    local figure = index == 1 and "point(" or "arrow(" .. place(corners[1]) .. ", "
    lines[index + 1] = ("Stage.%s%s, {color = %q, label = [[$%s%s$]]})"):format(figure, place(corner), COLORS[index], NAMES[index], prime)
  end
  return table.concat(lines, "\n") .. "\n"
end

local function make(level)
  local first, second, third = random_axes()
  local factors = {moving(Vec3.new(signed(3, 5), between(1, 3), signed(1, 4))), quarter_turn(first)}
  if level > 1 then table.insert(factors, scaling(AXES[first] + AXES[second] * pick{0.5, 2} + AXES[third] * (level == 3 and -1 or 1))) end
  local shear = Mat4.new(1)
  if level == 3 then shear = by_rows(1, pick{-0.5, 0.5}, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1) end
  local right = product_of(factors) * shear

  local moved, rows = {}, {}
  for index, corner in ipairs(CORNERS) do
    moved[index] = apply(right, corner)
    rows[index] = ([[%s = %s &\to %s' = %s]]):format(NAMES[index], tuple(corner), NAMES[index], tuple(moved[index]))
  end
  new_blank("M", "answer")
  local candidates = {
    {"transposed", right:transpose()}, {"inverse", right:inverse()},
    {"sign", product_of(turned_back(factors)) * shear}, {"order", shear * product_of(reversed(factors))},
  }
  for _, candidate in ipairs(candidates) do candidate.moves = ('set("answer", %s)'):format(matrix_code(candidate[2])) end
  local task = {
    text = tr{
      en = "A motion takes the grey shape to the orange one:\n$$%s$$\ntask: Type its matrix into **answer**. Double-click a cell to type.",
      cs = "Pohyb převádí šedý útvar na oranžový:\n$$%s$$\ntask: Napište jeho matici do krabičky **answer**. Do prvku se píše po dvojkliku.",
    }:format([[\begin{aligned}]] .. table.concat(rows, [[ \\ ]]) .. [[\end{aligned}]]),
    staging = shape(CORNERS, "", "color = 'gray', filled = true") .. shape(moved, "'", "color = 'orange', filled = true"),
    parts = matrix_parts('matrix_of("M")', matrix_code(right), wrong_matrices('matrix_of("M")', right, candidates)),
    solution = ('set("answer", %s)'):format(matrix_code(right)),
    reveal = 'show_duck("M", 400)',
    result_staging = [[Stage.polygon({2, 0, 0}, {0, 2, 0}, {0, 0, 2}, {color = "purple", dashed = true, matrix = matrix_of("M")})]],
    worked = tr{
      en = "The last column is where the origin goes, $O'$. The other columns are where the unit axes go. The edges are 2 long, so those are $(A' - O')/2$, $(B' - O')/2$ and $(C' - O')/2$:\n$$M = %s$$",
      cs = "Poslední sloupec je obraz počátku, $O'$. Ostatní sloupce jsou obrazy jednotkových os. Hrany mají délku 2, takže to jsou $(A' - O')/2$, $(B' - O')/2$ a $(C' - O')/2$:\n$$M = %s$$",
    }:format(matrix_tex(right)),
    tracked = "M",
  }
  compare_matrices(task, 'matrix_of("M")', right)
  return task
end

return {
  title = {en = "Write the matrix", cs = "Napište matici"},
  description = {en = "Read a matrix off the motion that it makes.", cs = "Odečtěte matici z pohybu, který způsobí."},
  make = make,
}
