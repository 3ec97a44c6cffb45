# SPDX-License-Identifier: GPL-2.0-or-later
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET GLOBAL jansson)

# All but main(), so that the tests can link it.
add_library(cbc_verifier STATIC commands/exit_status.h)
set_target_properties(cbc_verifier PROPERTIES LINKER_LANGUAGE C)
target_link_libraries(cbc_verifier PUBLIC cbc_core PkgConfig::JANSSON)
file(GLOB sources CONFIGURE_DEPENDS commands/*.c report/*.c timeline/*.c generate/*.c)
target_sources(cbc_verifier PRIVATE ${sources})
add_subdirectory(capture)
