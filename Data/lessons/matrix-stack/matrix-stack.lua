loadfile("../pipeline.lua", "t", _ENV)()

local function new_place(label, x, y, offset)
  return new_product(label, x, y, labelled("move " .. label, new_transform("Translation", {translation = offset})))
end

-- A crate on the sequence "A", a teapot on "B", which hangs on "A", and a duck on "C".
function build_room()
  I3T.workspace.clear()
  local a, b = new_place("A", 0, 0, vec3(3, 1, 0)), new_place("B", 540, 0, vec3(0, 1, 0))
  local c = new_place("C", 540, 165, vec3(-3, 0, 0))
  I3T.plug(a, 0, b, 0)
  new_model("Wooden Box", "crate", 380, 150, a):show_axes(false)
  new_model("Teapot", "teapot", 740, 0, b):show_axes(false)
  new_model("Duck", "duck", 740, 165, c):show_axes(false)
end

-- The crate's scale is in "A", and "shape" waits for it.
function build_stretched_room()
  build_room()
  local scale = new_transform("Scale", {})
  scale:disable_synergies()
  scale:set_default_value("scale", vec3(2, 1, 1))
  node("A"):push(scale, 1)
  local shape = new_sequence("shape", 140, 175)
  node("crate"):set_position(Vec2.new(390, 175))
  I3T.plug(node("A"), 0, shape, 0)
  I3T.plug(shape, 0, node("crate"), 0)
end

function build_loose_room()
  build_room()
  I3T.unplug_input(node("B"), 0)
  node("C"):set_position(Vec2.new(0, 80))
  node("duck"):set_position(Vec2.new(700, 80))
  node("A"):set_position(Vec2.new(350, 0))
  node("crate"):set_position(Vec2.new(550, 0))
  node("B"):set_position(Vec2.new(350, 165))
  node("teapot"):set_position(Vec2.new(550, 165))
end

-- Each sequence as an arrow from its parent's origin to its own.
function draw_tree()
  frame_box({-4.5, -0.6, -1}, {5.5, 3.6, 1}, {0.5, 0.8, 3})
  for label, color in pairs({A = "orange", B = "cyan", C = "purple"}) do
    if node(label) then
      local from, to = pose_of(source(label, 1)):w():xyz(), matrix_of(label):w():xyz()
      Stage.arrow(from, to, {color = color})
      Stage.label((from + to) / 2, "$" .. label .. "$", {color = color, side = label == "B" and "right" or "above"})
    end
  end
end
