cmake_minimum_required(VERSION 3.25)
project(factor_example LANGUAGES CXX)

find_package(polymat 0.1 REQUIRED)
add_executable(factor factor.cpp)
target_link_libraries(factor PRIVATE polymat::polymat)
