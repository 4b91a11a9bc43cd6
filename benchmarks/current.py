"""The speed of the assessment of today's herd. python -m benchmarks.current"""

from benchmarks.measure import peak_megabytes, seconds, show
from harpseal.models.current.science.assumptions import Assumptions
from harpseal.models.current.science.draws import draw_herds
from harpseal.models.current.science.fit import fit_herd
from harpseal.models.current.science.future import with_future
from harpseal.models.science.projection import project
from harpseal.models.science.removals import Losses
from harpseal.numerics import one_blas_thread
from harpseal.tables.shipped import shipped_tables


@one_blas_thread()
def main() -> None:
    inputs = shipped_tables("northwest-atlantic"), Losses(), Assumptions()
    show("current: one fit", seconds(lambda: fit_herd(*inputs)), "s", at_most=1)
    drawing = seconds(lambda: draw_herds(*inputs, 500, 1), repeats=1)
    show("current: 500 draws, one process", drawing, "s", at_most=30)
    stock = draw_herds(*inputs, 500, 1)
    show("current: draws that failed", stock.failed)
    moving = seconds(lambda: project(with_future(stock, "recent", 1), 100_000, 0.98, 15))
    show("current: a future and a 15-year projection of 500 draws", 1000 * moving, "ms")
    show("current: peak memory", peak_megabytes(), "MB", at_most=1000)


if __name__ == "__main__":
    main()
