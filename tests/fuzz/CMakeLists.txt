# No target needs the program itself.
set_target_properties(whilst PROPERTIES EXCLUDE_FROM_ALL ON)

file(GLOB FUZZ_SOURCES CONFIGURE_DEPENDS *_fuzz.c)
foreach(source ${FUZZ_SOURCES})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source} ../unit/support/syntax_properties.c)
  target_link_libraries(${name} PRIVATE whilst_protocol)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
endforeach()
