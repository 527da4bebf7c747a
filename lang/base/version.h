#ifndef LANG_BASE_VERSION_H
#define LANG_BASE_VERSION_H

#define NERODE_VERSION "0.1.0"

#endif
