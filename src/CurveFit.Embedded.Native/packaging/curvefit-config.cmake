# Defines curvefit::curvefit (shared) and curvefit::static.
# Links are followed before going up, since this folder may have been reached through one, such as /lib to /usr/lib.
get_filename_component(_curvefit_prefix "${CMAKE_CURRENT_LIST_FILE}" REALPATH)
get_filename_component(_curvefit_prefix "${_curvefit_prefix}/../../../.." ABSOLUTE)

# Windows has only the first. For 32-bit Arm both are the archive.
if(NOT TARGET curvefit::curvefit)
    if(EXISTS "${_curvefit_prefix}/lib/curvefit.lib")
        add_library(curvefit::curvefit SHARED IMPORTED)
        set_target_properties(curvefit::curvefit PROPERTIES
            IMPORTED_LOCATION "${_curvefit_prefix}/bin/curvefit.dll"
            IMPORTED_IMPLIB "${_curvefit_prefix}/lib/curvefit.lib")
    else()
        add_library(curvefit::static STATIC IMPORTED)
        set_target_properties(curvefit::static PROPERTIES
            IMPORTED_LOCATION "${_curvefit_prefix}/lib/libcurvefit.a"
            INTERFACE_LINK_LIBRARIES m
            INTERFACE_INCLUDE_DIRECTORIES "${_curvefit_prefix}/include")
        if(EXISTS "${_curvefit_prefix}/lib/libcurvefit.so")
            add_library(curvefit::curvefit SHARED IMPORTED)
            set_target_properties(curvefit::curvefit PROPERTIES
                IMPORTED_LOCATION "${_curvefit_prefix}/lib/libcurvefit.so"
                IMPORTED_SONAME libcurvefit.so)
        else()
            add_library(curvefit::curvefit INTERFACE IMPORTED)
            set_target_properties(curvefit::curvefit PROPERTIES INTERFACE_LINK_LIBRARIES curvefit::static)
        endif()
    endif()
    set_target_properties(curvefit::curvefit PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${_curvefit_prefix}/include")
endif()

unset(_curvefit_prefix)
