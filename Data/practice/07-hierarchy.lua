local JOINTS = {"shoulder", "elbow", "wrist"}
local ANGLES = {-90, -75, -60, -45, -30, 30, 45, 60, 75, 90}

local function limb_shape(length) return {moving(Vec3.new(length / 2, 0, 0)), scaling(Vec3.new(length / 2, 0.15, 0.15))} end

-- A joint's sequence, and the limb that hangs on it without a node to see.
local function new_joint(index, offset, length)
  local turn, label = turning("Z", 0), JOINTS[index]
  turn.label = label .. " angle"
  local joint = fill(new_sequence(label, 440 * (index - 1), 0), {moving(offset), turn})
  joint:get_children()[2]:set_lod(1)
  local shape = fill(new_sequence("shape of " .. label, 0, 600), limb_shape(length))
  I3T.plug(joint, 0, shape, 0)
  shape:set_render(false)
  new_model("Wooden Box", "limb " .. index, 500, 600, shape):set_render(false)
  return joint
end

local function make(level)
  local parts, solution, directions, differences, staging = {}, {}, {}, {}, {}
  local offset, pose, direction, parent = Vec3.new(signed(1, 2), 1, 0), Mat4.new(1), 0, nil
  for index = 1, level == 1 and 2 or 3 do
    local label, angle, length = JOINTS[index], pick(ANGLES), between(1, 2)
    local joint = new_joint(index, offset, length)
    local wiring, is_wired = "", ""
    if parent then
      if level < 3 then I3T.plug(parent, 0, joint, 0) else wiring = ("wire(%q, %q) "):format(JOINTS[index - 1], label) end
      is_wired = ("wired(%q, %q) and "):format(JOINTS[index - 1], label)
    end
    local function bent(degrees) return ("same(own_matrix(%q), T%s * Rz(%s))"):format(label, tuple(offset), number_text(degrees)) end
    local function bending(degrees) return wiring .. ('set("%s angle", deg(%s))'):format(label, number_text(degrees)) end
    local wrong = {{"sign", bent(-angle), moves = bending(-angle)}}
    if direction ~= 0 and (direction + 2 * angle) % 360 ~= 0 and direction + angle ~= 0 then
      table.insert(wrong, {"relative", bent(direction + angle), moves = bending(direction + angle)})
    end
    -- Some angles, read as radians, end too near another answer to be told from it.
    local as_radians = Rz(math.deg(angle))
    if not (near(as_radians, Rz(angle), 0.15) or near(as_radians, Rz(-angle), 0.15) or near(as_radians, Rz(direction + angle), 0.15)) then
      table.insert(wrong, {"degrees", bent(math.deg(angle)), moves = bending(math.deg(angle))})
    end
    parts[index] = judge{tr{en = "The joint **%s**", cs = "Kloub **%s**"}:format(label), check = is_wired .. bent(angle), wrong = wrong}
    solution[index] = bending(angle)
    differences[index] = ([[- **%s**: $%d^\circ - (%d^\circ) = %d^\circ$]]):format(label, direction + angle, direction, angle)

    pose, direction = pose * T(offset) * Rz(angle), direction + angle
    show_ghost("limb " .. index, pose * product_of(limb_shape(length)))
    directions[index] = direction .. "°"
    local center = pose:w():xyz()
    staging[index] = ("Stage.line(%s, %s, {dashed = true, thin = true}) Stage.arc(%s, {0.7, 0, 0}, {0, 0, 1}, %d, {color = 'orange', label = '%d°'})")
      :format(place(center), place(center + AXES.X), place(center), direction, direction)
    offset, parent = Vec3.new(length, 0, 0), joint
  end
  return {
    text = tr{
      en = "The limbs of the ghost point at %s from the world's X axis.\n\ntask: %s Change only the angles of the joints; type degrees as `30deg`.",
      cs = "Články předlohy svírají se světovou osou X úhly %s.\n\ntask: %s Měňte jen úhly kloubů; stupně se píší `30deg`.",
    }:format(table.concat(directions, ", "), level < 3 and tr{en = "Pose the arm like its ghost.", cs = "Nastavte ruku podle předlohy."}
      or tr{en = "Wire the joints into one arm, and pose it like its ghost.", cs = "Propojte klouby do jedné ruky a nastavte ji podle předlohy."}),
    staging = table.concat(staging, "\n") .. "\nStage.frame_view({from = {0.1, 0.15, 1}})",
    parts = parts,
    solution = table.concat(solution, " "),
    worked = tr{
      en = "Each joint inherits the turns of all before it. So its own angle is its limb's direction less its parent's:\n%s",
      cs = "Každý kloub dědí otočení všech před ním. Jeho vlastní úhel je tedy směr jeho článku minus směr rodiče:\n%s",
    }:format(table.concat(differences, "\n")),
    tracked = JOINTS[#parts],
  }
end

return {
  title = {en = "Pose a hierarchy", cs = "Nastavte hierarchii"},
  description = {en = "Each joint moves all that hangs on it.", cs = "Každý kloub hýbe vším, co na něm visí."},
  make = make,
}
