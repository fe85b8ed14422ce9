# Finds ANTLR's C++ runtime and its tool, and makes sure that they match. Sets antlr_command, which runs the tool.
find_library(ANTLR_LIBRARY antlr4-runtime REQUIRED)
find_path(ANTLR_INCLUDE_DIR antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
find_program(ANTLR_TOOL antlr4 REQUIRED DOC "ANTLR's tool: a program, or the complete jar")

set(antlr_command ${ANTLR_TOOL})
if(ANTLR_TOOL MATCHES "\\.jar$")
  find_package(Java REQUIRED COMPONENTS Runtime)
  set(antlr_command ${Java_JAVA_EXECUTABLE} -jar ${ANTLR_TOOL})
endif()

execute_process(COMMAND ${antlr_command} WORKING_DIRECTORY ${CMAKE_BINARY_DIR}
  OUTPUT_VARIABLE banner ERROR_VARIABLE banner)
if(NOT banner MATCHES "ANTLR Parser Generator +Version (4\\.[0-9]+)")
  message(FATAL_ERROR "${ANTLR_TOOL} does not run as the tool of ANTLR 4. Name one that does, by its full path, with "
    "-DANTLR_TOOL=PROGRAM_OR_JAR.\n${banner}")
endif()
set(tool_version ${CMAKE_MATCH_1})

# Up to 4.9 the tools write the same tables, so Debian 12 can pair the tool 4.7 with the runtime 4.9. Version 4.10
# changed the tables, and brought Version.h. A runtime without that file is taken for 4.9, the oldest that will do.
set(tool_series ${tool_version})
if(tool_version VERSION_LESS 4.10)
  set(tool_series 4.9)
endif()
set(runtime_series 4.9)
if(EXISTS ${ANTLR_INCLUDE_DIR}/Version.h)
  file(STRINGS ${ANTLR_INCLUDE_DIR}/Version.h definition REGEX "^#define ANTLRCPP_VERSION_MINOR ")
  string(REGEX REPLACE ".* ([0-9]+).*" "4.\\1" runtime_series "${definition}")
endif()

if(NOT tool_series STREQUAL runtime_series)
  message(FATAL_ERROR "ANTLR's tool does not match its C++ runtime, so the parser that it writes would not work.\n"
    "  tool:    ${tool_version}, ${ANTLR_TOOL}\n"
    "  runtime: ${runtime_series}, ${ANTLR_INCLUDE_DIR}\n"
    "Get the complete jar of ANTLR ${runtime_series} from https://www.antlr.org/download/, and name it:\n"
    "  cmake -B ${CMAKE_BINARY_DIR} -DANTLR_TOOL=/path/to/antlr-complete.jar\n"
    "Or name a runtime that matches the tool, with -DANTLR_INCLUDE_DIR and -DANTLR_LIBRARY.")
endif()
