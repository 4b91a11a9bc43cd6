import numpy as np
import pytest

from harpseal.core.plot import Axis, Plot, amount_axis, percent_axis, year_axis


def test_the_table_holds_what_is_drawn_in_the_axis_unit():
    plot = Plot(year_axis(), amount_axis("Seals", 4e6))
    plot.line("Model", [2000, 2001], [3e6, 4e6])
    plot.points("Survey", [2001, 2001], [1e6, 2e6], interval=([5e5, 1e6], [2e6, 2.5e6]))
    chart = plot.chart("title", "guide")
    assert chart.figure["data"][0]["y"] == [3, 4]
    assert chart.figure["data"][1]["error_y"]["array"] == [1, 0.5]
    assert chart.table.columns[1] == "Model [Seals (millions)]"
    assert chart.table.fillna(-1).to_numpy().tolist() == [
        [2000, 3, -1, -1, -1],
        [2001, 4, 1, 0.5, 2],
        [2001, -1, 2, 1, 2.5],
    ]


def test_overlaid_histograms_share_their_bins_and_each_sums_to_all():
    plot = Plot(Axis("x"), percent_axis("Draws"))
    plot.histograms({"a": np.arange(10.0), "b": np.arange(5.0, 105)})
    first, second = plot.chart("title", "guide").figure["data"]
    assert first["x"] == second["x"]
    assert round(sum(first["y"])) == round(sum(second["y"])) == 100


def test_markup_in_a_name_is_drawn_as_text():
    plot = Plot(Axis("x", categories=True), Axis("y"))
    plot.bars("<a href='x'>", ["<b>"], [1])
    trace = plot.chart("title", "guide").figure["data"][0]
    assert (trace["name"], trace["x"]) == ("&lt;a href='x'&gt;", ["&lt;b&gt;"])


def test_the_labels_of_levels_that_lie_close_do_not_overlap():
    def labels(largest):
        plot = Plot(year_axis(), Axis("Seals", from_zero=True))
        plot.line("Herd", [2000, 2001], [0, largest])
        for size in (3, 5, 7):
            plot.level(f"Level\nN{size}0", size)
        return plot.chart("Herd", "").figure["layout"]["annotations"]

    assert [label["text"] for label in labels(8)] == [f"Level<br>N{n}0" for n in (3, 5, 7)]
    close = labels(210)  # a seal to a pixel
    assert [label["text"] for label in close] == ["N30", "N50", "N70"]
    assert [label["y"] + label["yshift"] for label in close] == pytest.approx([3, 18, 33])
