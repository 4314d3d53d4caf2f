#!/usr/bin/env python3
"""Fits a circle through ctypes.

    LD_LIBRARY_PATH=PREFIX/lib python3 fit_circle.py

Loading by name, and not by path, lets the loader pick the best build for the CPU.
"""
import ctypes as c
import sys

GEOMETRIC = 0


class Circle(c.Structure):
    _fields_ = [(name, c.c_double) for name in ("origin_x", "origin_y", "a", "b", "c", "d")] + [
        ("count", c.c_int64), ("status", c.c_int32), ("iterations", c.c_int32), ("model", c.c_int32),
        ("reserved", c.c_int32 * 3)]


lib = c.CDLL("libcurvefit.so")
doubles = c.POINTER(c.c_double)
lib.curvefit_fit_circle_f64.argtypes = [doubles, doubles, c.c_size_t, c.c_int32, c.POINTER(Circle)]
lib.curvefit_circle_radius.restype = c.c_double
lib.curvefit_status_text.restype = c.c_char_p

x = (c.c_double * 6)(1, 2, 5, 7, 9, 3)
y = (c.c_double * 6)(7, 6, 8, 7, 5, 7)
circle, a, b = Circle(), c.c_double(), c.c_double()
status = lib.curvefit_fit_circle_f64(x, y, len(x), GEOMETRIC, c.byref(circle))
if status != 0:
    sys.exit(lib.curvefit_status_text(status).decode())

lib.curvefit_circle_center(c.byref(circle), c.byref(a), c.byref(b))
print(f"centre ({a.value:.6f}, {b.value:.6f}), radius {lib.curvefit_circle_radius(c.byref(circle)):.6f}")
