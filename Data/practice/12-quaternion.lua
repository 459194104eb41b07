-- Quaternions are lists {x, y, z, w} here, as the nodes and the lessons write them.
local function listed(quaternion) return {quaternion.x, quaternion.y, quaternion.z, quaternion.w} end
local function rotation(degrees, axis) return Quat.rotation(math.rad(degrees), axis) end

-- q and −q are the same rotation.
local function ask_quaternion(question, quaternion, wrong)
  table.insert(wrong, {"w_first", {quaternion.w, quaternion.x, quaternion.y, quaternion.z}})
  local opposite = {-quaternion.x, -quaternion.y, -quaternion.z, -quaternion.w}
  return ask{question, right = listed(quaternion), also = {opposite}, wrong = wrong}
end

local function axis_staging(axis, degrees)
  local across = axis:cross(Vec3.new(1, 2, 3)):normalized() * 1.5
  return ("Stage.arrow({0, 0, 0}, %s, {color = 'orange'}) Stage.arc({0, 0, 0}, %s, %s, %d, {color = 'orange', head = true})")
    :format(place(axis * 2.5), place(across), place(axis), degrees)
end

local function turning_duck(axis, degrees)
  return ('new_sequence("M", 0, 0) set(insert("M", 1, "AxisAngle", "axis", %s), "angle", deg(%d)) show_duck("M")'):format(commas(axis), degrees)
end

local FORMULA = [[$$q = \left( \sin\frac{\alpha}{2} \cdot \vec a, \; \cos\frac{\alpha}{2} \right)$$]] .. "\n"

local function to_quaternion()
  local name, degrees = random_axes(), pick{-120, -90, -60, 60, 90, 120}
  local axis = AXES[name]
  local right = rotation(degrees, axis)
  return {
    text = tr{en = "A rotation turns by %d° about %s.", cs = "Rotace otáčí o %d° kolem %s."}:format(degrees, name),
    staging = axis_staging(axis, degrees),
    parts = {ask_quaternion(tr{en = "Its unit quaternion x, y, z, w, to two decimals:", cs = "Její jednotkový kvaternion x, y, z, w, na dvě desetinná místa:"},
      right, {
        {"half_angle", listed(rotation(2 * degrees, axis))}, {"sign", listed(rotation(-degrees, axis))},
        {"degrees", listed(Quat.rotation(degrees, axis))},
      })},
    reveal = turning_duck(axis, degrees),
    worked = FORMULA .. tr{en = "Half the angle is %d°, so $q = %s$. Its negative is the same rotation.",
      cs = "Polovina úhlu je %d°, takže $q = %s$. Opačný kvaternion je tatáž rotace."}:format(degrees // 2, tuple(listed(right))),
  }
end

local function to_axis_and_angle()
  local first, second = random_axes()
  local axis, degrees = AXES[first] * pick{-0.6, 0.6} + AXES[second] * pick{-0.8, 0.8}, pick{60, 90, 120}
  local quaternion = rotation(degrees, axis)
  return {
    text = tr{en = "A rotation has the quaternion\n$$(x, y, z, w) = %s$$", cs = "Rotace má kvaternion\n$$(x, y, z, w) = %s$$"}
      :format(tuple(listed(quaternion))),
    staging = "Stage.basis(Mat4.new(1), 'x', 'y', 'z')",
    parts = {
      ask{tr{en = "Its angle in degrees, from 0 to 180:", cs = "Její úhel ve stupních, od 0 do 180:"}, right = degrees,
        wrong = {{"half_angle", degrees // 2}}},
      ask{tr{en = "Its axis x, y, z, of length 1:", cs = "Její osa x, y, z, délky 1:"}, right = axis, weight = 3,
        wrong = {{"unit_axis", Vec3.new(quaternion.x, quaternion.y, quaternion.z)}, {"sign", -axis}}},
    },
    reveal = turning_duck(axis, degrees),
    result_staging = axis_staging(axis, degrees) .. "\nStage.arrow({0, 0, 0}, given[2], {color = 'red'})",
    worked = FORMULA .. tr{
      en = "$w$ is the cosine of %d°, so the angle is %d°. Dividing x, y, z by the sine, %s, leaves the axis $%s$.",
      cs = "$w$ je kosinus %d°, takže úhel je %d°. Vydělením x, y, z sinem, %s, zbude osa $%s$.",
    }:format(degrees // 2, degrees, number_text(math.sin(math.rad(degrees / 2))), tuple(axis)),
  }
end

local function composed()
  local first_axis, second_axis = random_axes()
  local first, second, point = quarter_turn(first_axis), quarter_turn(second_axis), random_point(3)
  local p, q = rotation(first.degrees, AXES[first_axis]), rotation(second.degrees, AXES[second_axis])
  local right, factors = q * p, {second, first}
  return {
    text = tr{en = "A rotation has two steps:\n%s", cs = "Rotace má dva kroky:\n%s"}:format(steps_of(factors)),
    staging = marked_place(point, "cyan", "$v$"),
    parts = {
      ask_quaternion(tr{en = "The quaternion x, y, z, w of the whole:", cs = "Kvaternion x, y, z, w celé rotace:"}, right,
        {{"order", listed(p * q)}, {"inverse", listed(right:conjugate())}}),
      ask_point{tr{en = "Where does it take $v = %s$?", cs = "Kam přenese $v = %s$?"}:format(tuple(point)), right = right * point,
        wrong = {{"order", p * q * point}, {"inverse", right:conjugate() * point}}},
    },
    reveal = demonstration(factors) .. (' show_point("M", %s)'):format(commas(point)),
    result_staging = answer_points(2, right * point, "v'"),
    worked = tr{
      en = "As with matrices, the first step stands on the right:\n$$%s \\cdot %s = %s$$\nFrom $%s$:\n%s",
      cs = "Stejně jako u matic stojí první krok vpravo:\n$$%s \\cdot %s = %s$$\nZ $%s$:\n%s",
    }:format(tuple(listed(q)), tuple(listed(p)), tuple(listed(right)), tuple(point), steps_of(factors, point)),
  }
end

return {
  title = {en = "Quaternions", cs = "Kvaterniony"},
  description = {en = "To and from an axis and an angle, and their product.", cs = "Převod na osu a úhel i zpět a součin."},
  make = function(level)
    local task = ({to_quaternion, to_axis_and_angle, composed})[level]()
    task.tracked = "M"
    return task
  end,
}
