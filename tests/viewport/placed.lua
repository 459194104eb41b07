-- Wires a matrix to an input of a node, the first unless `pin` names another, and gives the node these settings.
function placed(node, matrix, settings, pin)
    local sequence, free = Sequence.new(), Transform.new("Free")
    free:set_value(matrix)
    sequence:push(free)
    assert(I3T.plug(sequence, pin and 1 or 0, node, pin or 0))
    for key, value in pairs(settings or {}) do node:set_setting(key, value) end
    return node
end
