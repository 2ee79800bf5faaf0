cmake_minimum_required(VERSION 3.18)
project(whilst VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Verifier and language server for annotated while programs")

option(WHILST_TESTS "Build the C tests (needs cmocka)" OFF)
option(WHILST_STRICT "Treat warnings as errors" OFF)
option(WHILST_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(WHILST_FUZZ "Build the libFuzzer targets (needs Clang)" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_XOPEN_SOURCE=700)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla)
if(WHILST_STRICT)
  add_compile_options(-Werror)
endif()
if(WHILST_SANITIZE)
  add_compile_options(-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
if(WHILST_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
  add_link_options(-fsanitize=fuzzer-no-link)
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmp)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(UV REQUIRED IMPORTED_TARGET libuv)
find_path(Z3_INCLUDE_DIR z3.h PATH_SUFFIXES z3 REQUIRED)
find_library(Z3_LIBRARY z3 REQUIRED)

# Z3 is loaded on first use and not linked: mapping it takes longer than most whole checks.
get_filename_component(Z3_LIBRARY_FILE "${Z3_LIBRARY}" REALPATH)

file(GLOB_RECURSE CORE_SOURCES CONFIGURE_DEPENDS core/*.c)
add_library(whilst_core STATIC ${CORE_SOURCES})
target_include_directories(whilst_core PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(whilst_core SYSTEM PRIVATE ${Z3_INCLUDE_DIR})
target_compile_definitions(whilst_core PRIVATE WHILST_Z3_LIBRARY="${Z3_LIBRARY_FILE}")
target_link_libraries(whilst_core PUBLIC PkgConfig::GMP PkgConfig::UTF8PROC Threads::Threads
                      ${CMAKE_DL_LIBS} m)

# The proof page's style sheet and script, as lists of bytes that core/render/html.c includes.
foreach(asset page.css page.js)
  set(source ${PROJECT_SOURCE_DIR}/core/render/${asset})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  file(READ ${source} bytes HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
  file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/embedded/${asset}.inc CONTENT "${bytes}0\n")
endforeach()
target_include_directories(whilst_core PRIVATE ${PROJECT_BINARY_DIR}/embedded)

file(GLOB_RECURSE PROTOCOL_SOURCES CONFIGURE_DEPENDS protocol/*.c)
add_library(whilst_protocol STATIC ${PROTOCOL_SOURCES})
target_link_libraries(whilst_protocol PUBLIC whilst_core PkgConfig::JANSSON)

file(GLOB_RECURSE SERVER_SOURCES CONFIGURE_DEPENDS server/*.c)
add_executable(whilst ${SERVER_SOURCES})
target_compile_definitions(whilst PRIVATE WHILST_VERSION="${PROJECT_VERSION}")
target_link_libraries(whilst PRIVATE whilst_protocol PkgConfig::UV)

include(scripts/packaging/install.cmake)

if(WHILST_TESTS)
  enable_testing()
  add_subdirectory(tests/unit)
endif()
if(WHILST_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
