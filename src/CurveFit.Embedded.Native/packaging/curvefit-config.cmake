# Defines curvefit::curvefit (shared) and curvefit::static.
# Links are followed before going up, since this folder may have been reached through one, such as /lib to /usr/lib.
get_filename_component(_curvefit_prefix "${CMAKE_CURRENT_LIST_FILE}" REALPATH)
get_filename_component(_curvefit_prefix "${_curvefit_prefix}/../../../.." ABSOLUTE)

if(NOT TARGET curvefit::curvefit)
    add_library(curvefit::curvefit SHARED IMPORTED)
    set_target_properties(curvefit::curvefit PROPERTIES
        IMPORTED_LOCATION "${_curvefit_prefix}/lib/libcurvefit.so"
        IMPORTED_SONAME libcurvefit.so
        INTERFACE_INCLUDE_DIRECTORIES "${_curvefit_prefix}/include")

    add_library(curvefit::static STATIC IMPORTED)
    set_target_properties(curvefit::static PROPERTIES
        IMPORTED_LOCATION "${_curvefit_prefix}/lib/libcurvefit.a"
        INTERFACE_LINK_LIBRARIES m
        INTERFACE_INCLUDE_DIRECTORIES "${_curvefit_prefix}/include")
endif()

unset(_curvefit_prefix)
