local function make(level)
  local first, second = random_axes()
  local offset = Vec3.new(signed(1, 3), between(1, 2), signed(1, 3))
  local factors = {moving(offset), quarter_turn(first)}
  if level == 3 then table.insert(factors, quarter_turn(second)) end
  if level > 1 then table.insert(factors, level == 2 and scaling(pick{0.5, 2}) or stretching(second)) end
  local goal = product_of(factors)

  new_model("Duck", "duck", 760, 0, new_sequence("M", 0, 0))
  show_ghost("duck", goal)
  local kinds = level == 1 and tr{en = "*translate* and Euler rotations", cs = "*translate* a Eulerovy rotace"}
    or tr{en = "*translate*, *scale* and Euler rotations", cs = "*translate*, *scale* a Eulerovy rotace"}
  local scales = level == 1 and "" or tr{en = ", and a scale is ½, 1 or 2", cs = " a koeficient škálování je ½, 1 nebo 2"}
  local slips = usual_slips(factors)
  table.insert(slips, {"degrees", in_radians(factors)})
  return building_task({
    text = tr{
      en = "task: Put the duck on its ghost. Use only %s.\n\nThe arrows are the ghost's own axes. Angles are multiples of 90°%s.",
      cs = "task: Umístěte kachnu podle předlohy. Použijte jen %s.\n\nŠipky jsou vlastní osy předlohy. Úhly jsou násobky 90°%s.",
    }:format(kinds, scales),
    staging = marked_place(offset, "cyan", "$" .. tuple(offset) .. "$")
      .. [[Stage.basis(matrix_of("ghost of duck"), "x", "y", "z", {length = 1.5})]],
    worked = tr{
      en = "Shape and turn the duck while it is at the origin, and move it last:\n%s\n\nWhat acts first is written on the right:\n$$M = %s$$",
      cs = "Kachnu tvarujte a otáčejte, dokud je v počátku, a posuňte ji až nakonec:\n%s\n\nCo působí první, píše se vpravo:\n$$M = %s$$",
    }:format(steps_of(factors), product_tex(factors)),
    tracked = "M",
  }, {factors = factors, slips = slips, kinds = "Translation EulerX EulerY EulerZ" .. (level > 1 and " Scale" or "")})
end

return {
  title = {en = "Match the ghost", cs = "Umístěte podle předlohy"},
  description = {en = "Place a model with the given kinds of transformation.", cs = "Umístěte model danými druhy transformací."},
  make = make,
}
