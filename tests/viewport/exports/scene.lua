-- A turning arm with a shear, a mirror image, glass, a flat and a projective model, and a camera with a Screen.
local LABEL = "</script><b>{{title}}&amp;<!--"

local function free(matrix, label)
    local transform = Transform.new("Free")
    transform:set_value(matrix)
    if label then transform:set_label(label) end
    return transform
end

local function sequence(parent, ...)
    local node = Sequence.new()
    for slot, transform in ipairs({ ... }) do node:push(transform, slot - 1) end
    if parent then I3T.plug(parent, 0, node, 0) end
    return node
end

local function model(alias, parent)
    local node = Model.new()
    node:set_model(alias)
    I3T.plug(parent, 0, node, 0)
    return node
end

I3T.use_ids(100)
local cycle = Cycle.new()
cycle:set_label(LABEL)
cycle:set_to(2)
cycle:set_step(2)
cycle:set_step_duration(0.2)
cycle:set_mode(2)

local turn = Operator.new("MakeEulerY")
I3T.plug(cycle, 0, turn, 0)
I3T.use_ids(200)
local arm = sequence(nil)
arm:set_label("arm")
I3T.plug(turn, 0, arm, 1)

local x, y, z, w = Vec4.new(1, 0, 0, 0), Vec4.new(0, 1, 0, 0), Vec4.new(0, 0, 1, 0), Vec4.new(0, 0, 0, 1)
I3T.use_ids(300)
local hand = sequence(arm)
hand:set_label("hand")
hand:push(free(Mat4.new(x, y + x * 0.7, z, w), "lean"))
hand:push(free(Mat4.translation(3, 0, 0), "reach"))
local box = model("Wooden Box", hand)
box:set_label(LABEL)
box:set_tint(Vec3.new(0.2, 1, 0.4))

model("Teapot", sequence(nil, free(Mat4.translation(-3, 0, 0) * Mat4.scale(-1, 1, 1))))
model("Cube", sequence(nil, free(Mat4.translation(0, 0.2, 3) * Mat4.scale(1, 0, 1))))
model("Cube", sequence(nil, free(Mat4.translation(0, 3, 0)), free(Mat4.new(x, y + w * 0.3, z, w))))
for place = 0, 1 do
    local glass = model("Sphere", sequence(nil, free(Mat4.translation(place - 1, 0.5, 2 * place))))
    glass:set_opaque(false)
    glass:set_opacity(0.5)
    glass:set_back_face_culling(place == 0)
    glass:set_tint(Vec3.new(1 - place, 0, place))
end

local camera = Camera.new()
camera:set_label(LABEL)
camera:get_view():push(free(Mat4.look_at(Vec3.new(2, 3, 6), Vec3.new(0, 0, 0), Vec3.new(0, 1, 0))))
camera:get_projection():push(Transform.new("Perspective"))
I3T.use_ids(400)
I3T.plug(camera, 0, Screen.new(), 0)

local view = I3T.viewport.get_settings()
view.orbit_camera_radius, view.orbit_camera_rotation_x, view.fov = 9, -110, 60
I3T.viewport.set_settings(view)
I3T.viewport.update_settings()
