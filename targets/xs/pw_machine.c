/* What both XS targets need from C, besides the core's own functions. */
#include "pw_glue.h"

#include <string.h>

#if ESP32
#include "esp_random.h"
#include "esp_timer.h"
#else
#include <time.h>
#include <unistd.h>
#endif

void xs_pw_write(xsMachine *the) {
  void *to = PW_TO_POINTER(xsArg(0)), *bytes;
  xsUnsignedValue length;
  xsmcGetBufferReadable(xsArg(1), &bytes, &length);
  if (length) memcpy(to, bytes, length);
}

void xs_pw_read(xsMachine *the) {
  void *from = PW_TO_POINTER(xsArg(0));
  xsIntegerValue length = xsmcToInteger(xsArg(1));
  if (length < 0) xsRangeError("negative length");
  xsmcSetArrayBuffer(xsResult, from, length);
}

/* The SDK's own ticks have no fraction, and wrap after 49 days. */
double pw_machine_millis(void) {
#if ESP32
  return (double)esp_timer_get_time() * 1e-3;
#else
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec * 1e3 + (double)now.tv_nsec * 1e-6;
#endif
}

void xs_pw_millis(xsMachine *the) { xsmcSetNumber(xsResult, pw_machine_millis()); }

/* The SDK's "rng" module is RC4, seeded once from rand(). */
void xs_pw_fill_random(xsMachine *the) {
  void *bytes;
  xsUnsignedValue length;
  xsmcGetBufferWritable(xsArg(0), &bytes, &length);
#if ESP32
  esp_fill_random(bytes, length);
#else
  for (xsUnsignedValue at = 0; at < length; at++)
    if (getentropy((uint8_t *)bytes + at, 1)) xsUnknownError("no entropy");
#endif
}
