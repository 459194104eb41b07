// i3t_link.h: shows the objects and the camera of your running OpenGL program in i3t.
// C++11, with nothing to link. Copy it into your project and change it as you like.
//
//     #include "i3t_link.h"
//     ...
//     glUniformMatrix4fv(location, 1, GL_FALSE, glm::value_ptr(PVM));
//     i3t::show("boat", model, view, projection);
//
// Then choose File > Follow a running program in i3t.
//
// - Give each object a name of its own. In a loop add its number: i3t::show("tree", i, model, view, projection).
// - A matrix is a glm::mat4, a pointer to 16 floats, or any other 16 floats, column by column as OpenGL takes them.
// - Call it from one thread. Define I3T_LINK_OFF to make it do nothing.
//
// It writes one small file, at most eight times a second and only when a matrix has changed. It uses no network.
// The file is .i3t-link.txt in your home folder (on Windows in %TEMP%), or whichever the variable I3T_LINK names.

#ifndef I3T_LINK_H
#define I3T_LINK_H

#include <array>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <locale>
#include <sstream>
#include <string>
#include <type_traits>
#include <vector>

namespace i3t {
namespace detail {

using Matrix = std::array<float, 16>;
using Clock = std::chrono::steady_clock;

struct Object {
    std::string name;
    Matrix model, view, projection;
};

inline Matrix copyOf(const void* floats) {
    Matrix matrix{};
    if (floats != nullptr) std::memcpy(matrix.data(), floats, sizeof(matrix));
    return matrix;
}

inline Matrix toMatrix(const float* floats) { return copyOf(floats); }

template <class M, typename std::enable_if<!std::is_convertible<M, const float*>::value, int>::type = 0>
Matrix toMatrix(const M& matrix) {
    static_assert(sizeof(M) == sizeof(Matrix), "i3t::show takes matrices of 16 floats, such as glm::mat4");
    return copyOf(&matrix);
}

// Empty if the variable is not set.
inline std::string environment(const char* name) {
#ifdef _MSC_VER
#pragma warning(suppress : 4996)
#endif
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

inline std::string filePath() {
    std::string chosen = environment("I3T_LINK");
    if (!chosen.empty()) return chosen;
#ifdef _WIN32
    return environment("TEMP") + "\\.i3t-link.txt";
#else
    return environment("HOME") + "/.i3t-link.txt";
#endif
}

inline void print(std::ostream& out, const char* label, const Matrix& matrix) {
    out << label;
    for (const float number : matrix) {
        // Each compiler spells NaN in its own way.
        if (std::isnan(number)) {
            out << " nan";
        } else {
            out << ' ' << number;
        }
    }
    out << '\n';
}

// Gathers the calls of one frame, so that the file shows all objects at the same moment. A frame ends when the name
// that began it comes again.
class Link {
public:
    Link() = default;
    Link(const Link&) = delete;
    Link& operator=(const Link&) = delete;

    // The last frame is written too, if it is whole.
    ~Link() {
        if (frame.size() >= expectedCount) write();
    }

    void add(const Object& object) {
        const std::size_t maxObjects = 256;
        const std::chrono::milliseconds interval(125);
        const Clock::time_point now = Clock::now();

        if (!frame.empty() && frame.front().name == object.name) {
            if (frame.size() != expectedCount && now - writtenAt >= interval) write();
            expectedCount = frame.size();
            frame.clear();
        } else if (now - frameBeganAt >= interval && isInFrame(object.name)) {
            // The object that began the frame is no longer drawn.
            frame.clear();
            expectedCount = maxObjects;
        }
        if (frame.empty()) frameBeganAt = now;
        if (frame.size() == maxObjects) return;
        frame.push_back(object);

        // A program that redraws only after input may not call again for long, so a frame is written as soon as it
        // seems whole. Nothing tells that of the first frame, which is written as it grows.
        const bool isFirstFrame = expectedCount == 0;
        if (isFirstFrame || (frame.size() == expectedCount && now - writtenAt >= interval)) write();
    }

private:
    bool isInFrame(const std::string& name) const {
        for (const Object& object : frame) {
            if (object.name == name) return true;
        }
        return false;
    }

    std::string frameAsText() const {
        std::ostringstream out;
        out.imbue(std::locale::classic());
        out.precision(9);
        out << "i3t-link 1\n";
        for (const Object& object : frame) {
            out << "object " << object.name << '\n';
            print(out, "model", object.model);
            print(out, "view", object.view);
            print(out, "projection", object.projection);
        }
        out << "end\n";
        return out.str();
    }

    // A file that cannot be written is reported once, and never stops the program.
    void write() noexcept {
        writtenAt = Clock::now();
        const std::string text = frameAsText();
        if (frame.empty() || text == writtenText) return;

        // i3t takes only a file that has its last line, so it is no harm if it reads while this writes.
        std::ofstream file(path.c_str(), std::ios::binary);
        file << text;
        file.close();
        if (file) {
            writtenText = text;
        } else if (!hasComplained) {
            hasComplained = true;
            static_cast<void>(std::fprintf(stderr, "i3t_link.h: cannot write %s\n", path.c_str()));
        }
    }

    std::string path = filePath();
    std::vector<Object> frame;
    // The number of objects in the frame before.
    std::size_t expectedCount = 0;
    Clock::time_point frameBeganAt;
    Clock::time_point writtenAt;
    std::string writtenText;
    bool hasComplained = false;
};

inline void add(Object object) {
#ifndef I3T_LINK_OFF
    const std::size_t maxNameBytes = 60;
    if (object.name.size() > maxNameBytes) object.name.erase(0, object.name.size() - maxNameBytes);
    for (char& letter : object.name) {
        if (letter == '\n' || letter == '\r') letter = ' ';
    }
    static Link link;
    link.add(object);
#else
    static_cast<void>(object);
#endif
}

}  // namespace detail

// Call this for each object that you draw, in every frame.
template <class Model, class View, class Projection>
void show(const std::string& name, const Model& model, const View& view, const Projection& projection) {
    detail::add({name, detail::toMatrix(model), detail::toMatrix(view), detail::toMatrix(projection)});
}

// The same for one of many objects that share a name.
template <class Number, class Model, class View, class Projection>
void show(const std::string& name, Number number, const Model& model, const View& view, const Projection& projection) {
    show(name + " " + std::to_string(number), model, view, projection);
}

}  // namespace i3t

#endif
