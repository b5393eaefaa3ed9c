/* Writes the value changes of a VCD file, for lines that start a frame together. */
#ifndef PW_VCD_H
#define PW_VCD_H

#include "pw_line.h"

typedef struct pw_vcd pw_vcd;

PW_API pw_vcd *pw_vcd_open(uint32_t lines);
PW_API void pw_vcd_close(pw_vcd *vcd);

/* The frame that `line` has loaded starts at `nanos`. Its identifier in the file is 'a' + `index`. */
PW_API void pw_vcd_start(pw_vcd *vcd, uint32_t index, pw_line *line, double nanos);
/* Writes the next changes as text and returns how many bytes; 0 once every line has reached its gap. */
PW_API uint32_t pw_vcd_write(pw_vcd *vcd, char *text, uint32_t room);

#endif
