"""Today's herd, as a manager meets it."""

TODAY = "?assessment=current&draws=100"


def test_the_future_and_the_reference_size_change_the_outlook(visitor):
    visitor.open(TODAY)
    now, ahead = visitor.figure("now"), visitor.figure("future")
    visitor.choose("future", "Worse than the last ten years")
    assert visitor.figure("now") == now
    assert visitor.figure("future") < ahead

    visitor.choose("reference", "DFO's published carrying capacity (2025)")
    assert "precautionary level (4.8 million seals)" in visitor.text()


def test_the_estimate_stands_beside_dfos(visitor):
    visitor.open(f"population/trust{TODAY}")
    assert visitor.series("published assessments", "DFO 2025") == [7.5, 5.6, 4.4]
    assert len(visitor.series("said in the past", "Data to 2011")) == 2011 - 1951
    assert "falling by 4.7% a year" in visitor.text()
