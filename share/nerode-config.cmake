# nerode_generate(<target> <file>... [NAME <definitions>] [FLAGS <option>...])
#
# Compiles each .nrd, .abnf or .jff file to a .c and a .h of the same stem, adds them to the
# target, and puts their folder on its include path.

if(CMAKE_VERSION VERSION_LESS 3.20)
  set(nerode_FOUND FALSE)
  set(nerode_NOT_FOUND_MESSAGE "nerode needs CMake 3.20 or later, for dependency files")
  return()
endif()

get_filename_component(_nerode_program "${CMAKE_CURRENT_LIST_DIR}/../../../bin/nerode" ABSOLUTE)
set(NERODE_EXECUTABLE "${_nerode_program}" CACHE FILEPATH "The nerode program")
unset(_nerode_program)

cmake_policy(PUSH)
cmake_policy(VERSION 3.20)

function(nerode_generate target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "NAME" "FLAGS")
  if(NOT TARGET "${target}" OR NOT arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "usage: nerode_generate(<target> <file>... [NAME <name>] [FLAGS <option>...])")
  endif()
  if(arg_NAME)
    set(selection ":${arg_NAME}")
  else()
    set(selection "")
  endif()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/nerode/${target}")
  foreach(file IN LISTS arg_UNPARSED_ARGUMENTS)
    get_filename_component(source "${file}" ABSOLUTE)
    get_filename_component(stem "${file}" NAME_WLE)
    set(output "${folder}/${stem}")
    add_custom_command(
      OUTPUT "${output}.c" "${output}.h"
      COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
      COMMAND "${NERODE_EXECUTABLE}" c "${source}${selection}" ${arg_FLAGS}
              -o "${output}.c" --header "${output}.h" -MP -MF "${output}.d"
      DEPENDS "${source}" "${NERODE_EXECUTABLE}"
      DEPFILE "${output}.d"
      VERBATIM)
    target_sources("${target}" PRIVATE "${output}.c" "${output}.h")
  endforeach()
  target_include_directories("${target}" PUBLIC "$<BUILD_INTERFACE:${folder}>")
endfunction()

cmake_policy(POP)
