-- Each kind of light, a clip plane, a picture, a texture matrix and both switches. It follows placed.lua.
placed(Light.new(), Mat4.rotation_x(-1), { color = Vec3.new(0.3, 0.3, 1) })
placed(Light.new(), Mat4.translation(-3, 2, 2), { type = "point", color = Vec3.new(1, 0, 0), range = 3 })
placed(Light.new(), Mat4.translation(3, 4, 1) * Mat4.rotation_x(-1.5), { type = "spot", color = Vec3.new(0, 1, 0) })
placed(ClipPlane.new(), Mat4.translation(0, 1.4, 0) * Mat4.rotation_z(-1.4))

local floor = placed(Form.new("Sheet"), Mat4.translation(0, 0.1, 0), { width = 10, depth = 6, picture = "flag", filtering = "nearest" })
floor:show_texture_pin(true)
placed(floor, Mat4.rotation_z(0.5) * Mat4.scale(0.7), {}, 3)
placed(Form.new("UV Sphere"), Mat4.translation(-2, 1, 0), { texture = "checker", textured = false, wave = "perlin" })
placed(Form.new("Box"), Mat4.translation(1, 1, 0), { picture = "flag", lit = false, filtering = "nearest" })
placed(Form.new("Mirror"), Mat4.translation(0, 0, -2) * Mat4.rotation_y(1.5) * Mat4.scale(1, 2, 5)):set_label("mirror")

local view = I3T.viewport.get_settings()
view.orbit_camera_radius, view.orbit_camera_rotation_y, view.fov = 7, 30, 60
I3T.viewport.set_settings(view)
I3T.viewport.update_settings()
