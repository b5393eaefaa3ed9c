/* The flashing cable. A board has it on UART 0, through a bridge chip, or on the chip's own USB port. */
#include "xsmc.h"

#include "xsHost.h"

#include "driver/uart.h"
#include "soc/soc_caps.h"
#if SOC_USB_SERIAL_JTAG_SUPPORTED
/* The SDK's makefile does not have this component's own folder on its include path. */
#include "esp_driver_usb_serial_jtag/include/driver/usb_serial_jtag.h"
#endif

#define RECEIVE_BYTES 256
/* Room for a whole list of nearby networks. */
#define SEND_BYTES 2048
#define READ_BYTES 128

/* A port that fails to open reads and writes nothing: its driver refuses those calls. */
void xs_serial_open(xsMachine *the) {
  (void)the;
  /* The pins stay as the bootloader left them, so that an output may still take them. */
  const uart_config_t uart = {
      .baud_rate = 115200,
      .data_bits = UART_DATA_8_BITS,
      .parity = UART_PARITY_DISABLE,
      .stop_bits = UART_STOP_BITS_1,
      .flow_ctrl = UART_HW_FLOWCTRL_DISABLE,
      .source_clk = UART_SCLK_DEFAULT,
  };
  if (uart_driver_install(UART_NUM_0, RECEIVE_BYTES, SEND_BYTES, 0, NULL, 0) == ESP_OK)
    uart_param_config(UART_NUM_0, &uart);
#if SOC_USB_SERIAL_JTAG_SUPPORTED
  usb_serial_jtag_driver_config_t usb = {.tx_buffer_size = SEND_BYTES, .rx_buffer_size = RECEIVE_BYTES};
  usb_serial_jtag_driver_install(&usb);
#endif
}

/* An ArrayBuffer, or undefined when nothing has come. */
void xs_serial_read(xsMachine *the) {
  uint8_t bytes[READ_BYTES];
  int length = 0;
#if SOC_USB_SERIAL_JTAG_SUPPORTED
  if (usb_serial_jtag_is_driver_installed()) length = usb_serial_jtag_read_bytes(bytes, sizeof bytes, 0);
#endif
  if (length <= 0) length = uart_read_bytes(UART_NUM_0, bytes, sizeof bytes, 0);
  if (length > 0) xsmcSetArrayBuffer(xsResult, bytes, length);
}

void xs_serial_write(xsMachine *the) {
  void *bytes;
  xsUnsignedValue length;
  xsmcGetBufferReadable(xsArg(0), &bytes, &length);
  /* uart_write_bytes would wait for room. */
  size_t room = 0;
  if (uart_get_tx_buffer_free_size(UART_NUM_0, &room) == ESP_OK && room >= length)
    uart_write_bytes(UART_NUM_0, bytes, length);
#if SOC_USB_SERIAL_JTAG_SUPPORTED
  usb_serial_jtag_write_bytes(bytes, length, 0);
#endif
}
