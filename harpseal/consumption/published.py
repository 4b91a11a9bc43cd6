"""DFO's figures for the prey that seals eat, and for the Northern cod stock."""

from dataclasses import astuple, dataclass
from functools import cache

from harpseal.consumption.eaten import COD
from harpseal.tables.shipped import published_results

_NEAR_YEARS = 5  # the stock changes, so its figures say nothing about years further off


@dataclass(frozen=True)
class CodFigure:
    year: int
    estimate: float
    lower_95: float
    upper_95: float


@dataclass(frozen=True)
class CodStock:
    biomass: CodFigure  # tonnes, all ages; second-hand
    natural_mortality: CodFigure  # a year, ages 5 and over
    fishing_mortality: CodFigure

    def describes(self, year: int) -> bool:
        return abs(year - self.biomass.year) <= _NEAR_YEARS

    def mortality_from(self, tonnes_eaten: float) -> float:
        """Give the mortality that these tonnes cause.

        It is rough: as if the stock kept its size through the year, and seals ate all ages alike.
        """
        return tonnes_eaten / self.biomass.estimate

    @property
    def most_eaten(self) -> float:
        """Give the tonnes a year, if seals caused every natural death."""
        return self.natural_mortality.estimate * self.biomass.estimate


@cache
def cod_stock() -> CodStock:
    rows = published_results("cod_stock").set_index("quantity")
    figures = rows[["year", "estimate", "lower_95", "upper_95"]].to_dict("index")
    names = ("total_biomass_t", "natural_mortality", "fishing_mortality")
    return CodStock(*(CodFigure(*figures[name].values()) for name in names))


def natural_deaths(prey: str, year: int) -> CodFigure | None:
    """Give the tonnes that a prey's stock loses in a year, with the range of its mortality alone.

    They are known only for today's cod, and roughly: the mortality is not that of all ages.
    """
    stock = cod_stock()
    if prey != COD or not stock.describes(year):
        return None
    _year, *rates = astuple(stock.natural_mortality)
    return CodFigure(stock.biomass.year, *(rate * stock.biomass.estimate for rate in rates))


@dataclass(frozen=True)
class PublishedTonnes:
    year: int
    prey: str
    tonnes: float
    lower_95: float  # NaN where no range was published
    upper_95: float
    source: str


@cache
def dfo_consumption() -> list[PublishedTonnes]:
    rows = published_results("dfo_consumption").itertuples(index=False)
    return [PublishedTonnes(*row) for row in rows]
