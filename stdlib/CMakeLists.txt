file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(polymat_core STATIC ${sources})
target_include_directories(polymat_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(polymat_core PUBLIC ${FLINT_LIBRARY} ${GMP_LIBRARY} PRIVATE polymat_warnings)
