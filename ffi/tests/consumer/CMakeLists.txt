# A user's project. It takes the library from RAP_GIT_URL if that is set, or else from an install.
cmake_minimum_required(VERSION 3.14)
project(consumer LANGUAGES C CXX)

if(RAP_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(rap GIT_REPOSITORY "${RAP_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(rap)
else()
  find_package(rap 0.1 REQUIRED)
  add_executable(plan-shared plan.c)
  target_link_libraries(plan-shared PRIVATE rap::shared)
endif()

add_executable(plan plan.c)
target_link_libraries(plan PRIVATE rap::rap)
add_executable(mes mes.cpp)
target_link_libraries(mes PRIVATE rap::rap)
