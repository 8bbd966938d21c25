// What sketches use of the Pico's SDK.
#pragma once

#include <stdint.h>

#define F_CPU 125000000L
#define __no_inline_not_in_flash_func(name) name

// Writing to one sets each pin of the mask to its level.
struct MockPinRegister {
  bool level;
  void operator=(uint32_t mask);
};

struct MockSio {
  MockPinRegister gpio_set{true}, gpio_clr{false};
};
extern MockSio *const sio_hw;

typedef unsigned uint;
enum { GPIO_FUNC_SPI = 1 };

void gpio_set_function(uint pin, int function);
void gpio_put(unsigned pin, bool level);
void gpio_set_dir(unsigned pin, bool isOutput);
void busy_wait_at_least_cycles(uint32_t cycles);
