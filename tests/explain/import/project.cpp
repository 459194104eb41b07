// A windmill on a hill. The tests import this file, and mutate it.
#include <stack>
#include <glm/gtc/matrix_transform.hpp>
#include "pgr.h"

#define SAILS 4
#define TURN(part) ((part) * 2.0f * \
                    M_PI)
#ifdef WITH_MOON
glm::mat4 moon = glm::scale(glm::mat4(1.0f), glm::vec3(9.0f));
#endif

using glm::vec3;
typedef glm::mat4 Matrix;
enum Lens { WIDE, NARROW = 3, TELE };
const float HUB_HEIGHT = 3.0f;
std::stack<Matrix> matrices;

struct Eye {
    vec3 position, up = vec3(0, 1, 0);
    Eye(float x, float y, float z) : position(x, y, z) {}
    Matrix viewMatrix() const { return glm::lookAt(position, vec3(0.0f), this->up); }
};

void send(const Matrix& model, const Matrix& view, const Matrix& projection);

void drawMill(const Matrix& view, const Matrix& projection) {
    matrices.push(glm::translate(Matrix(1.0f), vec3(0, HUB_HEIGHT, 0)));
    for (int i = 0; i < SAILS; i++) {
        matrices.push(matrices.top());
        Matrix& sail = matrices.top();
        sail *= glm::rotate(TURN(static_cast<float>(i) / SAILS), vec3(0, 0, 1));
        sail = glm::translate(sail, {1.5f, 0.0f, 0.0f});  /* from the hub */
        send(sail, view, projection);
        matrices.pop();
    }
}

void send(const Matrix& model, const Matrix& view, const Matrix& projection) {
    Matrix PVM = projection * view * model;
    glUniformMatrix4fv(shader.PVM, 1, GL_FALSE, &PVM[0][0]);
}

void drawSheep(Sheep* sheep, const Matrix& view, const Matrix& projection) {
    if (sheep == nullptr) return;
    Matrix model = glm::translate(Matrix(1.0f), sheep->position) * glm::mat4_cast(sheep->orientation);
    send(glm::scale(model, vec3(sheep->size)), view, projection);
}

int main() {
    float x = 2, y = 3, z = 9;
    Eye eye(x, y, z);
    Lens lens = TELE;
    while (!windowShouldClose()) {
        float degrees = 0;
        switch (lens) {
            case WIDE: degrees = 90; break;
            case TELE: degrees = 40; break;
        }
        auto projection = glm::perspective(glm::radians(degrees), 16.0f / 9, 0.1f, 50.0f);
        const auto view = eye.viewMatrix();
        drawMill(view, projection);
        for (auto* sheep : flock) drawSheep(sheep, view, projection);
        swapBuffers();
    }
}
