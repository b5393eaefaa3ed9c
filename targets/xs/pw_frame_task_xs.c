/* Gives pw_frame_task.h to frame-task.ts. */
#include "pw_glue.h"

#include "modTimer.h"
#include "pw_frame_task.h"

/* XS looks for reports, in C, because the SDK's way of posting to it can make the sender wait. */
#define REPORT_MILLIS 20

static xsMachine *machine;
static xsSlot on_reports;
static pw_loop *loop;

static void look_for_reports(modTimer timer, void *unused, int unused_bytes) {
  (void)timer, (void)unused, (void)unused_bytes;
  if (!pw_loop_has_reports(loop)) return;
  xsBeginHost(machine);
  xsCallFunction0(xsAccess(on_reports), xsUndefined);
  xsEndHost(machine);
}

/* (loop, epochMillis, onReports) */
void xs_pw_frame_task_start(xsMachine *the) {
  machine = the;
  loop = PW_TO_POINTER(xsArg(0));
  on_reports = xsArg(2);
  xsRemember(on_reports);
  if (!pw_frame_task_start(loop, xsmcToNumber(xsArg(1))) ||
      !modTimerAdd(REPORT_MILLIS, REPORT_MILLIS, look_for_reports, &loop, 0))
    xsUnknownError("There is no memory for the frame task.");
}

void xs_pw_frame_task_wake(xsMachine *the) {
  (void)the;
  pw_wake_frame_task();
}

/* (protocol, socket) */
void xs_pw_frame_task_listen(xsMachine *the) {
  const uint32_t protocol = (uint32_t)xsmcToInteger(xsArg(0));
  if (protocol >= PW_PROTOCOLS) xsRangeError("no such protocol");
  pw_frame_task_listen(protocol, xsmcToInteger(xsArg(1)));
}
