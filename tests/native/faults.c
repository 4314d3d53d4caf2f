/* What happens when a library goes wrong inside. Link with the one in Planted/, and run as `faults NAME`. */
#define _GNU_SOURCE
#include "Planted/planted.h"
#include <setjmp.h>
#include <string.h>

static jmp_buf recovery;

static void recover(void)
{
    longjmp(recovery, 1);
}

#ifdef _WIN32
/* A stack grows there only by a touch of the page just below it. */
#define fills_on_stack(size) (curvefit_fill_large_frame() == 7)
#else
#include <pthread.h>
#include <sys/mman.h>

static void *fill(void *unused)
{
    return curvefit_fill_large_frame() == 7 ? unused : recovery;
}

/* A 64 KB frame on a stack of the given size, with one guard page between that and the host's other memory. */
static int fills_on_stack(size_t size)
{
    char *memory = mmap(NULL, 1 << 20, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), *stack = memory + (1 << 19);
    pthread_attr_t attributes;
    pthread_t thread;
    void *result = recovery;
    return mprotect(stack - 4096, 4096, PROT_NONE) == 0 && pthread_attr_init(&attributes) == 0
        && pthread_attr_setstack(&attributes, stack, size) == 0 && pthread_create(&thread, &attributes, fill, NULL) == 0
        && pthread_join(thread, &result) == 0 && result == NULL;
}
#endif

int main(int argc, char **argv)
{
    const int values[] = {4, 5};
    int scratch;
    if (argc != 2 || curvefit_read(values, 2, 1) != 5 || curvefit_divide(7, 2) != 3 || curvefit_fail_gently(&scratch) != 7) {
        return 2;
    }
    if (strstr(argv[1], "stack")) {
        return !fills_on_stack(strcmp(argv[1], "small-stack") == 0 ? 32 * 1024 : 256 * 1024);
    }
    if (strcmp(argv[1], "unhandled") != 0 && curvefit_set_fault_handler(recover) == CURVEFIT_OK) {
        if (setjmp(recovery)) {
            return curvefit_read(values, 2, 0) != 4;
        }
    }
    scratch = strcmp(argv[1], "division") == 0 ? curvefit_divide(7, 0) : curvefit_read(values, 2, 2);
    return 1;
}
