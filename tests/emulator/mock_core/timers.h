// The timer and the SPI of an ESP8266, an UNO R4 and a Pico, for core.cpp.

// Assumed: an interrupt comes so much later than it was asked for.
static const uint64_t LATENCY_NS = 3000;

#if defined(ESP8266)
#include "core_esp8266_waveform.h"

uint32_t mockRegisters[6], mockFifo[16];
MockCommand SPI1CMD;

void MockCommand::operator=(uint32_t) {
  static uint64_t freeNs;
  if (ns < freeNs) fail("the SPI is still busy, at microsecond", int(ns / 1000));
  if (modes[13] != SPECIAL || modes[14] != SPECIAL || !(SPI1U & SPIUMOSI)) fail("the SPI lacks its pin", 13);
  const uint64_t bitNs = 25 * ((SPI1CLK >> SPICLKDIVPRE_S) + 1) * ((SPI1CLK >> SPICLKCN_S & 63) + 1) / 2;
  freeNs = reportSpi(13, 14, bitNs, reinterpret_cast<const uint8_t *>(mockFifo), ((SPI1U1 >> SPILMOSI) + 1) / 8);
}

// It is also called early, as while analogWrite is in use.
void setTimer1Callback(uint32_t (*own)()) {
  static uint32_t (*callback)();
  callback = own;
  taskWakesNs = NEVER;
  if (!own) return;
  startTask([] {
    for (;;) {
      const uint64_t wantedNs = callback() * 25ULL / 2;
      sleepUntil(ns + (wantedNs < 377000 ? wantedNs : 377000) + LATENCY_NS);
    }
  });
}

#elif defined(ARDUINO_ARCH_RENESAS)
#include "FspTimer.h"
#include "SPI.h"

MockSpi SPI;
static FspTimer *running;

// It takes MISO too.
void MockSpi::begin() { change(12, modes, INPUT); }

uint8_t MockSpi::transfer(uint8_t byte) {
  if (!hz) fail("an SPI transfer with no transaction, at microsecond", int(ns / 1000));
  pass(reportSpi(11, 13, 1000000000 / hz, &byte, 1) + 1000 - ns);
  return 0;
}

bool FspTimer::start() {
  if (isBuffered) fail("a new period would wait for the old one, of counts:", int(counts));
  running = this;
  startTask([] {
    for (;; running->callback(nullptr)) sleepUntil(ns + 1000ULL * running->counts / 3 + LATENCY_NS);
  });
  return true;
}

bool FspTimer::stop() {
  taskWakesNs = NEVER;
  return true;
}

#elif defined(ARDUINO_ARCH_RP2040)
#include "PIOProgram.h"
#include "hardware/spi.h"
#include "pico/time.h"

static uint spiPins[2], spiHz;
static const uint16_t *pioInstructions;
static pio_sm_config pioConfig;

uint spi_init(spi_inst_t *, uint hz) { return spiHz = hz; }
void spi_deinit(spi_inst_t *) { spiHz = 0; }
void gpio_set_function(uint pin, int) { spiPins[pin % 4 == 2] = pin; }

int spi_write_blocking(spi_inst_t *spi, const uint8_t *bytes, size_t count) {
  if (!spiHz || spi != (spiPins[0] / 8 % 2 ? spi1 : spi0)) fail("another SPI has pin", spiPins[0]);
  pass(reportSpi(spiPins[0], spiPins[1], 1000000000 / spiHz, bytes, int(count)) - ns);
  return int(count);
}

bool PIOProgram::prepare(PIO *, int *machine, int *offset) {
  pioInstructions = program->instructions;
  *machine = *offset = 0;
  return true;
}

void pio_sm_init(PIO, uint, uint, const pio_sm_config *own) { pioConfig = *own; }

// The level that one of the program's instructions sets at its side.
static bool sideOf(uint instruction) { return pioInstructions[instruction] >> 12 & 1; }

void pio_gpio_init(PIO, uint pin) { change(uint8_t(pin), levels, sideOf(pioConfig.first)); }

// Its last instruction jumps to itself while X counts down.
void pio_sm_put(PIO, uint, uint32_t count) {
  if ((pioInstructions[pioConfig.last] & 0xE0FF) != pio_encode_jmp_x_dec(pioConfig.last)) fail("no loop at instruction", pioConfig.last);
  delayed = {ns + uint64_t((count + 1) * pioConfig.divider * 8), uint8_t(pioConfig.pin), sideOf(pioConfig.first)};
  change(delayed.pin, levels, sideOf(pioConfig.last));
}

alarm_id_t add_alarm_in_us(uint64_t us, alarm_callback_t own, void *, bool) {
  static alarm_callback_t callback;
  static int64_t waitUs;
  callback = own;
  waitUs = int64_t(us);
  startTask([] {
    for (;; waitUs = callback(1, nullptr)) sleepUntil(waitUs > 0 ? ns + 1000 * waitUs + LATENCY_NS : NEVER);
  });
  return 1;
}

bool cancel_alarm(alarm_id_t) { return taskWakesNs = NEVER, true; }
#endif
