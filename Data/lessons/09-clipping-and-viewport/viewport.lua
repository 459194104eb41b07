-- The last stage, from NDC to pixels.
function viewport_is(x, y, width, height)
  local matrix = matrix_of("window")
  return matrix ~= nil and near(matrix * Vec4.new(-1, -1, -1, 1), Vec4.new(x, y, 0, 1), 2)
    and near(matrix * Vec4.new(1, 1, -1, 1), Vec4.new(x + width, y + height, 0, 1), 2)
end

setup(function()
  local window, pixel = new_sequence("window", 690, 0), new_operator("MatrixMulVector", "pixel", 910, 130)
  refill(window, new_transform("Viewport", {width = 800, height = 600}))
  I3T.plug(window, 1, pixel, 0)
  if node("NDC") then I3T.plug(node("NDC"), 0, pixel, 1) end
end)
