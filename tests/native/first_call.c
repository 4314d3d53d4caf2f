/* Calls one export, with all arguments zero, as the very first call of a process.
 *
 * Where the runtime is linked, it draws its stack cookie as it starts,
 * which is after the first export has saved the old one. So an export
 * whose own frame is guarded by the cookie, through a stack buffer or a local with a fixed array, aborts as it returns.
 */
#include <dlfcn.h>
#include <stddef.h>

int main(int argc, char **argv)
{
    void *library = argc == 3 ? dlopen(argv[1], RTLD_NOW) : NULL;
    void (*function)(long, long, long, long, long, long, long, long) = NULL;
    if (library == NULL || (*(void **)&function = dlsym(library, argv[2])) == NULL) {
        return 1;
    }
    function(0, 0, 0, 0, 0, 0, 0, 0);
    return 0;
}
