/* Files of the repository that the build turns into strings: all of runtime/embed/ and of
 * backends/report/page/. */
#ifndef LANG_BASE_EMBEDDED_H
#define LANG_BASE_EMBEDDED_H

typedef struct {
    const char *path; /* from the root of the repository */
    const char *text;
} EmbeddedFile;

/* Ends with a null path. The build writes it with scripts/embed. */
extern const EmbeddedFile embedded_files[];

/* NULL if there is no such file. */
const EmbeddedFile *embedded_file(const char *path);

#endif
