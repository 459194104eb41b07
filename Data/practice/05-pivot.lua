local function make(level)
  local axis, second, third = random_axes()
  local pivot = AXES[second] * signed(1, 3) + AXES[third] * signed(1, 3)
  local about = {quarter_turn(axis)}
  if level == 3 then table.insert(about, scaling(pick{0.5, 2})) end
  local given = level == 1 and {} or {moving(random_point(2))}
  if level > 1 and near(apply(about[1].matrix, given[1].parameters.translation - pivot), given[1].parameters.translation - pivot) then
    return nil
  end
  local function between_moves(offset)
    local factors = {moving(offset), table.unpack(about)}
    table.insert(factors, moving(-offset))
    return factors
  end
  local factors = between_moves(pivot)

  new_model("Duck", "duck", 500 + 200 * level, 0, fill(new_sequence("M", 0, 0), given))
  local goal = tr{en = "Turn the duck by %s° about the axis that runs along %s through $P = %s$",
    cs = "Otočte kachnu o %s° kolem osy, která vede ve směru %s bodem $P = %s$"}:format(about[1].degrees, axis, tuple(pivot))
  if level == 3 then
    goal = goal .. tr{en = ", and scale it by %s about $P$", cs = ", a škálujte ji koeficientem %s se středem $P$"}
      :format(number_text(about[2].parameters.scale.x))
  end
  local whole = {table.unpack(factors)}
  table.insert(whole, given[1])
  return building_task({
    text = "task: " .. goal .. tr{
      en = ". Start from where it stands, and use only *translate*, *scale* and Euler rotations.",
      cs = ". Vyjděte z místa, kde stojí, a použijte jen *translate*, *scale* a Eulerovy rotace.",
    },
    staging = marked_place(pivot, "orange", "$P$")
      .. ("Stage.arrow(%s, %s, {color = 'orange'})"):format(place(pivot - AXES[axis] * 2), place(pivot + AXES[axis] * 2)),
    reveal = ('show_ghost("duck", %s)'):format(product_code(whole)),
    worked = tr{
      en = "Rotations and scales leave only the origin in place. So bring $P$ there, do the work, and bring it back:\n%s\n$$M = %s$$",
      cs = "Rotace a škálování nechávají na místě jen počátek. Přesuňte tedy $P$ do něj, proveďte je a vraťte ho zpět:\n%s\n$$M = %s$$",
    }:format(steps_of(factors), product_tex(whole)),
    tracked = "M",
  }, {
    factors = factors, given = given, kinds = "Translation Scale EulerX EulerY EulerZ",
    slips = {{"order", between_moves(-pivot)}, {"sign", turned_back(factors)}, {"pivot", about}, {"degrees", in_radians(factors)}},
  })
end

return {
  title = {en = "Turn about a pivot", cs = "Otočte kolem bodu"},
  description = {en = "A rotation whose axis misses the origin.", cs = "Rotace, jejíž osa neprochází počátkem."},
  make = make,
}
