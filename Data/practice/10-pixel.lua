local HEIGHT = 400

local function make(level)
  local aspect, w = level == 3 and 2 or 1, pick{4, 5, 8, 10}
  local eye, width = Vec3.new(signed(1, 3) * aspect, signed(1, 3), -w), HEIGHT * aspect
  -- A field of view of 90°, near 1 and far 11.
  local lens = by_rows(1 / aspect, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1.2, -2.2, 0, 0, -1, 0)
  local view = level > 1 and {moving(Vec3.new(signed(1, 2), 0, -between(2, 5)))} or {}
  local model = level > 2 and {quarter_turn()} or {}
  local to_eye = product_of(view) * product_of(model)
  local vertex = apply(to_eye:inverse(), eye)

  local function clip_of(point)
    local clip = lens * Vec4.new(point.x, point.y, point.z, 1)
    return {clip.x, clip.y, clip.z, clip.w}
  end
  local function pixel_of(x, y) return {(x + 1) * width / 2, (y + 1) * HEIGHT / 2} end
  local clip, transposed = clip_of(eye), lens:transpose() * Vec4.new(eye.x, eye.y, eye.z, 1)
  local x, y = clip[1] / w, clip[2] / w

  local camera = new_camera("Perspective", {fovy = math.rad(90), aspect = aspect, near = 1, far = 11})
  camera:fill_frustum(false)
  fill(camera:get_view(), view)
  I3T.plug(camera, 2, fill(new_sequence("M", 700, 0), model), 0)
  local given = {"P = " .. matrix_tex(lens)}
  if level > 1 then given[2] = "V = " .. product_tex(view) end
  if level > 2 then given[2] = given[2] .. [[, \quad M = ]] .. product_tex(model) end
  return {
    text = tr{
      en = "A vertex is at $v = %s$, and the viewport has %d × %d pixels.%s\n$$%s$$",
      cs = "Vrchol má polohu $v = %s$ a viewport má %d × %d pixelů.%s\n$$%s$$",
    }:format(tuple(vertex), width, HEIGHT, ({" $V = M = I$.", " $M = I$.", ""})[level], table.concat(given, "$$\n$$")),
    staging = marked_place(apply(product_of(model), vertex), "cyan", "$v$"),
    parts = {
      ask{tr{en = "Its clip coordinates x, y, z, w:", cs = "Jeho ořezové souřadnice x, y, z, w:"}, right = clip, wrong = {
        {"transposed", {transposed.x, transposed.y, transposed.z, transposed.w}},
        {"depth_sign", {clip[1], clip[2], clip[3], -w}},
        {"order", clip_of(apply(product_of(model) * product_of(view), vertex))},
        {"inverse", clip_of(apply(product_of(view):inverse() * product_of(model), vertex))},
      }},
      ask{tr{en = "Its x, y in NDC:", cs = "Jeho x, y v NDC:"}, right = {x, y}, also = {{x, y, clip[3] / w}},
        wrong = {{"division", {clip[1], clip[2]}}, {"depth_sign", {-x, -y}}}},
      ask{tr{en = "Its x, y in the window, in pixels from the lower left:", cs = "Jeho x, y v okně, v pixelech od levého dolního rohu:"},
        right = pixel_of(x, y), wrong = {{"division", pixel_of(clip[1], clip[2])}, {"flipped", pixel_of(x, -y)}}},
    },
    reveal = ('show_point("M", %s)'):format(commas(vertex)),
    worked = tr{
      en = "1. Eye space: $V M v = %s$\n2. Clip space, after $P$: $%s$\n3. NDC, after dividing by $w = %d$: $%s$\n4. The window:",
      cs = "1. Soustava kamery: $V M v = %s$\n2. Ořezové souřadnice, po $P$: $%s$\n3. NDC, po vydělení $w = %d$: $%s$\n4. Okno:",
    }:format(tuple(eye), tuple(clip), w, tuple{x, y}) .. "\n"
      .. ([[$$\left( \frac{%g + 1}{2} \cdot %d, \; \frac{%g + 1}{2} \cdot %d \right) = %s$$]]):format(x, width, y, HEIGHT, tuple(pixel_of(x, y))),
    tracked = "M",
  }
end

return {
  title = {en = "From vertex to pixel", cs = "Od vrcholu k pixelu"},
  description = {en = "Clip space, NDC and the window.", cs = "Ořezové souřadnice, NDC a okno."},
  make = make,
}
