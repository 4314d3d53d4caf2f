# cmake -S samples/c-host -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build && build/host
cmake_minimum_required(VERSION 3.16)
project(curvefit_host C)

find_package(curvefit 1.0 REQUIRED)

add_executable(host host.c)
target_link_libraries(host PRIVATE curvefit::curvefit m)

add_executable(host_static host.c)
target_link_libraries(host_static PRIVATE curvefit::static)
