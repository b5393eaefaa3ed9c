/* Gives pw_rmt.h to rmt-outputs.ts, for apps that send their own frames from JavaScript. */
#include "pw_rmt_glue.h"
#include "xsHost.h"

#include "mc.xs.h"

typedef struct {
  /* NULL once closed. */
  pw_rmt *rmt;
  uint32_t count;
  /* NULL once the machine is being deleted. */
  xsMachine *volatile machine;
  xsSlot object;
  /* A message that refers to this record is on its way, so the record must outlive `close`. */
  bool awaits_report;
} group;

static void deliver_report(void *machine, void *context, uint8_t *message, uint16_t length) {
  (void)message, (void)length;
  group *self = context;
  self->awaits_report = false;
  if (!self->rmt) {
    c_free(self);
    return;
  }
  xsBeginHost((xsMachine *)machine);
  xsmcCall_noResult(self->object, xsID_onRmtSent, NULL);
  xsEndHost((xsMachine *)machine);
}

/* In a debug build a full queue refuses the message after a wait, and without it no frame would follow. */
static void post_report(void *context) {
  group *self = context;
  xsMachine *machine;
  while ((machine = self->machine) && modMessagePostToMachine(machine, NULL, 0, deliver_report, self) != 0)
    continue;
}

static esp_err_t release(group *self) {
  const esp_err_t error = pw_rmt_close(self->rmt);
  self->rmt = NULL;
  if (!self->awaits_report) c_free(self);
  return error;
}

/* An open group is remembered, so this has work only when the machine itself is deleted. */
void xs_pw_rmt_destructor(void *data) {
  group *self = data;
  if (!self) return;
  self->machine = NULL;
  release(self);
}

static group *open_group(xsMachine *the) {
  group *self = xsmcGetHostData(xsThis);
  if (!self) xsUnknownError("The outputs are closed.");
  return self;
}

void xs_pw_rmt_open(xsMachine *the) {
  pw_rmt_config config = pw_rmt_read_config(the);
  config.on_sent = post_report;
  group *self = config.context = c_calloc(1, sizeof(group));
  const esp_err_t error = self ? pw_rmt_open(&config, &self->rmt) : ESP_ERR_NO_MEM;
  if (error != ESP_OK) c_free(self);
  pw_rmt_check(the, error);
  self->count = config.count;
  self->machine = the;
  self->object = xsThis;
  xsRemember(self->object);
  xsmcSetHostData(xsThis, self);
}

/* The arguments are an output's index, and whether the front buffer is wanted. */
void xs_pw_rmt_buffer(xsMachine *the) {
  const group *self = open_group(the);
  const uint32_t index = (uint32_t)xsmcToInteger(xsArg(0));
  if (index >= self->count) xsRangeError("There is no such output.");
  const uint8_t *buffer =
      xsmcToBoolean(xsArg(1)) ? pw_rmt_front(self->rmt, index) : pw_rmt_back(self->rmt, index);
  pw_return_unsigned(the, (uintptr_t)buffer);
}

/* The argument is whether to call `onRmtSent` after the frame. */
void xs_pw_rmt_send(xsMachine *the) {
  group *self = open_group(the);
  const bool report = xsmcToBoolean(xsArg(0));
  if (self->awaits_report) xsUnknownError("The outputs are busy.");
  pw_rmt_check(the, pw_rmt_send(self->rmt, report));
  self->awaits_report = report;
}

void xs_pw_rmt_is_busy(xsMachine *the) {
  const group *self = xsmcGetHostData(xsThis);
  xsmcSetBoolean(xsResult, self && self->awaits_report);
}

void xs_pw_rmt_late_refills(xsMachine *the) {
  const group *self = xsmcGetHostData(xsThis);
  pw_return_unsigned(the, self ? pw_rmt_late_refills(self->rmt) : 0);
}

void xs_pw_rmt_close(xsMachine *the) {
  group *self = xsmcGetHostData(xsThis);
  if (!self) return;
  xsmcSetHostData(xsThis, NULL);
  xsForget(self->object);
  pw_rmt_check(the, release(self));
}
