# SPDX-License-Identifier: GPL-2.0-or-later
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET GLOBAL jansson)

# All but main(), so that the tests can link it.
file(GLOB sources CONFIGURE_DEPENDS commands/*.c report/*.c timeline/*.c generate/*.c)
add_library(cbc_verifier STATIC ${sources})
target_link_libraries(cbc_verifier PUBLIC cbc_core PkgConfig::JANSSON)
add_subdirectory(capture)
add_subdirectory(report/html)

add_executable(cbc-verify main.c)
target_link_libraries(cbc-verify PRIVATE cbc_verifier)
cbc_optimise_whole(cbc-verify cbc_verifier cbc_core)
# Deferred, because the plugin's folder sets the variable after this one is read.
cmake_language(DEFER DIRECTORY ${PROJECT_SOURCE_DIR} CALL target_compile_definitions cbc-verify
               PRIVATE CBC_WIRESHARK_RELEASE="${CBC_WIRESHARK_RELEASE}")
