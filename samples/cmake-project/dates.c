/* Prints the first date in each argument as day/month/year. */
#include <stdio.h>
#include <string.h>

#include "date.h"

static void print_group(const char *text, Date_span group, char after)
{
    printf("%.*s%c", (int)(group.end - group.start), text + group.start, after);
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        Date_span groups[Date_GROUPS];
        if (!Date_captures(argv[i], strlen(argv[i]), 0, groups))
            return 1;
        print_group(argv[i], groups[Date_GROUP_day], '/');
        print_group(argv[i], groups[Date_GROUP_month], '/');
        print_group(argv[i], groups[Date_GROUP_year], '\n');
    }
    return 0;
}
