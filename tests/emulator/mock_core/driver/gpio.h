#pragma once

enum gpio_num_t : int {};
int gpio_hold_en(gpio_num_t pin);
int gpio_hold_dis(gpio_num_t pin);
