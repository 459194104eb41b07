-- Every way of drawing, a wave and particles that follow a Cycle, and a mirror behind them all.
local cycle = Cycle.new()
cycle:set_to(2)
cycle:set_step(1)
cycle:set_smooth(false)
cycle:set_current_value(2)

local function form(type, matrix, settings)
    local node, sequence, free = Form.new(type), Sequence.new(), Transform.new("Free")
    free:set_value(matrix)
    sequence:push(free)
    I3T.plug(sequence, 0, node, 0)
    for key, value in pairs(settings) do node:set_setting(key, value) end
    return node
end

form("Mirror", Mat4.translation(0, 1.5, -2) * Mat4.rotation_y(1.3) * Mat4.scale(1, 2, 5), {})
form("Torus", Mat4.translation(-4, 1, 1), { drawAs = "surfels", surfelDensity = 300, surfelSize = 0.7 })
form("UV Sphere", Mat4.translation(-2, 1, 0), { drawAs = "surfels", surfelDensity = 60, surfelGaussian = true })
form("Box", Mat4.translation(4, 1, 1), { drawAs = "wireframe", divisions = 1 })
form("Cone", Mat4.translation(2, 1, 0) * Mat4.scale(1, 2, 1), { drawAs = "normals", normalsBy = "modelMatrix", sides = 8, rings = 1 })
form("Box", Mat4.translation(0, 1, -5), {})
local sheet = form("Sheet", Mat4.translation(0, 0.3, 3), { texture = "checker", filtering = "nearest", wave = "alongX", divisions = 12 })
I3T.plug(cycle, 0, sheet, 1)
I3T.plug(cycle, 0, form("Emitter", Mat4.new(1), { rate = 20, size = 0.2, colors = "confetti" }), 1)
Spline.new()

local view = I3T.viewport.get_settings()
view.orbit_camera_radius, view.orbit_camera_rotation_y, view.fov = 8, 20, 60
I3T.viewport.set_settings(view)
I3T.viewport.update_settings()
