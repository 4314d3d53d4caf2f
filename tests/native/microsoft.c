/* A host for Microsoft's ABI and linker, with no C library: it exits with 0 if it gets Gander's circle. */
#include <curvefit.h>

int _fltused;

int start(void)
{
    static const double x[] = {1, 2, 5, 7, 9, 3}, y[] = {7, 6, 8, 7, 5, 7};
    curvefit_circle circle;
    const int32_t status = curvefit_fit_circle_f64(x, y, 6, CURVEFIT_GEOMETRIC, &circle);
    return status != CURVEFIT_OK || (int)(1e4 * curvefit_circle_radius(&circle)) != 47142;
}
