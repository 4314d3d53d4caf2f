/* A bore gauge on a Cortex-A53, with no operating system and no heap. Each frame of the ADC holds the two channels of a
 * probe as it goes once round the bore. The gauge fits the frames in place, and passes or fails each part. */
#include <curvefit.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SAMPLES = 256, PARTS = 3 };

static const double MM_PER_COUNT = 0.0005, NOMINAL_DIAMETER = 25, DIAMETER_TOLERANCE = 0.01, ROUNDNESS_TOLERANCE = 0.005;

/* Where the ADC's DMA would write. */
static struct {
    int16_t x, y;
} frame[SAMPLES];

/* Stands in for the ADC: a good part, an oversized one, and one with three lobes. */
static void acquire(int part)
{
    static const double diameter[PARTS] = {25.002, 25.030, 25.000}, lobe[PARTS] = {0, 0, 0.005};
    for (int i = 0; i < SAMPLES; i++) {
        const double angle = 2 * M_PI * i / SAMPLES, radius = diameter[part] / 2 + lobe[part] * cos(3 * angle);
        frame[i].x = (int16_t)lround((0.4 + radius * cos(angle)) / MM_PER_COUNT);
        frame[i].y = (int16_t)lround((-0.7 + radius * sin(angle)) / MM_PER_COUNT);
    }
}

static void on_fault(void)
{
    puts("internal fault"); /* a real gauge would reset here */
    exit(2);
}

int main(void)
{
    const curvefit_points points = {
        .x = &frame[0].x, .y = &frame[0].y, .count = SAMPLES, .stride = sizeof frame[0], .type = CURVEFIT_I16};
    curvefit_set_fault_handler(on_fault);
    for (int part = 0; part < PARTS; part++) {
        curvefit_circle circle;
        curvefit_circle_uncertainty errors;
        curvefit_roundness form;
        acquire(part);
        int32_t status = curvefit_fit_circle(&points, NULL, &circle);
        status = status ? status : curvefit_estimate_circle_uncertainty(&points, &circle, 0, &errors);
        status = status ? status : curvefit_evaluate_roundness(&points, NULL, &form);
        if (status != CURVEFIT_OK) {
            printf("part %d: %s\n", part + 1, curvefit_status_text(status));
            exit(1);
        }

        const double diameter = 2 * curvefit_circle_radius(&circle) * MM_PER_COUNT;
        const double error = 2 * sqrt(errors.center_and_radius[8]) * MM_PER_COUNT;
        const double roundness = form.minimum_zone.roundness * MM_PER_COUNT;
        const int passes = fabs(diameter - NOMINAL_DIAMETER) <= DIAMETER_TOLERANCE && roundness <= ROUNDNESS_TOLERANCE;
        printf("part %d: diameter %.3f mm, roundness %.2f mm: %s (standard error %.5f mm)\n", part + 1, diameter, roundness,
               passes ? "pass" : "FAIL", error);
    }
    exit(0);
}
