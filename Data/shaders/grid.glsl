// The endless grid, found for each pixel by a homography. Plane coordinates count fine cells.

vec4 over(vec4 top, vec4 bottom) {
    return top + bottom * (1.0 - top.a);
}

#ifdef GRID
// There is room for two grids, which `slot` tells apart.
uniform mat3 plane_from_pixel[2];
// Window depth, as a linear function of the pixel.
uniform vec3 grid_depth_from_pixel[2];
// One over the distance at which the grid ends; 0 in a parallel projection.
uniform float grid_inverse_reach;
// Per layer of lines, each ten times as coarse: colour and strength; the fade's start and one over its length, the line's
// width and one over that. This runs for most pixels of a view, and a software renderer divides slowly.
uniform vec4 grid_colors[6];
uniform vec4 grid_shapes[6];
// The axes along the plane's first and second coordinate.
uniform vec4 axis_colors[4];
uniform vec4 axis_shape[2];
uniform vec2 axis_crossing[2];

float grid_fade(vec4 shape, float remoteness) {
    return 1.0 - smoothstep(0.0, 1.0, (remoteness - shape.x) * shape.y);
}

// Lines that crowd closer than a few pixels give way to their mean coverage, which leaves no moire.
vec4 grid_layer(vec2 cell, vec2 cells_per_pixel, vec2 pixels_per_cell, vec4 color, vec4 shape, float remoteness) {
    vec2 pixels = abs(fract(cell - 0.5) - 0.5) * pixels_per_cell;
    vec2 density = cells_per_pixel * shape.z;
    vec2 coverage = mix(max(1.0 - pixels * shape.w, 0.0), min(density, 0.5), smoothstep(0.25, 0.6, density));
    float alpha = (coverage.x + coverage.y - coverage.x * coverage.y) * color.a * grid_fade(shape, remoteness);
    return vec4(color.rgb * alpha, alpha);
}

// Premultiplied by alpha.
vec4 grid_color(int slot) {
    vec3 homogeneous = plane_from_pixel[slot] * vec3(PIXEL, 1.0);
    float distance = 1.0 / max(homogeneous.z, 1e-20);
    vec2 cell = homogeneous.xy * distance;
    vec2 along_x = (plane_from_pixel[slot][0].xy - cell * plane_from_pixel[slot][0].z) * distance;
    vec2 along_y = (plane_from_pixel[slot][1].xy - cell * plane_from_pixel[slot][1].z) * distance;
    vec2 per_pixel = max(abs(along_x) + abs(along_y), 1e-12);
    vec2 per_cell = 1.0 / per_pixel;
    float reach = min(distance * grid_inverse_reach, 1.0);
    float remoteness = reach / (2.0 - reach);

    vec4 color = grid_layer(cell, per_pixel, per_cell, grid_colors[3 * slot], grid_shapes[3 * slot], remoteness);
    color = over(color, grid_layer(cell * 0.1, per_pixel * 0.1, per_cell * 10.0,
        grid_colors[3 * slot + 1], grid_shapes[3 * slot + 1], remoteness));
#ifdef GRID_BETWEEN_SCALES
    color = over(color, grid_layer(cell * 0.01, per_pixel * 0.01, per_cell * 100.0,
        grid_colors[3 * slot + 2], grid_shapes[3 * slot + 2], remoteness));
#endif
    vec2 on_axis = max(1.0 - abs(cell - axis_crossing[slot]) * per_cell * axis_shape[slot].w, 0.0).yx;
    on_axis *= vec2(axis_colors[2 * slot].a, axis_colors[2 * slot + 1].a) * grid_fade(axis_shape[slot], remoteness);
    color = mix(color, vec4(axis_colors[2 * slot].rgb, 1.0), on_axis.x);
    color = mix(color, vec4(axis_colors[2 * slot + 1].rgb, 1.0), on_axis.y);
    return homogeneous.z > 1e-20 && reach < 1.0 ? color : vec4(0.0);
}

// Moved towards the eye by half a pixel's worth, so that the grid lies steadily on a floor in its own plane.
float grid_depth(int slot) {
    float slope = abs(grid_depth_from_pixel[slot].x) + abs(grid_depth_from_pixel[slot].y);
    return min(dot(grid_depth_from_pixel[slot], vec3(PIXEL, 1.0)) - 0.5 * slope - 4e-7, 0.9999999);
}
#endif
