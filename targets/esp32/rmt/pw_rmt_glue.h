/* What both ways from XS to pw_rmt.h share. */
#ifndef PW_RMT_GLUE_H
#define PW_RMT_GLUE_H

#include "../../xs/pw_glue.h"
#include "pw_rmt.h"

/* Every error of ESP-IDF's leaves as an exception. */
void pw_rmt_check(xsMachine *the, esp_err_t error);
/* From the first argument, a list of numbers as describe-group.ts gives it. */
pw_rmt_config pw_rmt_read_config(xsMachine *the);

#endif
