cmake_minimum_required(VERSION 3.25)
project(released_interface LANGUAGES CXX)

find_package(polymat 0.1 REQUIRED)
add_executable(interface_0_1 interface_0_1.cpp)
target_link_libraries(interface_0_1 PRIVATE polymat::polymat)
