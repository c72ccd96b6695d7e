import pytest
from support import BUILD, NETWORKS, run


@pytest.mark.slow
def test_an_italian_host_gets_the_same_bytes(tmp_path):
    run("localedef", "-i", "it_IT", "-f", "UTF-8", tmp_path / "it_IT.UTF-8")
    places, links = (
        (NETWORKS / "town-200" / name).read_text() for name in ("substations.csv", "cables.csv")
    )
    places = places.replace("x,y", "longitude,latitude").splitlines()
    places[1:] = [
        ",".join([*cells[:3], f"7.{n:03}1234567890123456789", "45.5", *cells[5:]])
        for n, cells in enumerate(line.split(",") for line in places[1:])
    ]
    plain, italian = (
        run(BUILD / "tests/locale_host", "\n".join(places), links, env=env).stdout.split("\n", 1)
        for env in ({"LC_ALL": "C"}, {"LC_ALL": "it_IT.UTF-8", "LOCPATH": tmp_path})
    )
    assert (plain[0], italian[0]) == ("0.5", "0,5")
    assert plain[1] == italian[1]
