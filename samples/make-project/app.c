/* Adds up the numbers that it finds in its arguments. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "num.h"

int main(int argc, char **argv)
{
    double sum = 0;
    for (int i = 1; i < argc; i++) {
        Number_span number = {0, 0};
        while (Number_find(argv[i], strlen(argv[i]), number.end, &number)) {
            char digits[64];
            snprintf(digits, sizeof digits, "%.*s", (int)(number.end - number.start),
                     argv[i] + number.start);
            sum += strtod(digits, NULL);
        }
    }
    printf("%g\n", sum);
    return 0;
}
