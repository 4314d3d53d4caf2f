/* Those of the C tests that need no operating system. */
#include "check.h"

int failures;

int main(void)
{
    OK(curvefit_warm_up());
    test_answers();
    test_misuse();
    test_hostile_data();
    printf("%d failures\n", failures);
    exit(failures != 0);
}
