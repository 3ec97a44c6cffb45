# SPDX-License-Identifier: GPL-2.0-or-later
# Compiles data files in: cbc_embed(TARGET SYMBOL FILE...) defines `const CbcEmbeddedFile SYMBOL[]`,
# which ends with a NULL name (cbc_core/base/embedded.h).
if(CMAKE_SCRIPT_MODE_FILE)
  set(arrays "")
  set(rows "")
  set(index 0)
  foreach(path IN LISTS FILES)
    file(READ ${path} hex HEX)
    string(REGEX REPLACE "(..)" "0x\\1," octets "${hex}")
    get_filename_component(name ${path} NAME)
    string(APPEND arrays "static const unsigned char f${index}[] = {${octets}0};\n")
    string(APPEND rows "{\"${name}\", (const char *)f${index}, sizeof f${index} - 1},\n")
    math(EXPR index "${index} + 1")
  endforeach()
  file(WRITE ${OUTPUT} "#include \"cbc_core/base/embedded.h\"\n${arrays}"
       "const CbcEmbeddedFile ${SYMBOL}[] = {\n${rows}{NULL, NULL, 0}};\n")
  return()
endif()

function(cbc_embed target symbol)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${symbol}.c)
  add_custom_command(OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} "-DFILES=${ARGN}" -DSYMBOL=${symbol} -DOUTPUT=${output}
            -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${ARGN} ${CMAKE_CURRENT_FUNCTION_LIST_FILE} VERBATIM)
  add_library(${symbol} OBJECT ${output})
  target_include_directories(${symbol} PRIVATE ${PROJECT_SOURCE_DIR})
  target_sources(${target} PRIVATE $<TARGET_OBJECTS:${symbol}>)
endfunction()
