if(NOT PERIPHON_BUILD_PLUGIN)
    return()
endif()
find_package(benchmark REQUIRED)

periphon_add_program(PeriphonSpeed benchmarks/speed Speed.cpp LINK Periphon::TestHosts benchmark::benchmark)
add_dependencies(PeriphonSpeed Periphon_VST3)
periphon_add_program(PeriphonAccuracy benchmarks/accuracy Accuracy.cpp LINK Periphon::TestHosts)
