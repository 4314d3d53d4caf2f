/* The exports of the library in this folder, beside those of the glue. */
#include "../../../src/CurveFit.Embedded.Native/curvefit.h"

int curvefit_read(const int *values, int count, int index);
int curvefit_divide(int dividend, int divisor);
int curvefit_fail_gently(int *value);
int curvefit_fill_large_frame(void);
