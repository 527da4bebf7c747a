#include <stdio.h>

#include "lang/base/version.h"

int main(void)
{
    puts("nerode " NERODE_VERSION);
    return 0;
}
