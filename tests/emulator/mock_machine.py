"""A mock of MicroPython's `machine` and `time`. It prints what is done, as mock_hal.rs does."""

import sys

# Only sleeping takes time, so the pins are as fast as any can be.
now_ns = 0
is_tracing = False
_TICKS = 1 << 30


def _trace(*words):
    if is_tracing:
        print(*words, now_ns)


class _Time:
    def ticks_ms(self):
        return now_ns // 1_000_000 % _TICKS

    def ticks_us(self):
        return now_ns // 1000 % _TICKS

    def ticks_diff(self, later, earlier):
        return (later - earlier + _TICKS // 2) % _TICKS - _TICKS // 2

    def sleep_us(self, us):
        global now_ns
        now_ns += 1000 * us


sys.modules["time"] = _Time()


class Pin:
    OUT, OPEN_DRAIN = 1, 2

    def __init__(self, signal, mode, value):
        self.signal = signal
        self(value)

    def __call__(self, level):
        _trace("pin", self.signal, 1 if level else 0)


def _bits(data):
    return "".join("{:08b}".format(byte) for byte in data)


def bitstream(pin, encoding, times_ns, data):
    global now_ns
    for bit in _bits(data):
        for level in (1, 0):
            pin(level)
            now_ns += times_ns[2 * int(bit) + 1 - level]


class I2C:
    def writeto(self, address, data):
        _trace("transfer", address, _bits(data))


class UART:
    def write(self, data):
        _trace("transfer", "-", "".join(reversed(_bits(data))))


class SPI:
    def __init__(self, baudrate=4_000_000, mosi="R", sck="CLK"):
        self.mosi, self.sck = mosi, sck
        self.half_period_ns = 500_000_000 // baudrate

    def write(self, data):
        global now_ns
        for bit in _bits(data):
            _trace("pin", self.mosi, bit)
            for level in (1, 0):
                now_ns += self.half_period_ns
                _trace("pin", self.sck, level)


class Timer:
    def init(self, period, callback):
        self.period_ms = period
        self.fire = lambda: callback(self)
