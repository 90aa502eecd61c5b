"""Looks for time that grows faster than the input, by repeating pieces of the language inside valid inputs."""

import random
import time

_TIMES_LONGER = 8
_NOTICEABLE = 0.05


def superlinear(target, seconds):
    """The number of shapes tried, and those that took over three times as long as linear growth would have."""
    chance, end, tried, slow = random.Random(0), time.process_time() + seconds, 0, []
    while time.process_time() < end:
        seed = chance.choice(target.seeds)
        cut = chance.randrange(len(seed) + 1)
        units = [*chance.choices(target.fragments, k=2), chance.choice("a1 "), seed[cut : cut + chance.randint(1, 30)]]
        unit = "".join(chance.sample(units, chance.choice((1, 2, 2, 3)))) or " "
        shape, tried = (seed[:cut], unit, chance.choice(("", seed[cut:]))), tried + 1
        if _is_slow(target, shape) and _is_slow(target, shape):
            slow.append(shape)
    return tried, slow


def _is_slow(target, shape):
    long = _seconds(target, shape, target.longest)
    return long > _NOTICEABLE and long > 3 * _TIMES_LONGER * _seconds(target, shape, target.longest // _TIMES_LONGER)


def _seconds(target, shape, length):
    before, unit, after = shape
    repeats = length // len(unit) // 2 * 2  # An odd number of quotation marks would be refused at once.
    started = time.process_time()
    target.timed(before + unit * repeats + after)
    return time.process_time() - started
