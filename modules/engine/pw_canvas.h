/* The kernels of a canvas, which language/api/canvas.ts defines. */
#ifndef PW_CANVAS_H
#define PW_CANVAS_H

#include "pw_machine.h"

pw_kernel run_CANVAS_ENTRY, run_CANVAS_GET, run_CANVAS_SET, run_CANVAS_FADE, run_CANVAS_BLUR,
    run_CANVAS_SCROLL, run_CANVAS_FILL, run_CANVAS_PEN, run_CANVAS_LINE, run_CANVAS_STAMP;

#endif
