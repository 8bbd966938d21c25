// A Pico scans from an alarm. No interrupt runs while its flash is written, so a PIO ends each flash.
#pragma once

#include "hub12_timer.h"

#if defined(LEDWIRE_SCANS_ON_PICO)
namespace ledwire {
namespace hub12 {

static spi_inst_t *spi;
static PIO flashPio;
static int flashMachine = -1, flashStart;
static alarm_id_t scanAlarm;

// With a cycle a microsecond, it lights the panel for as long as it is told. It has three instructions for each polarity.
static bool loadFlashProgram() {
  static uint16_t instructions[6];
  for (uint dark = 0; dark < 2; dark++) {
    instructions[3 * dark] = uint16_t(pio_encode_pull(false, true) | pio_encode_sideset(1, dark));
    instructions[3 * dark + 1] = uint16_t(pio_encode_mov(pio_x, pio_osr) | pio_encode_sideset(1, dark));
    instructions[3 * dark + 2] = uint16_t(pio_encode_jmp_x_dec(3 * dark + 2) | pio_encode_sideset(1, !dark));
  }
  static pio_program_t program;
  program.instructions = instructions;
  program.length = 6;
  program.origin = -1;
  static PIOProgram loader(&program);
  return flashMachine >= 0 || loader.prepare(&flashPio, &flashMachine, &flashStart);
}

static bool takeHardware() {
  // Every fourth pin is an SPI's TX, and the one before it its SCK. The two SPIs take turns, eight pins each.
  const uint8_t data = config.pins[DATA], clock = config.pins[CLOCK], enable = config.pins[ENABLE];
  if (data % 4 != 3 || clock % 4 != 2 || (data ^ clock) & 8 || !loadFlashProgram()) return false;
  spi = data & 8 ? spi1 : spi0;
  spi_init(spi, spiHz());
  gpio_set_function(data, GPIO_FUNC_SPI);
  gpio_set_function(clock, GPIO_FUNC_SPI);
  if (enable == NO_PIN) return true;

  const uint first = flashStart + (config.flags & ENABLE_LOW ? 3 : 0);
  pio_sm_config own = pio_get_default_sm_config();
  sm_config_set_wrap(&own, first, first + 2);
  sm_config_set_sideset(&own, 1, false, false);
  sm_config_set_sideset_pins(&own, enable);
  sm_config_set_clkdiv(&own, F_CPU / 1e6f);
  pio_sm_init(flashPio, flashMachine, first, &own);
  pio_sm_set_consecutive_pindirs(flashPio, flashMachine, enable, 1, true);
  pio_sm_set_enabled(flashPio, flashMachine, true);
  // By then it holds the dark level.
  delayMicroseconds(5);
  pio_gpio_init(flashPio, enable);
  return true;
}

static inline void sendPiece(const uint8_t *bytes, uint8_t count) { spi_write_blocking(spi, bytes, count); }

static inline void light(uint32_t forMicros) {
  if (forMicros && config.pins[ENABLE] != NO_PIN) pio_sm_put(flashPio, flashMachine, forMicros - 1);
}

static int64_t onAlarm(alarm_id_t, void *) { return goOnScanning(); }

static void startTimer() {
  scanAlarm = add_alarm_in_us(phaseMicros(), onAlarm, nullptr, true);
  if (scanAlarm <= 0) stopScan();
}

static void releaseHardware() {
  if (scanAlarm > 0) cancel_alarm(scanAlarm);
  scanAlarm = 0;
  delayMicroseconds(periodMicros);
  pio_sm_set_enabled(flashPio, flashMachine, false);
  spi_deinit(spi);
}

}  // namespace hub12
}  // namespace ledwire
#endif
