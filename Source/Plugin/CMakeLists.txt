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

file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h ../Editor/*.cpp ../Editor/*.h)
target_sources(Periphon PRIVATE ${sources})
# JUCE's modules compile into this target too, and are not ours to keep free of warnings.
set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "${PERIPHON_WARNINGS}" UNITY_GROUP Ours)
set_target_properties(Periphon PROPERTIES UNITY_BUILD_MODE GROUP)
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

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_sources(Periphon_LV2 PRIVATE Wrappers/Lv2Entry.cpp)
    target_compile_definitions(Periphon_LV2 PRIVATE lv2_descriptor=juceLv2Descriptor)
    set_target_properties(Periphon_LV2 Periphon_VST3 Periphon_Standalone PROPERTIES UNITY_BUILD OFF)
    foreach(format IN ITEMS VST3 LV2)
        target_link_options(Periphon_${format} PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/Wrappers/Exports.map)
    endforeach()
endif()
