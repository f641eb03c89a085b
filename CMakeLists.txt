cmake_minimum_required(VERSION 3.22)
project(Periphon VERSION 0.1.0 DESCRIPTION "Higher Order Ambisonics decoder" LANGUAGES C CXX)

option(PERIPHON_BUILD_PLUGIN "Build the plugins and the standalone app, which need JUCE" ON)
option(PERIPHON_BUILD_TESTS "Build the tests and benchmarks" ON)
option(PERIPHON_WARNINGS_AS_ERRORS "Fail on compiler warnings" OFF)

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

add_subdirectory(Source)

if(PERIPHON_BUILD_TESTS)
    enable_testing()
    add_subdirectory(Tests)
    add_subdirectory(Benchmarks)
endif()
