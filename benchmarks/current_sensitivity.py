"""How ``current`` moves with every assumption. python -m benchmarks.current_sensitivity"""

from collections.abc import Iterator
from dataclasses import fields, replace

from harpseal.errors import FitError
from harpseal.models.current.science.assumptions import Assumptions, Prior, Variation
from harpseal.models.current.science.fit import CurrentFit, fit_herd
from harpseal.models.science.projection import project
from harpseal.models.science.removals import Losses
from harpseal.tables.shipped import shipped_tables

# Halving or doubling these would leave the range that anyone could believe.
_NARROW = {"maturity_age": 1.2, "ageing_power": 1.5}
# These change the data or terms whose constants are left out, so the evidence does not compare.
_NO_EVIDENCE = ("limit", "sample_size", "error_factor", "lost", "reporting", "first_herd.log_sd")

Case = tuple[str, list[tuple[float, Assumptions, Losses]]]


def _pairs(name: str, value: object) -> Iterator[tuple[str, list[tuple[float, object]]]]:
    """Each number in a setting, with a lower and a higher value and the setting that results."""
    if isinstance(value, float):
        lower, higher = (1.0, 5.0) if name == "pup_mortality_ratio" else (value / 2, value * 2)
        yield f"`{name}` {value:g}", [(lower, lower), (higher, higher)]
    if isinstance(value, Prior | Variation):
        for part, usual in vars(value).items():
            factor = _NARROW.get(name, 2) if part == "median" else 2
            tried = [usual / factor, usual * factor]
            if part == "persistence":
                tried = [1 - (1 - usual) * 2, 1 - (1 - usual) / 2]
            if usual:
                changed = [(each, replace(value, **{part: each})) for each in tried]
                yield f"`{name}.{part}` {usual:g}", list(changed)


def cases() -> Iterator[Case]:
    usual, losses = Assumptions(), Losses()
    for field in fields(usual):
        if field.name != "ice_effect_sd":  # no ice index is shipped
            for label, tried in _pairs(field.name, getattr(usual, field.name)):
                yield label, [(x, replace(usual, **{field.name: y}), losses) for x, y in tried]  # type: ignore[arg-type]
    yield "`mortality` estimated", [(m, Assumptions(m), losses) for m in (0.02, 0.05)]
    for name, values in {
        "pups_lost": (0.01, 0.1),
        "older_lost": (0.25, 0.6),
        "northern_lost": (0.25, 0.6),
        "reporting": (0.8, 0.9),
    }.items():
        label = f"`{name}` {getattr(losses, name):g}"
        yield label, [(each, usual, replace(losses, **{name: each})) for each in values]


def _cells(fit: CurrentFit, base: CurrentFit, label: str) -> list[str]:
    if not fit.converged:
        raise FitError(label)
    comparable = not any(word in label for word in _NO_EVIDENCE)
    return [
        f"{fit.stock.abundance[0, -1] / 1e6:.2f}",
        f"{fit.abundance_se[-1] / 1e6:.2f}",
        f"{project(fit.stock, 0.0, 1.0, 15).abundance[0, -1] / 1e6:.1f}",
        f"{fit.parameters['carrying_capacity'].estimate / 1e6:.1f}",
        f"{fit.log_evidence - base.log_evidence:+.1f}" if comparable else "",
    ]


def main() -> None:
    tables = shipped_tables("northwest-atlantic")
    base = fit_herd(tables, Losses(), Assumptions())
    print("| Setting and default | Tried | Total | SE | In 15 years | Capacity | Log evidence |")
    print("|---|---|---|---|---|---|---|")
    print("| All defaults | |", " | ".join(_cells(base, base, "")[:4]), "| |")
    for label, tried in cases():
        rows = [
            [f"{value:.3g}", *_cells(fit_herd(tables, losses, assumptions), base, label)]
            for value, assumptions, losses in tried
        ]
        columns = (", ".join(filter(None, column)) for column in zip(*rows, strict=True))
        print(f"| {label} |", " | ".join(columns), "|", flush=True)


if __name__ == "__main__":
    main()
