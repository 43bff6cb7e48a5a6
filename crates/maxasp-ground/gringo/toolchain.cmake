# Compiles the bundled gringo with hash_mix.hh. A toolchain file is the one hook that its crate has.
if(PROJECT_NAME STREQUAL "CLINGO" AND NOT CMAKE_HOST_WIN32)
    add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:-include${CMAKE_CURRENT_LIST_DIR}/hash_mix.hh>")
endif()
