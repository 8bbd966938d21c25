// As much of the UNO R4's timer as ledwire uses. It counts at 48 MHz over 16.
#pragma once

#include <stdint.h>

#define GPT_TIMER 0
enum timer_mode_t { TIMER_MODE_PERIODIC };
enum timer_source_div_t { TIMER_SOURCE_DIV_16 = 4 };
struct timer_callback_args_t;

struct FspTimer {
  void (*callback)(timer_callback_args_t *);
  uint32_t counts;
  bool isBuffered = true;

  static int8_t get_available_timer(uint8_t &) { return 2; }
  bool begin(timer_mode_t, uint8_t, uint8_t, uint32_t period, uint32_t, timer_source_div_t, decltype(callback) own) {
    callback = own;
    return set_period(period);
  }
  bool setup_overflow_irq() { return true; }
  bool open() { return isBuffered = true; }
  bool set_period_buffer(bool own) { return isBuffered = own, true; }
  bool set_period(uint32_t own) { return counts = own & 0xFFFF, true; }
  uint32_t get_freq_hz() { return 3000000; }
  bool reset() { return true; }
  bool start();
  bool stop();
};
