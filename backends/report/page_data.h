/* What the scripts of a page work from, as JSON. page/shared.js has its types. */
#ifndef BACKENDS_REPORT_PAGE_DATA_H
#define BACKENDS_REPORT_PAGE_DATA_H

#include "backends/report/outline.h"

/* `drawings` has each stage's picture, or NULL where the page has none. `stepped` is the parse tree
 * or the table on which the given run is stepped, or NULL. */
void page_data_write(Text *text, const Report *report, Names drawings, const Block *stepped);

/* Whether the page lets a reader type words into this stage. */
bool page_can_simulate(Language language);
/* Whether it steps through the given run on this stage instead. */
bool page_can_replay(const Report *report, uint32_t stage);

#endif
