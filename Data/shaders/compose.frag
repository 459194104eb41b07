// Makes the finished pixel in one go: resolves the samples, and adds the grid and the transparent layer.
// Colours are premultiplied by alpha until the last line.

uniform vec4 background;
uniform Target solid_color, solid_depth, layer_color, layer_sums;

out vec4 out_color;

#ifdef GRID
// The part of a grid that no solid object hides.
vec4 seen_grid(int slot) {
    vec4 color = grid_color(slot);
#ifdef SOLID
    float depth = grid_depth(slot);
#define GRID_SHOWS(index) step(depth, fetch(solid_depth, index).r)
    color *= MEAN(GRID_SHOWS);
#endif
    return color;
}
#endif

void main() {
    vec4 color = background;
    vec4 grid = vec4(0.0);
#ifdef GRID
    grid = seen_grid(0);
#endif
#ifdef SECOND_GRID
    grid = over(seen_grid(1), grid);
#endif

#ifdef SOLID
#define SOLID_COLOR(index) fetch(solid_color, index)
    color = over(MEAN(SOLID_COLOR), color);
#endif

#define LAYER_COLOR(index) fetch(layer_color, index)
#if defined(WEIGHTED)
#define LAYER_SUMS(index) fetch(layer_sums, index).rg
    vec4 layer = min(MEAN(LAYER_COLOR), 65504.0);
    vec2 sums = min(MEAN(LAYER_SUMS), 65504.0);
    // The grid joins the average with the mean weight of the rest.
    vec3 average = (layer.rgb / max(sums.x, 1e-9) * sums.y + grid.rgb) / max(sums.y + grid.a, 1e-9);
    color = over(vec4(average, 1.0) * (1.0 - layer.a * (1.0 - grid.a)), color);
#elif defined(SORTED)
    color = over(MEAN(LAYER_COLOR), over(grid, color));
#else
    color = over(grid, color);
#endif
    out_color = vec4(color.rgb / max(color.a, 1e-6), color.a);
}
