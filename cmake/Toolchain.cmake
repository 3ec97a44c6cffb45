# SPDX-License-Identifier: GPL-2.0-or-later
# Language level, warnings and instrumentation.
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
find_package(PkgConfig REQUIRED)

# Everything that we write links this; generated code does not.
add_library(cbc_options INTERFACE)
target_include_directories(cbc_options INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_definitions(cbc_options INTERFACE _DEFAULT_SOURCE CBC_VERSION="${PROJECT_VERSION}")
target_compile_options(cbc_options INTERFACE -Wall -Wextra -Wconversion -Wshadow
                       $<$<BOOL:${CBC_WERROR}>:-Werror>)

if(CBC_SANITIZE OR CBC_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
if(CBC_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Adds the C files of the current folder to a target.
function(cbc_add_folder target)
  file(GLOB sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/*.c)
  target_sources(${target} PRIVATE ${sources})
endfunction()
