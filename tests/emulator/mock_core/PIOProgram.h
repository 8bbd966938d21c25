// As much of the Pico's PIO as ledwire uses. The instructions' codes are the data sheet's.
#pragma once

#include "hardware/gpio.h"

typedef struct pio_hw *PIO;
enum pio_src_dest { pio_x = 1, pio_osr = 7 };

inline uint pio_encode_sideset(uint bits, uint level) { return level << (13 - bits); }
inline uint pio_encode_pull(bool ifEmpty, bool blocks) { return 0x8080 | ifEmpty << 6 | blocks << 5; }
inline uint pio_encode_mov(pio_src_dest to, pio_src_dest from) { return 0xA000 | to << 5 | from; }
inline uint pio_encode_jmp_x_dec(uint address) { return 0x0040 | address; }

struct pio_program_t {
  const uint16_t *instructions;
  uint8_t length;
  int8_t origin;
};

struct PIOProgram {
  explicit PIOProgram(const pio_program_t *program) : program(program) {}
  bool prepare(PIO *pio, int *machine, int *offset);
  const pio_program_t *program;
};

struct pio_sm_config {
  uint first, last, pin;
  float divider;
};

inline pio_sm_config pio_get_default_sm_config() { return {}; }
inline void sm_config_set_wrap(pio_sm_config *own, uint first, uint last) { own->first = first, own->last = last; }
inline void sm_config_set_sideset(pio_sm_config *, uint, bool, bool) {}
inline void sm_config_set_sideset_pins(pio_sm_config *own, uint pin) { own->pin = pin; }
inline void sm_config_set_clkdiv(pio_sm_config *own, float divider) { own->divider = divider; }
inline void pio_sm_set_consecutive_pindirs(PIO, uint, uint, uint, bool) {}
inline void pio_sm_set_enabled(PIO, uint, bool) {}
void pio_sm_init(PIO pio, uint machine, uint first, const pio_sm_config *own);
void pio_gpio_init(PIO pio, uint pin);
void pio_sm_put(PIO pio, uint machine, uint32_t word);
