/* Checks, and prints, what docs/embedding.md says the runtime does to its host. With an argument, it locks its memory.
 */
#define _GNU_SOURCE
#include "check.h"
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>

int failures;

static sigjmp_buf recovery;

static long process_figure(const char *name)
{
    char line[256];
    long value = -1;
    FILE *status = fopen("/proc/self/status", "r");
    while (fgets(line, sizeof line, status)) {
        value = strncmp(line, name, strlen(name)) == 0 ? atol(line + strlen(name)) : value;
    }
    fclose(status);
    return value;
}

static void (*handler_of(int number))(int)
{
    struct sigaction action;
    return sigaction(number, NULL, &action) == 0 ? action.sa_handler : SIG_DFL;
}

static void recover(int number)
{
    siglongjmp(recovery, number);
}

/* The deepest calls, on a stack of the documented size. */
static void *deep_calls(void *unused)
{
    static double x[200], y[200], weights[200], workspace[2048];
    const curvefit_points points = ring(x, y, 200, 1);
    curvefit_roundness roundness;
    curvefit_ellipse ellipse;
    const int32_t starts[] = {0, 10, 20, 30, 40, 50, 60, 70, 200};
    int32_t statuses[8];
    curvefit_circle circles[8];
    OK(curvefit_warm_up());
    OK(curvefit_fit_circles_f64(x, y, starts, 8, CURVEFIT_GEOMETRIC, circles, statuses));
    OK(statuses[7]);
    OK(curvefit_evaluate_roundness(&points, NULL, &roundness));
    OK(curvefit_fit_ellipse_robust(&points, NULL, workspace, sizeof workspace, weights, &ellipse, NULL));
    return unused;
}

int main(int argc, char **argv)
{
    const int locks = argc > 1 && argv[1][0];
    if (locks && mlockall(MCL_CURRENT | MCL_FUTURE) != 0) {
        perror("mlockall");
        return 1;
    }

    void (*before[65])(int);
    signal(SIGPIPE, SIG_DFL);
    sigaction(SIGSEGV, &(struct sigaction){.sa_handler = recover}, NULL);
    for (int number = 1; number <= 64; number++) {
        before[number] = handler_of(number);
    }
    CHECK(process_figure("Threads:") == 1);

    OK(curvefit_warm_up());
    const long resident = process_figure("VmRSS:");
    printf("resident %ld kB, address space %ld kB, threads %ld\n", resident, process_figure("VmSize:"),
           process_figure("Threads:"));
    CHECK(process_figure("Threads:") == 2);
    CHECK(resident < (locks ? 10 : 5) * 1024);
    for (int number = 1; number <= 64; number++) {
        const int is_taken = number == SIGSEGV || number == SIGFPE || number == SIGRTMIN || number == SIGPIPE;
        CHECK((handler_of(number) != before[number]) == is_taken);
    }
    CHECK(handler_of(SIGPIPE) == SIG_IGN);

    /* A fault in the host's own code still reaches the handler that it had installed. */
    volatile char *forbidden = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (sigsetjmp(recovery, 1) == 0) {
        *forbidden = 1;
        CHECK(!"the fault was swallowed");
    }

    pthread_t thread;
    pthread_attr_t small;
    pthread_attr_init(&small);
    CHECK(pthread_attr_setstacksize(&small, 64 * 1024) == 0);
    CHECK(pthread_create(&thread, &small, deep_calls, NULL) == 0 && pthread_join(thread, NULL) == 0);
    return failures != 0;
}
