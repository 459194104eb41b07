-- The checks that both languages share.

-- Where the origin of the scene's first model ends up.
function cube_position()
  local model = I3T.get_nodes_of_type("Model")[1]
  return model and model:get_matrix():w():xyz()
end

function cube_is_at(x, y, z)
  return near(cube_position(), Vec3.new(x, y, z), 0.051)
end

-- Whether a translation lies in a sequence that is wired to a model.
function translation_drives_model()
  for _, translation in ipairs(I3T.get_nodes_of_type("Translation")) do
    for _, model in ipairs(I3T.get_nodes_of_type("Model")) do
      if wired(translation:get_parent(), model) then return true end
    end
  end
  return false
end

function translation_is_loose()
  for _, translation in ipairs(I3T.get_nodes_of_type("Translation")) do
    if translation:is_in_sequence() then return false end
  end
  return true
end
