local function arranging(factors)
  local moves = {}
  for index, factor in ipairs(factors) do moves[index] = ('put(%q, "M", %d)'):format(factor.label, index) end
  return table.concat(moves, " ")
end

-- Whether every two neighbours that change places change the product.
local function order_matters(factors)
  for index = 2, #factors do
    local left, right = factors[index - 1].matrix, factors[index].matrix
    if near(left * right, right * left, 0.5) then return false end
  end
  return true
end

local function make(level)
  local first, second = random_axes()
  local factors = {moving(AXES[second] * signed(2, 3) + AXES[first]), quarter_turn(first), stretching(second)}
  if level > 1 then table.insert(factors, moving(random_point(1))) end
  if level > 2 then table.insert(factors, quarter_turn(second)) end
  factors = shuffled(factors)
  local goal, given = product_of(factors), shuffled(factors)
  local start, backwards = product_of(given), product_of(reversed(factors))
  if not order_matters(factors) or near(start, goal, 0.5) or near(start, backwards, 0.5) or near(backwards, goal, 0.5) then
    return nil
  end

  for index, factor in ipairs(given) do factor.label = string.char(64 + index) end
  fill(new_sequence("M", 0, 0), given)
  new_prop("Duck", "duck", Mat4.new(1))
  show_ghost("duck", goal)
  local labels = {}
  for index, factor in ipairs(factors) do labels[index] = factor.label end
  local origin = goal:w():xyz()
  local task = {
    text = tr{
      en = "task: Drag the matrices of **M** by their titles into the order that would put the duck on its ghost. Change no number.\n\nThe duck is not wired to **M**, so work the order out without trying it.",
      cs = "task: Přetáhněte matice v **M** za záhlaví do pořadí, ve kterém by kachna splynula s předlohou. Čísla neměňte.\n\nKachna není k **M** připojena, pořadí tedy určete bez zkoušení.",
    },
    staging = marked_place(origin, "cyan", "$" .. tuple(origin) .. "$")
      .. [[Stage.basis(matrix_of("ghost of duck"), "x", "y", "z", {length = 1.5})]],
    parts = {judge{
      tr{en = "The given matrices, in an order that reaches the ghost", cs = "Dané matice v pořadí, které odpovídá předloze"},
      check = ('holds_just("M", {%s}) and same(matrix_of("M"), %s)')
        :format(product_code(factors):gsub(" %* ", ", "), product_code(factors)),
      wrong = wrong_matrices('matrix_of("M")', goal, {{"order", backwards, moves = arranging(reversed(factors))}}),
    }},
    solution = arranging(factors),
    reveal = 'show_duck("M")',
    worked = tr{
      en = "The order is $%s$. Follow the duck's origin through it, from the right:\n%s",
      cs = "Pořadí je $%s$. Sledujte jím počátek kachny, zprava:\n%s",
    }:format(table.concat(labels, [[ \cdot ]]), steps_of(factors, Vec3.new())),
    tracked = "M",
  }
  compare_matrices(task, 'matrix_of("M")', goal)
  return task
end

return {
  title = {en = "Put matrices in order", cs = "Seřaďte matice"},
  description = {en = "The matrices are right; find their order.", cs = "Matice jsou správné; najděte jejich pořadí."},
  make = make,
}
