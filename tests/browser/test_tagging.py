import pytest


def test_the_tag_returns_are_explained(visitor):
    visitor.open("field-data/tag-loss")
    assert [visitor.figure(key) for key in ("rates", "later", "double")] == [26.6, 2.5, 5.1]
    visitor.follow("Mixing")
    assert visitor.series("came back: Gulf 1980", "Gulf")[:2] == pytest.approx([100, 1300 / 56])
    assert "34.08" in visitor.text()
    visitor.follow("Papers", wait=False)
    visitor.follow("The tag studies of 1991")
    assert "497* (34)" in visitor.text()


def test_a_typed_catch_gives_estimates_or_a_message(visitor):
    visitor.open("field-data/estimators?examined_gulf=20000")
    assert "at least two areas" in visitor.text()
    visitor.enter("examined_front", 40_000)
    assert "1,113 tags among 60,000 seals" in visitor.lead()
    assert visitor.figure("stratified") == pytest.approx(visitor.figure("pooled"), rel=0.02)
    visitor.enter("examined_gulf", 100)
    assert "more recaptures (357) than seals examined (100)" in visitor.text()


def test_a_doubt_moves_the_herd_and_the_advice_on_every_page(visitor):
    visitor.open("field-data/doubts?assessment=shelton-1995")
    published = visitor.figure("replacement")
    visitor.drag("unreported_kill", 0.4)
    doubted = visitor.figure("replacement")
    assert doubted < 0.9 * published
    before, after = (
        visitor.series("All seals", name) for name in ("Without doubts", "With your doubts")
    )
    assert after[0] > before[0]
    visitor.follow("Catch options")
    visitor.follow("The most we can take")
    assert visitor.figure("replacement") == doubted
