"""How the time and memory of refitting the 1995 herd grow with the number of draws."""

from benchmarks.measure import peak_megabytes, seconds, show
from harpseal.abundance.methods import drawn_by
from harpseal.inputs.fallback import as_in_1995


def _refitting(draws: int, repeats: int) -> float:
    scenario, tables = as_in_1995(draws=draws)
    return seconds(lambda: drawn_by("refit", scenario, tables), repeats)


def main() -> None:
    some, many = _refitting(10_000, 3), _refitting(100_000, 1)
    show("10,000 refits, surveys and pregnancy redrawn", some, "s")
    show("100,000 refits, in multiples of that time", many / some, "x", at_most=12)
    show("Peak memory with 100,000 refits", peak_megabytes(), "MB", at_most=1000)


if __name__ == "__main__":
    main()
