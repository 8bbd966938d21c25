#pragma once

#include <stdint.h>

typedef int32_t alarm_id_t;
typedef int64_t (*alarm_callback_t)(alarm_id_t id, void *argument);

alarm_id_t add_alarm_in_us(uint64_t us, alarm_callback_t callback, void *argument, bool firesIfPast);
bool cancel_alarm(alarm_id_t id);
