# JUCE 7 warns about any LV2 URI that is not a web address, although a URN is as valid.
set(CMAKE_MESSAGE_LOG_LEVEL ERROR)
# JUCE skips the formats that the platform lacks, so AU is built on macOS only.
juce_add_plugin(Periphon
    PRODUCT_NAME Periphon
    COMPANY_NAME Periphon
    DESCRIPTION "${PROJECT_DESCRIPTION}"
    BUNDLE_ID org.periphon.decoder
    PLUGIN_MANUFACTURER_CODE Peri
    PLUGIN_CODE Pdec
    FORMATS VST3 LV2 AU Standalone
    VST3_CATEGORIES Fx Spatial
    LV2URI urn:periphon:decoder
    MICROPHONE_PERMISSION_ENABLED TRUE)
unset(CMAKE_MESSAGE_LOG_LEVEL)

target_include_directories(Periphon SYSTEM PUBLIC
    ${JUCE_MODULES_DIR} ${JUCE_MODULES_DIR}/juce_audio_processors/format_types/VST3_SDK)

target_compile_definitions(Periphon PUBLIC
    JUCE_DISPLAY_SPLASH_SCREEN=0
    JUCE_JACK=0
    JUCE_MODAL_LOOPS_PERMITTED=1
    JUCE_USE_CURL=0
    JUCE_USE_FLAC=0
    JUCE_USE_OGGVORBIS=0
    JUCE_VST3_CAN_REPLACE_VST2=0
    JUCE_WEB_BROWSER=0)
target_link_libraries(Periphon PRIVATE juce::juce_audio_utils juce::juce_osc PUBLIC Periphon::Engine Periphon::Export Periphon::Report)

if(JUCE_VERSION VERSION_LESS 8)
    # Debian's JUCE ignores the LV2URI argument, and has no copies of its image and zip codecs.
    target_compile_definitions(Periphon PUBLIC JucePlugin_LV2URI="urn:periphon:decoder")
    find_package(JPEG REQUIRED)
    target_link_libraries(Periphon PUBLIC PNG::PNG JPEG::JPEG)
endif()

# Our code is kept apart from JUCE's modules, which are not ours to keep free of warnings. Parsing JUCE and Eigen takes
# far longer than compiling one of our files, so a folder is compiled as one.
function(periphon_add_juce_objects target)
    add_library(${target} OBJECT)
    foreach(folder IN LISTS ARGN)
        file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
        get_filename_component(group ${folder} NAME)
        set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
        target_sources(${target} PRIVATE ${sources})
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    target_compile_options(${target} PRIVATE ${PERIPHON_WARNINGS})
    target_compile_definitions(${target} PRIVATE
        $<TARGET_PROPERTY:Periphon,COMPILE_DEFINITIONS> PERIPHON_VERSION="${PROJECT_VERSION}")
    target_include_directories(${target} SYSTEM PRIVATE $<TARGET_PROPERTY:Periphon,INTERFACE_SYSTEM_INCLUDE_DIRECTORIES>)
    target_link_libraries(${target} PRIVATE Periphon::Engine Periphon::Export Periphon::Report)
endfunction()

periphon_add_juce_objects(PeriphonPlugin ${CMAKE_CURRENT_SOURCE_DIR} ../Editor ../Editor/Layout ../Editor/Panels ../Editor/Views)
set_source_files_properties(HostChannels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_sources(Periphon PRIVATE $<TARGET_OBJECTS:PeriphonPlugin>)

periphon_add_juce_objects(PeriphonApp Standalone)
target_link_libraries(PeriphonApp PRIVATE CLI11::CLI11 SampleRate $<$<PLATFORM_ID:Linux>:jack>)
target_compile_definitions(Periphon_Standalone PRIVATE JUCE_USE_CUSTOM_PLUGIN_STANDALONE_APP=1)
target_link_libraries(Periphon_Standalone PRIVATE PeriphonApp)

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_sources(Periphon_LV2 PRIVATE Wrappers/Lv2Entry.cpp)
    target_compile_definitions(Periphon_LV2 PRIVATE lv2_descriptor=juceLv2Descriptor)
    set_target_properties(Periphon_LV2 Periphon_VST3 Periphon_Standalone PROPERTIES UNITY_BUILD OFF)
    foreach(format IN ITEMS VST3 LV2)
        target_link_options(Periphon_${format} PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/Wrappers/Exports.map)
    endforeach()
endif()
