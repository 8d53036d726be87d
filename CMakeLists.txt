cmake_minimum_required(VERSION 3.18)
project(minstab VERSION 1.0.0 LANGUAGES C)

option(MINSTAB_WERROR "Treat warnings as errors" OFF)
set(MINSTAB_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_XOPEN_SOURCE=700 MINSTAB_VERSION_TEXT="${PROJECT_VERSION}")
# No contraction: the error bounds of the filters and the vector twins count on each rounding.
add_compile_options(-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
                    -ffp-contract=off -fno-math-errno)
if(MINSTAB_WERROR)
  add_compile_options(-Werror)
endif()
if(MINSTAB_SANITIZE)
  add_compile_options(-fsanitize=${MINSTAB_SANITIZE} -fno-sanitize-recover=all -g)
  add_link_options(-fsanitize=${MINSTAB_SANITIZE})
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(DEPENDENCIES REQUIRED IMPORTED_TARGET clp gmp libmd)
pkg_check_modules(CAIRO REQUIRED IMPORTED_TARGET cairo)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
add_library(minstab_internal STATIC ${library_sources})
target_include_directories(minstab_internal PUBLIC include src)
target_link_libraries(minstab_internal PUBLIC PkgConfig::DEPENDENCIES Threads::Threads m)

file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS cli/*.c)
if(command_sources)
  add_executable(minstab_command ${command_sources})
  set_target_properties(minstab_command PROPERTIES OUTPUT_NAME minstab)
  target_link_libraries(minstab_command PRIVATE minstab_internal PkgConfig::CAIRO)
endif()

enable_testing()
add_subdirectory(tests)
