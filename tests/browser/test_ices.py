from harpseal.tables.reading.reader import read_path
from harpseal.tables.store import TableStore, Upload


def test_without_files_the_page_says_what_to_load(visitor):
    assert "catch_data.dat" in visitor.open("?assessment=ices").text()


def test_an_ices_stock_gives_its_herd_and_catch_options(visitor, server, outside_data):
    store = TableStore(server.log.parent / "data" / "uploads", 10)
    readings = read_path(outside_data / "ices" / "harpwest")
    uploads = ",".join(store.save(Upload(reading.table)) for reading in readings)
    visitor.open(f"population?assessment=ices&uploads={uploads}")
    assert visitor.figure("total") == 427_000
    visitor.follow("Catch options")
    visitor.follow("The most we can take")
    assert [visitor.figure(key) for key in ("replacement", "n70", "pbr")] == [9050, 6510, 11_300]
    visitor.enter("years", 30)
    assert "2049" in visitor.lead()
    assert visitor.figure("replacement") != 9050
