/* Bounds that every reader keeps to. */
#ifndef LANG_FRONT_BOUNDS_H
#define LANG_FRONT_BOUNDS_H

enum {
    MOST_ERRORS = 25,
    COPIES_PER_REPEAT = 100, /* times the limit on a count: how large a repeat is, written out */
};

#endif
