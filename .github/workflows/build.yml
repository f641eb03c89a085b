name: Build

on: [push, pull_request]

jobs:
  linux:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install --yes git
      - uses: actions/checkout@v4
      - run: bash .ci/run

  # These build and package. The tests need Linux.
  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {os: macos-14, preset: macos}
          - {os: windows-2022, preset: windows}
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/checkout@v4
        with: {repository: juce-framework/JUCE, ref: 8.0.4, path: JUCE}
      - run: |
          export VCPKG_ROOT=$VCPKG_INSTALLATION_ROOT JUCE_ROOT=$GITHUB_WORKSPACE/JUCE
          cmake --preset ${{ matrix.preset }}
          cmake --build --preset ${{ matrix.preset }} --target package
      - uses: actions/upload-artifact@v4
        with: {name: "periphon-${{ matrix.preset }}", path: build/packages/*.zip}
