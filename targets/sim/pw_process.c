/* mcsim as a child of `pixelwire sim`: settings come in the environment, and events go out as lines of text. */
#include "xsAll.h"
#include "xs.h"

#include <glib-unix.h>
#include <signal.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "../xs/pw_heap.h"
#include "mc.xs.h"
#include "screen.h"

#define CAPTURE_FD 3
#define CRASH_STATUS 70
#define DEEPEST_TRACE 8

static xsMachine *machine;
static xsSlot on_stop;

/* In place of mcsim's alert. It allocates nothing in a heap that is full. */
static void on_abort(txScreen *screen, int status) {
  xsMachine *the = screen->machine;
  static int depth;
  if (depth++) _exit(CRASH_STATUS);
  fprintf(stderr, "XS abort: %s", fxAbortString(status));
  if (status == XS_UNHANDLED_EXCEPTION_EXIT) {
    xsBeginHost(machine);
    xsResult = xsException;
    if (xsIsInstanceOf(xsResult, xsErrorPrototype)) xsResult = xsGet(xsResult, xsID_stack);
    fprintf(stderr, ": %s", xsToString(xsResult));
    xsEndHost(machine);
  } else {
    fprintf(stderr, " (%d slots, %d bytes of chunks)", (int)the->currentHeapCount, (int)the->currentChunksSize);
    for (txSlot *frame = the->frame; frame && depth <= DEEPEST_TRACE; frame = frame->next, depth++) {
      char name[128] = "";
      fxBufferFrameName(the, name, sizeof name, frame, "");
      fprintf(stderr, "\n at %s", name);
    }
  }
  fputc('\n', stderr);
  _exit(CRASH_STATUS);
}

static gboolean on_signal(void *unused) {
  (void)unused;
  xsBeginHost(machine);
  xsCallFunction0(xsAccess(on_stop), xsUndefined);
  xsEndHost(machine);
  _exit(0);
}

/* To see what goes on while XS is busy. */
static gboolean on_busy_signal(void *unused) {
  (void)unused;
  g_usleep(G_USEC_PER_SEC);
  return G_SOURCE_CONTINUE;
}

/* Returns the settings, when there is a parent to give them. */
void xs_pw_process_start(xsMachine *the) {
  machine = the;
  ((txScreen *)the->host)->abort = on_abort;
  g_unix_signal_add(SIGUSR2, on_busy_signal, NULL);
  pw_pool_withhold(the, getenv("PIXELWIRE_WITHHOLD"));
  char *settings = getenv("PIXELWIRE_SETTINGS"), *parent = getenv("PIXELWIRE_PARENT");
  if (!settings || !parent) return;
  /* Killing the parent cuts our power too, even if it has already happened. */
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != atoi(parent)) _exit(0);
  xsResult = xsString(settings);
}

void xs_pw_process_on_stop(xsMachine *the) {
  on_stop = xsArg(0);
  xsRemember(on_stop);
  g_unix_signal_add(SIGTERM, on_signal, NULL);
}

void xs_pw_process_print(xsMachine *the) {
  puts(xsToString(xsArg(0)));
  fflush(stdout);
}

void xs_pw_process_capture(xsMachine *the) {
  xsIntegerValue length = xsGetArrayBufferLength(xsArg(0));
  if (write(CAPTURE_FD, xsToArrayBuffer(xsArg(0)), (size_t)length) != length) xsUnknownError("the capture failed");
}

void xs_pw_process_exit(xsMachine *the) {
  (void)the;
  _exit(0);
}
