#include "pw_sender.h"

pw_sender *pw_sender_create(uint32_t pixel_count, const uint16_t *order, uint32_t map_count, double tick_millis,
                            double period_millis) {
  pw_sender *sender = pw_alloc((uint32_t)(sizeof *sender + pixel_count * sizeof(pw_pixel)));
  if (!sender) return NULL;
  const uint32_t work_limit = pw_engine_allowance(map_count > pixel_count ? map_count : pixel_count);
  sender->canvas = (pw_canvas){(pw_pixel *)(sender + 1), pixel_count, order, work_limit};
  sender->tick_millis = tick_millis;
  sender->period_millis = period_millis;
  return sender;
}

void pw_sender_add_output(pw_sender *sender, pw_color_output *output) {
  if (sender->output_count < PW_MOST_OUTPUTS) sender->outputs[sender->output_count++] = output;
}

pw_pixel *pw_sender_frame(const pw_sender *sender) { return sender->canvas.frame; }

void pw_sender_convert(const pw_sender *sender, float brightness, bool linear) {
  const pw_pixel *from = sender->canvas.frame;
  for (uint32_t index = 0; index < sender->output_count; from += pw_color_pixels(sender->outputs[index++]))
    pw_color_convert(sender->outputs[index], from, sender->wire->back(sender->wire, index), brightness, linear);
}

void pw_sender_read_shown(const pw_sender *sender, uint8_t *rgb) {
  for (uint32_t index = 0; index < sender->output_count; rgb += 3 * pw_color_pixels(sender->outputs[index++]))
    pw_color_read_back(sender->outputs[index], sender->wire->shown(sender->wire, index), rgb);
}

int32_t pw_sender_send_black(pw_sender *sender, pw_wire *wire, double now) {
  sender->wire = wire;
  pw_sender_convert(sender, 0, true);
  return wire->send(wire, now);
}
