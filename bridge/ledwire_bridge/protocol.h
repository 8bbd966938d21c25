// The numbers in packets. Generated from ledwire's protocol.rs.
#pragma once

#include <stdint.h>

namespace ledwire {

const uint8_t PROTOCOL_VERSION = 1;
const uint8_t PROTOCOL_REVISION = 5;
const uint32_t PLAYLIST_MARK = 0x0150574C;

enum Bus : uint8_t {
  BUS_CLOCKED = 0,
  BUS_HUB12 = 1,
  BUS_I2C = 2,
  BUS_PARALLEL = 3,
  BUS_UART = 4,
  BUS_PULSED = 5,
  BUS_HUB75 = 6,
  BUS_ROWS = 7,
};

enum Field : uint8_t {
  FIELD_CLOCK = 16,
  FIELD_COUNTDOWN = 17,
  FIELD_TEXT = 18,
  FIELD_DAY = 19,
  FIELD_OWN = 20,
};

namespace commands {

enum Type : uint8_t {
  HELLO = 1,
  CONFIGURE = 2,
  WRITE = 3,
  SHOW = 4,
  KEEP_ALIVE = 5,
  SHOW_AND_KEEP = 6,
  BRIGHTNESS = 7,
  CONFIGURE_LONG = 8,
  WRITE_LONG = 9,
  SHOW_LONG = 10,
  STORE = 11,
  PLAY = 12,
  VALUE = 13,
  TIME_OUT = 14,
  SENSE = 15,
  WELCOME = 129,
  ACK = 130,
};

enum Status : uint8_t {
  ACCEPTED = 0,
  RESEND = 1,
  NOT_GREETED = 2,
  REFUSED = 3,
};

enum Feature : uint8_t {
  ON_USB = 1,
  TAKES_STORE = 2,
  HAS_BOOTLOADER_STORE = 4,
};

}  // namespace commands

}  // namespace ledwire
