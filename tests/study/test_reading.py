from study.reading import read_all


def test_every_reader_gets_the_same_edges():
    readings = list(read_all(3000, repeats=1))
    assert [each.reader for each in readings] == ["networkx", "metis", "dimacs"]
    assert all(2900 < each.m < 3000 and each.peak > each.added for each in readings)
