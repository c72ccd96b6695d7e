cmake_minimum_required(VERSION 3.13)
project(consumer C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(GES REQUIRED IMPORTED_TARGET libges>=1.0)
add_executable(consumer handles.c)
target_link_libraries(consumer PkgConfig::GES)
