# Read by CMake as a toolchain file. It trims assimp to the formats that i3t offers, which saves most of its build.
set(ASSIMP_NO_EXPORT ON CACHE BOOL "")
set(ASSIMP_BUILD_ALL_IMPORTERS_BY_DEFAULT OFF CACHE BOOL "")
foreach(format 3DS COLLADA FBX GLTF OBJ PLY STL)
    set(ASSIMP_BUILD_${format}_IMPORTER ON CACHE BOOL "")
endforeach()
