/* In place of the SDK's fxAbort, which restarts without a word. The manifest's flags rename that one. */
#include "xsAll.h"

#include "esp_rom_sys.h"
#include "esp_system.h"
#include "pw_reset.h"

/* Read from its slots, since the heap or the stack may be full. */
static const char *message_of(const txSlot *thrown) {
  if (thrown->kind == XS_REFERENCE_KIND)
    for (thrown = thrown->value.reference->next; thrown && thrown->ID != mxID(_message);) thrown = thrown->next;
  return thrown && (thrown->kind == XS_STRING_KIND || thrown->kind == XS_STRING_X_KIND) ? thrown->value.string : NULL;
}

void fxAbort(txMachine *the, int status) {
  pw_note_crash(fxAbortString(status), status == XS_UNHANDLED_EXCEPTION_EXIT ? message_of(&mxException) : NULL);
  esp_rom_printf("XS abort: %s\r\n", pw_kept_crash_note.text);
  esp_restart();
}
