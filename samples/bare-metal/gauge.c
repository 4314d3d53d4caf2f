/* A bore gauge with no operating system and no heap. A probe goes once round each bore. Every tick of a timer brings
 * one reading of its two channels, and the interrupt handler refits the stream at once. When the frame is whole, the main
 * loop fits it in place, and passes or fails the part. It exits with 0 only if every answer is that of the part made. */
#include <curvefit.h>
#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

enum { SAMPLES = 256, PARTS = 3 };

static const double MM_PER_COUNT = 0.0005, NOMINAL_DIAMETER = 25, DIAMETER_TOLERANCE = 0.01, ROUNDNESS_TOLERANCE = 0.005;

/* A good part, an oversized one, and one with three lobes. */
static const struct part {
    double diameter, roundness;
} parts[PARTS] = {{25.002, 0}, {25.030, 0}, {25.000, 0.010}}, *part;

static struct {
    int16_t x, y;
} frame[SAMPLES];

/* The handler owns these while the frame is not whole. */
static double stream[256];
static curvefit_circle live;
static atomic_int taken = SAMPLES;

static void on_tick(void)
{
    const int i = taken;
    if (i < SAMPLES) {
        /* Stands in for the ADC. */
        const double angle = 2 * M_PI * i / SAMPLES, radius = (part->diameter + part->roundness * cos(3 * angle)) / 2;
        frame[i].x = (int16_t)lround((0.4 + radius * cos(angle)) / MM_PER_COUNT);
        frame[i].y = (int16_t)lround((-0.7 + radius * sin(angle)) / MM_PER_COUNT);

        curvefit_accumulator_add(stream, frame[i].x, frame[i].y, 1);
        curvefit_accumulator_fit_circle(stream, CURVEFIT_TAUBIN, 0, &live, NULL);
        taken = i + 1;
    }
}

#if __ARM_ARCH_PROFILE == 'M'
/* A Cortex-M saves the floating-point registers on an interrupt by itself. */
void arm_systick_isr(void)
{
    on_tick();
}

static void wait_for_tick(void)
{
    volatile uint32_t *const systick = (uint32_t *)0xE000E010;
    systick[1] = 25000; /* the cycles between ticks */
    systick[0] = 7;     /* on, from the core's clock, with its interrupt */
    __asm__ volatile("wfi");
}
#else
/* The Cortex-A53's interrupt controller belongs to the board, so there the sample polls. */
#define wait_for_tick on_tick
#endif

static void on_fault(void)
{
    puts("internal fault"); /* a real gauge would reset here */
    exit(2);
}

static void require(int32_t status)
{
    if (status != CURVEFIT_OK) {
        puts(curvefit_status_text(status));
        exit(1);
    }
}

int main(void)
{
    const curvefit_points points = {
        .x = &frame[0].x, .y = &frame[0].y, .count = SAMPLES, .stride = sizeof frame[0], .type = CURVEFIT_I16};
    int wrong = 0;
    curvefit_set_fault_handler(on_fault);
    for (part = parts; part < parts + PARTS; part++) {
        curvefit_circle circle;
        curvefit_circle_uncertainty errors;
        curvefit_roundness form;
        require(curvefit_accumulator_init(stream, sizeof stream, CURVEFIT_SHAPE_CIRCLE, 1));
        for (taken = 0; taken < SAMPLES;) {
            wait_for_tick();
        }
        require(live.status);
        require(curvefit_fit_circle(&points, NULL, &circle));
        require(curvefit_estimate_circle_uncertainty(&points, &circle, 0, &errors));
        require(curvefit_evaluate_roundness(&points, NULL, &form));

        const double diameter = 2 * curvefit_circle_radius(&circle) * MM_PER_COUNT;
        const double streamed = 2 * curvefit_circle_radius(&live) * MM_PER_COUNT;
        const double error = 2 * sqrt(errors.center_and_radius[8]) * MM_PER_COUNT;
        const double roundness = form.minimum_zone.roundness * MM_PER_COUNT;
        const int passes = fabs(diameter - NOMINAL_DIAMETER) <= DIAMETER_TOLERANCE && roundness <= ROUNDNESS_TOLERANCE;
        printf("part %d: diameter %.5f +- %.5f mm, streamed %.5f mm, roundness %.4f mm: %s\n", (int)(part - parts) + 1,
               diameter, error, streamed, roundness, passes ? "pass" : "FAIL");

        /* Rounding to whole counts moves a point by up to 0.71 of one, to either side. Most of that averages out of a
         * diameter. */
        wrong += !(fabs(diameter - part->diameter) < 0.5 * MM_PER_COUNT && fabs(streamed - diameter) < error
                   && fabs(roundness - part->roundness) < 1.42 * MM_PER_COUNT);
    }
    printf("%d wrong answers\n", wrong);
    exit(wrong != 0);
}
