local function volume_matrix(is_perspective, volume)
  local l, r, b, t, n, f = table.unpack(volume)
  if is_perspective then
    return by_rows(2 * n / (r - l), 0, (r + l) / (r - l), 0, 0, 2 * n / (t - b), (t + b) / (t - b), 0,
      0, 0, -(f + n) / (f - n), -2 * f * n / (f - n), 0, 0, -1, 0)
  end
  return by_rows(2 / (r - l), 0, 0, -(r + l) / (r - l), 0, 2 / (t - b), 0, -(t + b) / (t - b),
    0, 0, -2 / (f - n), -(f + n) / (f - n), 0, 0, 0, 1)
end

local function make(level)
  local left, right, bottom, top = -between(1, 4), between(1, 4), -between(1, 2), between(1, 3)
  local front = level == 3 and pick{4, 8} or between(2, 5)
  local back = front + between(2, 4)
  local near_plane = level == 3 and pick{1, 2} or front
  local share, is_perspective = near_plane / front, level > 1
  local volume = {left * share, right * share, bottom * share, top * share, near_plane, back}
  local matrix = volume_matrix(is_perspective, volume)

  -- No task has this volume, so that an untouched one earns nothing.
  local camera, lens = new_camera(is_perspective and "Frustum" or "Ortho", {left = -0.3, right = 0.3, bottom = -0.3, top = 0.3, near = 0.7, far = 1.5})
  lens:set_number_of_decimals(level == 3 and 3 or 1)
  local low, high = Vec3.new(left, bottom, -back), Vec3.new(right, top, -front)
  local box = new_prop("Wooden Box", "box", T((low + high) / 2) * S((high - low) / 2))
  I3T.plug(camera, 2, box:get_source(1), 0)
  box:set_opaque(false)
  box:set_opacity(0.5)

  local function slip(name, wrong)
    local condition = ("near(projection(), %s, 0.004)"):format(matrix_code(volume_matrix(is_perspective, wrong)))
    return {name, condition, moves = ('set("lens", %s)'):format(commas(wrong))}
  end
  local function rows(first, second)
    return ("rows_agree(projection(), %s, %q, %q)"):format(matrix_code(matrix), first, second)
  end
  local goal = level < 3 and tr{en = "the smallest that holds the whole box.", cs = "nejmenší, který pojme celý kvádr."}
    or tr{en = "the smallest with near = %d that holds the whole box.", cs = "nejmenší s near = %d, který pojme celý kvádr."}:format(near_plane)
  local worked = tr{
    en = "The camera looks along −Z, and near and far are distances, so near = %d and far = %d.",
    cs = "Kamera se dívá ve směru −Z a near a far jsou vzdálenosti, takže near = %d a far = %d.",
  }:format(near_plane, back)
  if is_perspective then
    worked = worked .. tr{
      en = "\n\nThe front of the box looks largest. By similar triangles, it crosses the near plane at $%d/%d$ of its size.",
      cs = "\n\nNejvětší se jeví přední stěna kvádru. Z podobnosti trojúhelníků má v blízké rovině $%d/%d$ své velikosti.",
    }:format(near_plane, front)
  end
  return {
    text = tr{
      en = "The camera stands at the origin. The box spans\n$$x \\in [%d, %d], \\; y \\in [%d, %d], \\; z \\in [%d, %d]$$\ntask: Set the six numbers of **lens**, so that the view volume is %s",
      cs = "Kamera stojí v počátku. Kvádr zabírá\n$$x \\in [%d, %d], \\; y \\in [%d, %d], \\; z \\in [%d, %d]$$\ntask: Nastavte šest čísel krabičky **lens** tak, aby byl pohledový objem %s",
    }:format(left, right, bottom, top, -back, -front, goal),
    staging = ("Stage.box(%s, %s, {color = 'orange'}) Stage.point({0, 0, 0}) Stage.frame_view({from = {3, 1.5, 1}})"):format(place(low), place(high)),
    parts = {
      judge{tr{en = "The sides: left, right, bottom and top", cs = "Boky: left, right, bottom a top"}, weight = 2, check = rows("x", "y"),
        wrong = {level == 3 and slip("window", {left, right, bottom, top, near_plane, back}) or nil}},
      judge{tr{en = "The depth: near and far", cs = "Hloubka: near a far"}, check = rows("z", "w"),
        wrong = {level == 1 and slip("depth_sign", {left, right, bottom, top, -front, -back}) or nil}},
    },
    solution = ('set("lens", %s)'):format(commas(volume)),
    reveal = 'reveal_prop("box")',
    comparison = tr{en = "The green volume is the right one: $%s$.", cs = "Správný objem je zelený: $%s$."}:format(tuple(volume)),
    result_staging = ("Stage.box({-1, -1, -1}, {1, 1, 1}, {color = 'green', matrix = %s:inverse()})"):format(staged_matrix(matrix)),
    worked = worked .. ("\n\nleft = %g, right = %g, bottom = %g, top = %g"):format(table.unpack(volume, 1, 4)),
    tracked = "place of box",
  }
end

return {
  title = {en = "Fit a projection", cs = "Nastavte projekci"},
  description = {en = "The tightest view volume round a box.", cs = "Nejtěsnější pohledový objem kolem kvádru."},
  make = make,
}
