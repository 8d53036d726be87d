# A user's project. It takes minstab from the repository REPOSITORY, or else as it is installed,
# and builds the C example on each library.
cmake_minimum_required(VERSION 3.21)
project(consumer C)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(minstab GIT_REPOSITORY ${REPOSITORY} GIT_TAG ${REVISION})
  FetchContent_MakeAvailable(minstab)
else()
  find_package(minstab 1.0 REQUIRED COMPONENTS static)
endif()

add_executable(solve_shared ${EXAMPLE})
target_link_libraries(solve_shared PRIVATE minstab::minstab)
add_executable(solve_static ${EXAMPLE})
target_link_libraries(solve_static PRIVATE minstab::static)
