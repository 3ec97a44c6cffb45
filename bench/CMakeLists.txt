# SPDX-License-Identifier: GPL-2.0-or-later
# The programs behind bench/run.
file(GLOB sources CONFIGURE_DEPENDS input/*.c)
add_executable(bench-input ${sources})
target_link_libraries(bench-input PRIVATE cbc_verifier PkgConfig::PCAP)

add_executable(bench-bare-loop bare_loop.c)
target_link_libraries(bench-bare-loop PRIVATE cbc_options PkgConfig::PCAP)

add_executable(bench-measure measure.c)
target_link_libraries(bench-measure PRIVATE cbc_options)

set(programs bench-input bench-bare-loop bench-measure)
set_target_properties(${programs} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
if(NOT CBC_TESTS)
  set_target_properties(${programs} PROPERTIES EXCLUDE_FROM_ALL TRUE)
endif()
