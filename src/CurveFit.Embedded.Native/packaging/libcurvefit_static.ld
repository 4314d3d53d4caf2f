/* A linker script, so that the one flag -lcurvefit_static brings in the archive and what it needs. */
INPUT(libcurvefit.a -lm)
