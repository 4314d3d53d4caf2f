/* Ordinary hosts that the library must live in. Link with -lcurvefit -lm -pthread, and run as `hosts NAME`.
 * Each must exit with 0. `hosts unload PATH` is for a build with -DUNLINKED, and loads the library itself. */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <execinfo.h>
#include <fenv.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>
#include <curvefit.h>

static const double X[] = {1, 2, 5, 7, 9, 3}, Y[] = {7, 6, 8, 7, 5, 7};

#ifdef UNLINKED
static pthread_barrier_t turn;
static __typeof__(curvefit_fit_circle_f64) *loaded;

static void *outlive_the_library(void *status)
{
    *(int *)status = loaded(X, Y, 6, CURVEFIT_GEOMETRIC, &(curvefit_circle){0});
    pthread_barrier_wait(&turn);
    pthread_barrier_wait(&turn);
    return NULL;
}

int main(int argc, char **argv)
{
    int status = argc != 3;
    pthread_barrier_init(&turn, NULL, 2);
    for (int round = 0; round < 3 && !status; round++) {
        pthread_t worker;
        void *library = dlopen(argv[2], RTLD_NOW);
        if (!library) return 1;
        loaded = dlsym(library, "curvefit_fit_circle_f64");
        pthread_create(&worker, NULL, outlive_the_library, &status);
        pthread_barrier_wait(&turn);
        dlclose(library);
        pthread_barrier_wait(&turn);
        pthread_join(worker, NULL);
    }
    return status;
}
#else
#ifdef BIG_THREAD_LOCALS
_Thread_local char workspace[1 << 20];
#endif

static int fits(void)
{
    curvefit_circle circle;
    return curvefit_warm_up() == CURVEFIT_OK && curvefit_fit_circle_f64(X, Y, 6, CURVEFIT_GEOMETRIC, &circle) == CURVEFIT_OK
        && fabs(curvefit_circle_radius(&circle) - 4.714226) < 1e-6;
}

static int traps(void)
{
    const int unmasked = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
    const double same[] = {1, 1, 1, 1}, huge[] = {1e300, -1e300, 0, 1e299};
    curvefit_circle circle;
    curvefit_roundness roundness;
    feenableexcept(unmasked);
    curvefit_fit_circle_f64(huge, Y, 4, CURVEFIT_TAUBIN, &circle);
    return fits() && curvefit_fit_circle_f64(same, same, 4, CURVEFIT_TAUBIN, &circle) == CURVEFIT_TOO_FEW_POINTS
        && curvefit_evaluate_roundness(&(curvefit_points){.x = X, .y = Y, .count = 6}, NULL, &roundness) == CURVEFIT_OK
        && fegetexcept() == unmasked;
}

static int signals(void)
{
    struct sigaction before[NSIG] = {0}, after = {0};
    for (int s = 1; s < NSIG; s++) sigaction(s, NULL, before + s);
    int untouched = fits();
    for (int s = 1; s < NSIG; s++) untouched &= sigaction(s, NULL, &after) != 0 || after.sa_handler == before[s].sa_handler;
    return untouched;
}

static int one_thread(void)
{
    int entries = 0;
    if (!fits()) return 0;
    for (DIR *tasks = opendir("/proc/self/task"); readdir(tasks);) entries++;
    return entries == 3; /* ".", ".." and this thread */
}

/* An unprivileged real-time process under Debian's default limit. */
static int locked(void)
{
    return setrlimit(RLIMIT_MEMLOCK, &(struct rlimit){8 << 20, 8 << 20}) == 0 && (getuid() != 0 || setuid(65534) == 0)
        && mlockall(MCL_CURRENT | MCL_FUTURE) == 0 && fits();
}

static int stop, misfits;

static void *keep_fitting(void *unused)
{
    while (!__atomic_load_n(&stop, __ATOMIC_RELAXED)) __atomic_add_fetch(&misfits, !fits(), __ATOMIC_RELAXED);
    return unused;
}

/* A child inherits whatever the other threads held at that moment, and none of those threads. */
static int forks(void)
{
    pthread_t threads[2];
    int fitted = 1;
    for (int i = 0; i < 2; i++) pthread_create(threads + i, NULL, keep_fitting, NULL);
    for (int i = 0, status; i < 50; i++) {
        const pid_t child = fork();
        if (child == 0) {
            alarm(20);
            _exit(!fits());
        }
        fitted &= waitpid(child, &status, 0) == child && status == 0;
    }
    __atomic_store_n(&stop, 1, __ATOMIC_RELAXED);
    for (int i = 0; i < 2; i++) pthread_join(threads[i], NULL);
    return fitted && misfits == 0;
}

static volatile sig_atomic_t ticks;

static void fit_on_tick(int number)
{
    __atomic_add_fetch(&misfits, number != SIGALRM || !fits(), __ATOMIC_RELAXED);
    ticks++;
}

/* The very first call is made from the handler, and the later ones interrupt other calls. */
static int handler(void)
{
    int fitted = signal(SIGALRM, fit_on_tick) != SIG_ERR && raise(SIGALRM) == 0;
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL);
    while (ticks < 200) fitted &= fits();
    return fitted && misfits == 0;
}

static void trace_on_tick(int number)
{
    void *frames[32];
    ticks += number == SIGALRM && backtrace(frames, 32) > 1;
}

/* A sampling profiler unwinds from wherever the timer finds a call. The first backtrace loads the unwinder. */
static int profiler(void)
{
    int fitted = signal(SIGALRM, trace_on_tick) != SIG_ERR && raise(SIGALRM) == 0;
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 100}, {0, 100}}, NULL);
    while (ticks < 5000) fitted &= fits();
    /* A static program drops its own unwind tables as it exits, and a backtrace would then abort. */
    return fitted && signal(SIGALRM, SIG_IGN) != SIG_ERR;
}

int main(int argc, char **argv)
{
    const struct { const char *name; int (*holds)(void); } hosts[] = {
        {"plain", fits}, {"traps", traps}, {"signals", signals}, {"one-thread", one_thread}, {"locked", locked},
        {"forks", forks}, {"handler", handler}, {"profiler", profiler}};
    for (size_t i = 0; argc == 2 && i < sizeof hosts / sizeof *hosts; i++)
        if (strcmp(argv[1], hosts[i].name) == 0) return !hosts[i].holds();
    return 2;
}
#endif
