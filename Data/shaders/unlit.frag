in vec4 surface_color;
in float surface_distance;

void main() {
    emit(clamp(surface_color, 0.0, 1.0), surface_distance);
}
