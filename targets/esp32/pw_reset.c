#include "pw_reset.h"

#include "xsmc.h"

#include "xsHost.h"

#include <string.h>

#include "../../modules/store/pw_crc32.h"
#include "esp_attr.h"
/* The SDK's makefile does not have this folder on its include path. */
#include "esp_hw_support/power_supply/include/esp_brownout.h"
#include "esp_private/panic_internal.h"
#include "esp_system.h"
#include "rmt/pw_rmt.h"

RTC_NOINIT_ATTR pw_crash_note pw_kept_crash_note;
static char last_crash[sizeof pw_kept_crash_note.text];

static uint32_t checksum_of(const pw_crash_note *note) {
  return pw_crc32(0, (const uint8_t *)note->text, sizeof note->text);
}

void pw_note_crash(const char *what, const char *detail) {
  const char *const parts[] = {what, detail ? ": " : "", detail ? detail : ""};
  pw_crash_note *note = &pw_kept_crash_note;
  size_t length = 0;
  /* Only ASCII, so that no character is cut in two. */
  for (int part = 0; part < 3; part++)
    for (const char *from = parts[part]; *from && length < sizeof note->text - 1; from++)
      note->text[length++] = *from >= ' ' && *from <= '~' ? *from : '?';
  note->text[length] = 0;
  note->checksum = checksum_of(note);
}

/* ESP-IDF has no hook for a panic or a watchdog, so `pixelwire build` has the linker put this before its handler. */
void __real_esp_panic_handler(panic_info_t *info);

void __wrap_esp_panic_handler(panic_info_t *info) {
  /* First, because printing the registers takes longer than a frame. */
  pw_rmt_cut_outputs();
  if (g_panic_abort && g_panic_abort_details) pw_note_crash("abort", g_panic_abort_details);
  else {
    char address[] = "at 0x00000000";
    for (int digit = 0; digit < 8; digit++)
      address[sizeof address - 2 - digit] = "0123456789abcdef"[(uintptr_t)info->addr >> 4 * digit & 15];
    /* The task watchdog aborts with no details, and leaves the reason as it finds it. */
    pw_note_crash(g_panic_abort || !info->reason ? "stopped" : info->reason, address);
  }
  __real_esp_panic_handler(info);
}

/* Called once, at the start. */
void xs_reset_start(xsMachine *the) {
  (void)the;
  pw_crash_note *note = &pw_kept_crash_note;
  if (note->checksum == checksum_of(note) && esp_reset_reason() != ESP_RST_POWERON)
    memcpy(last_crash, note->text, sizeof last_crash - 1);
  note->checksum = ~checksum_of(note);
  esp_brownout_register_callback(pw_rmt_cut_outputs);
}

/* As `ResetReason` in board.ts. */
static const char *name_of(esp_reset_reason_t reason) {
  switch (reason) {
  case ESP_RST_POWERON:
    return "power";
  case ESP_RST_BROWNOUT:
  case ESP_RST_PWR_GLITCH:
    return "brownout";
  case ESP_RST_SW:
    return *last_crash ? "crash" : "restart";
  case ESP_RST_PANIC:
  case ESP_RST_CPU_LOCKUP:
    return "crash";
  case ESP_RST_INT_WDT:
  case ESP_RST_TASK_WDT:
  case ESP_RST_WDT:
    return "watchdog";
  default:
    return "other";
  }
}

void xs_reset_reason(xsMachine *the) { xsmcSetString(xsResult, (char *)name_of(esp_reset_reason())); }

void xs_reset_message(xsMachine *the) {
  if (*last_crash) xsmcSetString(xsResult, last_crash);
}
