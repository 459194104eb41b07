local UP = Vec3.new(0, 1, 0)

local function looking(eye, center)
  return {
    type = "LookAt", numbers = commas(eye) .. ", " .. commas(center), matrix = Mat4.look_at(eye, center, UP),
    code = ("Mat4.look_at(Vec3.new%s, Vec3.new%s, Vec3.new(0, 1, 0))"):format(tuple(eye), tuple(center)),
  }
end

local function with_look_at(target)
  local offset = Vec3.new(signed(2, 4), between(1, 3), signed(2, 4))
  local eye = target + offset
  return eye, {looking(eye, target)}, {{"swapped", {looking(target, eye)}}}, tr{
    en = "task: Put a *lookAt* into the camera's view, so that the camera stands at $%s$ from the duck and looks at it, with Y up.",
    cs = "task: Vložte do pohledu kamery *lookAt* tak, aby kamera byla od kachny posunutá o $%s$ a dívala se na ni, s osou Y nahoru.",
  }:format(tuple(offset)), tr{
    en = "The center is the duck, $%s$. The eye is a place in the world too, not an offset:\n$$%s + %s = %s$$",
    cs = "Center je kachna, $%s$. Také eye je místo ve světě, ne posun:\n$$%s + %s = %s$$",
  }:format(tuple(target), tuple(target), tuple(offset), tuple(eye))
end

local function by_hand(target, is_tilted)
  local distance, around, above = between(3, 6), pick{-135, -90, -45, 45, 90, 135}, pick{30, 45, 60}
  local pose = {moving(target), turning("Y", around), moving(Vec3.new(0, 0, distance))}
  if is_tilted then table.insert(pose, 3, turning("X", -above)) end
  local view = inverse_of(pose)
  local slips = {{"inverse", pose}, {"inverse_order", reversed(view)}, {"sign", turned_back(view)}, {"degrees", in_radians(view)}}
  local tilt = is_tilted and tr{en = " It has then climbed by %d° to look down on it.", cs = " Potom vystoupala o %d°, aby se na ni dívala shora."}
    :format(above) or ""
  return product_of(pose):w():xyz(), view, slips, tr{
    en = "The camera looks at the duck from a distance of %d. From the duck's +Z side it has circled by %d° about Y.%s\n\ntask: Build the camera's view of *translate* and Euler rotations only.",
    cs = "Kamera se dívá na kachnu ze vzdálenosti %d. Ze strany +Z ji oběhla o %d° kolem Y.%s\n\ntask: Sestavte pohled kamery jen z matic *translate* a Eulerových rotací.",
  }:format(distance, around, tilt), tr{
    en = "A model would be put in the camera's place by\n$$C = %s$$\nThe view moves the world instead, so it is the inverse: each step undone, in the opposite order.\n$$V = %s$$",
    cs = "Model by na místo kamery postavila matice\n$$C = %s$$\nPohled místo toho hýbe světem, je to tedy inverze: každý krok vrácený, v opačném pořadí.\n$$V = %s$$",
  }:format(product_tex(pose), product_tex(view))
end

local function make(level)
  local target = Vec3.new(signed(1, 3), between(0, 1), signed(1, 3))
  local eye, factors, slips, text, worked
  if level == 1 then
    eye, factors, slips, text, worked = with_look_at(target)
  else
    eye, factors, slips, text, worked = by_hand(target, level == 3)
  end
  local camera, lens = new_camera("Perspective", {fovy = math.rad(40), aspect = 1, near = 1, far = 8})
  lens:set_lod(2)
  local duck = new_prop("Duck", "duck", T(target))
  I3T.plug(camera, 2, duck:get_source(1), 0)
  return building_task({
    text = tr{en = "The duck stands at $%s$.\n\n", cs = "Kachna stojí v $%s$.\n\n"}:format(tuple(target)) .. text,
    staging = marked_place(target, "gray", ""),
    result_staging = ("Stage.point(%s, {color = 'green', label = 'eye'}) Stage.arrow(%s, %s, {color = 'green', dashed = true})")
      :format(place(eye), place(eye), place(target)),
    reveal = 'reveal_prop("duck")',
    worked = worked,
    tracked = "place of duck",
  }, {
    factors = factors, slips = slips, kinds = level == 1 and "LookAt" or "Translation EulerX EulerY EulerZ",
    subject = "view()", sequence = "view_sequence()", chain = "view_sequence()", shown = 'node("view") and node("view"):get_mat4(2)',
  })
end

return {
  title = {en = "Aim a camera", cs = "Zaměřte kameru"},
  description = {en = "With lookAt, and then without it.", cs = "S lookAt a potom bez něj."},
  make = make,
}
