/* What happens when a library goes wrong inside. Link with the one in Planted/, and run as `faults NAME`. */
#define _GNU_SOURCE
#include <curvefit.h>
#include <pthread.h>
#include <setjmp.h>
#include <string.h>
#include <sys/mman.h>

int curvefit_read(const int *values, int count, int index);
int curvefit_fill_large_frame(void);

static jmp_buf recovery;

static void recover(void)
{
    longjmp(recovery, 1);
}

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

int main(int argc, char **argv)
{
    const int values[] = {4, 5};
    if (argc != 2 || curvefit_read(values, 2, 1) != 5) {
        return 2;
    }
    if (strstr(argv[1], "stack")) {
        return !fills_on_stack(strcmp(argv[1], "small-stack") == 0 ? 32 * 1024 : 256 * 1024);
    }
    if (strcmp(argv[1], "handled") == 0 && curvefit_set_fault_handler(recover) == CURVEFIT_OK) {
        if (setjmp(recovery)) {
            return curvefit_read(values, 2, 0) != 4;
        }
    }
    curvefit_read(values, 2, 2);
    return 1;
}
