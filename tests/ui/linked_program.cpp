// Draws some frames for each number on standard input, with its boat at that x.

#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <iostream>
#include <thread>

#include "i3t_link.h"

int main() {
    const glm::mat4 view = glm::lookAt(glm::vec3(0, 2, 8), glm::vec3(0), glm::vec3(0, 1, 0));
    const glm::mat4 projection = glm::perspective(glm::radians(45.0f), 1.5f, 0.1f, 20.0f);
    float x = 0;
    while (std::cin >> x) {
        for (int frame = 0; frame < 20; ++frame) {
            i3t::show("boat", glm::translate(glm::mat4(1.0f), glm::vec3(x, 0, 0)), view, projection);
            for (int i = 0; i < 2; ++i) {
                glm::mat4 buoy = glm::translate(glm::mat4(1.0f), glm::vec3(4 * i - 2, 0, -4));
                i3t::show("buoy", i, glm::value_ptr(buoy), glm::value_ptr(view), projection);
            }
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
    }
}
